"""Ranges for the figures that follow from a curve, for one account and for several together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats
from depmath.curves import Curve
from depmath.depreciation import Accruals
from depmath.problems import InputError
from depmath.simulation import chunk_rng

LEVELS = (0.5, 0.99)
_PAIRINGS = 50


@dataclass(frozen=True)
class Interval:
    """A range from `low` to `high` about the median `estimate`, in the units of what was drawn.

    Equal shares of the weight lie below and above it.
    """

    low: float
    estimate: float
    high: float

    @classmethod
    def of(cls, draws: ArrayLike, level: float = 0.9) -> "Interval":
        """The range that holds the middle `level` of the draws, a fraction from 0.5 to 0.99."""
        return cls(*quantiles(draws, level).tolist())

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True, eq=False)
class AccrualDraws:
    """An account's figures, with one value for each drawn curve.

    `theoretical_reserve` is in dollars, and `annual_accrual` in dollars a year. `remaining_life` is
    in years, or None if any curve gives none, as when nothing is left to recover.
    """

    remaining_life: Floats | None
    theoretical_reserve: Floats
    annual_accrual: Floats


def tail_shares(level: float) -> tuple[float, float, float]:
    if not LEVELS[0] <= level <= LEVELS[1]:
        raise InputError(f"The level must be from {LEVELS[0]} to {LEVELS[1]}, not {level:g}.")
    return (1 - level) / 2, 0.5, (1 + level) / 2


def quantiles(draws: ArrayLike, level: float) -> Floats:
    """The low end, median and high end over the first axis."""
    return floats(np.quantile(floats(draws), tail_shares(level), axis=0, method="hazen"))


def survivor_band(curves: Sequence[Curve], ages: ArrayLike, level: float = 0.9) -> Floats:
    """The low, median and high fraction surviving, each age taken on its own: 3 × ages.

    `ages` are in years, and `level` is a fraction from 0.5 to 0.99.
    """
    return quantiles([curve.surviving(ages) for curve in curves], level)


def accrual_draws(
    curves: Sequence[Curve],
    accrue_with: Callable[[Curve], Accruals],
    progress: Callable[[float], None] = lambda fraction: None,
) -> AccrualDraws:
    """The figures that `accrue_with` gives for each curve. `progress` is told the fraction done."""
    once, drawn = cache(accrue_with), []
    for done, curve in enumerate(curves):
        progress(done / len(curves))
        drawn.append(once(curve))
    remaining = [accruals.totals.remaining_life for accruals in drawn]
    return AccrualDraws(
        None if None in remaining else np.array(remaining),
        floats([accruals.calculated_accrued.sum() for accruals in drawn]),
        floats([accruals.annual_accrual.sum() for accruals in drawn]),
    )


def total_draws(accounts: Sequence[ArrayLike], seed: int = 0) -> Floats:
    """Draws of the sum over accounts whose records are independent of one another.

    Each account gives its own draws, all in one unit such as dollars. An account held fixed has one
    draw.
    """
    total = np.zeros(_PAIRINGS * max((np.size(draws) for draws in accounts), default=1))
    for index, draws in enumerate(accounts):
        total += chunk_rng(seed, index).permutation(np.resize(floats(draws), total.size))
    return total
