"""Serializer fields for values that the API gives in another form than the database's."""

from typing import Any

from rest_framework import serializers

from accounts.records.entries import FIRST_YEAR, LAST_YEAR


class DollarsField(serializers.DecimalField):
    """An amount that is dollars in the API and cents in the database."""

    def __init__(self, **options: Any) -> None:
        super().__init__(max_digits=15, decimal_places=2, **options)

    def to_internal_value(self, data: Any) -> Any:
        return int(super().to_internal_value(data) * 100)

    def to_representation(self, value: Any) -> Any:
        return value / 100


class VintageField(serializers.IntegerField):
    """A vintage, which is null in the API for an unaged entry."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=FIRST_YEAR, max_value=LAST_YEAR, allow_null=True, **options)

    def to_representation(self, value: Any) -> Any:
        return value or None
