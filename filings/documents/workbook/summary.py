"""The summary sheet: the two inputs of each account, and what its accrual sheet makes of them."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import add
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range

from analysis.depreciation import MAX_DOLLARS
from exhibits.formats import MISSING
from filings.documents.workbook.accruals import (
    NET_PERCENTS,
    AccrualSheet,
    TotalCells,
    rate_of,
    remaining_life_of,
)
from filings.documents.workbook.formulas import Term, rounded, term, total
from filings.documents.workbook.sheets import CENTS, DOLLARS, HUNDREDTHS, TENTHS, Book, Sheet
from studies.schedules.declarations import FiledAccountSchedule, FiledSchedules, GroupTotals
from studies.schedules.layout import INCOMPLETE
from studies.schedules.totals import NON_DEPRECIABLE

_COLUMNS = {
    "label": ("Account", "", 24),
    "title": ("Title", "", 36),
    "curve": ("Curve", "", 10),
    "net": ("Net salvage (%)", HUNDREDTHS, 10),
    "book_reserve": ("Book reserve", CENTS, 18),
    "cost": ("Original cost", DOLLARS, 15),
    "weighted": ("Weighted net salvage (%)", HUNDREDTHS, 13),
    "reserve": ("Reserve used", DOLLARS, 15),
    "future": ("Future accruals", DOLLARS, 15),
    "annual": ("Annual accrual", DOLLARS, 14),
    "rate": ("Rate (%)", HUNDREDTHS, 8),
    "life": ("Remaining life", TENTHS, 11),
    "study": ("Accrual in the study", DOLLARS, 14),
    "difference": ("Difference from the study", DOLLARS, 14),
    "present_rate": ("Present rate (%)", HUNDREDTHS, 9),
    "present": ("Present accrual", DOLLARS, 14),
    "change": ("Change from present", DOLLARS, 14),
    "accrual_sheet": ("Vintages", "", 14),
    "life_sheet": ("Life", "", 12),
    "salvage_sheet": ("Salvage", "", 14),
    "note": ("Note", "", 40),
}
_INDEX = {key: index for index, key in enumerate(_COLUMNS)}
_SUMMED = ("book_reserve", "cost", "reserve", "future", "annual", "study", "present")
_PRESENT_IS_A_VALUE = "The present accrual is a value: no rate was given, so it was calculated."

Cells = dict[str, Term]
"""References to a row's cells. One whose figure is unknown is left out."""


class SummarySheet:
    def __init__(self, book: Book, schedules: FiledSchedules) -> None:
        widths = [width for *_, width in _COLUMNS.values()]
        self.sheet = sheet = Sheet(book, "Summary", "Summary of annual accruals", widths)
        self.schedules = schedules
        sheet.line("Change a shaded cell, and every figure that rests on it follows.", "note")
        for key, (title, number, _) in _COLUMNS.items():
            sheet.put(sheet.row, _INDEX[key], title, number, "header")
        sheet.page.set_row(sheet.row, 32)
        sheet.page.repeat_rows(sheet.row)
        sheet.page.freeze_panes(sheet.row + 1, 1)
        sheet.row += 1

        self.rows: dict[int, int] = {}
        self.cells: dict[int, Cells] = {}
        for group in schedules["groups"]:
            sheet.line(group["title"], "heading")
            for account in self._members(group):
                self.rows[account["key"]] = sheet.row
                self.cells[account["key"]] = self._inputs(sheet.row, account)
                sheet.row += 1
            sheet.row += 1

    def _members(self, group: GroupTotals) -> list[FiledAccountSchedule]:
        return [a for a in self.schedules["accounts"] if a["group"] == group["group"]]

    def _put(self, row: int, key: str, content: Any, look: str = "plain") -> Term:
        return self.sheet.put(row, _INDEX[key], content, _COLUMNS[key][1], look)

    def _inputs(self, row: int, account: FiledAccountSchedule) -> Cells:
        self._put(row, "label", account["label"])
        self._put(row, "title", account["title"])
        self._put(row, "curve", account["curve"])
        if not account["complete"]:
            self._put(row, "note", " ".join(item["message"] for item in account["missing"]), "note")
            return {}
        given = {"book_reserve": (account["book_reserve"], (-MAX_DOLLARS, MAX_DOLLARS))}
        if account["group"] != NON_DEPRECIABLE:
            given["net"] = (account["parameters"]["net_salvage_percent"] or 0, NET_PERCENTS)
        for key, (_, limits) in given.items():
            self.sheet.allow(row, _INDEX[key], *limits)
        return {key: self._put(row, key, value, "input") for key, (value, _) in given.items()}

    def link(self, account: FiledAccountSchedule, purpose: str, target: Sheet) -> None:
        self.sheet.link(self.rows[account["key"]], _INDEX[f"{purpose}_sheet"], target)

    def fill(
        self, account: FiledAccountSchedule, accrual: tuple[AccrualSheet, TotalCells] | None
    ) -> None:
        """Writes an account's figures. `accrual` is None if it is non-depreciable or incomplete."""
        row, cells = self.rows[account["key"]], self.cells[account["key"]]
        figures: dict[str, Any] = {"cost": account["cost"], "study": account["annual_accrual"]}
        if accrual:
            sheet, totals = accrual
            figures |= vars(totals) | {"cost": sheet.cost, "weighted": sheet.net_percent}
        elif account["complete"]:
            figures |= {"reserve": cells["book_reserve"], "future": 0, "annual": 0}
        else:
            figures["book_reserve"] = account["book_reserve"]
        cells |= {k: self._put(row, k, value) for k, value in figures.items() if value is not None}

        present: Term | float | None = account["present_accrual"]
        if present is not None and account["present_rate_is_given"]:
            rate = self._put(row, "present_rate", account["present_rate_percent"], "input")
            present = cells["cost"] * rate / 100
            if account["parameters"]["rounding"] == "filing":
                present = rounded(present, 0)
        elif present is not None and accrual:
            self._put(row, "present_rate", account["present_rate_percent"])
            self._put(row, "note", _PRESENT_IS_A_VALUE, "note")
        if present is not None:
            cells["present"] = self._put(row, "present", present)
        self._derive(row, cells, cells.get("cost") if accrual else None, "plain")

    def add_totals(self) -> None:
        subtotals: dict[str, Cells] = {}
        for group in self.schedules["groups"]:
            keys = [account["key"] for account in self._members(group)]
            first, last = self.rows[keys[0]], self.rows[keys[-1]]
            sums = {
                key: total(Term(xl_range(first, _INDEX[key], last, _INDEX[key]), np.array(values)))
                for key, cells in _known([self.cells[k] for k in keys]).items()
                if (values := [float(cell.value) for cell in cells])
            }
            base = None if group["group"] == NON_DEPRECIABLE else "cost"
            title = f"Total {group['title'].lower()}"
            subtotals[group["group"]] = self._total(last + 1, title, sums, base)

        row = self.sheet.row + 1
        self.sheet.page.print_area(0, 0, row + 1, _INDEX["life"])
        depreciable = [cells for name, cells in subtotals.items() if name != NON_DEPRECIABLE]
        rated_cells = self._total(row, "Total depreciable plant", _added(depreciable), "cost")
        sums = _added(list(subtotals.values()))
        self._total(row + 1, "Total plant", sums, rated_cells.get("cost"))

    def _total(self, row: int, title: str, sums: Cells, base: Term | str | None) -> Cells:
        """Writes a row of totals. Its rate is on `base`: a cell, or the key of one in this row."""
        for key in list(_COLUMNS)[: _INDEX["accrual_sheet"]]:
            self._put(row, key, title if key == "label" else None, "total")
        cells = {key: self._put(row, key, formula, "total") for key, formula in sums.items()}
        self._derive(row, cells, cells.get(base) if isinstance(base, str) else base, "total")
        return cells

    def _derive(self, row: int, cells: Cells, base: Term | None, look: str) -> None:
        derived: dict[str, Any] = {key: INCOMPLETE for key in _SUMMED if key not in cells}
        if annual := cells.get("annual"):
            derived["difference"] = annual - cells["study"]
            derived["change"] = annual - cells["present"] if "present" in cells else MISSING
            if base:
                derived["rate"] = rate_of(annual, base)
                derived["life"] = remaining_life_of(cells["future"], annual)
        for key, content in derived.items():
            self._put(row, key, content, look)


def _known(rows: Sequence[Cells]) -> Mapping[str, list[Term]]:
    """Returns the cells of each column that every row has, since only those can be totalled."""
    return {key: [row[key] for row in rows] for key in _SUMMED if all(key in row for row in rows)}


def _added(rows: Sequence[Cells]) -> Cells:
    return {key: reduce(add, cells) if cells else term(0) for key, cells in _known(rows).items()}
