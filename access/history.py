"""Reading the audit log: its filters, and its changes in words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django import forms
from django.apps import apps
from django.db.models import Field
from django_filters import rest_framework as filters

from access.models import AuditEvent
from access.rules import Owned
from exhibits.formats import format_value, sentence_case

_CODE = re.compile("[a-z]+(_[a-z]+)+")
_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d):[\d.]+(?:Z|\+00:00)")


class AuditFilter(filters.FilterSet):
    organization = filters.NumberFilter("organization__id")
    actor_name = filters.CharFilter(lookup_expr="icontains", label="Who")
    verb = filters.CharFilter(label="Action")
    record_type = filters.CharFilter(label="Kind of record")
    record_name = filters.CharFilter(lookup_expr="icontains", label="Record")
    record_id = filters.NumberFilter(widget=forms.HiddenInput)
    since = filters.DateFilter(
        "at", "date__gte", label="From", widget=forms.DateInput({"type": "date"})
    )
    until = filters.DateFilter(
        "at", "date__lte", label="To", widget=forms.DateInput({"type": "date"})
    )

    class Meta:
        model = AuditEvent
        fields: list[str] = []


@dataclass(frozen=True)
class Change:
    field: str
    before: str
    after: str


def changes_of(event: AuditEvent) -> list[Change]:
    """Returns a `Change` for each value that differs, including those nested in a JSON field."""
    model = _models_by_record_type().get(event.record_type)
    fields = {field.name: field for field in model._meta.fields} if model else {}
    labels = model.value_labels if model else {}
    before, after = (dict(_leaves(side, fields, labels)) for side in (event.before, event.after))
    return [
        Change(label, before.get(label, ""), after.get(label, ""))
        for label in before | after
        if before.get(label, "") != after.get(label, "")
    ]


@cache
def _models_by_record_type() -> dict[str, type[Owned]]:
    return {str(m._meta.verbose_name): m for m in apps.get_models() if issubclass(m, Owned)}


def _leaves(
    values: dict[str, Any],
    fields: dict[str, Field],
    labels: dict[str, dict[Any, str]],
    prefix: str = "",
) -> Iterator[tuple[str, str]]:
    # In the model's order, then the alphabet's: PostgreSQL does not keep the order of keys.
    known = [name for name in fields if name in values]
    for name in known + sorted(values.keys() - fields.keys()):
        value = values[name]
        if name == "organization" and not prefix:
            continue  # The log is that organization's.
        field = fields.get(name)
        label = prefix + sentence_case(str(field.verbose_name) if field else name)
        if isinstance(value, dict):
            yield from _leaves(value, {}, labels, f"{label} › ")
        elif isinstance(value, str) and value in labels.get(name, ()):
            yield label, labels[name][value]
        elif name.endswith("cents") and isinstance(value, int):
            label = re.sub(" cents$", "", label).replace("Cents", "Amount")
            yield label, format_value(value / 100, "dollars", 2)
        elif prefix and isinstance(value, str) and _CODE.fullmatch(value):
            yield label, sentence_case(value)
        else:
            choices = field.flatchoices if field else ()
            yield label, next((str(text) for key, text in choices if key == value), _words(value))


def _words(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, dict):
        return "; ".join(f"{label}: {text}" for label, text in _leaves(value, {}, {}) if text)
    if isinstance(value, list):
        items = [f"({_words(v)})" if isinstance(v, dict | list) else _words(v) for v in value]
        return ", ".join(items)
    if isinstance(value, str) and (moment := _MOMENT.fullmatch(value)):
        return f"{moment[1]} {moment[2]} UTC"
    return format_value(value)
