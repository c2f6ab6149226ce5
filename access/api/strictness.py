"""A misspelt name is refused. Ignored, it would give a plausible answer to another question."""

from collections.abc import Collection
from typing import Any

from django import forms
from django.db.models import QuerySet
from django_filters import Filter, ModelChoiceFilter
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request

PAGING = ("page", "page_size")


def refuse_unknown(given: Any, known: Collection[str], what: str) -> None:
    if unknown := [name for name in given if name not in known]:
        message = f"There is no such {what}. Those here are: {', '.join(known) or 'none'}."
        raise ValidationError({name: [message] for name in unknown[:1]})


def validated(request: Request, serializer_class: Any) -> Any:
    """The request's body."""
    body = serializer_class(data=request.data, context={"request": request})
    body.is_valid(raise_exception=True)
    refuse_unknown(request.data, body.fields, "field")
    return body.validated_data


def validated_query(request: Request, serializer_class: Any) -> Any:
    query = serializer_class(data=request.query_params, context={"request": request})
    query.is_valid(raise_exception=True)
    refuse_unknown(request.query_params.keys() - PAGING, query.fields, "parameter")
    return query.validated_data


class _IdFilter(Filter):
    """Any number will do, since a choice among records would tell an outsider which exist."""

    field_class = forms.IntegerField


class Filters(DjangoFilterBackend):
    """For lists alone: a record's address names it, and its query belongs to the action."""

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
