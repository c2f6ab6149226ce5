"""What the forms of several Data pages share."""

from typing import Any

from django import forms

from accounts.models.decisions import MAX_REASON_LENGTH
from accounts.records.entries import FIRST_YEAR, LAST_YEAR


def year_field(label: str, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=FIRST_YEAR, max_value=LAST_YEAR, **options)


def reason_field() -> forms.CharField:
    return forms.CharField(
        max_length=MAX_REASON_LENGTH,
        widget=forms.Textarea({"rows": 3}),
        help_text="Filed with the study, so write it for a reviewer.",
    )


class ReasonForm(forms.Form):
    reason = reason_field()
