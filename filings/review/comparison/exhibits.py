"""The differences between cases, as tables and charts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from exhibits import Column, Exhibit, Fact, Facts, Table
from exhibits.declarations import column_of, columns_of
from filings.review.comparison.declarations import (
    AccountDifference,
    ChangedStatement,
    StudyDifference,
)
from filings.review.comparison.differences import RECORD_CAUSES, Name, by_name
from studies.schedules import (
    causes_table,
    waterfall_chart,
)
from studies.schedules.declarations import Change, schedule_column
from studies.schedules.figures import in_schedule_order
from studies.schedules.layout import (
    ACCOUNT_COLUMNS,
    Cells,
    Link,
    Printed,
    is_nothing,
    no_link,
    printed_change,
    remainder,
    schedule_rows,
)
from studies.schedules.totals import AddedAmount, Amount, amount_of, with_amount
from studies.schedules.waterfalls import USUAL_CAUSES, Sides

_NOTE = (
    "Any corrections, changed records and changed reserves are priced first and in that order, on "
    "the earlier parameters. Each other cause's effect is averaged over every order of taking "
    "them. The rest is the treatment of the reserve, fixed rates and rounding."
)
# The later side is rounded to follow the filed one, which then prints as in its own schedules.
_LATER_FOLLOWS: Mapping[Amount, Amount] = {"annual_accrual": "present_accrual"}


def difference_exhibits(
    difference: StudyDifference,
    sides: Sides,
    link: Link[AccountDifference] = no_link,
    changes: Table | None = None,
) -> list[Exhibit]:
    """Draws a result of `explain_difference`. `changes` replaces the table of estimates."""
    accounts, totals = difference["accounts"], difference["totals"]
    causes = _causes(accounts)
    facts = [
        Fact(sides[0], totals["present_accrual"], "dollars"),
        Fact(sides[1], totals["annual_accrual"], "dollars"),
        Fact(
            "Difference",
            printed_change(totals["present_accrual"], totals["annual_accrual"]),
            "dollars",
        ),
    ]
    if not is_nothing(corrections := totals["due_to_corrections"] or 0.0):
        facts.append(Fact("Of which from corrections", corrections, "dollars"))
    exhibits: list[Exhibit] = [
        Facts("Annual accrual", facts),
        changes or _estimates_table(accounts, sides, link),
    ]
    moving = {k: t for k, t in causes.items() if _moves(accounts, k)}
    if moving or totals["change"] is None:
        exhibits += waterfall_chart(totals, sides, moving)
        table = causes_table(difference, link, sides, causes, _LATER_FOLLOWS)
        exhibits.append(replace(table, note=_NOTE))
    return exhibits


def changes_table(changes: Sequence[ChangedStatement], sides: Sides) -> Table:
    """Draws the result of `changed_statements` as a table."""
    columns = [
        *columns_of(ChangedStatement, "account", "subject"),
        column_of(ChangedStatement, "before", title=sides[0]),
        column_of(ChangedStatement, "after", title=sides[1]),
    ]
    empty = "Both have the same records, selections and reasons."
    return Table("What changed", columns, changes, empty=empty)


def _causes(accounts: Sequence[AccountDifference]) -> dict[Amount, str]:
    """Returns the causes to show. Those of `RECORD_CAUSES` appear only if they move a figure."""
    moving = (cause for cause in RECORD_CAUSES.items() if _moves(accounts, cause[0]))
    return dict([*moving, *USUAL_CAUSES.items()])


def _moves(accounts: Sequence[AccountDifference], cause: Amount) -> bool:
    return not all(is_nothing(amount_of(account, cause) or 0) for account in accounts)


def _estimates_table(
    accounts: Sequence[AccountDifference], sides: Sides, link: Link[AccountDifference]
) -> Table:
    columns = [
        *ACCOUNT_COLUMNS,
        schedule_column("present_curve", title=f"Curve: {sides[0]}"),
        schedule_column("present_net_salvage_percent", title=f"Net salvage: {sides[0]}"),
        schedule_column("curve", title=f"Curve: {sides[1]}"),
        schedule_column("net_salvage_percent", title=f"Net salvage: {sides[1]}"),
    ]
    rows = [
        {**account, "_links": {"label": link(account)}}
        for account in accounts
        if account["curve"] != account["present_curve"]
        or account["net_salvage_percent"] != account["present_net_salvage_percent"]
    ]
    empty = "Every account has the same curve and net salvage on both sides."
    return Table("Estimates that differ", columns, rows, empty=empty)


def side_by_side(first: str, others: Sequence[tuple[str, StudyDifference]]) -> Table:
    """Tabulates each account's accrual in the case named `first` and in each of the others."""
    merged: dict[Name, AccountDifference] = {}
    for _, difference in others:
        merged = by_name(difference) | merged
    keys = [AddedAmount(f"case_{position}") for position in range(len(others))]
    columns = [*ACCOUNT_COLUMNS, schedule_column("present_accrual", title=first)]
    for key, (title, difference) in zip(keys, others, strict=True):
        own = by_name(difference)
        merged = {
            name: with_amount(row, key, own[name]["annual_accrual"] if name in own else 0.0)
            for name, row in merged.items()
        }
        columns += [
            Column(key, title, "dollars"),
            Column(f"{key}_change", f"{title} less {first.lower()}", "dollars"),
        ]

    def finish(printed: Printed, exact: Change) -> Cells:
        return {f"{key}_change": remainder(printed, key, "present_accrual") for key in keys}

    accounts = in_schedule_order(list(merged.values()))
    follows: dict[Amount, Amount] = dict.fromkeys(keys, "present_accrual")
    rows = schedule_rows(accounts, ["present_accrual", *keys], no_link, finish, follows=follows)
    return Table("Annual accrual by case", columns, rows)


def causes_side_by_side(first: str, others: Sequence[tuple[str, StudyDifference]]) -> Table:
    """Tabulates the total difference by cause, with a column for each of the other cases."""
    causes = _causes([account for _, difference in others for account in difference["accounts"]])
    lines: dict[Amount, str] = {
        "present_accrual": first,
        **causes,
        "change": f"Difference from {first.lower()}",
    }
    lines["annual_accrual"] = "Annual accrual"
    styles: dict[Amount, str] = {"change": "subtotal", "annual_accrual": "total"}
    totals = [
        next(
            r
            for r in causes_table(d, causes=causes, follows=_LATER_FOLLOWS).rows[::-1]
            if r["_style"] == "total"
        )
        for _, d in others
    ]
    rows = [
        {"line": title, "_style": styles.get(key, ""), "_fixed": key == "present_accrual"}
        | {f"case_{position}": total[key] for position, total in enumerate(totals)}
        for key, title in lines.items()
    ]
    columns = [Column(f"case_{i}", title, "dollars") for i, (title, _) in enumerate(others)]
    return Table("Difference by cause", [Column("line", "Cause"), *columns], rows, _NOTE)
