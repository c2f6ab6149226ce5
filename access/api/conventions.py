"""Pagination and content negotiation, which the settings apply to every endpoint."""

from typing import Any

from rest_framework import exceptions, negotiation, pagination, serializers
from rest_framework.request import Request


class Pagination(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000
    invalid_page_message = "There is no such page. They count from 1, and the last has no `next`."

    def get_page_size(self, request: Request) -> int | None:
        # DRF would silently use its default in place of an invalid page size.
        if asked := request.query_params.get(self.page_size_query_param):
            try:
                serializers.IntegerField(min_value=1).run_validation(asked)
            except exceptions.ValidationError as error:
                raise exceptions.ValidationError({"page_size": error.detail}) from error
        return super().get_page_size(request)


class Negotiation(negotiation.DefaultContentNegotiation):
    """Allows any `Accept` header, since a download has its own type but its errors are JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except exceptions.NotAcceptable:
            return renderers[0], renderers[0].media_type
