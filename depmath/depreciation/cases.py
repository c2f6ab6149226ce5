"""An account under one set of assumptions, whether its vintages are known or simulated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from depmath.arrays import Floats
from depmath.curves import CurveType
from depmath.depreciation.accruals import Accruals, accrue
from depmath.depreciation.basis import NO_INTERIM_RETIREMENTS, Basis, Plant
from depmath.depreciation.partly_aged import PartlyAgedPlant
from depmath.depreciation.unknown_ages import lone_balance
from depmath.depreciation.warnings import accrual_warnings
from depmath.problems import ResultWarning
from depmath.records import UnagedRecord
from depmath.spr import Aging, compute_mortality, simulate_vintages


@dataclass(frozen=True, eq=False)
class UnagedPlant:
    """Plant whose vintages have to be simulated from its `record` in dollars, for every curve.

    They are what the curve leaves of each addition, scaled to the book balance; or, by
    `computed_mortality`, what is left once each year's retirements are aged by the curve's shape.
    `aging` gives ages to transfers and to an opening balance.
    """

    record: UnagedRecord
    aging: Aging
    computed_mortality: bool = False


@dataclass(frozen=True, eq=False)
class AccrualCase:
    """An account's plant, which is its `source`, on one `basis`.

    `book_reserve` is in dollars; without one the theoretical reserve is used. `source_warnings` are
    those about the records that the plant came from.
    """

    source: Plant | UnagedPlant | PartlyAgedPlant
    basis: Basis
    book_reserve: float | None = None
    source_warnings: tuple[ResultWarning, ...] = ()

    @cached_property
    def accruals(self) -> Accruals:
        """The accruals by vintage, after simulating any vintages that are not known."""
        return accrue(self._plant[0], self.basis, self.book_reserve)

    @property
    def annual_accrual(self) -> float:
        """The account's accrual, in dollars a year."""
        return float(self.accruals.annual_accrual.sum())

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """The warnings about the records, the accrual and any simulated vintages."""
        # Without a curve the simulated vintages change no figure.
        simulation = () if self.basis.curve is None else self._plant[1]
        return self.source_warnings + accrual_warnings(self.accruals) + simulation

    @cached_property
    def _plant(self) -> tuple[Plant, tuple[ResultWarning, ...]]:
        if isinstance(self.source, Plant):
            return self.source, ()
        if isinstance(self.source, PartlyAgedPlant):
            return self.source.aged_by(self.basis)
        record, curve = self.source.record, self.basis.curve or NO_INTERIM_RETIREMENTS
        year, aging = int(record.years[-1]), self.source.aging
        if record.opens_at_close and record.years.size == 1:
            return lone_balance(record, aging, self.basis)
        if self.source.computed_mortality and self.basis.curve:
            return _by_computed_mortality(self.source, curve.type)
        found = simulate_vintages(record, curve, aging, self.basis.given_lives)
        return Plant.of(year, found.vintages, found.surviving, simulated=True), found.warnings


# Cached because the result ignores the life, and a waterfall or a grid tries many lives of a shape.
@lru_cache(maxsize=4)
def _by_computed_mortality(
    source: UnagedPlant, shape: CurveType
) -> tuple[Plant, tuple[ResultWarning, ...]]:
    found = compute_mortality(source.record, shape, aging=source.aging)
    aged, year = found.record, int(source.record.years[-1])
    costs = found.cents.balances[:, -1] / 100
    return Plant.of(year, aged.vintages, costs, history=aged, simulated=True), found.warnings


def accrual_grid(
    case: AccrualCase, lives: Sequence[float], net_percents: Sequence[float]
) -> Floats:
    """The accrual in dollars a year, as lives × net salvage percents, with all else as in `case`.

    `lives` are in years, and `net_percents` in percent of cost.
    """
    grid = np.empty((len(lives), len(net_percents)))
    for row, life in enumerate(lives):
        at_life = replace(case, basis=case.basis.with_life(life))
        for column, percent in enumerate(net_percents):
            salvage = replace(case.basis.salvage, net_percent=percent, gross_percent=None)
            basis = replace(at_life.basis, salvage=salvage)
            accruals = accrue(at_life.accruals.plant, basis, case.book_reserve)
            grid[row, column] = accruals.annual_accrual.sum()
    return grid
