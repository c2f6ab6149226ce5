from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from rest_framework import serializers

from access.api.base import OwnedSerializer, OwnedViewSet
from access.rules import fetch
from accounts.api.fields import DollarsField, VintageField
from accounts.filters import TransactionFilter, with_decisions
from accounts.findings import finding_with_id
from accounts.models import Transaction, Utility
from depmath.problems import InputError


class TransactionSerializer(OwnedSerializer):
    vintage = VintageField()
    amount = DollarsField(source="cents")
    source_file = serializers.CharField(source="batch.name")

    class Meta:
        model = Transaction
        fields = [
            *("id", "account", "vintage", "year", "type", "amount", "quantity", "code"),
            *("description", "batch", "source_file", "row", "corrections", "exclusions"),
            "retirement_class",
        ]


class EndpointFilter(TransactionFilter):
    finding = filters.CharFilter(
        method="by_finding", help_text="The rows that show this finding. Needs `utility`."
    )

    def by_finding(self, rows: QuerySet[Any], name: str, finding_id: str) -> QuerySet[Any]:
        if not (pk := self.form.cleaned_data.get("utility")):
            raise InputError("Give the finding's `utility` too.")
        found = finding_with_id(fetch(self.request, Utility, pk=pk), finding_id)
        if found is None:
            raise InputError("The utility's records have no such finding.")
        return rows.filter(found.filter)


class TransactionViewSet(OwnedViewSet):
    """Source rows, as imported, with the corrections and exclusions in force on each.

    Rows of withdrawn batches are listed only with `state=withdrawn`.
    """

    queryset = with_decisions(Transaction.objects.all())
    serializer_class = TransactionSerializer
    filterset_class = EndpointFilter
