"""Every procedure comes down to two lives for each vintage: an average and a remaining one."""

from dataclasses import dataclass

import numpy as np

from depmath.arrays import Bools, Floats, divide, floats
from depmath.curves import Curve
from depmath.depreciation.basis import Basis, Plant, Procedure, Rounding, Technique
from depmath.depreciation.filing_rounding import round_as_filed
from depmath.depreciation.survival import Survival
from depmath.lifetables import exposures_of
from depmath.records import AgedRecord, yearly_edges
from depmath.rounding import round_half_up
from depmath.rules import Rule, applies

_EQUAL_LIFE = (Procedure.EQUAL_LIFE_GROUP, Procedure.EQUAL_LIFE_GROUP_ANNUAL)
# Less than this is rounding dust at the curve's very end, and no life to divide by.
_NO_LIFE_LEFT = 1e-9


@dataclass(frozen=True, eq=False)
class ServiceLives:
    """Each vintage's `average` and `remaining` life, in years.

    A remaining life of zero marks a vintage that is past its end, and so fully accrued.
    `rounded_ratio` is the reserve ratio, a fraction, under filing rounding. `outlived` marks the
    vintages that are past their end, and have a remaining life only because of the minimum.
    """

    average: Floats
    remaining: Floats
    rounded_ratio: Floats | None = None
    outlived: Bools | None = None

    @property
    def expired(self) -> Bools:
        """Whether each vintage has no life left."""
        return self.remaining == 0

    @property
    def whole_life_rate(self) -> Floats:
        """One over each vintage's average life, as a fraction a year; zero once it has expired."""
        return np.where(self.expired, 0.0, divide(1.0, self.average))

    @property
    def reserve_ratio(self) -> Floats:
        """The fraction of each vintage's cost less net salvage that should have been accrued."""
        if self.rounded_ratio is not None:
            return self.rounded_ratio
        return 1 - divide(self.remaining, self.average)


def curve_lives(survival: Survival, procedure: Procedure, ages: Floats) -> ServiceLives:
    """The lives that the curves alone give, with no floor and no rounding."""
    if procedure == Procedure.EQUAL_LIFE_GROUP:
        remaining = survival.equal_life_remaining(ages)
    elif procedure == Procedure.EQUAL_LIFE_GROUP_ANNUAL:
        remaining = survival.annual_groups_remaining(ages)
    else:
        remaining = survival.remaining_life(ages)
    remaining = np.where(remaining > _NO_LIFE_LEFT, remaining, 0.0)
    if procedure in _EQUAL_LIFE:
        return ServiceLives(np.minimum(ages, survival.end) + remaining, remaining)
    return ServiceLives(survival.area_beyond(np.zeros_like(ages)), remaining)


def life_floor(basis: Basis) -> float:
    """The fewest years over which plant is recovered. Whole life goes by the average life alone."""
    is_whole_life = basis.technique == Technique.WHOLE_LIFE or basis.imbalance_years
    return 0.0 if is_whole_life and applies(Rule.WHOLE_LIFE_FLOOR) else basis.minimum_remaining_life


def service_lives(plant: Plant, basis: Basis) -> ServiceLives:
    lives = curve_lives(Survival.of(plant.vintages, basis), basis.procedure, plant.ages)
    filing = basis.rounding == Rounding.FILING
    rounds_ratios = filing and applies(Rule.FILING_ROUNDING)
    if rounds_ratios and basis.procedure in _EQUAL_LIFE:
        lives = _from_rounded_rates(lives, plant.ages)
    average = lives.average
    if basis.procedure == Procedure.VINTAGE_GROUP and not basis.vintage_lives:
        average = _realized_and_unrealized(plant, basis.required_curve, lives)

    # Under whole life the floor moves no rate: it neither revives a vintage nor lengthens a life.
    longest = np.floor(100 * average) / 100 * ~lives.expired  # Filing rounding cannot raise it.
    # An amortized imbalance would carry even that much into the accrual, so it has no floor.
    within_life = np.minimum(0 if basis.imbalance_years else basis.minimum_remaining_life, longest)
    floor = np.maximum(within_life, life_floor(basis))
    remaining = np.maximum(lives.remaining, floor)
    if filing:
        remaining = np.where(remaining > 0, np.maximum(round_as_filed(remaining, 2), 0.01), 0.0)

    # The floor must not take a vintage's theoretical reserve below zero.
    floored = lives.remaining < floor
    average = np.where(floored, np.maximum(average, remaining), average)
    # Rounded twice, so that a ratio that ends in a half goes up despite binary error.
    ratio = (
        round_half_up(round_half_up(1 - divide(remaining, average), 11), 5)
        if rounds_ratios
        else None
    )
    if ratio is not None and lives.rounded_ratio is not None:
        ratio = np.where(floored, ratio, lives.rounded_ratio)
    return ServiceLives(average, remaining, ratio, floored & lives.expired)


def _from_rounded_rates(lives: ServiceLives, ages: Floats) -> ServiceLives:
    """Equal life groups as filings have them: a rate to four decimals, and the rest from it."""
    # In ten-thousandths, so that a product that ends in a half is exactly one, and goes to even.
    rate = np.maximum(round_as_filed(divide(10_000.0, lives.average)), 1.0)
    accrued = np.where(lives.expired, 10_000.0, np.minimum(np.rint(rate * ages), 10_000.0))
    return ServiceLives(
        np.where(lives.expired, lives.average, 10_000 / rate),
        np.where(lives.expired, 0.0, np.maximum((10_000 - accrued) / rate, 0.01)),
        accrued / 10_000,
    )


def _realized_and_unrealized(plant: Plant, curve: Curve, lives: ServiceLives) -> Floats:
    """The area under each vintage's own survivor curve so far, plus its survivors' expectancy.

    A year's own ratio speaks for the share of the vintage's present plant that the record shows
    exposed in it. The rest follows the account's curve.
    """
    record = plant.history
    if record is None or not plant.vintages.size:
        return lives.average
    intervals = np.arange(int(plant.ages.max()) + 1)
    edges = yearly_edges(intervals.size)
    expected = curve.surviving(edges)

    rows = (plant.vintages - record.vintages[0])[:, None]
    columns = plant.vintages[:, None] + intervals - record.years[0]
    recorded = (columns >= 0) & (columns < record.years.size)
    recorded &= (rows >= 0) & (rows < record.vintages.size)
    rows, columns = rows.clip(0, record.vintages.size - 1), columns.clip(0, record.years.size - 1)
    by_share = applies(Rule.EXPOSED_SHARE)
    if plant.simulated_part is not None and not by_share:
        # A few recorded dollars do not speak for a vintage that is mostly simulated.
        recorded &= 2 * np.abs(record.balances[rows, -1]) >= np.abs(plant.costs)[:, None]
    exposures = exposures_of(record)[rows, columns]
    observed = recorded & (exposures > 0)

    # A vintage that is still in service did not end where the curve or a late entry says it did.
    kept = 1 - divide(record.retirements[rows, columns], exposures)
    assumed = divide(expected[1:], expected[:-1])
    lived = edges[1:] <= plant.ages[:, None]
    dust = 1e-12 if applies(Rule.NEGATIVE_VINTAGES) else 0.0
    kept, assumed = (np.where(lived & (each > dust), each, 1.0) for each in (kept, assumed))
    shares = observed * (_exposed_shares(record)[rows, columns] if by_share else 1.0)
    if plant.simulated_part is not None and by_share:
        shares *= np.clip(divide(record.balances[rows, -1], plant.costs[:, None]), 0.0, 1.0)
    ratios = shares * kept + (1 - shares) * assumed

    heights = np.pad(np.cumprod(ratios, axis=1), ((0, 0), (1, 0)), constant_values=1.0)
    realized = ((heights[:, :-1] + heights[:, 1:]) / 2 * np.diff(edges) * lived).sum(axis=1)
    return realized + heights[:, -1] * lives.remaining


def _exposed_shares(record: AgedRecord) -> Floats:
    """The fraction of each vintage's closing plant that was exposed in a year, as vintages × years.

    Plant that comes in dilutes what was there, and plant that leaves takes from all of it alike.
    """
    balances, arrivals = np.maximum(record.balances, 0.0), record.arrivals
    # Some plant is exposed in the year that it comes, and some only from the next.
    early = np.maximum(record.additions, 0.0) + arrivals
    late = np.maximum(record.opening + np.maximum(record.other, 0.0) - arrivals, 0.0)
    exposed = 1 - divide(late, np.maximum(balances, late))
    carried = np.ones(balances.shape)
    carried[:, :-1] -= divide(early[:, 1:], balances[:, :-1] + early[:, 1:])
    return floats(np.cumprod((exposed * carried)[:, ::-1], axis=1)[:, ::-1])
