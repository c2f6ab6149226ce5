"""Writing terms, numbers and text to a worksheet, in one house style."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import IO, Any

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from exhibits.text import printable
from filings.archive import FrozenStudy
from filings.documents.captions import version_status
from filings.documents.workbook.formulas import Term

DOLLARS, CENTS = "#,##0_);(#,##0)", "#,##0.00_);(#,##0.00)"
TENTHS, HUNDREDTHS, RATIO, WHOLE = "0.0_)", "0.00_)", "0.0000_)", "0_)"

_LOOKS: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 14},
    "heading": {"bold": True},
    "note": {"italic": True, "font_color": "#555555"},
    "link": {"font_color": "#0563c1", "underline": 1},
    "input": {"font_color": "#0000ff", "bg_color": "#fff9e5"},
    "total": {"bold": True, "top": 1},
    "header": {"bold": True, "bottom": 1, "text_wrap": True, "bg_color": "#e8ecf0"},
    "source": {"italic": True, "font_size": 8, "font_color": "#555555"},
}
_ROW = re.compile(r"\{(-?\d+)\}")
_MAX_STEM_LENGTH = 16
_LINE_LENGTH = 130


class Book:
    def __init__(self, target: IO[bytes], frozen: FrozenStudy) -> None:
        contents = frozen.contents
        self.file = xlsxwriter.Workbook(target, {"in_memory": True})
        self.file.set_properties({"created": contents.filed_at.replace(tzinfo=None)})
        self.version_status = version_status(frozen)
        self.subject = f"{contents.utility}: {contents.title}, at December 31, {contents.year}"
        self._formats: dict[tuple[str, str], Any] = {}
        self._stems: set[str] = set()

    def format(self, look: str, number: str = "") -> Any:
        if (look, number) not in self._formats:
            numeric = {"num_format": number, "align": "right"} if number else {}
            self._formats[look, number] = self.file.add_format(_LOOKS[look] | numeric)
        return self._formats[look, number]

    def stem(self, account_number: str) -> str:
        """The start of an account's sheet names: unique, and safe inside a formula."""
        base = re.sub(r"[^A-Za-z0-9.]+", "-", account_number).strip("-")[:_MAX_STEM_LENGTH]
        stem, copy = base or "Account", 1
        while stem.casefold() in self._stems:
            copy += 1
            stem = f"{base}_{copy}"
        self._stems.add(stem.casefold())
        return stem


class Sheet:
    """A worksheet, written from the top. `row` is the next free row, counted from zero."""

    def __init__(self, book: Book, name: str, title: str, widths: Sequence[float]) -> None:
        self.book, self.name, self.prefix = book, name, f"'{name}'!"
        self.page = book.file.add_worksheet(name)
        self.page.hide_gridlines(2)
        self.page.set_landscape()
        self.page.fit_to_pages(1, 0)
        self.page.set_footer(f"&L&8{book.version_status}&R&8&A, page &P of &N")
        for column, width in enumerate(widths):
            self.page.set_column(column, column, width)
        self.row = 0
        self.line(title, "title")
        self.line(book.subject)
        self.line(book.version_status, "note")
        self.row += 1

    def write(self, row: int, column: int, content: Any, style: Any) -> None:
        """Writes a cell. Only a `Term` becomes a formula, so users' text stays text."""
        if isinstance(content, Term):
            value = np.asarray(content.value).item()
            text = content.text.replace(self.prefix, "")
            self.page.write_formula(row, column, f"={text}", style, value)
        elif isinstance(content, str) and content:
            self.page.write_string(row, column, _literal(content), style)
        elif content in (None, ""):
            self.page.write_blank(row, column, None, style)
        else:
            self.page.write_number(row, column, content, style)

    def put(
        self, row: int, column: int, content: Any, number: str = "", look: str = "plain"
    ) -> Term:
        """Writes a cell, and gives a reference to it."""
        self.write(row, column, content, self.book.format(look, number))
        value = content.value if isinstance(content, Term) else content
        return Term(f"{self.prefix}${xl_col_to_name(column)}${row + 1}", value)

    def allow(self, row: int, column: int, low: float, high: float) -> None:
        limits = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}
        message = {"error_message": f"Enter a number from {low:,.0f} to {high:,.0f}."}
        self.page.data_validation(row, column, row, column, limits | message)

    def link(self, row: int, column: int, target: "Sheet") -> None:
        address = f"internal:{target.prefix}A1"
        self.page.write_url(row, column, address, self.book.format("link"), target.name)

    def line(self, text: str, look: str = "plain") -> None:
        self.put(self.row, 0, text, look=look)
        self.row += 1

    def paragraph(self, text: str, look: str = "note") -> None:
        """Writes wrapped text, one row for each line: not every program fits a row to its text."""
        for line in textwrap.wrap(text, _LINE_LENGTH):
            self.line(line, look)
        self.row += 1

    def heading(self, text: str) -> None:
        self.row += 1
        self.line(text, "heading")

    def figure(self, label: str, content: Any, number: str, note: str = "") -> Term:
        """One labelled figure, with any note beside it."""
        return self._labelled(label, content, number, note, "plain")

    def input(
        self, label: str, value: Any, number: str, limits: tuple[float, float], note: str = ""
    ) -> Term:
        self.allow(self.row, 3, *limits)
        return self._labelled(label, value, number, note, "input")

    def _labelled(self, label: str, content: Any, number: str, note: str, look: str) -> Term:
        self.put(self.row, 4, note and f"  {note}", look="note")
        cell = self.put(self.row, 3, content, number, look)
        self.line(label)
        return cell


@dataclass(frozen=True, eq=False)
class GridColumn(Term):
    """A column of a `Grid`. In a formula, it stands for its cell in the same row."""

    grid: Any = None
    index: int = 0
    number: str = ""

    @property
    def whole(self) -> Term:
        letter, first = xl_col_to_name(self.index), self.grid.first + 1
        cells = f"${letter}${first}:${letter}${first + self.grid.size - 1}"
        return Term(self.grid.sheet.prefix + cells, np.reshape(self.value, (-1, 1)))

    @property
    def above(self) -> Term:
        return Term(self.text.replace("{0}", "{-1}"), np.roll(self.value, 1))

    def window(self, width: int) -> Term:
        """The `width` cells that end in each row."""
        start = self.text.replace("{0}", f"{{{1 - width}}}")
        return Term(f"{start}:{self.text}", [np.roll(self.value, back) for back in range(width)])

    def at(self, position: int) -> Term:
        cell = f"${xl_col_to_name(self.index)}${self.grid.first + position + 1}"
        return Term(self.grid.sheet.prefix + cell, self.value[position])

    def foot(self, content: Any) -> Term:
        """Writes the cell under the column."""
        sheet: Sheet = self.grid.sheet
        return sheet.put(
            self.grid.first + self.grid.size, self.index, content, self.number, "total"
        )


class Grid:
    """A table written a column at a time. Under each heading it says where values come from."""

    def __init__(self, sheet: Sheet, top: int, size: int) -> None:
        self.sheet, self.first, self.size = sheet, top + 2, size
        self.width = 0
        sheet.page.set_row(top, 32)

    def values(
        self, title: str, values: Sequence[Any], number: str, source: str = ""
    ) -> GridColumn:
        # To a formula, an empty cell is zero.
        held = np.array([0 if value is None else value for value in values])
        return self._column(title, list(values), held, number, source)

    def linked(self, title: str, cells: Sequence[Term], number: str) -> GridColumn:
        values = np.array([cell.value for cell in cells], dtype=float)
        return self._column(title, list(cells), values, number, "formula")

    def formulas(
        self, title: str, formula: Term, number: str, first: Sequence[Any] = ()
    ) -> GridColumn:
        """Adds a column of formulas. `first` fills the top rows, which have no row above."""
        values = [*first, *np.broadcast_to(formula.value, self.size)[len(first) :].tolist()]
        cells = [
            Term(_in_row(formula.text, self.first + position + 1), values[position])
            for position in range(len(first), self.size)
        ]
        is_numeric = all(isinstance(value, int | float) for value in values)
        held = np.array(values, dtype=float if is_numeric else object)
        return self._column(title, [*first, *cells], held, number, "formula")

    def _column(
        self, title: str, cells: list[Any], values: Any, number: str, source: str
    ) -> GridColumn:
        index, sheet = self.width, self.sheet
        self.width += 1
        sheet.put(self.first - 2, index, title, number, "header")
        sheet.put(self.first - 1, index, source, number, "source")
        style = sheet.book.format("plain", number)
        for position, cell in enumerate(cells):
            sheet.write(self.first + position, index, cell, style)
        text = f"{xl_col_to_name(index)}{{0}}"
        return GridColumn(text, values, grid=self, index=index, number=number)


def _in_row(text: str, row: int) -> str:
    return _ROW.sub(lambda offset: str(row + int(offset[1])), text.replace("{0}", str(row)))


def _literal(text: str) -> str:
    text = "\n".join(map(printable, text.splitlines()))
    # XlsxWriter would take text between these tags for its own XML.
    return f"{text} " if text.startswith("<r>") else text
