"""A smooth curve fitted to a life table, and what can go wrong with one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from depmath.arrays import Bools, Floats, divide, floats
from depmath.curves import Curve, CurveType
from depmath.lifetables import LifeTable
from depmath.matching import Ranking, match_curves
from depmath.matching.lives import LIFE_RANGE
from depmath.problems import InputError, ResultWarning

STRAYING = 10.0
"""The root mean squared deviation, in points, past which a curve does not describe its table."""

_LONG_TAIL = 0.5


class TooThinError(InputError):
    """The record is sound, but holds too little for this method."""

    @property
    def warning(self) -> ResultWarning:
        """The same message as a warning, for a result that goes on without this method."""
        return ResultWarning("too_thin", str(self))


@dataclass(frozen=True)
class Deviations:
    """The gaps between two survivor curves.

    `mean_absolute` and `largest` are in points of percent surviving, and `mean_squared` is in those
    points squared.
    """

    mean_absolute: float
    mean_squared: float
    largest: float

    @classmethod
    def between(cls, fitted: Floats, standard: Floats) -> "Deviations":
        """The deviations of two arrays of fractions surviving (0 to 1) at the same ages."""
        points = 100 * np.abs(fitted - standard)
        return cls(float(points.mean()), float((points**2).mean()), float(points.max()))


@dataclass(frozen=True, eq=False)
class Graduation:
    """A smooth curve fitted to a life `table`. `remarks` are its method's own warnings."""

    table: LifeTable
    surviving: Callable[[Floats], Floats]
    """Gives the fraction surviving at any ages in years, even where there is no `curve`."""
    curve: Curve | None
    """None if the fit never reaches zero, or its life is one that the record cannot determine."""
    remarks: tuple[ResultWarning, ...] = ()

    @cached_property
    def retirement_ratios(self) -> Floats:
        """The fitted fraction of the survivors that retires in each of the table's intervals."""
        at_edges = self.surviving(self.table.edges)
        return floats(1 - divide(at_edges[1:], at_edges[:-1]))

    @cached_property
    def comparable_surviving(self) -> Floats:
        """The fitted fraction surviving at the end of each of the table's intervals.

        It stays level across unobserved ages, as the table does.
        """
        return floats(np.cumprod(1 - self.retirement_ratios * self.table.observed))

    @cached_property
    def deviations(self) -> Deviations:
        """How far the fit lies from the observed points."""
        seen = self.table.observed
        return Deviations.between(
            self.comparable_surviving[seen], self.table.surviving_at_ends[seen]
        )

    @property
    def strays(self) -> bool:
        """Whether the root mean squared deviation is over 10 points of percent surviving."""
        return self.deviations.mean_squared > STRAYING**2

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """The fit's own warnings. The table has others."""
        return (*self.remarks, *self._warnings())

    def match_iowa(self, types: Sequence[CurveType] | None = None) -> Ranking:
        """Standard curves ranked against the graduated one, over the ages that were observed."""
        exposed = np.append(1.0, self.comparable_surviving[:-1]) * self.table.observed
        smooth = LifeTable.of_columns(
            self.table.ages, exposed, exposed * self.retirement_ratios, self.table.widths[-1]
        )
        return match_curves(smooth, types)

    def _warnings(self) -> Iterator[ResultWarning]:
        if self.curve is None:
            yield ResultWarning(
                "never_reaches_zero",
                f"The fitted curve does not fall to zero with an average life of {LIFE_RANGE[0]:g} "
                f"to {LIFE_RANGE[1]:g} years, so no life is given. Try a lower degree or an "
                "earlier T-cut, or use the Iowa curve that matches it.",
            )
        elif self.curve.area_beyond(self.table.ends[-1]) > _LONG_TAIL * self.curve.life:
            yield ResultWarning(
                "mostly_extrapolated",
                f"Over half of the fitted life lies beyond age {self.table.ends[-1]:g}, where the "
                "record ends and only the formula speaks. Compare it with other methods.",
            )
        if self.strays:
            yield ResultWarning(
                "graduation_strays",
                f"The fitted curve misses the observed one by up to {self.deviations.largest:.0f} "
                "points, so its life is not to be trusted. Try another weighting, degree or T-cut.",
            )


def graduation_of_hazard(
    table: LifeTable, hazard: Callable[[Floats], Floats], make: Callable[[], Curve]
) -> Graduation:
    """The graduation for a fitted hazard, which counts as zero where it is negative.

    `make` builds the curve of the hazard's family.
    """

    def surviving(ages: Floats) -> Floats:
        grid = np.linspace(0.0, np.max(ages), 2001)
        steps = np.maximum(hazard((grid[:-1] + grid[1:]) / 2), 0.0) * grid[1]
        return np.exp(-np.interp(ages, grid, np.append(0.0, np.cumsum(steps))))

    remarks = clipping_warnings(table, hazard(table.midpoints) < -1e-9)
    return Graduation(table, surviving, usable_curve(make), remarks)


def clipping_warnings(table: LifeTable, clipped: Bools) -> tuple[ResultWarning, ...]:
    if not clipped.any():
        return ()
    return (
        ResultWarning(
            "ratios_clipped",
            f"The formula gives a retirement ratio below 0 or above 1 at {clipped.sum()} of "
            f"{len(table)} ages, the first at {table.ages[clipped][0]:g}, and is held to that "
            "range there. If that is more than a few, try another degree or method.",
        ),
    )


def usable_curve(make: Callable[[], Curve]) -> Curve | None:
    """The curve, unless its parameters give none or its life is outside any real search."""
    try:
        curve = make()
    except InputError:
        return None
    return curve if LIFE_RANGE[0] < curve.life < LIFE_RANGE[1] else None


def require_retirements(table: LifeTable, ages: int, method: str) -> None:
    """Refuse a table without partial retirements at enough `ages` to fix a method's parameters."""
    if table.cumulative:
        raise InputError(
            f"{method} needs each age's own retirement ratio, which the multiple original group "
            "does not give. Use the retirement rate method."
        )
    found = int(((table.retirement_ratios > 0) & (table.retirement_ratios < 1)).sum())
    if found < ages:
        raise TooThinError(
            f"{method} needs some, but not all, of the plant to retire at {ages} or more ages, and "
            f"this table has {found}. Widen the bands, move the T-cut later, or match Iowa curves."
        )
