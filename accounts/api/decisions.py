from typing import Any

import django_filters as filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedField, OwnedSerializer, OwnedViewSet
from accounts import decisions
from accounts.api.fields import DollarsField, VintageField
from accounts.filters import WholeFilter
from accounts.models import (
    Account,
    Combination,
    Correction,
    Exclusion,
    Explanation,
    Inclusion,
    Transaction,
)
from accounts.records.entries import NO_VINTAGE
from depmath.problems import InputError

_RECORD = ["created_by", "created_at", "undone_at"]


class DecisionFilter(filters.FilterSet):
    in_force = filters.BooleanFilter("undone_at", "isnull", help_text="False lists those undone.")
    account = WholeFilter()
    utility = WholeFilter()


class AccountDecisionFilter(DecisionFilter):
    utility = WholeFilter("account__utility")


class CombinationFilter(DecisionFilter):
    account = WholeFilter("accounts")


class DecisionViewSet(mixins.CreateModelMixin, OwnedViewSet):
    filterset_class: type[DecisionFilter] = AccountDecisionFilter

    def decide(self, **asked: Any) -> Any:
        raise NotImplementedError

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = self.decide(**serializer.validated_data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, pk: str) -> Response:
        """Undoes the decision, and keeps the record of it."""
        return Response(self.get_serializer(decisions.undo(self.user, self.get_object())).data)


class CorrectionSerializer(OwnedSerializer):
    account = OwnedField(queryset=Account.objects.all(), required=False)
    transaction = OwnedField(queryset=Transaction.objects.all(), required=False, allow_null=True)
    remove = serializers.BooleanField(write_only=True, required=False)
    vintage = VintageField(required=False)
    amount = DollarsField(source="cents", required=False)

    class Meta:
        model = Correction
        fields = [
            *("id", "account", "transaction", "remove", "vintage", "year", "type", "amount"),
            *("quantity", "retirement_class", "reason", *_RECORD),
        ]
        read_only_fields = _RECORD
        # A second correction of an entry is a conflict, which the service reports.
        validators: list[Any] = []


class CorrectionViewSet(DecisionViewSet):
    """Give a `transaction` and the fields that change, or `remove`; or an `account` and an entry.

    One that removes its transaction has an empty `type`.
    """

    queryset = Correction.objects.all()
    serializer_class = CorrectionSerializer

    def decide(self, **asked: Any) -> Correction:
        account, entry = asked.pop("account", None), asked.pop("transaction", None)
        remove, reason = asked.pop("remove", False), asked.pop("reason")
        if "vintage" in asked:
            asked["vintage"] = asked["vintage"] or NO_VINTAGE
        if entry is None:
            if account is None or remove:
                raise InputError("Give the `transaction` to correct, or the `account` to add to.")
            return decisions.add_entry(self.user, account, reason, **asked)
        if account not in (None, entry.account):
            raise InputError("To move an entry to another account, remove it and add it there.")
        if not remove:
            return decisions.correct(self.user, entry, reason, **asked)
        if asked:
            raise InputError("Either `remove` the transaction or give new values, not both.")
        return decisions.remove_entry(self.user, entry, reason)


class IdsField(serializers.ListField):
    """A list of ids, which the caller checks in one query instead of one each."""

    child = serializers.IntegerField(min_value=1, max_value=2**62)

    def to_representation(self, data: Any) -> list[int]:
        return [record.pk for record in data.all()]


class ExclusionSerializer(OwnedSerializer):
    transactions = IdsField(required=False, max_length=decisions.MAX_EXCLUDED)

    class Meta:
        model = Exclusion
        fields = [
            *("id", "account", "scope", "transactions", "first", "last", "from_life"),
            *("from_salvage", "reason", *_RECORD),
        ]
        read_only_fields = _RECORD


class ExclusionViewSet(DecisionViewSet):
    """Transactions, years or vintages left out of life or salvage analysis."""

    queryset = Exclusion.objects.prefetch_related("transactions")
    serializer_class = ExclusionSerializer

    def decide(self, **asked: Any) -> Exclusion:
        if ids := set(asked.pop("transactions", ())):
            asked["transactions"] = Transaction.objects.filter(account=asked["account"], pk__in=ids)
            if asked["transactions"].count() < len(ids):
                raise InputError("Not all of those transactions are of this account.")
        return decisions.exclude(self.user, **asked)


class InclusionSerializer(OwnedSerializer):
    class Meta:
        model = Inclusion
        fields = ["id", "account", "retirement_class", "in_life", "in_salvage", "reason", *_RECORD]
        read_only_fields = _RECORD


class InclusionViewSet(DecisionViewSet):
    """Outlier, final or reimbursed retirements, or the proceeds of sales, brought into analysis."""

    queryset = Inclusion.objects.all()
    serializer_class = InclusionSerializer

    def decide(self, **asked: Any) -> Inclusion:
        return decisions.include(self.user, **asked)


class CombinationSerializer(OwnedSerializer):
    accounts = IdsField(max_length=decisions.MAX_COMBINED)

    class Meta:
        model = Combination
        fields = ["id", "utility", "accounts", "reason", *_RECORD]
        read_only_fields = _RECORD


class CombinationViewSet(DecisionViewSet):
    """Accounts whose life and salvage are analysed as one. Each accrues on its own plant."""

    queryset = Combination.objects.prefetch_related("accounts")
    serializer_class = CombinationSerializer
    filterset_class = CombinationFilter

    def decide(self, **asked: Any) -> Combination:
        accounts = list(asked["utility"].accounts.filter(pk__in=asked["accounts"]))
        if len(accounts) < len(set(asked["accounts"])):
            raise InputError("Not all of those accounts are of this utility.")
        return decisions.combine(self.user, accounts, asked["reason"])


class ExplanationSerializer(OwnedSerializer):
    finding = serializers.CharField(
        write_only=True, help_text="Its `id` in the utility's findings."
    )

    class Meta:
        model = Explanation
        fields = ["id", "utility", "finding", "account", "message", "reason", *_RECORD]
        read_only_fields = ["account", "message", *_RECORD]


class ExplanationViewSet(DecisionViewSet):
    """Why a finding needs no correction. Undoing one reopens its finding."""

    queryset = Explanation.objects.all()
    serializer_class = ExplanationSerializer
    filterset_class = DecisionFilter

    def decide(self, **asked: Any) -> Explanation:
        return decisions.explain(self.user, asked["utility"], asked["finding"], asked["reason"])
