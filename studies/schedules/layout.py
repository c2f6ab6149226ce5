"""The rows that every schedule shares: by function and unit, in dollars that add up as printed."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import Any

from depmath.rounding import apportion, round_half_up
from exhibits import Column
from studies.schedules.figures import GROUPS
from studies.schedules.totals import NON_DEPRECIABLE, totals_of

Figures = Mapping[str, Any]
Cells = dict[str, Any]
Link = Callable[[Figures], str | None]
"""Gives the address of an account's detail."""

INCOMPLETE = "Incomplete"
ACCOUNT_COLUMNS = [Column("label", "Account"), Column("title", "Title")]

_MERE_REMARKS = ("simulated_vintages", "lives_by_vintage")


def no_link(account: Figures) -> None:
    return None


def schedule_rows(
    accounts: Sequence[Figures],
    amounts: Sequence[str],
    link: Link,
    finish: Callable[[Cells, Figures], Cells] = lambda printed, exact: {},
    only: Callable[[Figures], bool] = lambda account: True,
) -> list[Cells]:
    """Account, subtotal and total rows, with `amounts` in whole dollars.

    Each total is the rounded true total, and is apportioned down to its rows. `finish` gives a
    row's further cells from its printed amounts (None where unknown) and its exact figures.
    Accounts that `only` leaves out still take part in the rounding, so that an amount is printed
    the same in every schedule.
    """
    printed = _printed(list(_by_group(accounts).values()), amounts)
    whole = "Total plant" if all(map(only, accounts)) else "Total of these accounts"
    accounts = list(filter(only, accounts))

    def row(members: Sequence[Figures], exact: Figures, cells: Cells) -> Cells:
        columns = {key: [printed[id(account)][key] for account in members] for key in amounts}
        sums = {key: None if None in parts else sum(parts) for key, parts in columns.items()}
        sums |= finish(sums, exact)
        unknown = {key: INCOMPLETE for key in amounts if sums[key] is None}
        return {**exact, **sums, **unknown, **cells}

    def total(title: str, members: Sequence[Figures], style: str) -> Cells:
        return row(members, totals_of(members), {"title": title, "_style": style, "_fixed": True})

    rows: list[Cells] = []
    for name, members in _by_group(accounts).items():
        if name == NON_DEPRECIABLE and rows:
            depreciable = [account for account in accounts if account["group"] != name]
            rows.append(total("Total depreciable plant", depreciable, "total"))
        rows.append({"title": GROUPS[name], "_style": "heading"})
        for place, at_place in groupby(members, _place):
            together = list(at_place)
            if place:
                rows.append({"title": place, "_style": "muted", "_fixed": True})
            rows += [row([account], account, _naming(account, link)) for account in together]
            if place and 1 < len(together) < len(members):
                rows.append(total(f"Total {place}", together, "muted"))
        rows.append(total(f"Total {GROUPS[name].lower()}", members, "subtotal"))
    if accounts:
        rows.append(total(whole, accounts, "total"))
    known = [account for account in accounts if None not in printed[id(account)].values()]
    if 0 < len(known) < len(accounts):
        rows.append(total(f"Only the {len(known)} of {len(accounts)} complete", known, "muted"))
    return rows


def warnings_of(account: Figures) -> list[Figures]:
    """Those that call for a second look. Simulated vintages are marked in their own way."""
    return [w for w in account.get("warnings", ()) if w["code"] not in _MERE_REMARKS]


def _by_group(accounts: Sequence[Figures]) -> dict[str, list[Figures]]:
    return {name: list(members) for name, members in groupby(accounts, lambda a: a["group"])}


def _place(account: Figures) -> str:
    return ", ".join(part for part in (account["site"], account["unit"]) if part)


def _naming(account: Figures, link: Link) -> Cells:
    """The number alone, since the site and unit stand above it."""
    address = link(account)
    return {
        "label": account["number"],
        "_style": "flagged" if warnings_of(account) or not account["complete"] else "",
        "_links": {"label": address} if address else {},
    }


def _printed(groups: Sequence[Sequence[Figures]], amounts: Sequence[str]) -> dict[int, Cells]:
    """Each account's whole-dollar amounts, by its `id`."""
    printed: dict[int, Cells] = {id(account): {} for group in groups for account in group}
    for key in amounts:
        exact = [[account[key] or 0.0 for account in group] for group in groups]
        subtotals = apportion([sum(parts) for parts in exact])
        for group, parts, subtotal in zip(groups, exact, subtotals, strict=True):
            for account, dollars in zip(group, apportion(parts, subtotal).tolist(), strict=True):
                printed[id(account)][key] = None if account[key] is None else dollars
    return printed


def printed_change(before: float | None, after: float | None) -> float | None:
    """The difference of two amounts as they are printed, so that the three add up."""
    if before is None or after is None:
        return None
    return float(round_half_up(after) - round_half_up(before))


def remainder(printed: Cells, whole: str, *parts: str) -> float | str:
    """One printed amount less others, so that the row adds up across as well."""
    amounts = [printed[key] for key in (whole, *parts)]
    return INCOMPLETE if None in amounts else float(amounts[0] - sum(amounts[1:]))
