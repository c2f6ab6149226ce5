"""What the workbook library does not tell: unpacked size, number formats and cells in error."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from xml.etree import ElementTree

from accounts.reading import limits
from depmath.problems import InputError

_BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}
_UNCALCULATED = "#formula that was never calculated"
_BLOCK_BYTES = 4 * limits.MEGABYTE
_INDEX_BYTES = 50 * limits.MEGABYTE
_ROW_OR_CELL = re.compile(
    rb"<(?:\w+:)?(?:(?P<row>row)|c)(?P<attributes>[\s/][^<>]*|)>(?P<formula>\s*<(?:\w+:)?f\b)?"
)
_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)""")
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_ERROR = re.compile(rb"""\bt=["']e["']""")
_VALUE_OR_END = re.compile(rb"<(?:\w+:)?v>([^<]+)|</(?:\w+:)?c>")


@dataclass
class Marks:
    """By row and then column, both from 0."""

    formats: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    faults: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))


class XlsxPackage:
    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        limits.require_within(
            sum(part.file_size for part in self._zip.infolist()) / limits.MEGABYTE,
            limits.MAX_UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE,
            "MB of data when unpacked",
        )
        if "xl/workbook.xml" not in self._zip.namelist():
            raise InputError(
                "The file is a zip archive but not an xlsx workbook. Unpack it, or save the "
                "table as xlsx or CSV."
            )
        # Unpacking fails here, in bounded memory, if a part is larger than it claims to be.
        if damaged := self._zip.testzip():
            raise zipfile.BadZipFile(damaged)
        self._formats = self._number_formats()
        settings = self._xml("xl/workbook.xml").iterfind("{*}calcPr")
        self._awaits_calculation = any(s.get("fullCalcOnLoad") in ("1", "true") for s in settings)
        self._marks: dict[str, Marks] = {}

    def marks(self, sheet: str) -> Marks:
        """Also refuses a sheet whose used range is too large to hold."""
        if sheet not in self._marks:
            self._marks[sheet] = self._scan(self._part_of(sheet))
        return self._marks[sheet]

    def _scan(self, part: str) -> Marks:
        marks = Marks()
        height = width = 1
        current_row = column = -1
        # Some programs store 0 for every formula, and ask Excel to calculate on opening.
        all_zero, zeros = self._awaits_calculation, []
        for block in self._blocks(part):
            for element in _ROW_OR_CELL.finditer(block):
                # Without a reference, a row or a cell follows the one before it.
                reference = _REFERENCE.search(attributes := element["attributes"])
                if element["row"]:
                    current_row = int(reference[2]) - 1 if reference else current_row + 1
                    column = -1
                    continue
                row = int(reference[2]) - 1 if reference else current_row
                column = _column_index(reference[1]) if reference else column + 1
                if attributes.endswith(b"/"):
                    continue
                height, width = max(height, row + 1), max(width, column + 1)
                if (style := _STYLE.search(attributes)) and style[1] in self._formats:
                    marks.formats[row][column] = self._formats[style[1]]
                if fault := _fault(element):
                    marks.faults[row][column] = fault
                elif all_zero and element["formula"]:
                    all_zero = _stored_value(element) == b"0"
                    zeros.append((row, column))
            limits.require_within(width, limits.MAX_COLUMNS, "columns")
            limits.require_within(height * width, limits.MAX_WORKBOOK_CELLS, "cells in a sheet")
        for row, column in zeros if all_zero else ():
            marks.faults[row][column] = _UNCALCULATED
        return marks

    def _blocks(self, part: str) -> Iterator[bytes]:
        """The part's XML, cut only between rows."""
        rest = b""
        with self._zip.open(part) as stream:
            while block := stream.read(_BLOCK_BYTES):
                whole, end, rest = (rest + block).rpartition(b"row>")
                limits.require_within(len(rest), _INDEX_BYTES, "bytes in one row")
                yield whole + end
        yield rest

    def _part_of(self, sheet: str) -> str:
        sheets = self._xml("xl/workbook.xml").iterfind(".//{*}sheet")
        attributes = next(s.attrib for s in sheets if s.get("name") == sheet)
        link = next(value for name, value in attributes.items() if name.endswith("}id"))
        links = self._xml("xl/_rels/workbook.xml.rels")
        target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
        return "xl/" + target.removeprefix("/").removeprefix("xl/")

    def _number_formats(self) -> dict[bytes, str]:
        """By style number, the formats that pad with zeros or show a percent."""
        if "xl/styles.xml" not in self._zip.namelist():
            return {}
        styles = self._xml("xl/styles.xml")
        codes = _BUILT_IN_FORMATS | {
            each.get("numFmtId", ""): re.sub(r'"[^"]*"|[\\_].', "", each.get("formatCode", ""))
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        used = (codes.get(xf.get("numFmtId", ""), "") for xf in styles.iterfind("{*}cellXfs/*"))
        return {
            str(number).encode(): code
            for number, code in enumerate(used)
            if "%" in code or re.fullmatch(r"[0.]{2,}", code)
        }

    def _xml(self, part: str) -> ElementTree.Element:
        limits.require_within(self._zip.getinfo(part).file_size, _INDEX_BYTES, f"bytes in {part}")
        return ElementTree.fromstring(self._zip.read(part))


def _fault(cell: re.Match[bytes]) -> str | None:
    """The library gives these cells as blank, and a blank amount would count as zero."""
    in_error = _ERROR.search(cell["attributes"])
    if not (in_error or cell["formula"]):
        return None
    if value := _stored_value(cell):
        return value.decode(errors="replace") if in_error else None
    return None if b'"str"' in cell["attributes"] else _UNCALCULATED


def _stored_value(cell: re.Match[bytes]) -> bytes | None:
    value = _VALUE_OR_END.search(cell.string, cell.end())
    return value[1] if value else None


@cache
def _column_index(letters: bytes) -> int:
    return sum(26**i * (c - ord("A") + 1) for i, c in enumerate(letters[:8].upper()[::-1])) - 1
