"""The differences between cases, as tables and charts."""

from collections.abc import Sequence
from dataclasses import replace

from exhibits import Column, Exhibit, Fact, Facts, Table
from filings.comparison.differences import RECORD_CAUSES, Name, by_name
from studies.schedules import (
    causes_table,
    waterfall_chart,
)
from studies.schedules.figures import in_schedule_order
from studies.schedules.layout import (
    ACCOUNT_COLUMNS,
    Cells,
    Figures,
    Link,
    is_nothing,
    no_link,
    printed_change,
    remainder,
    schedule_rows,
)
from studies.schedules.totals import CAUSES
from studies.schedules.waterfalls import Sides

_NOTE = (
    "Any corrections, changed records and changed reserves are priced first and in that order, on "
    "the earlier parameters. Each other cause's effect is averaged over every order of taking "
    "them. The rest is the treatment of the reserve, fixed rates and rounding."
)
# So that the filed side is printed as in its own schedules.
_LATER_FOLLOWS = {"annual_accrual": "present_accrual"}


def difference_exhibits(
    difference: Figures, sides: Sides, link: Link = no_link, changes: Table | None = None
) -> list[Exhibit]:
    """Of `explain_difference`. `changes` takes the place of the table of estimates that differ."""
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
    moving = {k: t for k, t in causes.items() if not all(is_nothing(a[k] or 0) for a in accounts)}
    if moving or totals["change"] is None:
        exhibits += waterfall_chart(totals, sides, moving)
        table = causes_table(difference, link, sides, causes, _LATER_FOLLOWS)
        exhibits.append(replace(table, note=_NOTE))
    return exhibits


def changes_table(changes: Sequence[Figures], sides: Sides) -> Table:
    """Of `changed_statements`."""
    columns = [Column("account", "Account"), Column("subject", "What")]
    columns += [Column("before", sides[0]), Column("after", sides[1])]
    empty = "Both have the same records, selections and reasons."
    return Table("What changed", columns, changes, empty=empty)


def _causes(accounts: Sequence[Figures]) -> dict[str, str]:
    """Corrections, the records and the reserve appear only if they change something."""
    return {
        key: title
        for key, title in RECORD_CAUSES.items()
        if not all(is_nothing(account[key] or 0) for account in accounts)
    } | CAUSES


def _estimates_table(accounts: Sequence[Figures], sides: Sides, link: Link) -> Table:
    columns = list(ACCOUNT_COLUMNS)
    for prefix, side in zip(("present_", ""), sides, strict=True):
        columns += [
            Column(f"{prefix}curve", f"Curve: {side}"),
            Column(f"{prefix}net_salvage_percent", f"Net salvage: {side}", "percent", 1),
        ]
    rows = [
        {**account, "_links": {"label": link(account)}}
        for account in accounts
        if any(account[k] != account[f"present_{k}"] for k in ("curve", "net_salvage_percent"))
    ]
    empty = "Every account has the same curve and net salvage on both sides."
    return Table("Estimates that differ", columns, rows, empty=empty)


def side_by_side(first: str, others: Sequence[tuple[str, Figures]]) -> Table:
    """Accruals by account: of the case named `first`, and of each difference from it."""
    merged: dict[Name, Cells] = {}
    for _, difference in others:
        merged = {name: dict(row) for name, row in by_name(difference).items()} | merged
    keys = [f"case_{position}" for position in range(len(others))]
    columns = [*ACCOUNT_COLUMNS, Column("present_accrual", first, "dollars")]
    for key, (title, difference) in zip(keys, others, strict=True):
        own = by_name(difference)
        for name, row in merged.items():
            row[key] = own[name]["annual_accrual"] if name in own else 0.0
        columns += [
            Column(key, title, "dollars"),
            Column(f"{key}_change", f"{title} less {first.lower()}", "dollars"),
        ]

    def finish(printed: Cells, exact: Figures) -> Cells:
        return {f"{key}_change": remainder(printed, key, "present_accrual") for key in keys}

    accounts = in_schedule_order(list(merged.values()))
    follows = dict.fromkeys(keys, "present_accrual")
    rows = schedule_rows(accounts, ["present_accrual", *keys], no_link, finish, follows=follows)
    return Table("Annual accrual by case", columns, rows)


def causes_side_by_side(first: str, others: Sequence[tuple[str, Figures]]) -> Table:
    """The total row of each difference's table of causes, as a column."""
    causes = _causes([account for _, difference in others for account in difference["accounts"]])
    lines = {"present_accrual": first, **causes, "change": f"Difference from {first.lower()}"}
    lines["annual_accrual"] = "Annual accrual"
    styles = {"change": "subtotal", "annual_accrual": "total"}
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
