"""The product's settings, with a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

os.environ["DEPSTUDY_DATA_DIR"] = tempfile.mkdtemp(prefix="depstudy-tests-")
os.environ["DEPSTUDY_URL"] = "http://127.0.0.1"
atexit.register(shutil.rmtree, os.environ["DEPSTUDY_DATA_DIR"], ignore_errors=True)

from depstudy.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Spares every test client a scan of the static files.
CACHES["default"] = {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}  # noqa: F405
