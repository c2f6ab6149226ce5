"""Pagination and errors, the same for every endpoint. Settings name these."""

from typing import Any

from rest_framework import pagination
from rest_framework.response import Response

from depmath.problems import InputError


class Pagination(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF imports this module while it is itself being imported.
    from rest_framework.views import exception_handler

    if isinstance(error, InputError):
        return Response({"detail": str(error)}, getattr(error, "status", 400))
    return exception_handler(error, context)
