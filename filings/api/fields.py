"""Naming a version, which may be another organization's, in a body or a query."""

from typing import Any

from django_filters import rest_framework as filters
from rest_framework import serializers

from filings.review.viewing import viewing_of


class ReviewedVersionField(serializers.IntegerField):
    """A version in whose review the user takes part. Its validated value is a `Viewing`."""

    def to_internal_value(self, data: Any) -> Any:
        viewing = viewing_of(self.context["request"], super().to_internal_value(data))
        viewing.require_part()
        return viewing

    def get_attribute(self, instance: Any) -> Any:
        return instance.version_id


class VersionFilter(filters.FilterSet):
    """Filters by a version's id as a number: a choice would tell outsiders which ids exist."""

    version = filters.NumberFilter(field_name="version__id")
