"""An account's plant and reserve, year by year, if its estimates come true."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from depmath.arrays import Floats, Ints, divide, floats
from depmath.depreciation.accruals import Accruals, accrue, terminal_shares
from depmath.depreciation.basis import Plant, Technique
from depmath.depreciation.lives import curve_lives, life_floor
from depmath.depreciation.survival import Survival
from depmath.problems import InputError, ResultWarning
from depmath.rules import Rule, applies

MAX_FORECAST_YEARS = 500


@dataclass(frozen=True, eq=False)
class ReserveForecast:
    """An account in each of the coming calendar `years`, with the forecast's `warnings`.

    `additions`, `retirements`, `accruals` and `net_salvage` are each year's dollars. `balances` and
    `reserves` are dollars at the year's end.
    """

    years: Ints
    additions: Floats
    retirements: Floats
    balances: Floats
    accruals: Floats
    net_salvage: Floats
    reserves: Floats
    warnings: tuple[ResultWarning, ...]


def forecast_reserve(
    start: Accruals,
    years: int,
    additions: Mapping[int, float] | None = None,
    *,
    hold_rate: bool = False,
) -> ReserveForecast:
    """The plant and reserve for that many `years` after `start`.

    Plant retires along its curve, and planned `additions` (dollars by calendar year) come in at
    mid-year. Each vintage goes on accruing by the account's procedure as it ages, but is never
    recovered sooner than the minimum remaining life allows. With `hold_rate`, or a fixed rate,
    today's rate is applied to the average balance until the plant is fully accrued.
    """
    if not 1 <= years <= MAX_FORECAST_YEARS:
        raise InputError(f"A forecast runs for 1 to {MAX_FORECAST_YEARS} years, not {years}.")
    basis, calendar = start.basis, int(start.plant.year) + 1 + np.arange(years)
    planned, warnings = _planned(start, calendar, additions or {})
    plant = Plant(
        start.plant.year,
        np.append(start.plant.vintages, calendar[planned != 0]),
        np.append(start.plant.costs, planned[planned != 0]),
    )
    survival = Survival.of(plant.vintages, basis)
    # Year-ends × vintages. A planned vintage waits at age zero until its year.
    ages = np.maximum(plant.ages + np.arange(years + 1)[:, None], 0.0)
    surviving = survival.surviving(ages)
    retirements = _run_off(surviving) @ plant.costs

    terminal = terminal_shares(plant, basis)
    interim_net = basis.salvage.interim.net
    terminal_extra = terminal * (basis.salvage.terminal.net - interim_net)
    net_salvage = retirements * interim_net
    if basis.final_time is not None:
        final_year = max(math.ceil(basis.final_time) - 1, calendar[0])
        net_salvage[calendar == final_year] += plant.costs @ terminal_extra - start.dismantlement

    new = slice(start.plant.vintages.size, None)
    to_recover = (plant.costs * (1 - interim_net - terminal_extra))[new]
    if hold_rate or basis.fixed_rate_percent is not None:
        in_service = divide(-np.diff(survival.area_beyond(ages), axis=0), surviving[0])
        added = (plant.vintages[new] <= calendar[:, None]) @ to_recover
        accruals = _at_held_rate(start, in_service @ plant.costs, added)
    else:
        lives = curve_lives(survival, basis.procedure, ages)
        unaccrued = np.where(ages > 0, surviving * (1 - lives.reserve_ratio), 1.0)
        shares = _as_the_schedule_allows(start, _run_off(unaccrued), ages - ages[0])
        accruals = shares @ np.append(_left_to_accrue(start), to_recover)
        if basis.imbalance_years:
            imbalance = (start.calculated_accrued - start.allocated_reserve).sum()
            accruals[: basis.imbalance_years] += imbalance / basis.imbalance_years

    return ReserveForecast(
        years=calendar,
        additions=planned,
        retirements=retirements,
        balances=start.plant.cost + np.cumsum(planned - retirements),
        accruals=accruals,
        net_salvage=net_salvage,
        reserves=start.book_reserve + np.cumsum(accruals - retirements + net_salvage),
        warnings=warnings,
    )


def _planned(
    start: Accruals, calendar: Ints, additions: Mapping[int, float]
) -> tuple[Floats, tuple[ResultWarning, ...]]:
    for year, amount in additions.items():
        if year < calendar[0] or not 0 <= amount < math.inf:
            raise InputError(
                f"A planned addition must be for {calendar[0]} or later and not negative; that of "
                f"{year} is {amount:,.0f}."
            )
    planned = floats([additions.get(int(year), 0.0) for year in calendar])
    late = (planned != 0) & (calendar + 0.5 >= (start.basis.final_time or math.inf))
    if not late.any():
        return planned, ()
    message = (
        f"Additions planned from {calendar[late][0]} on come after the probable retirement date, "
        "and are left out. Move them to the account that replaces this one."
    )
    return np.where(late, 0.0, planned), (ResultWarning("additions_after_retirement", message),)


def _run_off(amounts: Floats) -> Floats:
    """The part of each column's first value that goes in each year; at once if that is zero."""
    left = divide(amounts, amounts[0])
    left[0] = 1.0
    return -np.diff(left, axis=0)


def _as_the_schedule_allows(start: Accruals, shares: Floats, elapsed: Floats) -> Floats:
    """`shares` under the schedule's minimum remaining life and its limit on negative vintages.

    They are the part of each vintage's future accruals that falls in each year.
    """
    if (floor := life_floor(start.basis)) and applies(Rule.FORECAST_FLOOR):
        recovered = np.minimum(np.cumsum(shares, axis=0), elapsed[1:] / floor)
        shares = np.diff(recovered, axis=0, prepend=0.0)
    if start.held_back:
        # Slow the negative vintages towards the others' pace, until year one matches the schedule.
        costs = start.plant.costs
        weights = np.where(costs > 0, np.abs(start.future_accruals), 0.0)
        weights = weights if weights.any() else np.maximum(costs, 0.0)
        pace = shares[:, : costs.size] @ weights / weights.sum()
        negative, future = np.flatnonzero(costs < 0), start.future_accruals
        own = shares[0, : costs.size] @ future
        slack = (pace[0] - shares[0, negative]) @ future[negative]
        slowed = np.clip(divide(start.totals.annual_accrual - own, slack), 0.0, 1.0)
        shares[:, negative] += slowed * (pace[:, None] - shares[:, negative])
    return shares


def _left_to_accrue(start: Accruals) -> Floats:
    if start.basis.technique == Technique.REMAINING_LIFE and not start.basis.imbalance_years:
        return start.future_accruals
    if start.basis.minimum_remaining_life != life_floor(start.basis):
        # The floor lowers calculated accrued, but leaves a whole-life accrual as it is.
        start = accrue(start.plant, replace(start.basis, minimum_remaining_life=0))
    return start.future_accruals + start.allocated_reserve - start.calculated_accrued


def _at_held_rate(start: Accruals, average_balances: Floats, added: Floats) -> Floats:
    percent = start.basis.fixed_rate_percent
    if percent is None:
        percent = start.totals.rate_percent or 0.0
    accruals = average_balances * percent / 100
    accrued = 0.0
    for year, recoverable in enumerate(start.totals.future_accruals + added):
        left = recoverable - accrued
        accruals[year] = np.clip(accruals[year], min(left, 0.0), max(left, 0.0))
        accrued += accruals[year]
    return accruals
