"""A Django form for any `Parameters` class. The class alone decides what is valid."""

import datetime
import re
from typing import Any, Generic, TypeVar, get_origin

from django import forms
from pydantic import ValidationError
from pydantic.fields import FieldInfo

from analysis.parameters import Advanced, Declared, Parameters, faults_of, title_of
from depmath.curves import CurveLibrary

P = TypeVar("P", bound=Parameters)

_EMPTY: tuple[Any, ...] = (None, "", [], {})


class BandWidget(forms.MultiWidget):
    def __init__(self) -> None:
        ends = ("First year", "Last year")
        super().__init__([forms.NumberInput({"placeholder": e, "aria-label": e}) for e in ends])

    def decompress(self, value: Any) -> list[Any]:
        return list(value or (None, None))


class BandField(forms.MultiValueField):
    widget = BandWidget

    def __init__(self, **options: Any) -> None:
        super().__init__([forms.IntegerField(), forms.IntegerField()], **options)

    def compress(self, data_list: list[Any]) -> list[int] | None:
        if data_list and None in data_list:
            raise forms.ValidationError("Give both years, or neither.")
        return data_list or None


class ListField(forms.CharField):
    """Items separated by commas. A band is written 1990–2000."""

    def __init__(self, item: Declared, **options: Any) -> None:
        super().__init__(**options)
        self.item = item

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list | tuple):
            return value
        return ", ".join(self.item.words(v) if self.item.is_band else str(v) for v in value)

    def to_python(self, value: Any) -> Any:
        # A comma inside brackets belongs to a curve's name.
        items = re.split(r"[,;](?![^(]*\))", super().to_python(value) or "")
        items = [item.strip() for item in items if item.strip()]
        return [re.split(r"\s*[-–]\s*", item) for item in items] if self.item.is_band else items


class PairsField(forms.CharField):
    """A number for each year, one to a line, as typed or pasted from two spreadsheet columns."""

    widget = forms.Textarea({"rows": 3, "placeholder": "year: number"})

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return "\n".join(f"{key}: {item:.15g}" for key, item in value.items())

    def to_python(self, value: Any) -> Any:
        pairs: dict[str, str] = {}
        for line in filter(str.strip, (super().to_python(value) or "").splitlines()):
            match = re.fullmatch(r"\s*(\d+)[\s:=]+\$?(\S+)\s*", line)
            if not match or match[1] in pairs:
                raise forms.ValidationError(f"“{line}” should be a new year, a colon and a number.")
            is_grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", match[2])
            pairs[match[1]] = match[2].replace(",", "") if is_grouped else match[2]
        return pairs


class ParametersForm(forms.Form, Generic[P]):
    """A form with a field for each parameter. After `is_valid()`, `parameters` is set."""

    parameters: P

    def __init__(self, model: type[P], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.model = model
        own = {name: _field(name, info) for name, info in model.model_fields.items()}
        self.fields = own | self.fields

    def has_advanced_fields(self) -> bool:
        return any(getattr(field, "advanced", False) for field in self.fields.values())

    def can_run_with(self, curves: CurveLibrary) -> bool:
        """Whether a valid form's parameters can be run. Each fault is added to its field."""
        for name, text in self.parameters.run_faults(curves):
            # A parameter that the form leaves out is supplied later, so its fault is not shown.
            if name in self.fields or name not in self.model.model_fields:
                self.add_error(name, text)
        return not self.errors

    def clean(self) -> None:
        if self.errors:
            return
        values = {}
        for name, info in self.model.model_fields.items():
            value = self.cleaned_data.get(name)
            if value not in _EMPTY:
                values[name] = value
            elif name in self.fields and Declared.of(info).is_optional:
                values[name] = None
        try:
            self.parameters = self.model.model_validate(values)
        except ValidationError as error:
            for name, text in faults_of(error):
                self.add_error(name if name in self.fields else None, text)


def _field(name: str, info: FieldInfo) -> forms.Field:
    declared = Declared.of(info)
    field = _field_for(
        declared,
        label=title_of(name, info),
        help_text=info.description or "",
        required=info.is_required() and declared.type is not bool,
        initial=None if info.is_required() else info.get_default(call_default_factory=True),
    )
    field.advanced = declared.find(Advanced) is not None  # type: ignore[attr-defined]
    return field


def _field_for(declared: Declared, **options: Any) -> forms.Field:
    if declared.is_band:
        return BandField(**options)
    if declared.choices:
        blank = [("", "—")] if declared.is_optional else []
        return forms.TypedChoiceField(**_choices(declared, blank), **options)
    if get_origin(declared.type) in (list, tuple):
        if not declared.item.choices:
            return ListField(declared.item, **options)
        options["widget"] = forms.CheckboxSelectMultiple
        return forms.TypedMultipleChoiceField(**_choices(declared.item, []), **options)
    if get_origin(declared.type) is dict:
        return PairsField(**options)
    if declared.type is datetime.date:
        return forms.DateField(widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"), **options)
    simple = {bool: forms.BooleanField, int: forms.IntegerField, float: forms.FloatField}
    return simple.get(declared.type, forms.CharField)(**options)


def _choices(declared: Declared, blank: list[tuple[str, str]]) -> dict[str, Any]:
    return {
        "choices": blank + [(value, declared.label(value)) for value in declared.choices],
        "coerce": {str(value): value for value in declared.choices}.__getitem__,
    }
