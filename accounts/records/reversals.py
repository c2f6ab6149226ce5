"""Taking each reversal back to the retirement that it reverses."""

from dataclasses import dataclass, field, replace

import numpy as np

from accounts.records.effects import RETIREMENT, counts
from accounts.records.entries import CODE, YEAR_SPAN, Cells, EntryType, no_cells, summed, totals
from depmath.arrays import Bools, Ints


@dataclass(frozen=True, eq=False)
class Reversals:
    """What life analysis takes from the pairing of an account's rows.

    `booked` are the paired reversals, and `originals` the same amounts in the cells that they
    undo. `netted` are the sizeable negative amounts that match nothing, and that their cells hide.
    Only warnings read `unmatched`, the negative rows that equal nothing in their vintages, and
    `equals`, the retirement rows of those amounts.
    """

    booked: Cells = field(default_factory=no_cells)
    originals: Cells = field(default_factory=no_cells)
    netted: Cells = field(default_factory=no_cells)
    unmatched: Cells = field(default_factory=no_cells)
    equals: Cells = field(default_factory=no_cells)

    def __bool__(self) -> bool:
        return bool(self.booked.size or self.netted.size)

    def to_bytes(self) -> bytes:
        """The pairs as bytes, for the ledger's digest."""
        parts = (self.booked, self.originals, self.netted)
        return b"|".join(_as_life_sees(cells).tobytes() for cells in parts)

    def split_by(self, years: Ints) -> tuple["Reversals", "Reversals"]:
        """The pairs that none of these year-ends comes between, and then all the rest."""
        ends = np.unique(years)
        since, until = (np.searchsorted(ends, own["year"]) for own in (self.originals, self.booked))
        at = since == until
        rest = replace(self, booked=self.booked[~at], originals=self.originals[~at])
        return Reversals(self.booked[at], self.originals[at]), rest

    def undone(self, moves: Cells, whole: Cells) -> Cells:
        """`moves` as if no pair had been booked. They are all or part of the `whole` history.

        The reversal of a retirement from before that part comes in as an adjustment.
        """
        if not self.booked.size:
            return moves
        outside = np.setdiff1d(_retiring_places(whole), _retiring_places(moves))
        is_seen = np.isin(self.booked["vintage"], moves["vintage"])
        is_seen &= ~np.isin(places(self.booked), outside)
        booked, originals = self.booked[is_seen], self.originals[is_seen]
        booked["cents"], booked["quantity"] = -booked["cents"], -booked["quantity"]
        is_earlier = np.isin(places(originals), outside)
        came = booked[is_earlier]
        came["type"], came["life_excluded"] = CODE[EntryType.ADJUSTMENT], False
        moves = _as_life_sees(np.concatenate([moves, booked, originals[~is_earlier], came]))
        return moves[counts(moves)]


def are_reversals(moves: Cells) -> Bools:
    """Cells in which more was put back than retired."""
    return (moves["type"] == RETIREMENT) & (moves["cents"] < 0)


def uncovered_reversals(moves: Cells) -> Cells:
    """The cells that put back more than their vintage had retired by the end of their year."""
    reversals, retired = moves[are_reversals(moves)], moves[moves["type"] == RETIREMENT]
    uncovered = []
    for vintage in np.unique(reversals["vintage"]).tolist():
        own = retired[retired["vintage"] == vintage]
        to_date = np.cumsum(totals(own["year"], own["cents"], int(own["year"].max()) + 1))
        # What one reversal leaves uncovered is no charge on the later retirements.
        years = np.flatnonzero(np.diff(np.minimum.accumulate(to_date), prepend=0) < 0)
        uncovered += (vintage * YEAR_SPAN + years).tolist()
    return reversals[np.isin(places(reversals), uncovered)]


def with_reversals_undone(moves: Cells) -> Cells:
    """The moves as if what was reversed had never been retired. Closing balances stay the same.

    A reversal undoes its vintage's latest retirement of the same amount, or else the latest that
    is large enough, or else the latest ones in turn. What is left over reverses a retirement from
    before the record, and comes in as an adjustment.
    """
    reversals = np.flatnonzero(are_reversals(moves))
    if not reversals.size:
        return moves
    moves = moves.copy()
    cents, quantities = moves["cents"], moves["quantity"]
    for at in reversals[np.argsort(moves["year"][reversals], kind="stable")]:
        for earlier in _candidates(moves, at):
            undone = min(cents[earlier], -cents[at])
            units = quantities[at] * undone / cents[at]
            cents[[earlier, at]] += (-undone, undone)
            quantities[[earlier, at]] += (units, -units)
            if not cents[at]:
                break
        else:
            moves["type"][at] = CODE[EntryType.ADJUSTMENT]
            cents[at], quantities[at] = -cents[at], -quantities[at]
    return moves[counts(moves)]


def _as_life_sees(cells: Cells) -> Cells:
    cells = cells.copy()
    cells["salvage_excluded"] = cells["retirement_class"] = 0
    return summed(cells)


def places(cells: Cells) -> Ints:
    """One number for each cell's vintage and year."""
    return cells["vintage"] * YEAR_SPAN + cells["year"]


def _retiring_places(moves: Cells) -> Ints:
    return places(moves[moves["type"] == RETIREMENT])


def _candidates(moves: Cells, at: int) -> Ints:
    """The retirements that the reversal at that position may undo, the likeliest first."""
    reversal = moves[at]
    same = (moves["type"] == RETIREMENT) & (moves["vintage"] == reversal["vintage"])
    found = np.flatnonzero(same & (moves["year"] <= reversal["year"]) & (moves["cents"] > 0))
    own, amount = moves[found], -reversal["cents"]
    # An excluded reversal is of an excluded retirement, if there is one.
    is_counted = reversal["life_excluded"] & ~own["life_excluded"]
    # One that is booked again beside its reversal, in another class, is not what was reversed.
    is_unlike = own["life_excluded"] != reversal["life_excluded"]
    is_rebooked = is_unlike & (own["year"] == reversal["year"])
    is_short, is_other = own["cents"] < amount, own["cents"] != amount
    ranks = (-own["year"], is_unlike, is_other, is_rebooked, is_short, is_counted)
    return found[np.lexsort(ranks)]
