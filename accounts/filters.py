"""Filters on transactions, the same on the page and in the API."""

from decimal import Decimal
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import F, Prefetch, Q, QuerySet
from django.db.models.functions import Abs

from accounts.models import Correction, Exclusion, Transaction
from accounts.records.classes import CLASS_LABELS
from accounts.records.entries import MAX_CENTS, TYPE_LABELS, YEAR_SPAN

STATES = {
    "counted": "Counted as entered",
    "corrected": "Corrected",
    "excluded": "Excluded one by one",
    "withdrawn": "In a withdrawn batch",
}


_ORDERS = {
    "largest": ("Largest first", Abs("cents").desc()),
    "latest": ("Latest year first", F("year").desc()),
    "oldest": ("Oldest vintage first", F("vintage").asc()),
}


class WholeFilter(filters.NumberFilter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"min_value": 0, "max_value": 2**62} | options)


def _year(field: str, lookup: str, label: str) -> WholeFilter:
    return WholeFilter(field, lookup, label=label, max_value=YEAR_SPAN)


class TransactionFilter(filters.FilterSet):
    """Rows of withdrawn batches are listed only when `state` asks for them."""

    id = WholeFilter()
    account = WholeFilter()
    utility = WholeFilter("account__utility")
    year = _year("year", "exact", "Year")
    vintage = _year("vintage", "exact", "Vintage")
    exclusion = WholeFilter("exclusions")
    year_from = _year("year", "gte", "Year from")
    year_to = _year("year", "lte", "Year to")
    vintage_from = _year("vintage", "gte", "Vintage from")
    vintage_to = _year("vintage", "lte", "Vintage to")
    type = filters.ChoiceFilter(choices=list(TYPE_LABELS.items()), empty_label="Any")
    retirement_class = filters.ChoiceFilter(
        label="Class", choices=list(CLASS_LABELS.items()), empty_label="Any"
    )
    at_least = filters.NumberFilter(
        method="by_size", label="Amount at least", min_value=0, max_value=MAX_CENTS // 100
    )
    search = filters.CharFilter(method="by_text", label="Code or description", max_length=200)
    batch = WholeFilter(label="Source file")
    state = filters.ChoiceFilter(
        method="by_state", label="State", choices=list(STATES.items()), empty_label="Any"
    )
    order = filters.ChoiceFilter(
        method="in_order",
        label="Order",
        choices=[(name, label) for name, (label, _) in _ORDERS.items()],
        empty_label="As imported",
    )

    class Meta:
        model = Transaction
        fields: list[str] = []

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        withdrawn = self.form.cleaned_data.get("state") == "withdrawn"
        rows: QuerySet[Any] = super().filter_queryset(queryset)
        return rows.filter(batch__withdrawn_at__isnull=not withdrawn)

    def by_size(self, rows: QuerySet[Any], name: str, dollars: Decimal) -> QuerySet[Any]:
        cents = round(dollars * 100)
        return rows.filter(Q(cents__gte=cents) | Q(cents__lte=-cents))

    def in_order(self, rows: QuerySet[Any], name: str, order: str) -> QuerySet[Any]:
        return rows.order_by(_ORDERS[order][1], "pk")

    def by_text(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        return rows.filter(Q(code__icontains=text) | Q(description__icontains=text))

    def by_state(self, rows: QuerySet[Any], name: str, state: str) -> QuerySet[Any]:
        corrections = Correction.objects.filter(undone_at=None).exclude(transaction=None)
        links = Exclusion.transactions.through.objects.filter(exclusion__undone_at=None)
        corrected = Q(pk__in=corrections.values("transaction"))
        excluded = Q(pk__in=links.values("transaction"))
        chosen = {"counted": ~corrected, "corrected": corrected, "excluded": excluded}
        return rows.filter(chosen.get(state, Q()))


def with_decisions(rows: QuerySet[Transaction]) -> QuerySet[Transaction]:
    """Prefetches each row's batch, and only those corrections and exclusions that are in force."""
    in_force: list[Any] = [
        Prefetch("corrections", Correction.objects.filter(undone_at=None)),
        Prefetch("exclusions", Exclusion.objects.filter(undone_at=None)),
    ]
    return rows.prefetch_related("batch", *in_force)
