"""Exhibits as plain text: CSV for a spreadsheet, aligned columns for a terminal."""

import csv
import io
import re
from typing import Any

from exhibits.plain import plain
from exhibits.tables import Facts, Table

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def csv_text(table: Table) -> str:
    """Returns the table as CSV, with its numbers unrounded."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(inert(column.title) for column in table.columns)
    for row in table.rows:
        writer.writerow(inert(plain(row.get(column.key))) for column in table.columns)
    return buffer.getvalue()


def inert(value: Any) -> Any:
    """Marks text that a spreadsheet would otherwise run as a formula."""
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


def printable(text: str) -> str:
    """Replaces the control characters that a terminal would obey with spaces."""
    return _CONTROL.sub(" ", text)


def terminal_text(exhibit: Table | Facts) -> str:
    if isinstance(exhibit, Facts):
        grid = [[fact.label, fact.text] for fact in exhibit.facts]
        right = [False, False]
    else:
        grid = [[column.title for column in exhibit.columns]]
        grid += [[column.text(row) for column in exhibit.columns] for row in exhibit.rows]
        right = [column.is_numeric for column in exhibit.columns]
    widths = [max(map(len, cells)) for cells in zip(*grid, strict=True)]
    lines = [
        "  ".join(
            cell.rjust(width) if numeric else cell.ljust(width)
            for cell, width, numeric in zip(cells, widths, right, strict=True)
        ).rstrip()
        for cells in grid
    ]
    return "\n".join(printable(line) for line in (exhibit.title, *lines, exhibit.note) if line)
