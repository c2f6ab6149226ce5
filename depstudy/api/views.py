"""The schema, and answers in JSON for what no endpoint handles."""

from functools import cache
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import resolve, reverse
from django.views import defaults
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular import renderers
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.views import SpectacularAPIView

_PREFIX = "/api/"


@cache
def _schema() -> dict[str, Any]:
    return SchemaGenerator().get_schema(public=True)


class _KeptSchema(SchemaGenerator):
    """Generates the schema once, since it is slow to make and anyone may ask for it."""

    def get_schema(self, request: Any = None, public: bool = False) -> dict[str, Any]:
        return _schema()


class SchemaView(SpectacularAPIView):
    """The OpenAPI schema, in JSON unless YAML is asked for."""

    generator_class = _KeptSchema
    renderer_classes = [
        renderers.OpenApiJsonRenderer2,
        renderers.OpenApiJsonRenderer,
        renderers.OpenApiYamlRenderer,
        renderers.OpenApiYamlRenderer2,
    ]


@login_not_required
@csrf_exempt
def other_address(request: HttpRequest) -> HttpResponse:
    address, docs = request.path_info, reverse("api-docs")
    if address.rstrip("/") in ("/api", "/api/v1") and request.method == "GET":
        return redirect(docs)
    if resolve(f"{address}/").func is other_address:
        return _error(404, f"The API has no such address. {docs} lists those it has.")
    if request.method == "GET":
        return redirect(request.get_full_path(force_append_slash=True), permanent=True)
    # Clients follow a redirected POST with a GET, which would succeed and do nothing.
    return _error(404, "Addresses of the API end with a slash.")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if not request.path_info.startswith(_PREFIX):
        return defaults.bad_request(request, exception)
    if isinstance(exception, RequestDataTooBig):
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        return _error(413, f"Apart from files, a body may have at most {limit:,} bytes.")
    return _error(400, "The request cannot be read. Check its host, and its number of fields.")


def server_error(request: HttpRequest) -> HttpResponse:
    if not request.path_info.startswith(_PREFIX):
        return defaults.server_error(request)
    return _error(500, "depstudy met an error of its own. The server's log has the details.")


def _error(status: int, detail: str) -> JsonResponse:
    return JsonResponse({"detail": detail}, status=status)
