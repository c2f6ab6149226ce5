"""Taking each reversal back to the retirement that it reverses."""

import numpy as np

from accounts.records.effects import RETIREMENT, counts
from accounts.records.entries import CODE, Cells, EntryType
from depmath.arrays import Bools, Ints


def are_reversals(moves: Cells) -> Bools:
    """Cells in which more was put back than retired."""
    return (moves["type"] == RETIREMENT) & (moves["cents"] < 0)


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
