"""A survivor curve that levels off above zero, as when part of every vintage never retires."""

from dataclasses import dataclass

import numpy as np

from depmath.arrays import divide
from depmath.lifetables import LifeTable
from depmath.problems import ResultWarning

MIN_SHARE, MAX_SHARE = 0.02, 0.35
"""The fraction surviving at which a plateau may begin."""
MAX_PACE = 0.3
"""A plateau's retirement ratios are under this share of those in the fall before it."""
MIN_AGES = 3
MIN_MISSING_LUMPS = 2.0
MIN_MISSING_FALL = 0.3
"""At its earlier pace, the curve's logarithm must have fallen this much across a plateau."""
# Multiples of a plateau's fraction surviving: where the fall before it is measured from, and where
# the T-cut is advised.
_FALL_FROM, _CUT_AT = 3.0, 2.0


@dataclass(frozen=True)
class Plateau:
    """From `age` on, the curve stays near `share` (0 to 1). It starts to bend past `cut_age`."""

    age: float
    share: float
    cut_age: float

    @property
    def words(self) -> str:
        return f"The curve levels off near {self.share:.1%} surviving from age {self.age:g}."

    @property
    def advice(self) -> str:
        return (
            "No standard curve does that, so it stretches the life. Check whether that plant is "
            f"still in service or was retired without an entry, and try a T-cut at age "
            f"{self.cut_age:g}."
        )


def with_plateau(table: LifeTable, warnings: list[ResultWarning]) -> list[ResultWarning]:
    """A fit's warnings, and one for any plateau.

    If a warning already advises on the tail, the plateau is described in that one instead.
    """
    if (plateau := find_plateau(table)) is None:
        return warnings
    for at, warning in enumerate(warnings):
        if warning.code in ("stragglers", "thin_tail"):
            told = ResultWarning(warning.code, f"{plateau.words} {warning.message}")
            return [*warnings[:at], told, *warnings[at + 1 :]]
    return [ResultWarning("plateau", f"{plateau.words} {plateau.advice}"), *warnings]


def find_plateau(table: LifeTable) -> Plateau | None:
    """The first age past which plant retires far more slowly than before, and not by chance."""
    surviving = table.surviving
    exposures, retired = table.exposures * table.observed, table.retirements * table.observed
    if table.cumulative:
        # Each row stands alone, so what one age retires is the fall from the row before.
        exposures, retired = (
            exposures * c for c in (surviving, surviving - table.surviving_at_ends)
        )
    rows = np.flatnonzero((surviving >= MIN_SHARE) & (surviving <= MAX_SHARE) & table.observed)
    if not rows.size:
        return None
    lowest = np.minimum.accumulate(surviving)
    tops = np.searchsorted(-lowest, -np.minimum(_FALL_FROM * lowest[rows], 0.8)) - 1
    ratios = divide(retired, exposures)
    # Retirement ratios that scatter by 1/√n are made of about n lumps.
    scatter = np.append(0.0, np.diff(ratios) ** 2 * np.minimum(exposures[1:], exposures[:-1]) / 2)
    columns = np.array([exposures, retired, table.observed, scatter, ratios])
    running = np.pad(np.cumsum(columns, axis=1), ((0, 0), (1, 0)))
    fall, flat = running[:, rows] - running[:, tops], running[:, -1:] - running[:, rows]
    pace, lump = divide(fall[4], fall[2]), divide(fall[3], fall[4])
    expected = pace * flat[0]
    found = (
        (flat[1] < MAX_PACE * expected)
        & (flat[2] >= MIN_AGES)
        & (pace * flat[2] >= MIN_MISSING_FALL)
        & ((np.sqrt(np.abs(expected)) - np.sqrt(np.abs(flat[1]))) ** 2 > MIN_MISSING_LUMPS * lump)
    )
    if not found.any():
        return None
    # The bend comes before the level stretch, which is the one to name.
    paces = divide(flat[1], expected)
    level = found & (paces <= max(paces[found].min(), 0.0) + MAX_PACE / 3)
    at = rows[level][0]
    cut = min(int(np.searchsorted(-lowest, -_CUT_AT * lowest[at])), at)
    cut = max(cut, int(table.observed.argmax()) + 1)
    return Plateau(float(table.ages[at]), float(surviving[at]), float(table.edges[cut]))
