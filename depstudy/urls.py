from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from depstudy.health import healthz

APPS = ("access", "jobs", "accounts", "analysis", "studies", "filings")

api = [path("", include(f"{app}.api.urls")) for app in APPS]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/v1/docs/", SpectacularSwaggerSplitView.as_view(), name="api-docs"),
    path("api/v1/", include((api, "api"))),
    *(path("", include(f"{app}.urls")) for app in APPS),
]
