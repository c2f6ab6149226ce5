"""Pagination, formats and errors, the same for every endpoint. Settings name these."""

from collections.abc import Iterator
from typing import Any

from rest_framework import exceptions, negotiation, pagination
from rest_framework.response import Response

from depmath.problems import InputError


class Pagination(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


class Negotiation(negotiation.DefaultContentNegotiation):
    """Refuses no `Accept` header: a download has its own type, though its refusals are JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except exceptions.NotAcceptable:
            return renderers[0], renderers[0].media_type


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF imports this module while it is itself being imported.
    from rest_framework.views import exception_handler

    if isinstance(error, InputError):
        return Response({"detail": str(error)}, getattr(error, "status", 400))
    response = exception_handler(error, context)
    if response and isinstance(error, exceptions.ValidationError):
        fields: dict[str, list[str]] = {}
        for name, message in _faults(error.detail):
            fields.setdefault(name, []).append(message)
        said = (f"{name}: " * bool(name) + " ".join(texts) for name, texts in fields.items())
        response.data = {"detail": " ".join(said), "fields": {k: v for k, v in fields.items() if k}}
    return response


def _faults(detail: Any, name: str = "") -> Iterator[tuple[str, str]]:
    """Each message, with the path of its field, such as `accounts.0.revision`."""
    if isinstance(detail, str):
        yield name, str(detail)
        return
    for key, part in detail.items() if isinstance(detail, dict) else enumerate(detail):
        is_same_field = key == "non_field_errors" or (
            isinstance(key, int) and isinstance(part, str)
        )
        yield from _faults(part, name if is_same_field else f"{name}.{key}".lstrip("."))
