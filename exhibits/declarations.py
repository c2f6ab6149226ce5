"""Declaring stored JSON once, as a `TypedDict` whose fields carry their units and headings.

mypy checks code against the declaration, and table columns and the OpenAPI schema are read from it:

    class Year(TypedDict):
        balance: Annotated[Dollars, Heading("Balance", "At the year's end.")]

    columns_of(Year, "balance")
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, cast, get_args, get_origin

from typing_extensions import NotRequired, ReadOnly, TypedDict, get_type_hints  # noqa: UP035

from depmath.problems import ResultWarning
from exhibits.formats import Format, sentence_case
from exhibits.plain import plain
from exhibits.tables import Column, rows_of

Declared = TypeVar("Declared")


@dataclass(frozen=True)
class Unit:
    """What a number measures, and how tables write it."""

    description: str
    format: Format
    digits: int | None = None

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return _described(handler(schema), self.description)


@dataclass(frozen=True)
class Heading:
    """A field's column title, and one line that explains it under a table and in OpenAPI."""

    title: str
    help: str = ""
    digits: int | None = None

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return _described(handler(schema), self.help)


Dollars = Annotated[float, Unit("Dollars.", "dollars")]
DollarsAYear = Annotated[float, Unit("Dollars a year.", "dollars")]
Percent = Annotated[float, Unit("Percent: 2.5 is 2.5%.", "percent")]
Years = Annotated[float, Unit("Years.", "number")]
Year = Annotated[int, Unit("A calendar year.", "year")]
Number = Annotated[float, Unit("", "number")]
Count = Annotated[int, Unit("", "number", 0)]


class StoredWarning(TypedDict):
    code: Annotated[str, Heading("Code", "For programs.")]
    message: Annotated[str, Heading("Message", "For people. It may be reworded.")]


class HasWarnings(TypedDict):
    """What the result of every kind of analysis has."""

    warnings: Annotated[list[StoredWarning], Heading("Warnings", "Doubts about the result.")]


def stored_warnings(warnings: Iterable[ResultWarning]) -> list[StoredWarning]:
    return [{"code": warning.code, "message": warning.message} for warning in warnings]


def field_names(declaration: type) -> tuple[str, ...]:
    return tuple(_annotations(declaration))


def column_of(declaration: type, key: str, **changes: Any) -> Column:
    """The field's column. `changes` are for a table that needs another title, format or digits."""
    column = Column(key, sentence_case(key))
    for note in _notes(_annotations(declaration)[key]):
        if isinstance(note, Unit):
            column = replace(column, format=note.format, digits=note.digits)
        elif isinstance(note, Heading):
            digits = column.digits if note.digits is None else note.digits
            column = replace(column, title=note.title, help=note.help, digits=digits)
    return replace(column, **changes)


def columns_of(declaration: type, *keys: str) -> list[Column]:
    """The columns of those fields, or else of all, in the order declared."""
    return [column_of(declaration, key) for key in keys or field_names(declaration)]


def declared_rows(declaration: type[Declared], /, **columns: Iterable[Any]) -> list[Declared]:
    """Turns equal-length columns into stored rows, and checks their names, which mypy cannot."""
    required: frozenset[str] = declaration.__required_keys__  # type: ignore[attr-defined]
    if wrong := (columns.keys() - field_names(declaration)) | (required - columns.keys()):
        raise TypeError(f"The columns differ from {declaration.__name__} in {sorted(wrong)}")
    return cast("list[Declared]", plain(rows_of(**columns)))


@cache
def _annotations(declaration: type) -> dict[str, Any]:
    return get_type_hints(declaration, include_extras=True)


def _notes(annotation: Any) -> Iterator[Any]:
    """The metadata of an annotation, innermost first, so that the outermost has the last word."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _notes(arguments[0])
        yield from arguments[1:]
    elif origin in (Union, UnionType, NotRequired, ReadOnly):
        for argument in arguments:
            yield from _notes(argument)


def _described(schema: dict[str, Any], sentence: str) -> dict[str, Any]:
    description = " ".join(filter(None, (sentence, schema.get("description"))))
    return schema | {"description": description} if description else schema
