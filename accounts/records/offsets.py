"""Setting the plant that leaves a vintage against what comes into it in the same year."""

import numpy as np

from accounts.records.effects import ADDITION, RECLASSIFYING, RETIREMENT, changes, counts, effects
from accounts.records.entries import (
    NO_VINTAGE,
    QUANTITY_STEPS,
    YEAR_SPAN,
    Cells,
    quantity_steps,
    totals,
)
from accounts.records.reversals import places
from depmath.arrays import Bools, Ints

MIN_REENTERED_VINTAGES = 3
"""So many older vintages that go out and come back as additions show a change of system."""


def reentry_years(flows: Cells) -> tuple[int, ...]:
    """The years in which older plant went out and was entered again as additions."""
    old = flows[_are_offsettable(flows) & (flows["vintage"] < flows["year"])]
    added = old[(old["type"] == ADDITION) & (old["cents"] > 0)]
    both = np.intersect1d(places(added), places(old[changes(old) < 0]))
    years, vintages = np.unique(both % YEAR_SPAN, return_counts=True)
    return tuple(years[vintages >= MIN_REENTERED_VINTAGES].tolist())


def without_offsets(flows: Cells, reentered: tuple[int, ...]) -> Cells:
    """The flows, less what both left a vintage and came into it in one year. Balances are unmoved.

    Retirements offset nothing. A new vintage's additions are what was installed, and are offset
    only in the years of `reentered`, when they hold that plant twice.
    """
    is_installed = (flows["type"] == ADDITION) & (flows["vintage"] == flows["year"])
    is_installed &= (flows["cents"] > 0) & ~np.isin(flows["year"], reentered)
    at = np.flatnonzero(_are_offsettable(flows) & ~is_installed)
    own, keys = flows[at], places(flows[at])
    if np.unique(keys).size == keys.size:
        return flows
    # An older vintage's additions are the likeliest to be entered again, and a new one's the least.
    is_new = (own["vintage"] == own["year"]) & (own["cents"] > 0)
    turns = np.where(own["type"] == ADDITION, 3 * is_new, 2 - np.isin(own["type"], RECLASSIFYING))
    at = at[np.lexsort((turns, keys))]
    own, netted = flows[at], flows.copy()
    groups, signs = np.unique(places(own), return_inverse=True)[1], effects(own)
    netted["cents"][at] = signs * _left(changes(own), groups)
    steps = np.nan_to_num(quantity_steps(own["quantity"])).astype(np.int64)
    offset = steps - signs * _left(signs * steps, groups)
    netted["quantity"][at] = np.where(offset, (steps - offset) / QUANTITY_STEPS, own["quantity"])
    return netted[counts(netted)]


def _left(amounts: Ints, groups: Ints) -> Ints:
    """What is left of each signed amount once those of its group cancel, the first ones first."""
    came, went = np.maximum(amounts, 0), np.maximum(-amounts, 0)
    sums = [totals(groups, side, int(groups[-1]) + 1) for side in (came, went)]
    offset, left = np.minimum(sums[0], sums[1])[groups], []
    for side, total in zip((came, went), sums, strict=True):
        to_here = np.cumsum(side) - (np.cumsum(total) - total)[groups]
        left.append(np.clip(to_here - offset, 0, side))
    return np.asarray(left[0] - left[1])


def _are_offsettable(flows: Cells) -> Bools:
    """Without a vintage, nothing shows what left and what came to be the same plant."""
    return np.asarray((flows["type"] != RETIREMENT) & (flows["vintage"] != NO_VINTAGE))
