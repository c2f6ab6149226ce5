"""One file for a laptop and for servers. Environment variables make the difference."""

import hashlib
from datetime import timedelta
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF, UNSAFE_INLINE

from depmath.version import __version__
from depstudy.bundled import BUNDLED_DIR
from depstudy.data_dir import data_dir, stored_secret_key

env = environ.Env()

DATA_DIR = data_dir()
SECRET_KEY = env.str("SECRET_KEY", "") or stored_secret_key(DATA_DIR)
OLD_SECRET_KEY = env.str("OLD_SECRET_KEY", "")  # Only to read second factors.
DEBUG = env.bool("DEPSTUDY_DEBUG", False)

# HTTPS is assumed unless the address says otherwise, as the launcher's loopback one does.
SITE_URL = env.str("DEPSTUDY_URL", f"{'http' if DEBUG else 'https'}://localhost").rstrip("/")
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname, "127.0.0.1", "localhost"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
if SITE_URL.startswith("https:"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    # Highest layer first, so that its templates can extend those of the layers beneath.
    "depstudy",
    "filings",
    "studies",
    "analysis",
    "accounts",
    "jobs",
    "access",
    "exhibits",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "depstudy.logs.log_requests",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "exhibits.downloads.csv_middleware",
    "depstudy.refusals.RefusalMiddleware",
]
ROOT_URLCONF = "depstudy.urls"
FORM_RENDERER = "exhibits.forms.FormRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BUNDLED_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["exhibits.templatetags.exhibits", "django.templatetags.static"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
TIME_ZONE = "UTC"
USE_I18N = False

# Storage

if env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db("DATABASE_URL")}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "depstudy.sqlite3"}
    }
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # Without these, concurrent writers fail with "database is locked".
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 120,
        "init_command": "PRAGMA journal_mode=WAL;",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
MEDIA_ROOT = DATA_DIR / "files"
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        # With Django's 300, a burst of requests would push out the counts of wrong passwords.
        "OPTIONS": {"MAX_ENTRIES": 10_000},
    }
}
CACHED_ACCOUNT_VALUES = env.int("DEPSTUDY_CACHED_LEDGERS", 1200)

# Static files are served from the installed packages, so there is nothing to collect.

STATIC_URL = "/static/"
_plotly = find_spec("plotly")
assert _plotly and _plotly.origin
STATICFILES_DIRS = [
    BUNDLED_DIR / "static",
    ("plotly", Path(_plotly.origin).parent / "package_data"),
]
WHITENOISE_USE_FINDERS = True

# Workers

REDIS_URL = env.str("REDIS_URL", "")
CELERY_BROKER_URL = REDIS_URL or f"sqla+sqlite:///{(DATA_DIR / 'broker.sqlite3').as_posix()}"
if REDIS_URL:
    # Installations that share a Redis must not take each other's jobs.
    _installation = hashlib.sha256(str(DATABASES["default"]["NAME"]).encode()).hexdigest()[:12]
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "global_keyprefix": f"depstudy:{_installation}:",
        "socket_connect_timeout": 2,
    }
# A message that cannot be sent at once is left to the sweep, so no request waits for the broker.
CELERY_TASK_PUBLISH_RETRY = False
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# Celery would otherwise close the database after every job, whatever CONN_MAX_AGE says.
CELERY_DB_REUSE_MAX = 1000
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
JOB_SILENCE_SECONDS = env.float("DEPSTUDY_JOB_SILENCE_SECONDS", 30.0)
MAX_QUEUED_JOBS = env.int("DEPSTUDY_MAX_QUEUED_JOBS", 2500)

# People

INSTALLED_APPS += [
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "axes",
]
MIDDLEWARE += ["allauth.account.middleware.AccountMiddleware", "axes.middleware.AxesMiddleware"]
AUTH_USER_MODEL = "access.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
PASSWORD_RESET_TIMEOUT = 24 * 60 * 60

if EMAIL_URL := env.str("EMAIL_URL", ""):
    vars().update(env.email_url("EMAIL_URL"))
DEFAULT_FROM_EMAIL = env.str("DEFAULT_FROM_EMAIL", "") or "depstudy@localhost"
EMAIL_TIMEOUT = 10

ACCOUNT_ADAPTER = "access.adapters.AccountAdapter"
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
# access.sign_in_limits counts instead: allauth counts by `Host` header, which a client can vary.
ACCOUNT_RATE_LIMITS = False
MFA_FORMS = {
    "activate_totp": "access.forms.ActivateTOTPForm",
    "authenticate": "access.forms.AuthenticateForm",
    "reauthenticate": "access.forms.ReauthenticateForm",
}
MFA_ADAPTER = "access.adapters.SecondFactorAdapter"
MFA_ALLOW_UNVERIFIED_EMAIL = True
MFA_TOTP_ISSUER = "depstudy"
MFA_TOTP_TOLERANCE = 1

# Only `depstudy web` lets X-Forwarded-For through; the launcher drops it.
PROXY_COUNT = env.int("DEPSTUDY_PROXY_COUNT", 1)
AXES_CLIENT_IP_CALLABLE = "access.throttling.client_address"
# By user and address together, so that one guesser cannot lock out an office or a proxy.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "access/locked_out.html"
AXES_SENSITIVE_PARAMETERS = ["new_password", "next"]
AXES_USERNAME_FORM_FIELD = "email"
AXES_VERBOSE = False

SOCIALACCOUNT_ADAPTER = "access.adapters.SingleSignOnAdapter"
# A link, because `form-action` below would stop a form's redirect to the provider.
SOCIALACCOUNT_LOGIN_ON_GET = True
if OIDC_ISSUER := env.str("OIDC_ISSUER", ""):
    _provider = {
        "provider_id": "sso",
        "name": env.str("OIDC_NAME", "") or "single sign-on",
        "client_id": env.str("OIDC_CLIENT_ID"),
        "secret": env.str("OIDC_CLIENT_SECRET"),
        "settings": {
            "server_url": OIDC_ISSUER.rstrip("/"),
            "oauth_pkce_enabled": True,
            "verified_email": env.bool("OIDC_TRUST_EMAIL", False),
        },
    }
    SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": [_provider]}}

# Counts of requests must be common to all web processes. Without Redis there is only one.
if REDIS_URL:
    CACHES["default"] = {"BACKEND": "access.cache.SharedCache", "LOCATION": REDIS_URL}
THROTTLE_RATES = {
    "api": env.str("DEPSTUDY_API_RATE", "") or "12000/minute",
    "share": env.str("DEPSTUDY_SHARE_RATE", "") or "300/minute",
    "link": "60/minute",
    "invitation": "200/day",
    "message": "1000/day",
    "reset mail": "5/hour",
}

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "script-src": [SELF],
        # plotly styles its charts inline, and draws heat maps and downloads as images.
        "style-src": [SELF, UNSAFE_INLINE],
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

# The API

MIDDLEWARE += ["access.api.idempotency.IdempotencyMiddleware"]
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "access.api.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": [
        "rest_framework.permissions.IsAuthenticated",
        "access.api.authentication.TokenAllowsMethod",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["access.api.strictness.Filters"],
    "DEFAULT_PARSER_CLASSES": ["access.api.parsers.JSONParser"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "access.api.conventions.Negotiation",
    "DEFAULT_PAGINATION_CLASS": "access.api.conventions.Pagination",
    "DEFAULT_SCHEMA_CLASS": "access.api.schema.Schema",
    "DEFAULT_THROTTLE_CLASSES": ["access.api.throttling.ApiThrottle"],
    "EXCEPTION_HANDLER": "access.api.refusals.handle_exception",
    "COERCE_DECIMAL_TO_STRING": False,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "depstudy",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    # Choices stay inline: many fields share a name, such as `kind`, but not their values.
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enum_id_removal",
        "depstudy.api.schema.complete",
    ],
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "depstudy.logs.json_formatter"}, "text": {}},
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "formatter": env.str("DEPSTUDY_LOG_FORMAT", "json"),
        }
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        **{name: {"level": env.str("DEPSTUDY_LOG_LEVEL", "INFO")} for name in ("depstudy", "jobs")},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
