"""An account's whole history, generated from a curve."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.random import Generator
from numpy.typing import ArrayLike

from depmath.arrays import Floats, divide, floats
from depmath.curves import CurveType
from depmath.problems import InputError
from depmath.records import AgedRecord
from depmath.simulation.costs import UnitCosts, relative_costs
from depmath.simulation.draws import draw_retirements, retirement_shares

MAX_YEARS = 300
MAX_UNITS = 1e12


@dataclass(frozen=True, eq=False)
class Simulation:
    """One history, counted in `units` and in `dollars`. Without unit costs the two are equal."""

    units: AgedRecord
    dollars: AgedRecord


def simulate(
    curve_type: CurveType,
    lives: ArrayLike,
    additions: ArrayLike,
    *,
    first_year: int,
    last_year: int | None = None,
    rng: Generator | None = None,
    costs: UnitCosts | None = None,
) -> Simulation:
    """Install `additions` units in each year from `first_year`, and retire them by the curve.

    `lives` is one average life in years, or one for each vintage. With `rng`, whole units retire at
    random; without it, each year retires its expected value. The record ends with the last vintage
    unless the calendar year `last_year` is later.
    """
    placed = _amounts(additions, "Additions")
    surviving = _surviving(curve_type, lives, placed.size, first_year, last_year)
    units, relative = _fates(placed, surviving, costs, rng)
    return _simulation(first_year, units, relative, costs)


def simulate_to_balances(
    curve_type: CurveType,
    lives: ArrayLike,
    balances: ArrayLike,
    *,
    first_year: int,
    last_year: int | None = None,
    rng: Generator | None = None,
    costs: UnitCosts | None = None,
) -> Simulation:
    """As `simulate`, adding each year what should bring the units in service to `balances`.

    Nothing is added in a year in which more than that survive from earlier vintages. `lives` are in
    years, and `balances` has the units wanted at the end of each year.
    """
    targets = _amounts(balances, "Balances")
    surviving = _surviving(curve_type, lives, targets.size, first_year, last_year)
    units = np.zeros((targets.size, surviving.shape[1] + 1))
    relative = np.zeros_like(units)
    for vintage, target in enumerate(targets):
        shortfall = max(target - units[:vintage, vintage + 1 :].sum(), 0.0)
        placed = divide(shortfall, surviving[vintage, vintage])
        units[vintage], relative[vintage] = _fates(placed, surviving[vintage], costs, rng)
    return _simulation(first_year, units, relative, costs)


def _amounts(values: ArrayLike, name: str) -> Floats:
    amounts = np.atleast_1d(floats(values))
    if not amounts.size or not ((amounts >= 0) & (amounts <= MAX_UNITS)).all():
        raise InputError(f"{name} must stay between 0 and {MAX_UNITS:,.0f} units in every year.")
    return amounts


def _surviving(
    curve_type: CurveType, lives: ArrayLike, count: int, first_year: int, last_year: int | None
) -> Floats:
    """The fraction of each vintage left at the end of each year."""
    span = count if last_year is None else last_year - first_year + 1
    if span < count:
        raise InputError(f"The record ends in {last_year}, before its last vintage is installed.")
    if span > MAX_YEARS:
        raise InputError(f"A simulated record may span {MAX_YEARS} years, not {span}.")
    if np.size(lives) not in (1, count):
        raise InputError(f"Give one life, or one for each of the {count} vintages.")
    each = np.broadcast_to(floats(lives), count)
    if (wrong := ~(np.isfinite(each) & (each > 0))).any():
        raise InputError(
            f"Vintage {first_year + wrong.argmax()} would have a life of {each[wrong][0]:.3g} "
            "years. Every life must be above zero."
        )
    # A row for each distinct life, read by each vintage from its own first year.
    distinct, rows = np.unique(each, return_inverse=True)
    ages = np.maximum(np.arange(1 - count, span) + 0.5, 0.0)
    by_age = sliding_window_view(curve_type.surviving(ages / distinct[:, None]), span, axis=1)
    return by_age[rows, np.arange(count)[::-1]]


def _fates(
    placed: Floats, surviving: Floats, costs: UnitCosts | None, rng: Generator | None
) -> tuple[Floats, Floats]:
    """Units retired in each year, then those left; and the same in mean unit costs."""
    if rng is None:
        expected = placed[..., None] * retirement_shares(surviving)
        return expected, expected
    counts = draw_retirements(placed, surviving, rng)
    units = floats(counts)
    return units, relative_costs(counts, costs.variation, rng) if costs else units


def _simulation(
    first_year: int, units: Floats, relative: Floats, costs: UnitCosts | None
) -> Simulation:
    def record(fates: Floats) -> AgedRecord:
        return AgedRecord.of_placements(first_year, fates.sum(axis=1), fates[:, :-1])

    counted = record(units)
    if costs is None:
        return Simulation(counted, counted)
    return Simulation(counted, record(relative * costs.by_vintage(len(units))[:, None]))
