"""Comparing filed figures with the same figures computed again."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

RELATIVE_TOLERANCE = 1e-6
WIDEST_TOLERANCE = 0.004
"""Under half a cent, however large the figure."""
SEARCH_TOLERANCE = 1e-5
"""The tolerance for a figure found by search, as a share of the largest in its column.

Rounding decides a search's last steps, so on another processor it may end a millionth away, and
every figure of the fitted curve moves with it.
"""

_NAMING_KEYS = ("label", "group", "vintage", "year", "age", "curve", "name", "code")
_PROSE = ("warnings", "warning_codes", "message", "verdict")
_MAX_TEXT_LENGTH = 120
_DECIMAL = re.compile(r"[0-9]{1,20}\.[0-9]{3,20}")


@dataclass(frozen=True)
class Discrepancy:
    """A place where an archive disagrees with what is computed from it.

    It `is_inconclusive` if another processor could have caused it, as could an alteration.
    """

    place: str
    detail: str
    is_inconclusive: bool = False

    def __str__(self) -> str:
        return f"{self.place}: {self.detail}"


@dataclass(frozen=True)
class FigureComparison:
    """Compares filed figures with recomputed ones. Gaps up to `noise` are rounding error.

    Another release may have added figures to a result or changed its warnings, which is no fault.
    Given `added_keys`, only those count as added, and a filing must have every other. With
    `is_searched`, a figure that is not an amount in whole cents gets `SEARCH_TOLERANCE`.
    """

    noise: float
    is_same_release: bool
    is_searched: bool = False
    added_keys: frozenset[str] | None = None

    def differences(
        self, filed: Any, again: Any, place: str, column: Sequence[Any] = ()
    ) -> Iterator[Discrepancy]:
        """Yields each difference. `column` holds `again` and the same field of the other rows."""
        if filed == again:
            return
        if isinstance(filed, dict) and isinstance(again, dict):
            yield from self._of_objects(filed, again, place, column)
        elif isinstance(filed, list) and isinstance(again, list):
            if len(filed) != len(again):
                yield Discrepancy(place, f"{len(filed)} rows filed, {len(again)} recomputed")
            for position, (old, new) in enumerate(zip(filed, again, strict=False), start=1):
                yield from self.differences(
                    old, new, f"{place} ({_row_name(new, position)})", again
                )
        elif not self._agree(filed, again, column):
            yield Discrepancy(place, f"filed {_shown(filed)}, recomputed {_shown(again)}")

    def shows_other_arithmetic(self, filed: Any, again: Any) -> bool:
        """Whether some figure differs only in its last bits, as it does on another processor."""
        if isinstance(filed, dict) and isinstance(again, dict):
            return any(self.shows_other_arithmetic(filed.get(k), v) for k, v in again.items())
        if isinstance(filed, list) and isinstance(again, list):
            return any(map(self.shows_other_arithmetic, filed, again))
        return filed != again and self._agree(filed, again, ())

    def _of_objects(
        self, filed: dict[str, Any], again: dict[str, Any], place: str, rows: Sequence[Any]
    ) -> Iterator[Discrepancy]:
        for key in again | filed:
            inner = f"{place}, {key.replace('_', ' ')}"
            if key in _PROSE and not self.is_same_release:
                continue
            if key not in again:
                yield Discrepancy(inner, "filed, but not among the recomputed figures")
            elif self.is_same_release or key in filed or not self._may_be_new(key):
                others = rows if self.is_searched else ()
                column = [row.get(key) for row in others if isinstance(row, dict)]
                yield from self.differences(filed.get(key, "nothing"), again[key], inner, column)

    def _may_be_new(self, key: str) -> bool:
        return self.added_keys is None or key in self.added_keys

    def _agree(self, filed: Any, again: Any, column: Sequence[Any]) -> bool:
        if self.is_searched and isinstance(filed, str) and isinstance(again, str):
            return _same_but_for_last_digits(filed, again)
        if type(again) is not float or type(filed) not in (int, float):
            return False
        tolerance = min(max(RELATIVE_TOLERANCE * abs(again), self.noise), WIDEST_TOLERANCE)
        if again - tolerance <= filed <= again + tolerance:
            return True
        if not self.is_searched:
            return False
        tolerance = SEARCH_TOLERANCE * max(abs(x) for x in (again, *column) if type(x) is float)
        is_near = again - tolerance <= filed <= again + tolerance
        return is_near and not (_is_whole_cents(filed) and _is_whole_cents(again))


def rewordings(filed: Any, again: Any, place: str) -> Iterator[Discrepancy]:
    """Yields the warnings and verdicts that differ, which is no fault between two releases."""
    if isinstance(filed, list) and isinstance(again, list):
        for position, (old, new) in enumerate(zip(filed, again, strict=False), start=1):
            yield from rewordings(old, new, f"{place} ({_row_name(new, position)})")
    elif isinstance(filed, dict) and isinstance(again, dict):
        for key in again | filed:
            if key not in _PROSE:
                yield from rewordings(filed.get(key), again.get(key), place)
                continue
            old, new = _sentences(filed.get(key)), _sentences(again.get(key))
            yield from (
                Discrepancy(place, f"only the filing says “{s}”") for s in old if s not in new
            )
            yield from (Discrepancy(place, f"this release says “{s}”") for s in new if s not in old)


def _sentences(prose: Any) -> list[str]:
    parts = prose if isinstance(prose, list) else [prose]
    return [str(part.get("message") if isinstance(part, dict) else part) for part in parts if part]


def _same_but_for_last_digits(filed: str, again: str) -> bool:
    """Whether two texts, such as fitted curves' names, differ only in their decimals' ends."""
    pairs = zip(_DECIMAL.findall(filed), _DECIMAL.findall(again), strict=False)
    return _DECIMAL.split(filed) == _DECIMAL.split(again) and all(
        math.isclose(float(old), float(new), rel_tol=SEARCH_TOLERANCE) for old, new in pairs
    )


def _is_whole_cents(dollars: float) -> bool:
    return abs(dollars - round(dollars, 2)) <= 1e-13 * abs(dollars)


def _row_name(row: Any, position: int) -> str:
    key = next((k for k in _NAMING_KEYS if k in row), None) if isinstance(row, dict) else None
    if key == "label":
        return f"account {row[key]}" if "number" in row else str(row[key])
    return f"{key} {row[key]}" if key else f"row {position}"


def _shown(value: Any) -> str:
    if value is None:
        return "no figure"
    if isinstance(value, float):
        return f"{value:,.15g}"
    text = (
        str(value) if len(str(value)) <= _MAX_TEXT_LENGTH else f"{str(value)[:_MAX_TEXT_LENGTH]}…"
    )
    return f"“{text}”" if isinstance(value, str) else text
