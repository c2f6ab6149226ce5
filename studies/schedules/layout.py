"""The rows that every schedule shares: by function and unit, in dollars that add up as printed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import compress, groupby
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

FOLLOWS = {
    "present_accrual": "annual_accrual",
    "calculated_accrued": "book_reserve",
    "allocated_reserve": "book_reserve",
}
"""Amounts that are set against another. Where the two are equal, they are printed equal."""

_MERE_REMARKS = ("simulated_vintages", "lives_by_vintage")


def no_link(account: Figures) -> None:
    return None


def schedule_rows(
    accounts: Sequence[Figures],
    amounts: Sequence[str],
    link: Link,
    finish: Callable[[Cells, Figures], Cells] = lambda printed, exact: {},
    only: Callable[[Figures], bool] = lambda account: True,
    follows: Mapping[str, str] = FOLLOWS,
) -> list[Cells]:
    """Account, subtotal and total rows, with `amounts` in whole dollars.

    Each total is the rounded true total, and is apportioned down to its rows. `finish` gives a
    row's further cells from its printed amounts (None where unknown) and its exact figures.
    Accounts that `only` leaves out still take part in the rounding, so that an amount is printed
    the same in every schedule.
    """
    printed = _printed(list(_by_group(accounts).values()), amounts, follows)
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


def _printed(
    groups: Sequence[Sequence[Figures]], amounts: Sequence[str], follows: Mapping[str, str]
) -> dict[int, Cells]:
    """Each account's whole-dollar amounts, by its `id`."""
    accounts = [account for group in groups for account in group]

    def column(key: str) -> dict[int, float]:
        settled = {id(a): 0.0 for a in accounts if is_nothing(a[key] or 0.0)}
        if lead := follows.get(key):
            leading = column(lead)
            known = (a for a in accounts if None not in (a[key], a[lead]))
            settled |= {id(a): leading[id(a)] for a in known if is_nothing(a[key] - a[lead])}
        return _apportioned(groups, key, settled)

    columns = {key: column(key) for key in amounts}
    return {
        id(a): {key: None if a[key] is None else columns[key][id(a)] for key in amounts}
        for a in accounts
    }


def _apportioned(
    groups: Sequence[Sequence[Figures]], key: str, settled: Mapping[int, float]
) -> dict[int, float]:
    """The accounts that are not `settled` share what is left of the rounded total."""

    def exact(accounts: Iterable[Figures]) -> list[float]:
        return [account[key] or 0.0 for account in accounts]

    def taken(accounts: Iterable[Figures]) -> float:
        return sum(settled.get(id(account), 0.0) for account in accounts)

    is_open = [any(id(account) not in settled for account in group) for group in groups]
    left = float(round_half_up(sum(sum(exact(group)) for group in groups)))
    left -= sum(taken(group) for group, own in zip(groups, is_open, strict=True) if not own)
    sharing, printed = list(compress(groups, is_open)), dict(settled)
    subtotals = apportion([sum(exact(group)) for group in sharing], left)
    for group, subtotal in zip(sharing, subtotals, strict=True):
        free = [account for account in group if id(account) not in settled]
        shares = apportion(exact(free), subtotal - taken(group)).tolist()
        printed |= dict(zip(map(id, free), shares, strict=True))
    return printed


def is_nothing(dollars: float) -> bool:
    """Under half a cent is what is left of a zero by rounding."""
    return abs(dollars) < 0.005


def printed_change(before: float | None, after: float | None) -> float | None:
    """The difference of two amounts as they are printed, so that the three add up."""
    if before is None or after is None:
        return None
    if is_nothing(after - before):
        return 0.0
    return float(round_half_up(after) - round_half_up(before))


def remainder(printed: Cells, whole: str, *parts: str) -> float | str:
    """One printed amount less others, so that the row adds up across as well."""
    amounts = [printed[key] for key in (whole, *parts)]
    return INCOMPLETE if None in amounts else float(amounts[0] - sum(amounts[1:]))
