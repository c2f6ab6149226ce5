"""The changes in an account's plant: which balances open, and which only check."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from accounts.records.entries import (
    CODE,
    NO_VINTAGE,
    PLANT_EFFECT,
    TYPES,
    YEAR_SPAN,
    Cells,
    EntryType,
    summed,
    totals,
)
from depmath.arrays import Bools, Ints
from depmath.rules import Rules, rules_in_force

ROUNDING_CENTS = 200
"""Books kept in whole dollars roll forward only this closely."""

ADDITION, RETIREMENT, BALANCE = (CODE[name] for name in ("addition", "retirement", "balance"))
_EFFECTS = np.array([PLANT_EFFECT.get(kind, kind == EntryType.BALANCE) for kind in TYPES], np.int64)
_NEVER = YEAR_SPAN


def effects(cells: Cells) -> Ints:
    """What a positive amount does to plant, taking a balance as an opening."""
    return _EFFECTS[cells["type"]]


def changes(moves: Cells) -> Ints:
    return moves["cents"] * effects(moves)


def listing_tolerance(vintages: int | Ints) -> Ints:
    """Cents by which a list of vintages, each rounded to the dollar, may miss their total."""
    return np.maximum(ROUNDING_CENTS, 50 * vintages)


@dataclass(frozen=True, eq=False)
class Movements:
    """One account's own plant. In `moves` and `aged_moves`, a balance is an opening."""

    cells: Cells
    rules: Rules = field(default_factory=rules_in_force)

    @cached_property
    def stated(self) -> Cells:
        """Every balance that the books state, whether it opens or checks."""
        return self.cells[self.cells["type"] == BALANCE]

    @cached_property
    def moves(self) -> Cells:
        flows, stated = self._flows, self.stated
        if not stated.size:
            return flows
        listed, whole = (stated[(stated["vintage"] == NO_VINTAGE) == w] for w in (False, True))
        # A total opens the account only if nothing, not even its own vintages, says more.
        whole = whole[whole["year"] < min(_first_year(flows), _first_year(listed))][:1]
        unaged_from = min(_first_year(whole), _first_year(flows[flows["vintage"] == NO_VINTAGE]))
        # Plant already on the books without a vintage may be what a later vintage balance lists.
        opening = _openings(listed[listed["year"] < unaged_from], flows)
        moves = np.concatenate([flows, whole, opening])
        return moves[_counts(moves)]

    @cached_property
    def is_wholly_aged(self) -> bool:
        return bool((self.moves["vintage"] != NO_VINTAGE).all())

    @cached_property
    def aged_from(self) -> int | None:
        """The year-end at which a list of survivors gives an unaged history its vintages.

        The list must agree with the account's balance, and no unaged entry may follow it.
        """
        if self.is_wholly_aged:
            return None
        moves, listed = self.moves, self.stated[self.stated["vintage"] != NO_VINTAGE]
        last_unaged = moves["year"][moves["vintage"] == NO_VINTAGE].max()
        for year in np.unique(listed["year"][listed["year"] >= last_unaged]).tolist():
            survivors = listed["cents"][listed["year"] == year]
            if abs(self.balance_at(year) - survivors.sum()) <= listing_tolerance(survivors.size):
                return int(year)
        return None

    @cached_property
    def aged_moves(self) -> Cells | None:
        """The part of the history that is known by vintage, which adds up to the balance."""
        if self.is_wholly_aged:
            return self.moves
        if (year := self.aged_from) is None:
            return None
        stated = self.stated
        opening = stated[(stated["year"] == year) & (stated["vintage"] != NO_VINTAGE)]
        rounding = self.balance_at(year) - opening["cents"].sum()
        opening["cents"][opening["cents"].argmax()] += rounding
        return np.concatenate([opening[_counts(opening)], self.moves[self.moves["year"] > year]])

    def balance_at(self, year: int) -> int:
        return int(changes(self.moves)[self.moves["year"] <= year].sum())

    @cached_property
    def _flows(self) -> Cells:
        cells = self.cells
        flows = cells[(effects(cells) != 0) & (cells["type"] != BALANCE) & _counts(cells)]
        if (cells["vintage"] != NO_VINTAGE).any():
            # An addition's vintage is its year, whether or not the record says so.
            implied = (flows["vintage"] == NO_VINTAGE) & (flows["type"] == ADDITION)
            flows["vintage"][implied] = flows["year"][implied]
        return flows


def _openings(listed: Cells, flows: Cells) -> Cells:
    """Each vintage's first balance, if the vintage has no entry in an earlier year."""
    first = listed[np.unique(listed["vintage"], return_index=True)[1]]
    first_flow = np.full(YEAR_SPAN, _NEVER)
    np.minimum.at(first_flow, flows["vintage"], flows["year"])
    opening = first[first["year"] < first_flow[first["vintage"]]]

    # Plant that left in the year of the first balance was there when that year began.
    late = first[
        (first["year"] == first_flow[first["vintage"]]) & (first["vintage"] < first["year"])
    ]
    in_first_year = flows[flows["year"] == first_flow[flows["vintage"]]]
    undone = in_first_year[np.isin(in_first_year["vintage"], late["vintage"])]
    arrived = totals(undone["vintage"], np.maximum(changes(undone), 0), YEAR_SPAN) > 0
    undone["quantity"] *= -effects(undone)
    undone["cents"] = -changes(undone)
    earlier = np.concatenate([late, undone])
    earlier = earlier[~arrived[earlier["vintage"]]]
    earlier["year"] -= 1
    earlier["type"], earlier["life_excluded"], earlier["salvage_excluded"] = BALANCE, False, False
    return np.concatenate([opening, summed(earlier)])


def _counts(cells: Cells) -> Bools:
    """An entry of zero only says that its year was quiet."""
    return (cells["cents"] != 0) | (np.nan_to_num(cells["quantity"]) != 0)


def _first_year(cells: Cells) -> int:
    return int(cells["year"].min(initial=_NEVER))
