"""The parameters of an analysis, declared once for forms, the API and the command line."""

import datetime
import types
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any, Literal, Self, TypeVar, Union, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, field_validator
from pydantic.fields import FieldInfo

from depmath.curves import CurveLibrary
from depmath.problems import InputError
from exhibits.formats import format_value, sentence_case

T = TypeVar("T")

_NO_LAST_YEAR = ("missing", (1,))
_NUMBERS = {"int_parsing": "a whole number", "float_parsing": "a number"}


@dataclass(frozen=True, eq=False)
class Labels:
    """Annotates a `Literal`, or a list of one, with what users call its values."""

    by_value: Mapping[Any, str]


@dataclass(frozen=True)
class Advanced:
    """Annotates a parameter that forms keep under “More options”."""


@dataclass(frozen=True)
class Names:
    """Annotates the name of a curve, or a list of them, so that a form can look each one up."""

    find: Callable[[CurveLibrary, str], object]


CURVE_WITH_LIFE, CURVE_TYPE = Names(CurveLibrary.curve), Names(CurveLibrary.curve_type)


def _in_order(band: tuple[int, int]) -> tuple[int, int]:
    if band[0] > band[1]:
        raise ValueError(f"the first year, {band[0]}, is after the last, {band[1]}")
    return band


Year = Annotated[int, Field(ge=1800, le=2300)]
Band = Annotated[tuple[Year, Year], AfterValidator(_in_order)]
Seed = Annotated[
    int, Field(ge=0, lt=2**32, title="Seed", description="The same seed gives the same result.")
]


class Parameters(BaseModel):
    """The base of a kind's parameters.

    Give every field a `title`, a one-line `description`, and limits if it drives work.
    """

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, str_max_length=500, validate_default=True
    )

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_lookalikes(cls, value: Any, info: Any) -> Any:
        expected = _declared_types(cls)[info.field_name]
        if isinstance(value, bool) and expected in (int, float):
            raise ValueError("it must be a number, not true or false")
        # pydantic would take 2040 as seconds since 1970.
        if expected is datetime.date and str(value).lstrip("-").replace(".", "", 1).isdigit():
            raise ValueError("it must be a whole date, such as 2040-06-30")
        if isinstance(value, str | list | tuple) and "\\x00" in repr(value):
            raise ValueError("it may not hold a NUL character")
        return value

    @classmethod
    def parse(cls, values: Any) -> Self:
        if not isinstance(values, Mapping):
            raise InputError("The parameters must be a JSON object.")
        try:
            return cls.model_validate(dict(values))
        except ValidationError as error:
            faults = (f"{name}: {text}" if name else text for name, text in faults_of(error))
            known = ", ".join(cls.model_fields) or "none"
            hint = f" The parameters are: {known}." if values.keys() - cls.model_fields else ""
            raise InputError(" ".join(faults) + hint) from error

    @classmethod
    def suggested(cls) -> dict[str, Any]:
        """Returns the values that a new run's form shows in place of empty defaults."""
        return {}

    def run_faults(self, curves: CurveLibrary) -> Iterator[tuple[str, str]]:
        """Yields each parameter that would fail a run on any ledger, with a sentence about it."""
        for name, field in type(self).model_fields.items():
            if (names := Declared.of(field).find(Names)) and (value := getattr(self, name)):
                try:
                    for curve in [value] if isinstance(value, str) else value:
                        names.find(curves, curve)
                except InputError as error:
                    yield name, str(error)

    def described(self) -> list[tuple[str, str]]:
        """Each parameter that has a value, by its title and in words."""
        return [
            (title_of(name, field), Declared.of(field).words(value))
            for name, field in type(self).model_fields.items()
            if (value := getattr(self, name)) not in (None, "", [], (), {})
        ]


@dataclass(frozen=True)
class Declared:
    """A field's type with `Annotated` and `| None` peeled off, and the annotations found."""

    type: Any
    annotations: tuple[Any, ...]
    is_optional: bool = False

    @classmethod
    def of(cls, field: FieldInfo) -> "Declared":
        return cls.peel(field.annotation, *field.metadata)

    @classmethod
    def peel(cls, hint: Any, *annotations: Any) -> "Declared":
        if get_origin(hint) is Annotated:
            return cls.peel(*get_args(hint), *annotations)
        if get_origin(hint) in (Union, types.UnionType):
            options = [option for option in get_args(hint) if option is not type(None)]
            if len(options) == 1:
                return replace(cls.peel(options[0], *annotations), is_optional=True)
        return cls(hint, annotations)

    @property
    def is_band(self) -> bool:
        return self.type == tuple[Year, Year]

    @property
    def item(self) -> "Declared":
        """The declared type of a list's items."""
        return self.peel(get_args(self.type)[0], *self.annotations)

    def find(self, annotation_type: "type[T]") -> T | None:
        return next((a for a in self.annotations if isinstance(a, annotation_type)), None)

    def label(self, value: Any) -> str:
        labels = self.find(Labels)
        return (labels and labels.by_value.get(value)) or sentence_case(str(value))

    def words(self, value: Any) -> str:
        if self.is_band:
            return f"{value[0]}–{value[1]}"
        if isinstance(value, Mapping):
            return "; ".join(f"{key}: {item:.12g}" for key, item in value.items())
        if isinstance(value, list | tuple):
            return ", ".join(self.item.words(item) for item in value)
        if isinstance(value, float):
            return f"{value:,.12g}"
        return self.label(value) if self.choices else format_value(value)

    @property
    def choices(self) -> tuple[Any, ...]:
        return get_args(self.type) if get_origin(self.type) is Literal else ()


@cache
def _declared_types(model: type[Parameters]) -> dict[str, Any]:
    return {name: Declared.of(field).type for name, field in model.model_fields.items()}


def title_of(name: str, field: FieldInfo) -> str:
    return field.title or sentence_case(name)


def faults_of(error: ValidationError) -> Iterator[tuple[str, str]]:
    """Yields each fault's parameter and a sentence. The name is empty if it concerns several."""
    for fault in error.errors():
        text = fault["msg"].removeprefix("Value error, ").replace("Input should", "It should")
        if fault["type"] == "extra_forbidden":
            text = "There is no such parameter"
        elif fault["type"] == "missing" and len(fault["loc"]) == 1:
            text = "This is required"
        elif fault["type"] == "tuple_type" or (fault["type"], fault["loc"][1:]) == _NO_LAST_YEAR:
            text = "Give a list of two years, such as [1990, 2024]"
        elif fault["type"] in _NUMBERS:
            text = f"“{fault['input']!s:.40}” is not {_NUMBERS[fault['type']]}"
        text = text.replace(" after validation", "")
        name = str(fault["loc"][0]) if fault["loc"] else ""
        yield name, f"{text[:1].upper()}{text[1:].rstrip('.')}."
