from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import EditableViewSet, OwnedSerializer
from access.api.strictness import validated_query
from accounts import statements
from accounts.api.statements import (
    AsOfQuery,
    FindingSerializer,
    FindingsQuery,
    VintageSerializer,
    YearSerializer,
)
from accounts.findings import utility_findings
from accounts.ledger import Ledger
from accounts.loading import load_ledgers
from accounts.models import Account, Utility


class _WithLists(EditableViewSet):
    """A view set whose actions can list computed rows, a page at a time."""

    def listed(self, rows: Any, serializer: type[serializers.Serializer]) -> Response:
        return self.get_paginated_response(serializer(self.paginate_queryset(rows), many=True).data)


class UtilitySerializer(OwnedSerializer):
    class Meta:
        model = Utility
        fields = ["id", "organization", "name", "is_simulated"]
        fixed_fields = ["organization"]


class UtilityViewSet(_WithLists):
    """A utility can be deleted only while it is empty."""

    queryset = Utility.objects.all()
    serializer_class = UtilitySerializer
    filterset_fields = ["organization", "name"]

    @extend_schema(parameters=[FindingsQuery], responses=FindingSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def findings(self, request: Request, pk: str) -> Response:
        """What the audit finds in the records as they stand, most serious first."""
        findings = utility_findings(self.get_object())
        asked = validated_query(request, FindingsQuery)
        chosen = [
            found
            for found in findings
            if found.finding.year <= asked.get("year", found.finding.year)
            and asked.get("account") in (None, found.finding.account)
            and asked.get("code") in (None, found.finding.code)
            and asked.get("state") in (None, "open" if found.is_open else "explained")
        ]
        return self.listed(chosen, FindingSerializer)


class AccountSerializer(OwnedSerializer):
    class Meta:
        model = Account
        fields = ["id", "utility", "number", "title", "function", "site", "unit", "is_simulated"]
        fixed_fields = ["utility"]


class AccountViewSet(_WithLists):
    """Plant accounts. Importing creates them; one can be deleted only while it is empty."""

    queryset = Account.objects.all()
    serializer_class = AccountSerializer
    filterset_fields = ["utility", "number", "function", "site", "unit"]

    @extend_schema(parameters=[AsOfQuery], responses=YearSerializer(many=True))
    @action(detail=True, filter_backends=[], url_path="roll-forward")
    def roll_forward(self, request: Request, pk: str) -> Response:
        """The account's own plant by year, after corrections, against the book balances."""
        return self.listed(self._statement(statements.roll_forward), YearSerializer)

    @extend_schema(parameters=[AsOfQuery], responses=VintageSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def vintages(self, request: Request, pk: str) -> Response:
        """The account's own plant by vintage. Empty if the survivors of each are not known."""
        return self.listed(self._statement(statements.vintage_statement), VintageSerializer)

    def _statement(self, rows_of: Callable[[Ledger], list[Any]]) -> list[Any]:
        account, asked = self.get_object(), validated_query(self.request, AsOfQuery)
        ledger = load_ledgers([account], asked.get("year")).get(account.pk)
        return rows_of(ledger) if ledger else []
