"""Plant that lingers beyond the end of the curve that the rest of its account follows.

A curve gives such plant next to no chance, every year that it stays. So a likelihood would stretch
the life and flatten the shape until the curve covered it, however little of it there is.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from depmath.arrays import Bools, Floats, divide
from depmath.curves import BUILT_IN, Curve
from depmath.curves.base import survivor_grid
from depmath.lifetables import LifeTable
from depmath.matching.criteria import Scorer
from depmath.matching.lives import ROUGH, search_lives
from depmath.problems import ResultWarning
from depmath.rules import Rule, applies

_TAIL_SHARE = 0.15
# A pilot is a curve fitted to the ages that hold much of the plant. Plant lingers where the pilot
# has ended, if it retires at a fraction of the pilot's rate.
_ENDED, _SLOW = 1e-3, 0.25
_DILUTED = 10.0
# Lingering plant above this share of the largest exposure is too much to leave out.
_MAX_SHARE = 0.5
_LAST_UNITS, _MIN_YEARS, _WELL_PAST = 5e-4, 3, 1.2
_AS_CLOSE = 1.25
_STUB = 0.3
_CODE = "stragglers"


@dataclass(frozen=True)
class Stragglers:
    """Plant that stays on the books beyond the end of its account's curve.

    As much as `amount`, in the record's units, lingers between the two `ages`, in years. A T-cut at
    `cut_age` years leaves it out.
    """

    amount: float
    ages: tuple[float, float]
    cut_age: float

    @property
    def words(self) -> str:
        """A sentence that says how much plant lingers, and at what ages."""
        amount = f"{self.amount:,.0f}" if self.amount >= 10 else f"{self.amount:.2g}"
        return (
            f"Plant of up to {amount} lingers at ages {self.ages[0]:g}–{self.ages[1]:g}, far "
            "beyond the curve that the rest traces."
        )

    @property
    def warning(self) -> ResultWarning:
        """The warning for a fit that leaves this plant out."""
        return ResultWarning(
            _CODE,
            f"{self.words} It would stretch the life, so the fit leaves out ages past "
            f"{self.cut_age:g}. Check whether that plant is still in service, or was retired "
            "without an entry.",
        )

    def cut_from(self, table: LifeTable) -> LifeTable:
        """The table up to `cut_age`, with a warning that says why it was cut."""
        cut = table.cut(self.cut_age)
        return replace(cut, source_warnings=(*cut.source_warnings, self.warning))


def find_stragglers(tables: Sequence[LifeTable]) -> list[Stragglers | None]:
    """Each table's stragglers, or None. The tables must share their age intervals.

    Each is judged by a pilot: a curve fitted to the ages that hold much of the plant. The pilot is
    always an Iowa curve, so that the answer does not depend on the types being tried.
    """
    solid = {at: cut for at, table in enumerate(tables) if (cut := solid_part(table)) is not None}
    found: list[Stragglers | None] = [None] * len(tables)
    for (at, part), pilot in zip(solid.items(), _pilots(list(solid.values())), strict=True):
        found[at] = _beyond(tables[at], len(part), pilot)
    return found


def stragglers_left_out(tables: Sequence[LifeTable]) -> list[Stragglers | None]:
    """Those that a fit by likelihood leaves out, under the rules in force."""
    return find_stragglers(tables) if applies(Rule.STRAGGLERS) else [None] * len(tables)


def without_stragglers(table: LifeTable) -> LifeTable:
    """The table without the stragglers that a fit by likelihood leaves out.

    If there were any, its warnings say so.
    """
    (found,) = stragglers_left_out([table])
    return found.cut_from(table) if found else table


def _pilots(parts: Sequence[LifeTable]) -> list[Curve]:
    """Of the curves about as close as the likeliest, the one that ends last.

    A lumpy record leaves the shape in doubt, and a sound long tail must have the benefit of it.
    """
    if not parts:
        return []
    types, scorer = BUILT_IN.curve_types(), Scorer(parts, "likelihood")
    found = search_lives(parts, types, "likelihood", ROUGH)
    residuals = scorer.residuals(survivor_grid(types, found.lives, scorer.edges))
    close = residuals <= _AS_CLOSE * np.take_along_axis(residuals, found.orders[:1], axis=0)
    ends = found.lives * np.array([kind.with_life(1.0).maximum_age for kind in types])[:, None]
    chosen = (ends * close).argmax(axis=0).tolist()
    return [Curve(types[row], float(found.lives[row, at])) for at, row in enumerate(chosen)]


def _held(table: LifeTable) -> Floats:
    """The plant in service at each age."""
    exposures = table.exposures * table.observed
    return exposures * table.surviving_at_ends if table.cumulative else exposures


def solid_part(table: LifeTable) -> LifeTable | None:
    """Up to the last age that holds much of the plant or its retirements, if idle plant follows."""
    held, retired = _held(table), np.maximum(table.retirements, 0.0) * table.observed
    if not retired.any() or any(warning.code == _CODE for warning in table.source_warnings):
        return None
    solid = (table.surviving >= _TAIL_SHARE) & (held >= _TAIL_SHARE * held.max())
    if not table.cumulative:
        # In a fast-growing account, the ages at which plant retires hold little of it.
        solid |= np.cumsum(retired) - retired < (1 - _TAIL_SHARE) * retired.sum()
    if not (solid := solid & table.observed).any():
        return None
    part = table.cut(table.ends[solid][-1])
    slow = (held > 0) & (table.cumulative | (table.retirement_ratios < _SLOW))
    return part if slow[len(part) :].any() else None


def _beyond(table: LifeTable, solid_rows: int, pilot: Curve) -> Stragglers | None:
    held = _held(table)
    tail = (np.arange(len(table)) >= solid_rows) & (held > 1e-12 * held.max())
    lingering = _past_the_end(table, pilot, tail) | _past_a_stub(table, pilot, tail, solid_rows)
    if not lingering.any() or (amount := float(held[lingering].max())) > _MAX_SHARE * held.max():
        return None
    earlier = np.cumsum(lingering) == 0
    # Before the curve ends, stragglers already water down the ratios of the ages they fill.
    kept = earlier & (held >= _DILUTED * amount)
    # Stragglers beyond a gap in exposures dilute no age before it, so the cut goes at the gap,
    # unless much larger plant lies beyond it too.
    gap = earlier & ~table.observed & (np.arange(len(table)) >= solid_rows)
    gap &= np.cumsum(kept[::-1])[::-1] == 0
    if gap.any():
        kept = table.observed & (np.cumsum(gap) == 0)
    kept[solid_rows - 1] = True
    ages = (float(table.ages[lingering][0]), float(table.ends[lingering][-1]))
    return Stragglers(amount, ages, float(table.ends[kept][-1]))


def _past_the_end(table: LifeTable, pilot: Curve, tail: Bools) -> Bools:
    held, surviving = _held(table), pilot.surviving(table.ages)
    if table.cumulative:
        slow = surviving < _SLOW * table.surviving_at_ends
    else:
        slow = table.retirement_ratios < _SLOW * _ratios(table, pilot)
    found = tail & slow & (surviving < _ENDED)
    # The last units of a sound account may outlast the pilot, but not by much or for long.
    amount = held.max(where=found & (pilot.surviving(table.ends / _WELL_PAST) < _ENDED), initial=0)
    years = max(_MIN_YEARS, round((_WELL_PAST - 1) * pilot.life))
    lasting = np.sort(held[found & (held >= _LAST_UNITS * held.max())])[: 1 - years]
    return found & (held <= 2 * lasting.max(initial=amount))


def _past_a_stub(table: LifeTable, pilot: Curve, tail: Bools, solid_rows: int) -> Bools:
    """A stub leaves the pilot's end in doubt, so idle plant twice as old counts wherever it is."""
    found = tail & (table.ages >= 2 * table.ends[solid_rows - 1])
    if table.cumulative or table.surviving_at_ends[solid_rows - 1] < _STUB:
        return np.zeros_like(found)
    found &= table.retirement_ratios < _SLOW
    expected = table.exposures[found] @ _ratios(table, pilot)[found]
    return found & (table.retirements[found].sum() < _SLOW * expected)


def _ratios(table: LifeTable, curve: Curve) -> Floats:
    at_edges = curve.surviving(table.edges)
    return 1 - divide(at_edges[1:], at_edges[:-1])
