"""Sheets of xlsx and xls workbooks as rows of cells."""

import datetime
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from typing import Any

import xlrd
from python_calamine import CalamineWorkbook, SheetTypeEnum

from accounts.reading.files.grid import CHUNK_ROWS, Cell, Number
from accounts.reading.files.xlsx_package import XlsxPackage
from depmath.problems import InputError

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


class Xlsx:
    def __init__(self, data: bytes) -> None:
        self._package = XlsxPackage(data)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.sheets = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        ]

    def rows(self, name: str) -> Iterator[list[Cell]]:
        marks = self._package.marks(name)
        sheet = self._book.get_sheet_by_name(name)
        if sheet.start is None:
            return
        # Empty rows above the first cell are given, but not empty columns to its left.
        margin = [""] * sheet.start[1]
        for position, values in enumerate(sheet.iter_rows()):
            row = [*margin, *values]
            formats = marks.formats.get(position, {})
            cells = [_cell(value, formats.get(i, "")) for i, value in enumerate(row)]
            for i, fault in marks.faults.get(position, {}).items():
                cells += [""] * (i + 1 - len(cells))
                cells[i] = fault
            yield cells


class Xls:
    def __init__(self, data: bytes) -> None:
        self._book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, logfile=io.StringIO()
        )
        self.sheets: list[str] = self._book.sheet_names()

    def rows(self, name: str) -> Iterator[list[Cell]]:
        for row in self._book.sheet_by_name(name).get_rows():
            yield [self._cell(cell) for cell in row]

    def _cell(self, cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _cell(xlrd.xldate_as_datetime(cell.value, self._book.datemode), "")
        style = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
        return _cell(cell.value, style.format_str or "" if style else "")


Workbook = Xlsx | Xls


def open_workbook(data: bytes) -> Workbook | None:
    """None if the bytes are not a workbook, whatever the file is called."""
    with _damage_reported():
        if data.startswith(_ZIP):
            return Xlsx(data)
        return Xls(data) if data.startswith(_COMPOUND_FILE) else None


def first_rows(book: Workbook, sheet: str, count: int) -> list[list[str]]:
    with _damage_reported():
        return [list(map(str, row)) for row in islice(book.rows(sheet), count)]


def row_chunks(book: Workbook, sheet: str) -> Iterator[list[list[Cell]]]:
    with _damage_reported():
        rows = book.rows(sheet)
        while chunk := list(islice(rows, CHUNK_ROWS)):
            yield chunk


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except BaseException as error:
        # The parsers fail in many ways on damaged bytes, and a Rust panic is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            "The workbook cannot be opened: it is damaged, or protected by a password. "
            "Open it in Excel and save it again, without a password."
        ) from error


def _cell(value: object, number_format: str) -> Cell:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).replace("\x00", "")
    # A spreadsheet keeps 15 significant digits; any more are noise from binary fractions.
    text = f"{value:.15g}"
    if "%" in number_format:
        return Number(f"{Decimal(text).scaleb(2):f}%")
    if "e" in text:
        return Number(f"{Decimal(text):f}")
    # Account 364.10 is stored as 364.1, and only its format keeps the zero.
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", number_format):
        whole, _, fraction = text.partition(".")
        fraction = fraction.ljust(len(zeros[2] or ""), "0")
        text = whole.zfill(len(zeros[1])) + (f".{fraction}" if fraction else "")
    return Number(text)
