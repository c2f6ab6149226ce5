"""Forms that edit a selection or a study, and notice when someone else got there first."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from django import forms
from django.http import HttpRequest

from access.errors import ConflictError
from analysis.depreciation import MAX_DOLLARS, Conventions, DepreciationParameters
from analysis.forms import ParametersForm
from analysis.parameters import Declared, Parameters
from exhibits.formats import format_value
from exhibits.forms import posted, refusals_on
from studies.selections import MAX_REASON_LENGTH

P = TypeVar("P", bound=Parameters)


class RevisedForm(ParametersForm[P]):
    """A form of parameters that carries the revision at which it was opened.

    `only` narrows it to some of the model's parameters. `extra` fields follow them.
    """

    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=0)

    def __init__(
        self,
        model: type[P],
        request: HttpRequest,
        initial: Mapping[str, Any],
        only: Sequence[str] | None = None,
        **extra: forms.Field,
    ) -> None:
        # Without this, a whole number is shown as 10.0.
        whole = {k: int(v) for k, v in initial.items() if isinstance(v, float) and v.is_integer()}
        super().__init__(model, posted(request), initial={**initial, **whole})
        if only is not None:
            self.fields = {name: self.fields[name] for name in (*only, "revision")}
            for field in self.fields.values():
                field.advanced = False  # type: ignore[attr-defined]
        self.fields |= extra

    @property
    def values(self) -> dict[str, Any]:
        """The parameters that the form shows, as they now stand."""
        return self.parameters.model_dump(mode="json", include=set(self.fields))

    @property
    def others(self) -> dict[str, Any]:
        """The extra fields, and the revision."""
        return {k: v for k, v in self.cleaned_data.items() if k not in self.model.model_fields}

    @contextmanager
    def saving(self, current_revision: Callable[[], int]) -> Iterator[None]:
        """Shows refusals on the form. After a conflict, saving again replaces the other change."""
        with refusals_on(self):
            try:
                yield
            except ConflictError as conflict:
                self.data = {**{k: self.data[k] for k in self.data}, "revision": current_revision()}
                advice = "Open the page afresh to see it, or save again to replace it with yours."
                raise ConflictError(f"{conflict} {advice}") from conflict

    def name_defaults(self, conventions: Conventions, whose: str) -> None:
        """Shows in each convention's field the value that applies if it is left empty."""
        for name, value in conventions:
            field: Any = self.fields.get(name)
            words = Declared.of(DepreciationParameters.model_fields[name]).words(value)
            if isinstance(field, forms.ChoiceField):
                choices: Any = field.choices
                field.choices = [("", f"{words} ({whose})"), *choices[1:]]
            elif field:
                field.widget.attrs["placeholder"] = f"{words} ({whose})"


def advanced(field: forms.Field) -> forms.Field:
    field.advanced = True  # type: ignore[attr-defined]
    return field


def reason_field(label: str, help_text: str = "") -> forms.Field:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=False,
        max_length=MAX_REASON_LENGTH,
        widget=forms.Textarea({"rows": 3}),
    )


def reserve_field(year: int, imported: float | None) -> forms.Field:
    help_text = f"Accumulated depreciation at the end of {year}."
    field = forms.FloatField(
        label="Book reserve ($)",
        required=False,
        min_value=-MAX_DOLLARS,
        max_value=MAX_DOLLARS,
        help_text=help_text,
    )
    if imported is not None:
        amount = format_value(imported, "dollars", 2)
        field.help_text = f"{help_text} Leave empty to use the imported {amount}."
        field.widget.attrs["placeholder"] = f"{amount} (imported)"
    return field


def query_form(
    model: type[P], request: HttpRequest, usual: P | None = None
) -> tuple[ParametersForm[P], P]:
    """A form that is sent by GET, and what it asks for: `usual` until it is sent and valid."""
    usual = usual or model()
    sent = request.GET if "show" in request.GET else None
    form = ParametersForm(model, sent, initial=usual.model_dump(mode="json"))
    return form, form.parameters if form.is_valid() else usual
