"""The entries that make a salvage percent, chosen so that both its sides span the same years."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from accounts.records.effects import BALANCE, RETIREMENT, ROUNDING_CENTS, effects
from accounts.records.entries import CODE, Cells, EntryType
from accounts.records.movements import Movements
from depmath.arrays import Bools, Ints
from depmath.rules import Rule

BASE = CODE[EntryType.SALVAGE_BASE]
_PRICES = (CODE[EntryType.GROSS_SALVAGE], CODE[EntryType.COST_OF_REMOVAL])


def is_price(cells: Cells) -> Bools:
    """Gross salvage or cost of removal."""
    return np.isin(cells["type"], _PRICES)


@dataclass(frozen=True, eq=False)
class SalvageRecord:
    """A salvage table may reach beyond the plant record, and there gives its own retirements."""

    movements: Movements

    def has_own_retirements(self, years: Ints) -> Bools:
        """Whether each year lies between the plant record's first retirement and its last."""
        cells = self.movements.cells
        return _within(years, cells["year"][(cells["type"] == RETIREMENT) & (cells["cents"] != 0)])

    def is_superseded(self, cells: Cells) -> Bools:
        """A salvage table's retirements, where the plant record has its own."""
        if Rule.SALVAGE_YEARS not in self.movements.rules:
            return np.asarray(cells["type"] == BASE)
        return (cells["type"] == BASE) & self.has_own_retirements(cells["year"])

    def is_unmatched(self, cells: Cells) -> Bools:
        """Salvage and removal cost of years for which nothing tells what was retired."""
        if Rule.SALVAGE_YEARS not in self.movements.rules:
            return np.zeros(cells.size, dtype=bool)
        own, years = self.movements.cells, cells["year"]
        has_base = np.isin(years, own["year"][own["type"] == BASE])
        return is_price(cells) & ~has_base & ~self._plant_covers(years)

    @cached_property
    def unmatched(self) -> Cells:
        cells = self.movements.cells
        return cells[self.is_unmatched(cells) & (cells["cents"] != 0)]

    @cached_property
    def base_years(self) -> Ints:
        """The years whose retirements come from a salvage table."""
        cells = self.movements.cells
        return cells["year"][(cells["type"] == BASE) & ~self.is_superseded(cells)]

    @cached_property
    def unbooked_years(self) -> Ints:
        """The years after the plant record's end in which a salvage table shows retirements."""
        cells = self.movements.cells
        plant = cells["year"][effects(cells) != 0]
        retired = cells["year"][(cells["type"] == BASE) & (cells["cents"] != 0)]
        return retired[retired > plant.max()] if plant.size else plant

    @cached_property
    def cells(self) -> Cells:
        """What the percent rests on, before exclusions. A base that counts is a retirement here."""
        cells = self.movements.cells
        cells = cells[~self.is_superseded(cells) & ~self.is_unmatched(cells)]
        cells["type"][cells["type"] == BASE] = RETIREMENT
        return cells[is_price(cells) | (cells["type"] == RETIREMENT)]

    def _plant_covers(self, years: Ints) -> Bools:
        cells, moves = self.movements.cells, self.movements.moves
        plant = cells[effects(cells) != 0]
        flows = plant["year"][plant["type"] != BALANCE]
        if not flows.size:
            return np.zeros(years.size, dtype=bool)
        first = (moves["year"][moves["type"] == BALANCE] + 1).min(initial=flows.min())
        last = plant["year"].max()
        # Once all the plant has gone, later removal cost can only belong to what was retired.
        is_emptied = abs(self.movements.balance_at(last)) <= ROUNDING_CENTS
        return np.asarray((years >= first) & ((years <= last) | is_emptied))


def _within(years: Ints, known: Ints) -> Bools:
    if not known.size:
        return np.zeros(years.size, dtype=bool)
    return np.asarray((years >= known.min()) & (years <= known.max()))
