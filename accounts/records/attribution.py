"""Which salvage and removal cost belong to a special retirement or a sale, and so leave with it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from accounts.records.classes import CLASS_CODE, CLASSES, SPECIAL, RetirementClass
from accounts.records.effects import RETIREMENT
from accounts.records.entries import CODE, NO_VINTAGE, YEAR_SPAN, Cells, EntryType, summed, totals
from accounts.records.movements import Movements
from accounts.records.pairing import Pairing, paired
from accounts.records.rebookings import Rebookings, places
from accounts.records.salvage_records import BASE, SalvageRecord, is_price
from depmath.arrays import Bools, Ints
from depmath.rules import Rule, Rules

SOLD, GROSS_SALVAGE, COST_OF_REMOVAL = (
    CODE[kind] for kind in (EntryType.SALE, EntryType.GROSS_SALVAGE, EntryType.COST_OF_REMOVAL)
)
OF_SALE, REGULAR = CLASS_CODE[RetirementClass.SALE], CLASS_CODE[RetirementClass.REGULAR]
SPECIAL_CODES = [CLASS_CODE[name] for name in SPECIAL]

MAX_TIMES_COST = 100
"""Salvage or removal cost beyond this multiple of what left is not put down to it."""
USUAL_TIMES = 2
"""Gross salvage within this multiple of the account's usual percent may well be ordinary."""
MAX_LAG_YEARS = 2
"""An ordinary retirement explains its vintage's salvage and removal cost for this long after."""
MIN_REVERSED_SHARE = 0.5
"""Of an amount: a smaller negative one in a later year is not taken for its reversal."""


class BroughtIn(NamedTuple):
    """The classes that the analyst counts in each analysis after all."""

    life: tuple[str, ...] = ()
    salvage: tuple[str, ...] = ()


NONE_BROUGHT_IN = BroughtIn()


def recognised(cells: Cells, rules: Rules) -> Cells:
    """Summed cells, with only the classes that make a difference under these rules."""
    classes = cells["retirement_class"]
    if not classes.any():
        return cells
    known = SPECIAL_CODES * (Rule.RETIREMENT_CLASSES in rules)
    has_sales = Rule.SALE_PROCEEDS in rules and (cells["type"] == SOLD).any()
    known += [OF_SALE] * (Rule.SALE_PROCEEDS in rules)
    known += [REGULAR] * bool(has_sales or np.isin(classes, known).any())
    cells = cells.copy()
    cells["retirement_class"] *= np.isin(classes, known)
    return summed(cells)


@dataclass(frozen=True, eq=False)
class Attribution:
    """Gives a class to one account's salvage and removal cost that were entered without one.

    An amount is compared with what left its own vintage in its year. One without a vintage is
    compared with all that left in its year. With the `pairing` of the account's retirement rows,
    that is what left once reversals are taken back to their retirements.
    """

    entered: Cells
    rules: Rules
    brought_in: BroughtIn = NONE_BROUGHT_IN
    pairing: Pairing | None = None

    @cached_property
    def is_needed(self) -> bool:
        return bool(self.entered["retirement_class"].any() or self.sales.size)

    @cached_property
    def cells(self) -> Cells:
        """The entries as analyses read them: classed, and flagged where they are left out."""
        return summed(self.treated(self.entered)) if self.is_needed else self.entered

    def treated(self, entries: Cells) -> Cells:
        """The account's cells or single entries, with the class and the flags that each gets."""
        entries = entries.copy()
        classes = entries["retirement_class"]
        classes *= np.isin(classes, self.entered["retirement_class"])
        for name, owned in self._owned.items():
            classes[_is_uncoded(entries) & np.isin(_keys(entries), _keys(owned))] = name
        entries["life_excluded"] |= (entries["type"] == RETIREMENT) & np.isin(
            classes, _left_out(self.brought_in.life)
        )
        entries["salvage_excluded"] |= np.isin(classes, _left_out(self.brought_in.salvage))
        return entries

    def left_out_by_default(self) -> dict[str, Cells]:
        """The cells of each class that the account has, whether or not it is brought in."""
        cells = replace(self, brought_in=NONE_BROUGHT_IN).cells
        cells = cells[cells["cents"] != 0]
        found = {CLASSES[c]: cells[cells["retirement_class"] == c] for c in _left_out(())}
        return {name: own for name, own in found.items() if own.size}

    @cached_property
    def sales(self) -> Cells:
        sales = self.entered[self.entered["type"] == SOLD]
        return sales if Rule.SALE_PROCEEDS in self.rules else sales[:0]

    @cached_property
    def rebookings(self) -> Rebookings:
        is_seen = {Rule.PAIRED_REVERSALS, Rule.REVERSAL_CLASS} <= self.rules
        pairing = self.pairing if is_seen else None
        return Rebookings(self.entered, pairing or paired(self.entered[:0]))

    @cached_property
    def left_out_plant(self) -> Cells:
        """The special retirements and sales that are not brought in, with a sale's class on it."""
        sales = self.sales.copy()
        sales["retirement_class"] = OF_SALE
        left = np.concatenate([self._booked_retirements, sales])
        return left[np.isin(left["retirement_class"], _left_out(self.brought_in.salvage))]

    @cached_property
    def retirements(self) -> Cells:
        """Of every class, as they stand after reversals."""
        return self._standing(self._booked_retirements, RETIREMENT)

    @cached_property
    def _sold(self) -> Cells:
        return self._standing(self.sales, SOLD) if self.sales.size else self.sales

    def _standing(self, cells: Cells, kind: int) -> Cells:
        changes = self.rebookings.changes
        if not (changes := changes[changes["type"] == kind]).size:
            return cells
        cells = np.concatenate([cells, changes])
        cells["life_excluded"] = cells["salvage_excluded"] = False
        return summed(cells)

    @cached_property
    def _booked_retirements(self) -> Cells:
        """From the plant records, or else from a salvage table."""
        cells = self.entered
        superseded = SalvageRecord(Movements(cells, self.rules)).is_superseded(cells)
        return cells[np.isin(cells["type"], (RETIREMENT, BASE)) & ~superseded]

    @cached_property
    def beside_special(self) -> Cells:
        """Uncoded amounts that stay in, although some may be a special retirement's."""
        prices = self._staying
        shared = self._special_amounts(prices).any(axis=0)
        return prices[shared & ~self._has_own(prices, SPECIAL_CODES)]

    @cached_property
    def beside_sales(self) -> Cells:
        """Uncoded gross salvage that stays in, although some may be a sale's proceeds."""
        gross = self._staying[self._staying["type"] == GROSS_SALVAGE]
        shared = self._beside(gross, self._sold) > 0
        # Proceeds may be booked under another vintage, or a year early or late.
        sold = totals(self._sold["year"], self._sold["cents"], YEAR_SPAN) > 0
        near = np.convolve(sold, [1, 1, 1], "same")[gross["year"]] > 0
        stray = near & (gross["cents"] > self._beside(gross, self._counted))
        return gross[(shared | stray) & ~self._has_own(gross, [OF_SALE])]

    @cached_property
    def _uncoded(self) -> Cells:
        cells = self.entered[_is_uncoded(self.entered)]
        cells["life_excluded"] = False
        cells = summed(cells)
        return cells[cells["cents"] != 0]

    @cached_property
    def _counted(self) -> Cells:
        """The retirements that salvage analysis takes as ordinary."""
        classes = self.retirements["retirement_class"]
        return self.retirements[~np.isin(classes, _left_out(self.brought_in.salvage))]

    @cached_property
    def _owners(self) -> Ints:
        """For each uncoded amount, the class that it goes with, or zero."""
        prices = self._dated_back(self._uncoded)
        if Rule.UNEXPLAINED_SALVAGE in self.rules:
            prices = self._dated_forward(prices)
        sizes, ordinary = np.abs(prices["cents"]), np.abs(self._beside(prices, self._counted))
        special = self._special_amounts(prices)
        largest = special.max(axis=0)
        alone = (ordinary == 0) & (sizes / MAX_TIMES_COST <= largest)
        owners = np.array(SPECIAL_CODES)[special.argmax(axis=0)] * alone

        sold, is_gross = np.abs(self._beside(prices, self._sold)), prices["type"] == GROSS_SALVAGE
        proceeds = is_gross & (sold > ordinary) & (sizes / MAX_TIMES_COST <= sold)
        proceeds &= ~(alone & (largest >= sold)) & ~self._has_own(prices, [OF_SALE])
        proceeds &= sizes > USUAL_TIMES * self._usual_salvage(prices[is_gross & ~alone]) * ordinary
        if Rule.UNEXPLAINED_SALVAGE in self.rules:
            cost = ~is_gross & (owners == 0) & (ordinary == 0) & self._unexplained
            cost &= sizes / MAX_TIMES_COST <= _at_places(prices, self._sold)
            proceeds |= cost & ~self._has_own(prices, [OF_SALE])
        return self._with_reversed_together(np.where(proceeds, OF_SALE, owners))

    def _with_reversed_together(self, owners: Ints) -> Ints:
        """An amount that was reversed with its retirement stays in unless both entries go out."""
        prices = self._uncoded
        at_reversal = np.isin(places(prices), places(self.rebookings.booked))
        # Its year's ordinary amounts may hide the reversal of one that was booked again by class.
        may_hide = at_reversal & self._has_own(prices, [*SPECIAL_CODES, OF_SALE])
        was_undone = np.isin(places(prices), places(self.rebookings.originals))
        for at in np.flatnonzero(was_undone & (prices["cents"] > 0)):
            own = prices[at]
            together = (prices["vintage"] == own["vintage"]) & (prices["type"] == own["type"])
            together &= prices["year"] > own["year"]
            together &= may_hide | (-prices["cents"] >= MIN_REVERSED_SHARE * own["cents"])
            together[at] = True
            if not owners[together].all():
                owners[together & (~may_hide | (prices["cents"] < 0))] = owners[at] = 0
        return owners

    @cached_property
    def _unexplained(self) -> Bools:
        """The uncoded amounts whose vintage had no ordinary retirement then or shortly before."""
        prices = self._uncoded.copy()
        found = (prices["vintage"] != NO_VINTAGE) & (self._beside(prices, self._counted) == 0)
        for _ in range(MAX_LAG_YEARS):
            prices["year"] -= 1
            found &= _at_places(prices, self._counted) == 0
        return found

    @cached_property
    def _losses(self) -> Ints:
        """Each vintage and year in which plant was retired or sold, as sorted `places`."""
        left = np.concatenate([self.retirements, self._sold])
        return np.unique(places(left[left["cents"] != 0]))

    @cached_property
    def _owned(self) -> dict[int, Cells]:
        return {name: self._uncoded[self._owners == name] for name in (*SPECIAL_CODES, OF_SALE)}

    @cached_property
    def _staying(self) -> Cells:
        return self._uncoded[self._owners == 0]

    def _dated_back(self, prices: Cells) -> Cells:
        """Moves an amount to its vintage's last loss of plant, if that was no ordinary retirement.

        Demolition and instalments go on for years after the plant has left the books.
        """
        if not (losses := self._losses).size:
            return prices
        last = losses[np.maximum(np.searchsorted(losses, places(prices), "right") - 1, 0)]
        earlier = prices.copy()
        earlier["year"] = last % YEAR_SPAN
        is_late = (last // YEAR_SPAN == prices["vintage"]) & (earlier["year"] < prices["year"])
        is_late &= (prices["vintage"] != NO_VINTAGE) & (self._beside(earlier, self._counted) == 0)
        is_late &= self._beside(prices, self._counted) == 0
        return np.where(is_late, earlier, prices)

    def _dated_forward(self, dated_back: Cells) -> Cells:
        """Moves an amount to its vintage's next loss of plant, if that is no ordinary retirement.

        Deposits and site work come before the plant leaves the books. An amount that is as near
        to the vintage's previous loss keeps its year in `dated_back`.
        """
        prices, losses = self._uncoded, self._losses
        if not losses.size:
            return dated_back
        own = places(prices)
        at = np.searchsorted(losses, own)
        previous, following = losses[np.maximum(at - 1, 0)], losses[np.minimum(at, losses.size - 1)]
        later = prices.copy()
        later["year"] = following % YEAR_SPAN
        has_previous = (previous // YEAR_SPAN == prices["vintage"]) & (previous < own)
        is_early = (following // YEAR_SPAN == prices["vintage"]) & (following > own)
        is_early &= ~has_previous | (following - own < own - previous)
        is_early &= self._unexplained & (self._beside(later, self._counted) == 0)
        return np.where(is_early, later, dated_back)

    def _usual_salvage(self, gross: Cells) -> float:
        """Gross salvage per dollar retired, in the years without a sale."""
        sale_years = np.flatnonzero(totals(self._sold["year"], self._sold["cents"], YEAR_SPAN))
        salvaged, retired = (
            int(cells["cents"][~np.isin(cells["year"], sale_years)].sum())
            for cells in (gross, self._counted)
        )
        return max(salvaged, 0) / retired if retired > 0 else 0.0

    def _special_amounts(self, prices: Cells) -> Ints:
        """By class and price, the size of the retirements beside it that are left out."""
        cells, out = self.retirements, _left_out(self.brought_in.salvage)
        own = (cells[(cells["retirement_class"] == c) & (c in out)] for c in SPECIAL_CODES)
        return np.abs([self._beside(prices, retired) for retired in own])

    def _has_own(self, prices: Cells, classes: list[int]) -> Bools:
        """Whether these classes' share is coded apart there, or the analyst has excluded it."""
        cells = self.entered
        apart = cells[np.isin(cells["retirement_class"], classes) | cells["salvage_excluded"]]
        found = np.zeros(prices.size, dtype=bool)
        for kind in (GROSS_SALVAGE, COST_OF_REMOVAL):
            own = apart[apart["type"] == kind]
            found |= (prices["type"] == kind) & (self._beside(prices, own) != 0)
        return found

    def _beside(self, prices: Cells, cells: Cells) -> Ints:
        """For each amount in `prices`, the cents of `cells` in the same vintage and year."""
        of_year = totals(cells["year"], cells["cents"], YEAR_SPAN)[prices["year"]]
        # If its vintage lost no plant that year, it may belong to entries without a vintage.
        unaged = cells[cells["vintage"] == NO_VINTAGE]
        of_unaged = totals(unaged["year"], unaged["cents"], YEAR_SPAN)[prices["year"]]
        placed = np.any([_at_places(prices, left) for left in (self.retirements, self._sold)], 0)
        of_vintage = np.where(placed, _at_places(prices, cells), of_unaged)
        return np.where(prices["vintage"] == NO_VINTAGE, of_year, of_vintage)


def _left_out(brought_in: tuple[str, ...]) -> list[int]:
    return [CLASS_CODE[name] for name in (*SPECIAL, RetirementClass.SALE) if name not in brought_in]


def _is_uncoded(cells: Cells) -> Bools:
    return is_price(cells) & (cells["retirement_class"] == 0) & ~cells["salvage_excluded"]


def _keys(prices: Cells) -> Ints:
    return places(prices) * 2 + (prices["type"] == GROSS_SALVAGE)


def _at_places(prices: Cells, cells: Cells) -> Ints:
    found, at = np.unique(np.append(places(prices), places(cells)), return_inverse=True)
    return totals(at[prices.size :], cells["cents"], found.size)[at[: prices.size]]
