from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularSwaggerSplitView

from depstudy.api import views
from depstudy.health import healthz

APPS = ("access", "jobs", "accounts", "analysis", "studies", "filings")

api = [path("", include(f"{app}.api.urls")) for app in APPS]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("manual/", include("depstudy.manual.urls")),
    path("api/v1/schema/", views.SchemaView.as_view(), name="schema"),
    path("api/v1/docs/", SpectacularSwaggerSplitView.as_view(), name="api-docs"),
    path("api/v1/", include((api, "api"))),
    re_path("^api/", views.other_address, name="api-other"),
    *(path("", include(f"{app}.urls")) for app in APPS),
]

handler400, handler500 = views.bad_request, views.server_error
