"""An account under one set of assumptions, whether its vintages are known or simulated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from depmath.arrays import Floats
from depmath.depreciation.accruals import Accruals, accrue
from depmath.depreciation.basis import NO_INTERIM_RETIREMENTS, Basis, Plant
from depmath.depreciation.cautions import accrual_notices
from depmath.problems import Notice
from depmath.records import UnagedRecord
from depmath.spr import Aging, simulate_vintages


@dataclass(frozen=True, eq=False)
class UnagedPlant:
    """Plant whose vintages have to be simulated, anew for every curve."""

    record: UnagedRecord
    aging: Aging


@dataclass(frozen=True, eq=False)
class Case:
    source: Plant | UnagedPlant
    basis: Basis
    book_reserve: float | None = None

    @cached_property
    def accruals(self) -> Accruals:
        return accrue(self._plant[0], self.basis, self.book_reserve)

    @property
    def annual_accrual(self) -> float:
        return float(self.accruals.annual_accrual.sum())

    @property
    def notices(self) -> tuple[Notice, ...]:
        # Without a curve the simulated vintages change no figure.
        simulation = () if self.basis.curve is None else self._plant[1]
        return accrual_notices(self.accruals) + simulation

    @cached_property
    def _plant(self) -> tuple[Plant, tuple[Notice, ...]]:
        if isinstance(self.source, Plant):
            return self.source, ()
        record, curve = self.source.record, self.basis.curve or NO_INTERIM_RETIREMENTS
        found = simulate_vintages(record, curve, self.source.aging, self.basis.given_lives)
        plant = Plant.of(int(record.years[-1]), found.vintages, found.surviving, simulated=True)
        return plant, found.notices


def accrual_grid(case: Case, lives: Sequence[float], net_percents: Sequence[float]) -> Floats:
    """The annual accrual as lives × net salvage percents, with all else as in `case`."""
    grid = np.empty((len(lives), len(net_percents)))
    for row, life in enumerate(lives):
        at_life = replace(case, basis=case.basis.with_life(life))
        for column, percent in enumerate(net_percents):
            salvage = replace(case.basis.salvage, net_percent=percent, gross_percent=None)
            basis = replace(at_life.basis, salvage=salvage)
            accruals = accrue(at_life.accruals.plant, basis, case.book_reserve)
            grid[row, column] = accruals.annual_accrual.sum()
    return grid
