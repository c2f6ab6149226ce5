"""Old plant that the books enter in a way which misleads life analysis."""

from collections.abc import Iterator

import numpy as np

from accounts.records.effects import ADDITION, RETIREMENT, arrive, changes
from accounts.records.entries import NO_VINTAGE, YEAR_SPAN, Cells, totals
from accounts.records.life_records import Experience
from accounts.records.offsets import MIN_REENTERED_VINTAGES
from depmath.arrays import Bools, Ints
from depmath.bands import year_list
from depmath.problems import ResultWarning

MIN_REENTERED_SHARE = 0.02
"""Of the account's retirements: a smaller re-entry hardly moves the life."""
MAX_REENTRY_EXCESS = 0.02
"""The share by which what comes back may exceed what its vintage retired."""
MIN_YEARS_LATE = 3
"""Work orders are often closed a year or two after the plant goes into service."""
MIN_LOST_AGE = 0.25
"""Years, averaged over all the plant placed, by which late additions understate its age."""


def old_plant_warnings(experience: Experience) -> Iterator[ResultWarning]:
    moves = experience.moves
    reentries = list(_reentries(moves, experience.excluded_years))
    if reentries:
        out, back, cents = zip(*reentries, strict=True)
        yield ResultWarning(
            "retired_and_reentered",
            f"${sum(cents) / 100:,.0f} was retired in {year_list(out)} and entered again in the "
            f"same vintages in {year_list(back)}. That looks like a re-entry at a change of "
            "system, not like retirements, and it shortens the life. If so, exclude those "
            "retirements from life analysis, or remove both sides by corrections.",
        )
    # The life table is no remedy for additions whose retirements it also counts.
    is_reentry = np.isin(moves["year"], [back for _, back, _ in reentries])
    yield from _late_addition_warnings(moves, moves[~is_reentry])


def _reentries(moves: Cells, excluded_years: tuple[int, ...]) -> Iterator[tuple[int, int, int]]:
    """The year of retiring, the year of coming back, and the cents."""
    retired = moves[(moves["type"] == RETIREMENT) & ~moves["life_excluded"]]
    retired = retired[~np.isin(retired["year"], excluded_years)]
    came = moves[_are_older(moves, 1) & ((moves["type"] == ADDITION) | arrive(moves))]
    least = MIN_REENTERED_SHARE * retired["cents"].sum()
    for back in np.unique(came["year"]).tolist():
        entered = _by_vintage(came[came["year"] == back])
        for out in (back, back - 1):
            left = -_by_vintage(retired[retired["year"] == out])
            # A vintage's ordinary retirements of the year are summed with those that come back.
            is_covered = (entered > 0) & (entered <= (1 + MAX_REENTRY_EXCESS) * left)
            is_alike = is_covered & (2 * entered > left)
            cents = int(np.minimum(entered, left)[is_covered].sum())
            is_most = 2 * cents > max(left.sum(), entered.sum())
            if is_alike.sum() >= MIN_REENTERED_VINTAGES and is_most and cents >= least:
                yield out, back, cents
                break


def _late_addition_warnings(moves: Cells, suspects: Cells) -> Iterator[ResultWarning]:
    late = suspects[(suspects["type"] == ADDITION) & _are_older(suspects, MIN_YEARS_LATE)]
    placed = np.maximum(changes(moves[moves["type"] != RETIREMENT]), 0).sum()
    lost = (late["cents"].astype(np.float64) * (late["year"] - late["vintage"])).sum()
    if (cents := int(late["cents"].sum())) > 0 and lost >= MIN_LOST_AGE * placed:
        yield ResultWarning(
            "late_additions",
            f"${cents / 100:,.0f} of additions in {year_list(late['year'].tolist(), most=4)} were "
            f"booked {MIN_YEARS_LATE} or more years after their vintage. SPR and the other methods "
            "on yearly totals take them as new plant, which distorts the life. Use the life "
            "table, or enter them as balances if they open the record, and otherwise as "
            "acquisitions or transfers.",
        )


def _are_older(moves: Cells, years: int) -> Bools:
    return np.asarray(
        (moves["vintage"] != NO_VINTAGE) & (moves["year"] - moves["vintage"] >= years)
    )


def _by_vintage(moves: Cells) -> Ints:
    return totals(moves["vintage"], changes(moves), YEAR_SPAN)
