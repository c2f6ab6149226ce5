"""The changes in an account's plant: which balances open, and which only check."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from accounts.records.effects import (
    ADDITION,
    BALANCE,
    RETIREMENT,
    ROUNDING_CENTS,
    changes,
    counts,
    effects,
    first_year,
    listing_tolerance,
)
from accounts.records.entries import NO_VINTAGE, Cells
from accounts.records.offsets import reentry_years, without_offsets
from accounts.records.openings import openings
from accounts.records.reversals import Reversals
from depmath.rules import Rule, Rules, rules_in_force

# Release 0.2.0 defined the names from `effects` here, so they stay importable.
__all__ = ["ADDITION", "BALANCE", "RETIREMENT", "ROUNDING_CENTS", "Movements", "changes"]


@dataclass(frozen=True, eq=False)
class Movements:
    """One account's own plant. In `moves` and `aged_moves`, a balance is an opening."""

    cells: Cells
    rules: Rules = field(default_factory=rules_in_force)
    reversals: Reversals = field(default_factory=Reversals)
    """Only life analysis undoes them. The moves are as booked."""
    known_reentries: tuple[int, ...] | None = None
    """The `reentry_years` of the whole account, if the cells are only some of its vintages."""
    is_netted: bool = False
    undone: Reversals = field(default_factory=Reversals)
    """The pairs that `settled` has taken out of both the moves and `reversals`."""

    @cached_property
    def netted(self) -> "Movements":
        """As life analysis sees them: without the plant that both left and came in a year."""
        is_same = self.is_netted or self._netted_flows is self._booked_flows
        return self if is_same else replace(self, is_netted=True)

    @cached_property
    def settled(self) -> "Movements":
        """Without the reversed retirements, which must not decide what part of a history is aged.

        A pair with a list of survivors between its entries stays, since the list shows the mistake.
        """
        if not self.reversals.booked.size or self.is_wholly_aged:
            return self
        listed = self.stated[self.stated["vintage"] != NO_VINTAGE]
        undone, rest = self.reversals.split_by(listed["year"])
        settled = replace(self, reversals=rest, undone=undone)
        return settled if undone and settled.moves.size else self

    @cached_property
    def reentry_years(self) -> tuple[int, ...]:
        known = self.known_reentries
        return reentry_years(self._booked_flows) if known is None else known

    @cached_property
    def stated(self) -> Cells:
        """Every balance that the books state, whether it opens or checks."""
        return self.cells[self.cells["type"] == BALANCE]

    @cached_property
    def moves(self) -> Cells:
        moves, stated = self._flows, self.stated
        if stated.size:
            moves = np.concatenate([moves, openings(stated, self._netted_flows, self.rules)])
            moves = moves[counts(moves)]
        return self.undone.undone(moves, moves)

    @cached_property
    def worked_back_openings(self) -> Cells:
        """Openings that were derived from a first list of survivors, years after activity began."""
        listed, flows = self.stated[self.stated["vintage"] != NO_VINTAGE], self._flows
        if Rule.LATE_LIST not in self.rules or first_year(listed) <= first_year(flows):
            return flows[:0]
        opened = self.moves[(self.moves["type"] == BALANCE) & (self.moves["vintage"] != NO_VINTAGE)]
        # A list by itself opens its vintages no earlier than the year-end before it.
        is_derived = first_year(opened) < first_year(listed) - 1
        return opened[(opened["year"] < first_year(listed)) & is_derived]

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
        return np.concatenate([opening[counts(opening)], self.moves[self.moves["year"] > year]])

    def balance_at(self, year: int) -> int:
        return int(changes(self.moves)[self.moves["year"] <= year].sum())

    @property
    def _flows(self) -> Cells:
        return self._netted_flows if self.is_netted else self._booked_flows

    @cached_property
    def _netted_flows(self) -> Cells:
        if Rule.OFFSETTING_ENTRIES not in self.rules:
            return self._booked_flows
        return without_offsets(self._booked_flows, self.reentry_years)

    @cached_property
    def _booked_flows(self) -> Cells:
        cells = self.cells
        flows = cells[(effects(cells) != 0) & (cells["type"] != BALANCE) & counts(cells)]
        if (cells["vintage"] != NO_VINTAGE).any():
            # An addition's vintage is its year, whether or not the record says so.
            implied = (flows["vintage"] == NO_VINTAGE) & (flows["type"] == ADDITION)
            flows["vintage"][implied] = flows["year"][implied]
        return flows
