"""The rows that every schedule shares: by function and unit, in dollars that add up as printed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import compress, groupby
from typing import Any, TypeGuard

from typing_extensions import TypeVar

from depmath.rounding import apportion, round_half_up
from exhibits.declarations import StoredWarning
from studies.schedules.declarations import (
    AccountLine,
    FiledAccountSchedule,
    Identity,
    Line,
    Totals,
    schedule_column,
)
from studies.schedules.declarations import Figures as Figures
from studies.schedules.figures import GROUPS
from studies.schedules.totals import NON_DEPRECIABLE, Amount, amount_of, sum_if_known, totals_of

_Linked = TypeVar("_Linked", default=FiledAccountSchedule)

Cells = dict[str, Any]
"""A row of a table, by column key."""
Printed = dict[Amount, float | None]
"""A row's amounts in whole dollars."""
Link = Callable[[_Linked], str | None]
"""Gives the address of an account's detail."""

INCOMPLETE = "Incomplete"
ACCOUNT_COLUMNS = [schedule_column("label"), schedule_column("title")]

FOLLOWS: Mapping[Amount, Amount] = {
    "present_accrual": "annual_accrual",
    "calculated_accrued": "book_reserve",
    "allocated_reserve": "book_reserve",
}
"""Amounts that are set against another. Where the two are equal, they are printed equal."""

_MERE_REMARKS = ("simulated_vintages", "lives_by_vintage")


def no_link(account: object) -> None:
    return None


def schedule_rows(
    accounts: Sequence[Line],
    amounts: Sequence[Amount],
    link: Link[Line],
    finish: Callable[[Printed, Line | Totals], Cells] = lambda printed, exact: {},
    only: Callable[[Line], bool] = lambda account: True,
    follows: Mapping[Amount, Amount] = FOLLOWS,
    describe: Callable[[Line], Cells] = lambda account: {},
) -> list[Cells]:
    """Account, subtotal and total rows, with `amounts` in whole dollars.

    Each total is the rounded true total, and is apportioned down to its rows. `finish` gives a
    row's further cells from its printed amounts (None where unknown) and its exact figures, and
    `describe` gives those that only an account's row has.

    Accounts that `only` leaves out still take part in the rounding, so that an amount is printed
    the same in every schedule.
    """
    printed = _printed(list(_by_group(accounts).values()), amounts, follows)
    whole = "Total plant" if all(map(only, accounts)) else "Total of these accounts"
    accounts = list(filter(only, accounts))

    def row(members: Sequence[Line], exact: Line | Totals, cells: Cells) -> Cells:
        sums = {key: sum_if_known(printed[id(a)][key] for a in members) for key in amounts}
        shown: Cells = {str(key): sums[key] for key in amounts} | finish(sums, exact)
        unknown = {str(key): INCOMPLETE for key in amounts if shown[key] is None}
        return {**exact, **shown, **unknown, **cells}

    def total(title: str, members: Sequence[Line], style: str) -> Cells:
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
            rows += [row([a], a, describe(a) | _naming(a, link)) for a in together]
            if place and 1 < len(together) < len(members):
                rows.append(total(f"Total {place}", together, "muted"))
        rows.append(total(f"Total {GROUPS[name].lower()}", members, "subtotal"))
    if accounts:
        rows.append(total(whole, accounts, "total"))
    known = [account for account in accounts if None not in printed[id(account)].values()]
    if 0 < len(known) < len(accounts):
        rows.append(total(f"Only the {len(known)} of {len(accounts)} complete", known, "muted"))
    return rows


def warnings_of(account: AccountLine) -> list[StoredWarning]:
    """The account's warnings that call for a second look, which mere remarks do not."""
    warnings = account["warnings"] if _is_schedule(account) else []
    return [warning for warning in warnings if warning["code"] not in _MERE_REMARKS]


def _is_schedule(account: AccountLine) -> TypeGuard[FiledAccountSchedule]:
    """Whether the account is from a schedule. One from a comparison has no warnings."""
    return "warnings" in account


def _by_group(accounts: Sequence[Line]) -> dict[str, list[Line]]:
    return {name: list(members) for name, members in groupby(accounts, lambda a: a["group"])}


def _place(account: Identity) -> str:
    return ", ".join(part for part in (account["site"], account["unit"]) if part)


def _naming(account: Line, link: Link[Line]) -> Cells:
    """The cells that name an account: by number alone, since its site and unit stand above."""
    address = link(account)
    return {
        "label": account["number"],
        "_style": "flagged" if warnings_of(account) or not account["complete"] else "",
        "_links": {"label": address} if address else {},
    }


def _printed(
    groups: Sequence[Sequence[AccountLine]],
    amounts: Sequence[Amount],
    follows: Mapping[Amount, Amount],
) -> dict[int, Printed]:
    """Each account's whole-dollar amounts, by its `id`."""
    accounts = [account for group in groups for account in group]

    def column(key: Amount) -> dict[int, float]:
        settled = {id(a): 0.0 for a in accounts if is_nothing(amount_of(a, key) or 0.0)}
        if lead := follows.get(key):
            leading = column(lead)
            for account in accounts:
                own, other = amount_of(account, key), amount_of(account, lead)
                if own is not None and other is not None and is_nothing(own - other):
                    settled[id(account)] = leading[id(account)]
        return _apportioned(groups, key, settled)

    columns = {key: column(key) for key in amounts}
    return {
        id(a): {key: None if amount_of(a, key) is None else columns[key][id(a)] for key in amounts}
        for a in accounts
    }


def _apportioned(
    groups: Sequence[Sequence[AccountLine]], key: Amount, settled: Mapping[int, float]
) -> dict[int, float]:
    """Rounds one amount to whole dollars that add up to the rounded total, by account `id`.

    Accounts in `settled` keep those figures, and the others share what is left.
    """

    def exact(accounts: Iterable[AccountLine]) -> list[float]:
        return [amount_of(account, key) or 0.0 for account in accounts]

    def taken(accounts: Iterable[AccountLine]) -> float:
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
    """Whether the amount is under half a cent, and so is only rounding error."""
    return abs(dollars) < 0.005


def printed_change(before: float | None, after: float | None) -> float | None:
    """The difference of two amounts as they are printed, so that the three add up."""
    if before is None or after is None:
        return None
    if is_nothing(after - before):
        return 0.0
    return float(round_half_up(after) - round_half_up(before))


def remainder(printed: Printed, whole: Amount, *parts: Amount) -> float | str:
    """One printed amount less others, so that the row adds up across as well."""
    amount, taken = printed[whole], sum_if_known(printed[key] for key in parts)
    return INCOMPLETE if amount is None or taken is None else float(amount - taken)
