"""Finding a curve by name."""

import hashlib
import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property, lru_cache
from typing import Any

from depmath.curves import hazards
from depmath.curves.base import Curve, CurveType
from depmath.curves.formulas import HType, PattersonType, WeibullType
from depmath.curves.iowa import HALVES, STANDARD_NAMES, iowa_type, tabulated_iowa
from depmath.curves.names import parse_curve_name
from depmath.curves.tabulated import TabulatedType, midway
from depmath.curves.uploaded import CurveTable
from depmath.problems import InputError

_H_CURVE = re.compile(r"h(-?\d+(?:\.\d+)?)")
_FAMILY = re.compile(r"([A-Za-z-]+)\((.*)\)")
_FAMILIES: dict[str, tuple[int | None, Callable[[list[float]], CurveType]]] = {
    "Weibull": (1, lambda numbers: WeibullType(*numbers)),
    "Patterson": (1, lambda numbers: PattersonType(*numbers)),
    "GompertzMakeham": (3, lambda numbers: hazards.gompertz_makeham_curve(*numbers).type),
    "PolynomialHazard": (None, lambda numbers: hazards.polynomial_hazard_curve(numbers).type),
    "PolynomialRatios": (None, lambda numbers: hazards.polynomial_ratio_curve(numbers).type),
}
"""How many numbers each family takes, if that is fixed, and how to build it."""


@dataclass(frozen=True)
class CurveLibrary:
    """The curves that a calculation may use: the built-in families, and uploaded `tables`."""

    tables: tuple[CurveTable, ...] = ()

    def __post_init__(self) -> None:
        names = [table.name.casefold() for table in self.tables]
        if len(set(names)) < len(names):
            raise InputError(f"Two curve tables are named “{max(names, key=names.count)}”.")

    def curve_type(self, name: str) -> CurveType:
        """The shape for a name such as `R2.5` or `Weibull(2)`. Any life in the name is ignored."""
        type_name = parse_curve_name(name).type_name
        if match := _H_CURVE.fullmatch(type_name):
            return HType(float(match[1]))
        if not (match := _FAMILY.fullmatch(type_name)):
            return self._replacements.get(type_name) or iowa_type(type_name)
        if match[1].casefold() == "table":
            return self._table(match[2].strip()).curve_type
        return _family_type(match[1], match[2])

    def curve_types(self, names: Sequence[str] = STANDARD_NAMES) -> tuple[CurveType, ...]:
        """The shapes with these names: by default the 32 standard Iowa curves."""
        return tuple(self.curve_type(name) for name in names)

    def curve(self, name: str) -> Curve:
        """The curve for a name that includes its life in years, such as `55-R2.5`."""
        parsed = parse_curve_name(name)
        curve_type = self.curve_type(parsed.type_name)
        if parsed.life is None:
            raise InputError(f"“{name}” has no average life. Write it like 55-{curve_type.name}.")
        return curve_type.with_life(parsed.life)

    @property
    def table_names(self) -> tuple[str, ...]:
        """The curve types that the uploaded tables add, leaving out those that replace one."""
        return tuple(table.curve_type.name for table in self.tables if not table.replaces_iowa)

    @property
    def source(self) -> str:
        """Where the curves come from, in words fit for an exhibit."""
        replaced = ", ".join(sorted(table.name for table in self.tables if table.replaces_iowa))
        parts = ["Built-in Iowa curves"]
        if replaced:
            parts = [f"Uploaded tables for Iowa {replaced}", "built-in for the other Iowa curves"]
        if self.table_names:
            parts.append(f"uploaded {', '.join(sorted(self.table_names))}")
        if cited := sorted({table.source for table in self.tables if table.source}):
            parts.append(f"tables from: {', '.join(cited)}")
        return "; ".join(parts)

    @cached_property
    def digest(self) -> str:
        """A SHA-256 fingerprint in hexadecimal, which changes whenever an uploaded table does."""
        return hashlib.sha256(json.dumps(self.to_json(), sort_keys=True).encode()).hexdigest()

    def to_json(self) -> dict[str, Any]:
        """The uploaded tables as plain data, which `from_json` reads back."""
        return {
            "tables": [
                asdict(table) | {key: [float(x) for x in getattr(table, key)] for key in _COLUMNS}
                for table in sorted(self.tables, key=lambda table: table.name)
            ]
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "CurveLibrary":
        """The library that `to_json` wrote."""
        try:
            return cls(
                tuple(
                    CurveTable(**(table | {key: tuple(map(float, table[key])) for key in _COLUMNS}))
                    for table in data["tables"]
                )
            )
        except InputError:
            raise
        except (KeyError, TypeError, ValueError) as error:
            raise InputError(f"The curve tables are not in the expected form: {error}") from error

    @cached_property
    def _replacements(self) -> dict[str, TabulatedType]:
        """Uploaded Iowa curves, and the halves that lie beside one."""
        given = {table.name: table.curve_type for table in self.tables if table.replaces_iowa}
        halves = {
            half: midway(half, *(given.get(name) or tabulated_iowa(name) for name in neighbours))
            for half, neighbours in HALVES.items()
            if given.keys() & set(neighbours)
        }
        return halves | given

    def _table(self, name: str) -> CurveTable:
        for table in self.tables:
            if table.name.casefold() == name.casefold():
                return table
        raise InputError(f"There is no uploaded curve table named “{name}”.")


_COLUMNS = ("ages", "percent_surviving")


@lru_cache(maxsize=128)
def _family_type(family: str, arguments: str) -> CurveType:
    spellings = {name.casefold(): name for name in _FAMILIES}
    name = spellings.get(family.replace("-", "").casefold())
    if name is None:
        raise InputError(f"“{family}” is no curve family. Use {', '.join(_FAMILIES)} or Table.")
    count, build = _FAMILIES[name]
    try:
        numbers = [float(argument) for argument in arguments.split(",")]
    except ValueError:
        raise InputError(f"{name} takes numbers between commas, not “{arguments}”.") from None
    if count not in (None, len(numbers)):
        raise InputError(f"{name} takes {count} in its brackets, not {len(numbers)} numbers.")
    return build(numbers)


BUILT_IN = CurveLibrary()
"""The library without any uploaded tables."""
