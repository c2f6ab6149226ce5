"""Running every check: on each account by itself, then on the accounts together."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from accounts.checks import activity, balances
from accounts.checks.duplicates import duplicates, repeats_in
from accounts.checks.finding import TITLES, Finding, Rows, money, shortened, span, years_from
from accounts.records.effects import BALANCE, ROUNDING_CENTS
from accounts.records.entries import CODE, Cells, EntryType, as_cells, restated_balances, summed
from accounts.records.movements import Movements
from depmath.arrays import Ints

COMMON_GAP_ACCOUNTS = 3


@dataclass(frozen=True)
class Review:
    """One account's findings, and what the checks across accounts need of it."""

    findings: list[Finding]
    transfers: dict[int, int]
    last_active_year: int
    last_year: int
    still_active: bool
    """It ends with plant in service, after years of unbroken activity."""


def find(entries: pd.DataFrame) -> list[Finding]:
    """The findings in one utility's entries.

    Columns: account (any key), vintage, year, type, cents; and optionally quantity, code,
    description, `batch` (numbered in order of arrival) and `life_excluded`.
    """
    return findings_of(review_accounts(entries, repeats_in(entries)))


def review_accounts(entries: pd.DataFrame, repeats: pd.DataFrame) -> dict[Hashable, Review]:
    """Entries may come summed, with `rows` counting those of each sum that are not zero."""
    cells = as_cells(entries)
    batches = entries["batch"].to_numpy() if "batch" in entries else np.zeros(cells.size, np.int8)
    rows = entries["rows"].to_numpy() if "rows" in entries else cells["cents"] != 0
    rows = rows * (cells["type"] != BALANCE)
    repeated = repeats.groupby("account", observed=True).indices
    reviews = {}
    for account, own in entries.groupby("account", observed=True).indices.items():
        account = account.item() if isinstance(account, np.generic) else account
        review = _review(cells[own], batches[own])
        found = review.findings
        if account in repeated:
            counts = pd.Series(np.bincount(cells["year"][own], rows[own]))
            found += shortened(list(duplicates(repeats.iloc[repeated[account]], counts)))
        reviews[account] = replace(review, findings=[replace(f, account=account) for f in found])
    return reviews


def findings_of(reviews: Mapping[Any, Review]) -> list[Finding]:
    """Most serious kinds first."""
    found = [finding for review in reviews.values() for finding in review.findings]
    found = _with_common_gaps_merged([*found, *_ended_early(reviews)])
    found += shortened(list(_unnetted_transfers(reviews)))
    order = list(TITLES)
    return sorted(found, key=lambda finding: order.index(finding.code))


def contradictions(movements: Movements) -> list[Finding]:
    """What cannot be so in one account's records, as opposed to what is only unusual."""
    roll = balances.RollForward(movements)
    return [finding for check in _contradictions(roll) for finding in shortened(list(check))]


def _contradictions(roll: balances.RollForward) -> list[Iterator[Finding]]:
    return [
        balances.breaks(roll),
        balances.vintage_breaks(roll),
        balances.before_vintage(roll.movements.cells),
        balances.below_zero(roll),
    ]


def _review(entries: Cells, batches: Ints) -> Review:
    cells = summed(entries[~restated_balances(entries, batches)])
    roll = balances.RollForward(Movements(cells))
    checks = (
        *_contradictions(roll),
        balances.restatements(entries, batches),
        activity.missing_vintages(roll.movements),
        balances.possible_totals(roll.movements),
        activity.missing_years(roll),
        activity.outsized_retirements(roll),
    )
    moved = roll.by_year(cells, cells["cents"] * (cells["type"] == CODE[EntryType.TRANSFER]))
    active = activity.active_years(roll)
    return Review(
        [finding for check in checks for finding in shortened(list(check))],
        {int(roll.years[at]): int(moved[at]) for at in np.flatnonzero(moved)},
        int(roll.years[active].max(initial=0)),
        int(roll.years[-1]),
        active[-activity.NEARBY_YEARS :].sum() == activity.NEARBY_YEARS and roll.balances[-1] > 0,
    )


def _with_common_gaps_merged(found: list[Finding]) -> list[Finding]:
    """One year's file left out is one finding, not one for each account."""
    gaps = Counter((f.year, f.rows) for f in found if f.code == "missing_year")
    common = {gap: count for gap, count in gaps.items() if count >= COMMON_GAP_ACCOUNTS}
    kept = [f for f in found if f.code != "missing_year" or (f.year, f.rows) not in common]
    for (year, rows), count in common.items():
        message = (
            f"{count:,} accounts that usually have additions or retirements have the same gap, "
            f"from {year}. Import the missing records, or explain that there were none."
        )
        merged = (f for f in found if f.code == "missing_year" and (f.year, f.rows) == (year, rows))
        if bridged := sum(abs(f.cents) for f in merged):
            message = (
                f"{count:,} accounts have the same gap, from {year}, with only adjustments of "
                f"{money(bridged)} in all to reach the book balances. Import the missing records "
                "and remove the adjustments, or exclude the gap from life analysis and explain it."
            )
        kept.append(Finding("missing_year", year, bridged, message, rows))
    return kept


def _unnetted_transfers(reviews: Mapping[Hashable, Review]) -> Iterator[Finding]:
    net: Counter[int] = Counter()
    for review in reviews.values():
        net.update(review.transfers)
    for year, cents in net.items():
        if abs(cents) > ROUNDING_CENTS:
            message = (
                f"Transfers {'in exceed transfers out' if cents > 0 else 'out exceed transfers in'}"
                f" by {money(abs(cents))} in {year}. The other side may be in an account that is "
                "not imported."
            )
            yield Finding("transfers", year, cents, message, Rows((year,), types=("transfer",)))


def _ended_early(reviews: Mapping[Hashable, Review]) -> Iterator[Finding]:
    # The median, so that one mistyped year does not put every other account in arrears.
    ends = sorted(review.last_active_year for review in reviews.values())
    usual = ends[len(ends) // 2] if ends else 0
    for account, review in reviews.items():
        if review.still_active and (last := review.last_year) < usual:
            message = (
                f"The account has entries every year up to {last}, and none in "
                f"{span(last + 1, usual)}, though other accounts do. Import the later records."
            )
            rows = Rows(years_from(last, usual))
            yield Finding("missing_year", last + 1, 0, message, rows, account)
