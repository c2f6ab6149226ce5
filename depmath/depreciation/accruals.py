"""The annual accrual of one account, vintage by vintage."""

import math
from dataclasses import dataclass

import numpy as np

from depmath.arrays import Floats, floats
from depmath.depreciation.basis import Basis, Plant, Rounding, Technique
from depmath.depreciation.filing_rounding import round_as_filed, without_noise
from depmath.depreciation.lives import ServiceLives, service_lives
from depmath.depreciation.reserves import allocate, redistribute
from depmath.depreciation.survival import Survival
from depmath.problems import InputError
from depmath.rounding import apportion
from depmath.rules import Rule, applies
from depmath.salvage import SalvageRatios

NO_PLANT = 0.005
"""A balance under half a cent is none."""
SLOWEST_RECOVERY = 2.0
"""Negative vintages may stretch an account's recovery to this many times its longest life left."""


@dataclass(frozen=True)
class Totals:
    """The figures of a summary row, for an account or for several.

    `cost` and `future_accruals` are in dollars, and `annual_accrual` is in dollars a year.
    """

    cost: float
    future_accruals: float
    annual_accrual: float

    @property
    def rate_percent(self) -> float | None:
        """The accrual in percent of cost a year; None if there is no plant."""
        return 100 * self.annual_accrual / self.cost if abs(self.cost) > NO_PLANT else None

    @property
    def remaining_life(self) -> float | None:
        """The composite remaining life in years: future accruals over the annual accrual.

        It is None where the accrual would never bring the future accruals to zero.
        """
        if abs(self.annual_accrual) < NO_PLANT or self.future_accruals * self.annual_accrual < 0:
            return None
        return self.future_accruals / self.annual_accrual


@dataclass(frozen=True)
class AccrualSplit:
    """An accrual's parts in dollars a year: for `life`, `cost_of_removal` and `gross_salvage`.

    The first recovers the plant's own cost. The last is a credit, and so normally negative.
    """

    life: float
    cost_of_removal: float
    gross_salvage: float


@dataclass(frozen=True, eq=False)
class Accruals:
    """The depreciation of `plant` on a `basis`. The arrays follow `plant.vintages`.

    With a fixed rate and no curve there are no `lives`, and calculated accrued is zero.
    """

    plant: Plant
    basis: Basis
    salvage: SalvageRatios
    """Interim and terminal salvage together, with dismantlement, as fractions of cost."""
    terminal_share: float
    """The fraction (0 to 1) of the plant that retires on the final date."""
    dismantlement: float
    """The cost of dismantling, in the dollars of the final date."""
    lives: ServiceLives | None
    book_reserve: float
    """The reserve that was given, or else the theoretical one, in dollars."""
    calculated_accrued: Floats
    """Each vintage's theoretical reserve, in dollars."""
    allocated_reserve: Floats
    """Each vintage's part of the book reserve, in dollars."""
    future_accruals: Floats
    """Each vintage's cost less net salvage and its allocated reserve, in dollars."""
    annual_accrual: Floats
    """Each vintage's accrual, in dollars a year."""
    imbalance_amortization: Floats
    """The part of `annual_accrual` that amortizes the reserve imbalance, in dollars a year."""
    held_back: float = 0.0
    """The dollars a year of negative vintages' credit that are put off to later years.

    Otherwise that credit would cancel the accrual of the other vintages.
    """

    @property
    def recoverable(self) -> Floats:
        """Each vintage's cost less net salvage, in dollars."""
        return self.plant.costs * (1 - self.salvage.net)

    @property
    def theoretical_reserve(self) -> float | None:
        """The account's calculated accrued, in dollars; None without a curve."""
        return None if self.lives is None else float(self.calculated_accrued.sum())

    @property
    def totals(self) -> Totals:
        """The sums over all vintages, with the rate and the composite remaining life."""
        future = self.future_accruals.sum() if self.plant.vintages.size else -self.book_reserve
        return Totals(self.plant.cost, float(future), float(self.annual_accrual.sum()))

    @property
    def split(self) -> AccrualSplit:
        """The annual accrual in parts, each in proportion to what it has to recover."""
        annual, recovered = float(self.annual_accrual.sum()), 1 - self.salvage.net
        if abs(recovered) < 1e-9:
            return AccrualSplit(annual, 0.0, 0.0)
        removal = annual * self.salvage.cost_of_removal / recovered
        salvage = 0.0 - annual * self.salvage.gross_salvage / recovered
        if self.basis.rounding == Rounding.FILING:
            removal, salvage = round_as_filed([removal, salvage]).tolist()
        return AccrualSplit(annual - removal - salvage, removal, salvage)


def accrue(plant: Plant, basis: Basis, book_reserve: float | None = None) -> Accruals:
    """The accruals at the end of `plant.year`.

    `book_reserve` is in dollars, and normally positive. Without one, the theoretical reserve is
    used.
    """
    if book_reserve is not None and not math.isfinite(book_reserve):
        raise InputError("The book reserve must be a number.")
    filing = basis.rounding == Rounding.FILING
    money = round_as_filed if filing else floats

    terminal_share, dismantlement = _life_span(plant, basis)
    salvage = basis.salvage.weighted(terminal_share, dismantlement and dismantlement / plant.cost)
    recoverable = plant.costs * (1 - salvage.net)
    lives = None if basis.curve is None else service_lives(plant, basis)
    accrued = money(recoverable * (0.0 if lives is None else lives.reserve_ratio))

    reserve = float(money(accrued.sum() if book_reserve is None else book_reserve))
    if book_reserve is None or not plant.vintages.size:
        allocated = accrued
    elif lives is None:
        allocated = redistribute(reserve, plant.costs, plant.costs)
    else:
        allocated = allocate(reserve, accrued, plant.costs, lives.expired, money(recoverable))
    if filing:
        allocated = apportion(without_noise(allocated))
    future = money(recoverable) - allocated

    amortization, held_back = np.zeros_like(future), 0.0
    if basis.fixed_rate_percent is not None or lives is None:
        annual = plant.costs * (basis.fixed_rate_percent or 0.0) / 100
    elif basis.imbalance_years:
        annual = recoverable * lives.whole_life_rate
        amortization = money((accrued - allocated) / basis.imbalance_years)
    elif basis.technique == Technique.WHOLE_LIFE:
        annual = recoverable * lives.whole_life_rate
    else:
        annual = _over_remaining_life(future, money(recoverable) - accrued, lives)
        if held_back := _held_back(annual, future, plant.costs, lives):
            negative = np.minimum(plant.costs, 0.0)
            annual = annual + held_back * negative / negative.sum()

    return Accruals(
        plant=plant,
        basis=basis,
        salvage=salvage,
        terminal_share=terminal_share,
        dismantlement=dismantlement,
        lives=lives,
        book_reserve=reserve,
        calculated_accrued=accrued,
        allocated_reserve=allocated,
        future_accruals=future,
        annual_accrual=money(annual) + amortization,
        imbalance_amortization=amortization,
        held_back=held_back,
    )


def _over_remaining_life(future: Floats, unaccrued: Floats, lives: ServiceLives) -> Floats:
    """Each vintage's future accruals over its remaining life.

    Only what the curve foresaw, which is `unaccrued`, may be recovered in under a year.
    """
    years = np.where(lives.expired, 1.0, lives.remaining)
    if not applies(Rule.ONE_YEAR_RECOVERY):
        return future / years
    foreseen = np.clip(future, np.minimum(unaccrued, 0.0), np.maximum(unaccrued, 0.0))
    return np.where(years < 1, foreseen / years + (future - foreseen), future / years)


def _held_back(annual: Floats, future: Floats, costs: Floats, lives: ServiceLives) -> float:
    """The dollars a year of negative vintages' credit to put off.

    An old negative vintage is returned quickly, and could outweigh all the account's accrual.
    """
    if not ((costs < 0).any() and (costs > 0).any() and applies(Rule.NEGATIVE_VINTAGES)):
        return 0.0
    left, longest = float(future.sum()), max(float(lives.remaining[costs > 0].max()), 1.0)
    return max(min(left, left / (SLOWEST_RECOVERY * longest)) - float(annual.sum()), 0.0)


def terminal_shares(plant: Plant, basis: Basis) -> Floats:
    """The part of each vintage that is still in service on the final retirement date."""
    if basis.final_time is None:
        return np.zeros_like(plant.costs)
    if basis.final_time <= plant.year + 1:
        return np.ones_like(plant.costs)
    return Survival.of(plant.vintages, basis).terminal_share(np.maximum(plant.ages, 0.0))


def _life_span(plant: Plant, basis: Basis) -> tuple[float, float]:
    """The share of the plant that retires on the final date, and the cost of dismantling then."""
    if basis.final_time is None or plant.cost <= NO_PLANT:
        return 0.0, 0.0
    share = np.clip(plant.costs @ terminal_shares(plant, basis) / plant.cost, 0.0, 1.0)
    return float(share), basis.salvage.dismantlement(plant.year + 1, basis.final_time)
