"""Refusing unknown fields and filters, since ignoring a misspelt one would give a wrong answer."""

from collections.abc import Collection, Iterator, Mapping, Set
from contextlib import contextmanager
from typing import Any

from django import forms
from django.db.models import QuerySet
from django_filters import Filter, ModelChoiceFilter
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.exceptions import UnsupportedMediaType, ValidationError
from rest_framework.request import Request

PAGING = ("page", "page_size")


def refuse_unknown(given: Any, known: Collection[str], what: str) -> None:
    if faults := _unknown(given, known, what):
        raise ValidationError(faults)


def _unknown(given: Any, known: Collection[str], what: str) -> dict[str, list[str]]:
    message = f"There is no such {what}. Those here are: {', '.join(known) or 'none'}."
    return next(({name: [message]} for name in given if name not in known), {})


@contextmanager
def refusing_unknown(given: Any, known: Collection[str], what: str) -> Iterator[None]:
    """Refuses unknown names after the block validates the known ones, so a 403 or 404 is first.

    If validation fails, an unknown name is added to its errors: it is often why a field is missing.
    """
    try:
        yield
    except ValidationError as error:
        if isinstance(given, Mapping | Set) and isinstance(error.detail, dict):
            faults: Any = error.detail
            faults.update(_unknown(given, known, what))
        raise
    refuse_unknown(given, known, what)


def require_parser(request: Request) -> None:
    """Refuses a multipart body that the view does not accept, which DRF could take for empty."""
    sent = request.content_type.partition(";")[0].strip().lower()
    if sent.startswith("multipart/") and sent not in (p.media_type for p in request.parsers or ()):
        raise UnsupportedMediaType(request.content_type)


def validated(request: Request, serializer_class: Any) -> Any:
    """Returns the request's body, validated by `serializer_class`."""
    require_parser(request)
    body = serializer_class(data=request.data, context={"request": request})
    with refusing_unknown(request.data, body.fields, "field"):
        body.is_valid(raise_exception=True)
    return body.validated_data


def validated_query(request: Request, serializer_class: Any) -> Any:
    query = serializer_class(data=request.query_params, context={"request": request})
    with refusing_unknown(request.query_params.keys() - PAGING, query.fields, "parameter"):
        query.is_valid(raise_exception=True)
    return query.validated_data


class _IdFilter(Filter):
    """Filters by any id, since checking it against the records would reveal which ones exist."""

    field_class = forms.IntegerField


class Filters(DjangoFilterBackend):
    """Filters lists and refuses unknown filters. A single record's query is left to its action."""

    def get_filterset(self, request: Request, queryset: QuerySet[Any], view: Any) -> Any:
        filterset = super().get_filterset(request, queryset, view)
        for name, choice in (filterset.filters if filterset else {}).items():
            if isinstance(choice, ModelChoiceFilter):
                filterset.filters[name] = _IdFilter(
                    choice.field_name, label=name, max_value=2**62, min_value=0
                )
        return filterset

    def filter_queryset(self, request: Request, queryset: QuerySet[Any], view: Any) -> Any:
        if getattr(view, "detail", False):
            return queryset
        filterset = self.get_filterset_class(view, queryset)
        known = [*(filterset.base_filters if filterset else ()), *PAGING]
        refuse_unknown(request.query_params, known, "filter")
        return super().filter_queryset(request, queryset, view)
