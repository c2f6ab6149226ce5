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
    """`estimate` is the median, and equal shares of the weight lie below `low` and above `high`."""

    low: float
    estimate: float
    high: float

    @classmethod
    def of(cls, draws: ArrayLike, level: float = 0.9) -> "Interval":
        return cls(*quantiles(draws, level).tolist())

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True, eq=False)
class AccrualDraws:
    """One value for each drawn curve. An account with nothing to recover has no remaining life."""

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
    """The low, median and high fraction surviving, each age taken on its own: 3 × ages."""
    return quantiles([curve.surviving(ages) for curve in curves], level)


def accrual_draws(
    curves: Sequence[Curve],
    accrue_with: Callable[[Curve], Accruals],
    progress: Callable[[float], None] = lambda fraction: None,
) -> AccrualDraws:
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

    An account held fixed has one draw.
    """
    total = np.zeros(_PAIRINGS * max((np.size(draws) for draws in accounts), default=1))
    for index, draws in enumerate(accounts):
        total += chunk_rng(seed, index).permutation(np.resize(floats(draws), total.size))
    return total
