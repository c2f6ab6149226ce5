"""Gompertz–Makeham by the Bell System's method, as Henderson (1968) sets it out.

For a given c, ln S = age·ln s + (c^age − 1)·ln g is linear. Two conditions fix ln s and ln g: the
fitted logarithms have the observed sum, and the observed moment about the first point. The best c
has the least squared deviation in percent surviving.
"""

from collections.abc import Callable

import numpy as np
from scipy import optimize

from depmath.arrays import Floats
from depmath.curves import gompertz_makeham_curve
from depmath.graduation.fitted import (
    Graduation,
    TooThinError,
    graduation_of_hazard,
    require_retirements,
)
from depmath.lifetables import LifeTable
from depmath.lifetables.reversals import table_without_reversals

# The values tried for ln c times the table's last age. Zero is left out, since the hazard's two
# terms cannot be told apart there.
_REACHES = (np.geomspace(0.05, 60, 30), -np.geomspace(0.05, 20, 15))
_INADMISSIBLE = 1e9


def fit_makeham(table: LifeTable) -> Graduation:
    """The Gompertz–Makeham curve, with hazard a + b·c^age, that fits the table best."""
    table = table_without_reversals(table)
    require_retirements(table, 3, "Gompertz–Makeham")
    constant, initial, log_growth = makeham_constants(table)
    return graduation_of_hazard(
        table,
        lambda age: constant + initial * np.exp(np.minimum(log_growth * age, 300.0)),
        lambda: gompertz_makeham_curve(constant, initial, np.exp(log_growth)),
    )


def makeham_constants(table: LifeTable) -> tuple[float, float, float]:
    """The a, b and ln c of the hazard a + b·c^age."""
    alive = table.observed & (table.surviving_at_ends > 0)
    if alive.sum() < 3:
        raise TooThinError(
            "Gompertz–Makeham needs three observed ages before the curve reaches zero. Widen the "
            "experience band."
        )
    ages = table.ends[alive]
    conditions = np.stack([np.ones(ages.size), ages - ages[0]])
    observed = conditions @ -np.log(table.surviving_at_ends[alive])

    def solve(reach: float) -> tuple[float, float, float, float]:
        log_growth = reach / ages[-1]
        # Relative to the last age, so that a steep curve's terms stay within range.
        rising = np.exp(np.minimum(log_growth * table.edges - max(reach, 0.0), 300.0))
        steps = np.stack([table.widths, np.diff(rising) / log_growth], axis=1)
        steps *= table.observed[:, None]
        terms = np.linalg.lstsq(conditions @ np.cumsum(steps, axis=0)[alive], observed)[0]
        # Judge the curve as it will be used: a negative hazard is zero, and survivors must run out.
        fitted = np.exp(-np.cumsum(np.maximum(steps @ terms, 0.0)))
        misfit = ((fitted - table.surviving_at_ends)[table.observed] ** 2).sum()
        ends = terms[1] > 0 if reach > 0 else terms[0] > 0
        initial = terms[1] * np.exp(-max(reach, 0.0))
        return misfit if ends else _INADMISSIBLE, terms[0], initial, log_growth

    misfit, *constants = min(solve(_best(lambda reach: solve(reach)[0], grid)) for grid in _REACHES)
    if misfit >= _INADMISSIBLE:
        raise TooThinError(
            "No Gompertz–Makeham curve through this table reaches zero, because retirements die "
            "away with age. Try an earlier T-cut, or use a Weibull or Iowa curve."
        )
    return float(constants[0]), float(constants[1]), float(constants[2])


def _best(cost: Callable[[float], float], grid: Floats) -> float:
    nearest = int(np.argmin([cost(value) for value in grid]))
    around = grid[max(nearest - 1, 0) : nearest + 2]
    found = optimize.minimize_scalar(cost, bounds=(around.min(), around.max()))
    return min(float(found.x), float(grid[nearest]), key=cost)
