"""Retirements as they stand once reversals are paired, for telling whose salvage an amount is."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from accounts.records.effects import RETIREMENT
from accounts.records.entries import CODE, YEAR_SPAN, Cells, EntryType, summed
from accounts.records.pairing import Pairing
from depmath.arrays import Bools, Ints

MIN_REBOOKED_SHARE = 0.5
"""Of a reversal: less plant than this, of another class beside it, is an unrelated event."""


@dataclass(frozen=True, eq=False)
class Rebookings:
    """Of one account's `entered` cells, and the `pairing` of its retirement rows."""

    entered: Cells
    pairing: Pairing

    @cached_property
    def booked(self) -> Cells:
        """The paired reversals, in their own years."""
        return self.pairing.classed()[self.pairing.is_paired]

    @cached_property
    def originals(self) -> Cells:
        """The same negative amounts, in the cells that they undo."""
        return self.pairing.originals()

    @cached_property
    def changes(self) -> Cells:
        """To add to the retirements and sales as entered.

        Plant that is booked again in another class shows in both years, since its costs may lie
        in either. A special retirement that is only reversed stays: its costs are not ordinary.
        """
        booked, originals = self.booked, self.originals
        cells = self.entered[np.isin(self.entered["type"], (RETIREMENT, CODE[EntryType.SALE]))]
        cells = cells[np.isin(places(cells), places(booked))]
        standing = summed(np.concatenate([cells, _negated(booked)]))
        standing = standing[standing["cents"] > 0]
        is_undone, copies = originals["retirement_class"] == 0, []
        at_standing = places(standing)
        for at in np.flatnonzero(np.isin(places(booked), at_standing)):
            original = originals[at]
            beside = standing[at_standing == original["vintage"] * YEAR_SPAN + booked["year"][at]]
            is_other = beside["retirement_class"] != original["retirement_class"]
            other, size = beside[is_other | (beside["type"] != RETIREMENT)], -original["cents"]
            if other["cents"].sum() < MIN_REBOOKED_SHARE * size:
                continue
            is_undone[at] = True
            if original["year"] < booked["year"][at]:
                copy = other if other["cents"].sum() >= size else beside
                copy["year"], copy["cents"] = original["year"], np.minimum(copy["cents"], size)
                copies.append(copy)
        return np.concatenate([_negated(booked[is_undone]), originals[is_undone], *copies])

    @cached_property
    def is_of_ordinary(self) -> Bools:
        """Which pairs take back an ordinary retirement of an earlier year."""
        originals = self.originals
        is_ordinary = (originals["retirement_class"] == 0) & ~self.booked["salvage_excluded"]
        return np.asarray(is_ordinary & (originals["year"] < self.booked["year"]))

    @cached_property
    def perhaps_reclassed(self) -> Cells:
        """Ordinary rows whose amount a later year both books and reverses in a special class."""
        rows = self.pairing.rows
        is_plain = (rows["retirement_class"] == 0) & ~rows["salvage_excluded"]
        found = np.zeros(rows.size, dtype=bool)
        for row in rows[
            (rows["retirement_class"] != 0) & (rows["cents"] < 0) & ~self.pairing.is_paired
        ]:
            equal = (rows["vintage"] == row["vintage"]) & (rows["cents"] == -row["cents"])
            if (equal & ~is_plain & (rows["year"] == row["year"])).any():
                found |= equal & is_plain & (rows["year"] <= row["year"])
        return rows[found & ~np.isin(places(rows), places(self.originals))]


def places(cells: Cells) -> Ints:
    """One number for each vintage and year."""
    return cells["vintage"] * YEAR_SPAN + cells["year"]


def _negated(cells: Cells) -> Cells:
    cells = cells.copy()
    cells["cents"] *= -1
    return cells
