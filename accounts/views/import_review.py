"""An import's review, as tables."""

from typing import Any

from accounts.importing.review import MAX_FINDINGS
from accounts.reading import SPECS, Layout
from exhibits import Column, Exhibit, Fact, Facts, Table

_MONEY = {
    "opening": "Brought forward",
    "addition": "Additions",
    "retirement": "Retirements",
    "other": "Other changes",
    "salvage_base": "Retired, per salvage records",
    "gross_salvage": "Gross salvage",
    "cost_of_removal": "Cost of removal",
    "balance": "Closing balance",
    "reserve": "Book reserve",
}
_HELP = {
    "opening": "Opening balances in the file, and what the ledger holds already.",
    "other": "Transfers, sales, acquisitions and adjustments, net.",
    "salvage_base": "For salvage analysis alone, in years beyond the plant records.",
    "balance": "Plant in service after the import.",
}
_COLUMNS = (
    Column("account", "Account"),
    Column("title", "Title"),
    Column("is_new", "New"),
    Column("is_aged", "Aged"),
    Column("first_year", "From", "year"),
    Column("last_year", "To", "year"),
    Column("reserve_year", "Year", "year"),
    *(Column(key, title, "dollars", 2, _HELP.get(key, "")) for key, title in _MONEY.items()),
    Column("curve_text", "Curve as written"),
    Column("curve", "Curve"),
    Column("net_salvage_percent", "Net salvage", "percent"),
    Column("rate_percent", "Rate", "percent"),
    Column("final_retirement", "Final retirement"),
)


def review_exhibits(review: dict[str, Any]) -> list[Exhibit]:
    if "totals" not in review:
        return []
    counts = review["counts"]
    facts = [Fact("Layout", SPECS[Layout(review["options"]["layout"])].title)]
    facts += [Fact(name.capitalize(), n, "number", 0) for name, n in counts.items() if n]
    findings = [_findings(review["findings"])] if counts["entries"] else []
    return [Facts("What was read", facts), _totals(review["totals"], counts["accounts"]), *findings]


def _findings(rows: list[dict[str, Any]]) -> Table:
    columns = [
        Column("account", "Account"),
        Column("title", "Finding"),
        Column("message", "Detail"),
    ]
    first = f"These are the first {MAX_FINDINGS}. " if len(rows) == MAX_FINDINGS else ""
    note = f"{first}Findings do not stop an import. Each can be corrected or explained afterwards."
    return Table(
        "Findings",
        [*columns, Column("rows", "Rows of the file")],
        rows,
        note if rows else "",
        empty="The audit found nothing to look at.",
    )


def _totals(rows: list[dict[str, Any]], accounts: int) -> Table:
    columns = [c for c in _COLUMNS if any(row.get(c.key) for row in rows) or c.key == "account"]
    if 1 < len(rows) == accounts and (summed := [c.key for c in columns if c.key in _MONEY]):
        sums = {key: sum(round(row.get(key, 0) * 100) for row in rows) / 100 for key in summed}
        rows = [*rows, {"account": "Total", "_style": "total", **sums}]
    note = f"The first {len(rows):,} of {accounts:,} accounts." if len(rows) < accounts else ""
    return Table("Totals by account", columns, rows, note)
