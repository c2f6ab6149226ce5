"""The entries of one account of a filed version."""

from typing import Any

import pandas as pd
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from accounts.records.entries import TYPE_LABELS, entry_label
from accounts.views.transactions import MAX_CSV_ROWS, PAGE_ROWS, ROW_COLUMNS
from analysis.forms import ParametersForm
from depmath.problems import InputError
from exhibits import Column, Exhibit, Fact, Facts, Table
from exhibits.downloads import csv_download
from exhibits.plain import plain
from filings.archive import FrozenStudy
from filings.archive.source_rows import RowFilter, combined_with, net_plant, plain_rows, source_rows
from filings.review.viewing import Viewing, version_view
from filings.views.accounts import account_page
from filings.views.decisions import decisions_table

_NO_END = {"age_to": None, "year_to": None}


@require_safe
@version_view
def listing(request: HttpRequest, viewing: Viewing, account_key: int) -> HttpResponse:
    account, frozen = viewing.account(account_key), viewing.frozen
    members, form = combined_with(frozen, account_key), ParametersForm(RowFilter, request.GET)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        entries = source_rows(frozen, account_key, form.parameters)
        if request.GET.get("csv") == "source-rows":
            return _download(viewing, entries, account.label)
        page = Paginator(range(len(entries)), PAGE_ROWS).get_page(request.GET.get("page"))
        tables: list[Exhibit] = [
            *_net_facts(frozen, account_key, entries, form.parameters),
            _totals_table(entries),
            _rows_table(frozen, entries.iloc[list(page)], page.has_other_pages()),
        ]
        tables += [table for table in [decisions_table(viewing, members)] if table.rows]
        context |= {"exhibits": tables, "page": page, "count": len(entries)}
    if len(members) == 1:
        del form.fields["combined"]
    return account_page(request, viewing, account, "Source rows", "filings/rows.html", **context)


def _download(viewing: Viewing, entries: pd.DataFrame, label: str) -> HttpResponse:
    if len(entries) > MAX_CSV_ROWS:
        raise InputError(f"A download holds up to {MAX_CSV_ROWS:,} rows. Narrow the filter.")
    viewing.log("downloaded", f"Source rows, account {label} (CSV)")
    return csv_download(_rows_table(viewing.frozen, entries))


def _rows_table(frozen: FrozenStudy, entries: pd.DataFrame, is_one_page: bool = False) -> Table:
    rows = []
    for entry in plain_rows(frozen, entries):
        excluded = [name for name in ("life", "salvage") if entry[f"{name}_excluded"]]
        states = [entry["state"], f"Excluded from {' and '.join(excluded)}" if excluded else ""]
        row = entry | {
            "type": entry_label(entry["type"], entry["retirement_class"]),
            "state": "; ".join(filter(None, states)),
        }
        row["batch"] = entry["source_file"]
        row["_style"] = "muted" if not entry["is_counted"] else "flagged" if row["state"] else ""
        rows.append({key: value for key, value in row.items() if value not in (None, "")})
    columns = [column for column in ROW_COLUMNS if any(column.key in row for row in rows)]
    empty = "No entries match. Clear the filter."
    return Table("Source rows", columns, rows, empty=empty, is_one_page=is_one_page)


def _net_facts(
    frozen: FrozenStudy, key: int, entries: pd.DataFrame, wanted: RowFilter
) -> list[Facts]:
    """The figure that a reader clicked, worked out again from the rows."""
    if entries.empty or not wanted.takes_whole_histories:
        return []
    how = "Opening balances and plant added, less plant retired or moved out."
    rules = frozen.contents.own_rules
    facts = [Fact("Left in service", net_plant(entries, rules=rules), "dollars", 2, how)]
    if wanted.age_to is not None:
        label = f"Exposures at age {max(wanted.age_to - 0.5, 0):g}"
        how = (
            "The plant exposed in that interval, before any whole year or vintage is excluded. "
            "It takes account of later reversals."
        )
        histories = source_rows(frozen, key, wanted.model_copy(update=_NO_END))
        exposed = net_plant(histories, wanted.age_to, rules)
        facts.append(Fact(label, exposed, "dollars", 2, how))
    return [Facts("What these rows net to", facts)]


def _totals_table(entries: pd.DataFrame) -> Table:
    """Totals the entries by type: in dollars, and in units if there are any."""
    counted = entries[entries["is_counted"] & (entries["type"] != "balance")]
    parts = {"In the ledger": counted}
    for name in ("life", "salvage"):
        if counted[f"{name}_excluded"].any():
            parts[f"Not excluded from {name} analysis"] = counted[~counted[f"{name}_excluded"]]
    columns, sums = [Column("type", "Type")], {}
    for title, part in parts.items():
        columns.append(Column(title, title, "dollars", 2))
        sums[title] = part.groupby("type")["cents"].sum() / 100
        if counted["quantity"].notna().any():
            columns.append(Column(in_units := f"{title}, units", in_units, "number", 2))
            sums[in_units] = part.groupby("type")["quantity"].sum(min_count=1)
    rows = [
        {"type": TYPE_LABELS[name]} | {title: plain(s.get(name, 0)) for title, s in sums.items()}
        for name in sums["In the ledger"].index
    ]
    note = "Balances are not added up." if (entries["type"] == "balance").any() else ""
    return Table("Totals of all matching rows", columns, rows, note, "There is nothing to add up.")
