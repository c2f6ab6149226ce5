"""Serializers for a ledger's years, vintages and findings. Amounts are dollars."""

from rest_framework import serializers

from accounts.api.fields import DollarsField
from accounts.checks import TITLES
from accounts.records.entries import FIRST_YEAR, LAST_YEAR


class YearSerializer(serializers.Serializer):
    year = serializers.IntegerField()
    beginning = serializers.FloatField()
    opening = serializers.FloatField(help_text="Plant whose earlier history is not on record.")
    additions = serializers.FloatField()
    retirements = serializers.FloatField()
    transfers = serializers.FloatField()
    sales = serializers.FloatField()
    acquisitions = serializers.FloatField()
    adjustments = serializers.FloatField()
    balance = serializers.FloatField()
    book_balance = serializers.FloatField(allow_null=True, help_text="As the records state it.")
    difference = serializers.FloatField(allow_null=True, help_text="`book_balance` less `balance`.")
    gross_salvage = serializers.FloatField()
    cost_of_removal = serializers.FloatField()
    salvage_base = serializers.FloatField(
        help_text="Retirements as a salvage table gives them. They do not change plant."
    )


class VintageSerializer(serializers.Serializer):
    vintage = serializers.IntegerField()
    opening = serializers.FloatField()
    additions = serializers.FloatField()
    retirements = serializers.FloatField()
    other = serializers.FloatField()
    surviving = serializers.FloatField()
    surviving_units = serializers.FloatField(allow_null=True)
    excluded_from_life = serializers.BooleanField()
    excluded_from_salvage = serializers.BooleanField()


class FindingSerializer(serializers.Serializer):
    id = serializers.CharField(
        help_text="For `transactions/?utility=&finding=`, and to explain it."
    )
    account = serializers.IntegerField(source="finding.account", allow_null=True)
    code = serializers.ChoiceField(list(TITLES), source="finding.code")
    title = serializers.CharField(source="finding.title")
    year = serializers.IntegerField(source="finding.year")
    amount = DollarsField(source="finding.cents")
    message = serializers.CharField(source="finding.message")
    is_open = serializers.BooleanField()
    explanation = serializers.IntegerField(source="explanation.pk", allow_null=True)
    reason = serializers.CharField(source="explanation.reason", allow_null=True)


class AsOfQuery(serializers.Serializer):
    year = serializers.IntegerField(
        required=False,
        min_value=FIRST_YEAR,
        max_value=LAST_YEAR,
        help_text="Leaves out what is later than this year.",
    )


class FindingsQuery(AsOfQuery):
    account = serializers.IntegerField(required=False)
    code = serializers.ChoiceField(list(TITLES), required=False)
    state = serializers.ChoiceField(["open", "explained"], required=False)
