"""Comparing filed figures with the same figures computed again."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

RELATIVE_TOLERANCE = 1e-6
WIDEST_TOLERANCE = 0.004
"""Under half a cent, however large the figure."""

_NAMING_KEYS = ("label", "group", "vintage", "year", "age", "curve", "name", "code")
_LONGEST_TEXT = 120


@dataclass(frozen=True)
class Difference:
    place: str
    detail: str

    def __str__(self) -> str:
        return f"{self.place}: {self.detail}"


@dataclass(frozen=True)
class Comparison:
    """Gaps up to `noise` are what is left of a zero by rounding.

    Another release may have added figures to a result or reworded its warnings, which is no fault.
    """

    noise: float
    is_same_release: bool

    def differences(self, filed: Any, again: Any, place: str) -> Iterator[Difference]:
        if isinstance(filed, dict) and isinstance(again, dict):
            yield from self._of_objects(filed, again, place)
        elif isinstance(filed, list) and isinstance(again, list):
            if len(filed) != len(again):
                yield Difference(place, f"{len(filed)} rows filed, {len(again)} recomputed")
            for position, (old, new) in enumerate(zip(filed, again, strict=False), start=1):
                if old != new:
                    yield from self.differences(old, new, f"{place} ({_row_name(new, position)})")
        elif not self._agree(filed, again):
            yield Difference(place, f"filed {_shown(filed)}, recomputed {_shown(again)}")

    def _of_objects(
        self, filed: dict[str, Any], again: dict[str, Any], place: str
    ) -> Iterator[Difference]:
        for key in again | filed:
            inner = f"{place}, {key.replace('_', ' ')}"
            if key not in again:
                yield Difference(inner, "filed, but not among the recomputed figures")
            elif key not in filed or key == "message":
                if self.is_same_release:
                    yield from self.differences(filed.get(key, "nothing"), again[key], inner)
            else:
                yield from self.differences(filed[key], again[key], inner)

    def _agree(self, filed: Any, again: Any) -> bool:
        if type(again) is not float or type(filed) not in (int, float):
            return bool(filed == again)
        tolerance = min(max(RELATIVE_TOLERANCE * abs(again), self.noise), WIDEST_TOLERANCE)
        return bool(again - tolerance <= filed <= again + tolerance)


def _row_name(row: Any, position: int) -> str:
    key = next((k for k in _NAMING_KEYS if k in row), None) if isinstance(row, dict) else None
    return f"{'account' if key == 'label' else key} {row[key]}" if key else f"row {position}"


def _shown(value: Any) -> str:
    if value is None:
        return "no figure"
    if isinstance(value, float):
        return f"{value:,.15g}"
    text = str(value) if len(str(value)) <= _LONGEST_TEXT else f"{str(value)[:_LONGEST_TEXT]}…"
    return f"“{text}”" if isinstance(value, str) else text
