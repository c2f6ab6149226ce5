"""What units cost: a lognormal spread within a vintage, and inflation between vintages."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from depmath.arrays import Floats, Ints, floats
from depmath.problems import InputError

# Above this count a group's total is one draw with the right mean and variance.
_MAX_PRICED_SINGLY = 200


@dataclass(frozen=True, eq=False)
class UnitCosts:
    """What a unit of property costs.

    `mean` is in dollars: one cost, or one for each vintage. `variation` is the standard deviation
    within a vintage, as a fraction of the mean. `inflation_percent` raises the mean by that percent
    a year from the first vintage on.
    """

    mean: ArrayLike = 1.0
    variation: float = 0.0
    inflation_percent: float = 0.0

    def __post_init__(self) -> None:
        if not (floats(self.mean) > 0).all() or not self.inflation_percent > -100:
            raise InputError("A unit's cost must be above zero.")
        if not self.variation >= 0:
            raise InputError("The variation of unit costs cannot be negative.")

    def by_vintage(self, count: int) -> Floats:
        """The mean cost of a unit in each of the first `count` vintages, in dollars."""
        return floats(self.mean) * (1 + self.inflation_percent / 100) ** np.arange(count)


def relative_costs(counts: Ints, variation: float, rng: Generator) -> Floats:
    """The total cost of each group of units, a unit's cost being lognormal with a mean of one."""
    if variation == 0:
        return floats(counts)
    flat = counts.ravel()
    singly = flat <= _MAX_PRICED_SINGLY
    owners = np.repeat(np.flatnonzero(singly), flat[singly])
    costs = _lognormal(np.full(owners.size, variation**2), rng)
    totals = floats(np.bincount(owners, costs, minlength=flat.size))
    totals[~singly] = flat[~singly] * _lognormal(variation**2 / flat[~singly], rng)
    return totals.reshape(counts.shape)


def _lognormal(variance: Floats, rng: Generator) -> Floats:
    log_variance = np.log1p(variance)
    return rng.lognormal(-log_variance / 2, np.sqrt(log_variance))
