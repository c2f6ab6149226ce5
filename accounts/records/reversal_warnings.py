"""What a life result says of an account's reversals, and of what became of each."""

from collections.abc import Iterator

import numpy as np

from accounts.records.effects import BALANCE, RETIREMENT
from accounts.records.entries import NO_VINTAGE, Cells
from accounts.records.movements import Movements
from accounts.records.reversals import are_reversals, places, uncovered_reversals
from depmath.bands import year_list
from depmath.problems import ResultWarning
from depmath.rules import Rule

MAX_NAMED = 3
"""The largest of the reversals that their vintages do not explain are named one by one."""
MIN_COINCIDING_SHARE = 0.005
"""Of an account's retirements. A smaller reversal may equal another vintage's by chance."""

_AS_BOOKED = "Methods on yearly totals take each in the year that it was booked."


def reversal_warnings(movements: Movements, aged: Cells | None) -> Iterator[ResultWarning]:
    """`aged` is the part of the moves that life tables read, if there is one."""
    pairs = movements.reversals
    if (booked := pairs.booked).size:
        yield ResultWarning(
            "reversals",
            f"Retirements of {_dollars(booked)} in {_years(pairs.originals)} were reversed by "
            f"equal negative entries in {_years(booked)}. Life analysis leaves out both, and "
            "keeps the plant in service in between.",
        )
    if (netted := pairs.netted).size:
        yield ResultWarning(
            "netted_reversals",
            f"Negative retirements of {_dollars(netted)} in {_years(netted)} equal no retirement"
            f"{' of their vintage' * (aged is not None)}, so they were netted with the others of "
            "their vintage and year. If they reverse an earlier year's, that plant leaves too soon "
            "and shortens the life: move them to that year by a correction.",
        )
    moves = pairs.undone(movements.moves, movements.moves)
    reversals = moves[are_reversals(moves)]
    is_undone = np.full(reversals.size, aged is not None)
    if aged is not None and Rule.PAIRED_REVERSALS in movements.rules:
        unexplained = _unexplained(movements, moves)
        yield from _unexplained_warnings(movements, moves, unexplained)
        reversals = reversals[~np.isin(places(reversals), places(unexplained))]
        seen = movements.settled.reversals.undone(aged, movements.settled.moves)
        is_undone = np.isin(places(reversals), places(seen[are_reversals(seen)]))
        is_undone &= ~np.isin(places(reversals), places(uncovered_reversals(seen)))
    undone = "Life tables undo each in the year of the retirement that it reverses. "
    for own, how in ((reversals[is_undone], undone), (reversals[~is_undone], "")):
        if own.size:
            yield ResultWarning(
                "reversals",
                f"Retirements of {_dollars(own)} were reversed in {_years(own)}. {how}{_AS_BOOKED}",
            )


def _unexplained(movements: Movements, moves: Cells) -> Cells:
    """The reversals that exceed all that their vintage retired, or that equal another vintage's.

    Each is the row as booked where that is known, and otherwise what its cell nets to.
    """
    rows, cells = movements.reversals.unmatched, uncovered_reversals(moves)
    retired = moves[(moves["type"] == RETIREMENT) & (moves["cents"] > 0)]
    is_named = np.isin(places(rows), places(cells))
    sizeable = -rows["cents"] >= MIN_COINCIDING_SHARE * retired["cents"].sum()
    for at in np.flatnonzero(sizeable & ~is_named):
        is_named[at] = _equal_elsewhere(movements, rows[at : at + 1]).size == 1
    found = np.concatenate([rows[is_named], cells[~np.isin(places(cells), places(rows))]])
    # Before retirements had vintages, a reversal lacks nothing by having none.
    since = retired["year"][retired["vintage"] != NO_VINTAGE].min(initial=moves["year"].max())
    found = found[(found["vintage"] != NO_VINTAGE) | (found["year"] >= since)]
    return found[np.lexsort((places(found), found["cents"]))]


def _unexplained_warnings(
    movements: Movements, moves: Cells, unexplained: Cells
) -> Iterator[ResultWarning]:
    for at in range(min(unexplained.size, MAX_NAMED)):
        yield ResultWarning("reversals", _described(movements, moves, unexplained[at : at + 1]))
    if (others := unexplained[MAX_NAMED:]).size:
        yield ResultWarning(
            "reversals",
            f"Further reversals of {_dollars(others)} in {_years(others)} match nothing in their "
            "vintages either. Check the vintage of each, and correct it.",
        )


def _described(movements: Movements, moves: Cells, reversal: Cells) -> str:
    vintage, year = int(reversal["vintage"][0]), int(reversal["year"][0])
    own = moves[(moves["vintage"] == vintage) & (moves["year"] <= year)]
    stem, advice = f"A reversal of {_dollars(reversal)} in {year}", "Correct its vintage"
    if vintage == NO_VINTAGE:
        fault = "has no vintage, so life tables leave it out."
    elif places(reversal)[0] in places(uncovered_reversals(own)):
        fault = (
            f"is more than the record shows retired from its vintage, {vintage}. Life tables "
            "cancel any retirements that the vintage had by then, and take the rest as plant "
            "brought in."
        )
        if BALANCE in own["type"]:
            advice += ", unless it reverses a retirement from before the record"
    else:
        fault = (
            f"equals no retirement of its vintage, {vintage}. Life tables take it from that "
            "vintage's other retirements."
        )
        advice += ", if that is the one that it reverses"
    equal, match = _equal_elsewhere(movements, reversal), ""
    if equal.size == 1:
        whose = f"of vintage {equal['vintage'][0]}" if equal["vintage"][0] else "without a vintage"
        match = f" It equals a retirement {whose} in {equal['year'][0]}, which it does not undo."
    return f"{stem} {fault}{match} {advice}: a retirement that stays in wrongly shortens the life."


def _equal_elsewhere(movements: Movements, reversal: Cells) -> Cells:
    """One cell for each other vintage and year, up to its own, that retired just that amount."""
    pairs, moves = movements.reversals, movements.moves
    found = np.concatenate([pairs.equals, moves[moves["type"] == RETIREMENT]])
    found = found[(found["cents"] == -reversal["cents"]) & (found["year"] <= reversal["year"])]
    undone = pairs.originals[pairs.originals["cents"] == reversal["cents"]]
    is_free = ~np.isin(places(found), places(undone))
    found = found[is_free & (found["vintage"] != reversal["vintage"])]
    return found[np.unique(places(found), return_index=True)[1]]


def _dollars(cells: Cells) -> str:
    return f"${abs(cells['cents'].sum()) / 100:,.0f}"


def _years(cells: Cells) -> str:
    return year_list(cells["year"].tolist(), most=4)
