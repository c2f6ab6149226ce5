"""Fans of the future retirements and balances of the plant now in service."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from depmath.arrays import Floats, divide, floats
from depmath.curves import Curve
from depmath.depreciation import Plant
from depmath.problems import InputError
from depmath.simulation import draw_retirements
from depmath.simulation.accounts import MAX_UNITS
from depmath.uncertainty.dispersion import Dispersion

FAN_PERCENTILES = (5, 25, 50, 75, 95)
"""The percentiles that a `Fan` gives, in percent, in the order of its rows."""
MAX_YEARS = 100


@dataclass(frozen=True, eq=False)
class Fan:
    """The spread of an account's future over a number of `replications`.

    `retirements` and year-end `balances` are in dollars, as `FAN_PERCENTILES` × years, each year
    taken on its own. `mean_retirements` is in dollars, by year.
    """

    replications: int
    mean_retirements: Floats
    retirements: Floats
    balances: Floats


def forecast_fan(
    curves: Sequence[Curve],
    plant_of: Callable[[Curve], Plant],
    dispersion: Dispersion,
    years: int,
    rng: Generator,
    final_year: int | None = None,
) -> Fan:
    """The fan of one random future, `years` years long, for each of `curves`, which may repeat.

    `plant_of` gives the vintages, since those of an unaged account depend on the curve.
    `dispersion` must be in dollars. Plant that has outlived its curve retires in the first year,
    and whatever reaches the calendar year `final_year` in that one.
    """
    if not 1 <= years <= MAX_YEARS:
        raise InputError(f"A forecast runs for 1 to {MAX_YEARS} years, not {years}.")
    ahead = np.arange(1, years + 1)
    paths = []
    for curve, repeats in Counter(curves).items():
        plant = plant_of(curve)
        ages = plant.ages[:, None]
        surviving = divide(curve.surviving(ages + ahead), curve.surviving(ages))
        if final_year is not None:
            surviving[:, plant.year + ahead >= final_year] = 0.0
        pieces = np.abs(plant.costs) / dispersion.lumps(plant.vintages)
        pieces = np.clip(np.rint(pieces), 1, MAX_UNITS)
        paths.append((plant.costs / pieces) @ draw_retirements(pieces, surviving, rng, repeats))
    # The last column is what outlives the forecast.
    fates = np.concatenate(paths)
    retirements, balances = fates[:, :-1], np.cumsum(fates[:, ::-1], axis=1)[:, -2::-1]
    return Fan(
        len(curves), retirements.mean(axis=0), _percentiles(retirements), _percentiles(balances)
    )


def merge_fans(fans: Iterable[Fan]) -> Fan:
    """The mean of chunks' fans. No path is kept, so memory does not grow with replications."""
    count, means, retirements, balances = 0, floats(0), floats(0), floats(0)
    for fan in fans:
        count += fan.replications
        means = means + fan.replications * fan.mean_retirements
        retirements = retirements + fan.replications * fan.retirements
        balances = balances + fan.replications * fan.balances
    return Fan(count, means / count, retirements / count, balances / count)


def _percentiles(paths: Floats) -> Floats:
    return floats(np.percentile(paths, FAN_PERCENTILES, axis=0, method="median_unbiased"))
