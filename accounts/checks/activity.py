"""Activity that is out of character for the account, judged against its own nearby years."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from accounts.checks.balances import RollForward
from accounts.checks.finding import Finding, Rows, money, span, years_from
from accounts.records.effects import ADDITION, BALANCE, RETIREMENT, ROUNDING_CENTS, changes
from accounts.records.entries import CODE, NO_VINTAGE, TYPES, EntryType, totals
from accounts.records.movements import Movements
from depmath.arrays import Bools, divide
from depmath.bands import in_band
from depmath.lifetables.shortfalls import Shortfalls, catch_up_words, shortfalls, slow_words
from depmath.records import Band

NEARBY_YEARS = 5
USUALLY_ACTIVE = 0.8
"""A gap is no news in an account that has entries in fewer of its nearby years than this."""
OUTSIZED_SHARE = 0.03
OUTSIZED_MULTIPLE = 5
MATERIAL_SHARE = 0.005
"""Of the account's highest balance. Its first small years are always uneven."""
STRAY_SHARE = 0.2


def active_years(roll: RollForward) -> Bools:
    cells = roll.movements.cells
    return np.isin(roll.years, cells["year"][np.isin(cells["type"], (ADDITION, RETIREMENT))])


def missing_years(roll: RollForward) -> Iterator[Finding]:
    yield from _years_without_entries(roll)
    yield from _years_without_retirements(roll)


def _years_without_retirements(roll: RollForward) -> Iterator[Finding]:
    """Gaps in which additions went on, and which therefore have entries; and slow years."""
    found, active = _shortfalls(roll), active_years(roll)
    added = roll.movements.moves[roll.movements.moves["type"] == ADDITION]
    additions = roll.by_year(added, added["cents"])

    def finding(code: str, years: Band, cents: int, message: str) -> Finding:
        first, last = years
        if caught := [later for later in found.catch_ups if later.years[0] == last + 1]:
            message += f" {catch_up_words(caught, '$')}"
        shown = Rows(years_from(first - 1, last + 1), types=(TYPES[RETIREMENT],))
        return Finding(code, first, cents, message, shown)

    for gap in found.gaps:
        if additions[in_band(roll.years, gap)].any():
            message = (
                f"There are no retirements in {span(*gap)}, though the years around retire "
                "steadily. That lengthens the life. Import them, or exclude those years from life "
                "analysis and explain it."
            )
            yield finding("missing_year", gap, 0, message)
    for run in found.slow:
        # One slow year alone moves the life too little to hold up a filing. Results warn of it.
        first, last = run.years
        matters = first < last or any(later.years[0] == last + 1 for later in found.catch_ups)
        if matters and active[in_band(roll.years, run.years)].any():
            # No amount: an estimate moves with each year's import, and would reopen the finding.
            yield finding("slow_retirements", run.years, 0, slow_words([run], "$"))


def _shortfalls(roll: RollForward) -> Shortfalls:
    """In dollars, and by age where every entry has its vintage."""
    moves, is_aged = roll.movements.moves, roll.movements.is_wholly_aged
    if not (moves["type"] == RETIREMENT).any():
        return Shortfalls((), (), ())
    vintages, rows = np.unique(moves["vintage"], return_inverse=True)
    places, shape = (rows, moves["year"] - roll.years[0]), (vintages.size, roll.years.size)
    added, retired, opening = (
        totals(places, moves["cents"] * (moves["type"] == code), shape) / 100
        for code in (ADDITION, RETIREMENT, BALANCE)
    )
    held = np.cumsum(totals(places, changes(moves), shape), axis=1) / 100 + retired - opening
    if is_aged:
        return shortfalls(roll.years, added, retired, held, vintages)
    return shortfalls(roll.years, added, retired, held.sum(axis=0))


def _years_without_entries(roll: RollForward) -> Iterator[Finding]:
    active = active_years(roll)
    present = np.flatnonzero(active)
    for before, after in pairwise(present.tolist()):
        if after - before == 1:
            continue
        earliest, latest = max(before + 1 - NEARBY_YEARS, present[0]), after + NEARBY_YEARS
        nearby = np.append(
            active[earliest : before + 1], active[after : present[-1] + 1][: latest - after]
        )
        first, last = int(roll.years[before + 1]), int(roll.years[after - 1])
        rows = Rows(years_from(first - 1, last + 1))
        if bridge := _bridge(roll.movements, last):
            message = (
                f"There are no additions or retirements in {span(first, last)}, only an adjustment "
                f"of {money(bridge)} to reach the book balance. Import the missing records and "
                "remove the adjustment, or exclude the gap from life analysis and explain it."
            )
            yield Finding("missing_year", first, bridge, message, rows)
        elif (
            nearby.size >= 3
            and nearby.mean() >= USUALLY_ACTIVE
            and not _was_quiet(roll, before, after)
        ):
            message = (
                f"There are no additions or retirements in {span(first, last)}, though the years "
                "around have them. Import them, or explain that there were none."
            )
            yield Finding("missing_year", first, 0, message, rows)


def _bridge(movements: Movements, year: int) -> int:
    """Cents of unaged adjustment beside a stated balance, as the reader enters for a gap."""
    cells = movements.cells
    own = cells[(cells["year"] == year) & (cells["vintage"] == NO_VINTAGE)]
    adjustments = own["cents"][own["type"] == CODE[EntryType.ADJUSTMENT]]
    return int(adjustments.sum()) if BALANCE in own["type"] else 0


def _was_quiet(roll: RollForward, before: int, after: int) -> bool:
    """Whether the next stated balance ties with no entry of any kind in the gap."""
    moved = np.isin(roll.movements.moves["year"], roll.years[before + 1 : after]).any()
    earlier, later = (
        roll.differences[: before + 1].compressed(),
        roll.differences[after - 1 :].compressed(),
    )
    carried = earlier[-1] if earlier.size else 0
    return bool(not moved and later.size and abs(later[0] - carried) <= ROUNDING_CENTS)


def outsized_retirements(roll: RollForward) -> Iterator[Finding]:
    """A retirement that has been excluded from life analysis has been dealt with."""
    moves = roll.movements.moves
    counted = (moves["type"] == RETIREMENT) & ~moves["life_excluded"]
    retired = roll.by_year(moves, moves["cents"] * counted)
    added = roll.by_year(moves, moves["cents"] * (moves["type"] == ADDITION))
    plant = np.maximum(np.append(0, roll.balances[:-1]) + added, 0)
    rates = divide(np.abs(retired).astype(float), plant.astype(float))
    large = (rates >= OUTSIZED_SHARE) & (np.abs(retired) >= MATERIAL_SHARE * roll.balances.max())
    for at in np.flatnonzero(large):
        nearby = (np.abs(roll.years - roll.years[at]) <= NEARBY_YEARS) & (plant > 0)
        nearby[at] = False
        if nearby.sum() < 3:
            continue
        # Capped at the second highest, so that two storms close together do not hide each other.
        others = np.sort(rates[nearby])
        usual = np.minimum(others, others[-2 if others.size > NEARBY_YEARS else -1]).mean()
        year, cents = int(roll.years[at]), int(retired[at])
        if rates[at] >= OUTSIZED_MULTIPLE * usual and not _catches_up(roll, year):
            message = (
                f"{'Retirements' if cents > 0 else 'Reversed retirements'} of {money(abs(cents))} "
                f"in {year} are {rates[at]:.1%} of plant, against {usual:.1%} a year nearby. If "
                "the cause will not recur, such as a sale or a storm, consider excluding them."
            )
            rows = Rows((year,), types=(TYPES[RETIREMENT],))
            yield Finding("outsized_retirement", year, cents, message, rows)


def _catches_up(roll: RollForward, year: int) -> bool:
    """Such a year is named with its backlog, and excluding it alone would lengthen the life."""
    is_caught = any(found.years[0] == year for found in _shortfalls(roll).catch_ups)
    return is_caught and any(f.rows.years[-1] == year for f in _years_without_retirements(roll))


def missing_vintages(movements: Movements) -> Iterator[Finding]:
    """A few entries without a vintage, in an account that is otherwise aged."""
    if movements.aged_moves is not None:
        return
    flows = movements.moves[~np.isin(movements.moves["type"], (ADDITION, BALANCE))]
    stray = flows[flows["vintage"] == NO_VINTAGE]
    if stray.size and stray.size <= STRAY_SHARE * flows.size:
        years, cents = np.unique(stray["year"]).tolist(), int(np.abs(stray["cents"]).sum())
        message = (
            f"Entries of {money(cents)} in {span(years[0], years[-1])} have no vintage. Accruals "
            "age them by simulation, and life tables cannot use them. Correct them if you can."
        )
        types = tuple(TYPES[code] for code in np.unique(stray["type"]))
        yield Finding(
            "missing_vintage", years[0], cents, message, Rows(tuple(years), (NO_VINTAGE,), types)
        )
