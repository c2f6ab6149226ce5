"""Rows of text with separators."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from accounts.reading.files.grid import CHUNK_ROWS
from depmath.problems import InputError

_HEAD_BYTES = 500_000


def first_rows(content: bytes, separator: str, count: int) -> list[list[str]]:
    """Read forgivingly, to see whether the separator fits."""
    lines = (line.decode(errors="ignore") for line in io.BytesIO(content[:_HEAD_BYTES]))
    rows: list[list[str]] = []
    try:
        rows.extend(islice(csv.reader(lines, delimiter=separator, skipinitialspace=True), count))
    except csv.Error:
        return rows
    return rows


def row_chunks(content: bytes, separator: str) -> Iterator[list[list[str]]]:
    """Read strictly, since a stray quotation mark can swallow the rows after it."""
    if b'" ' in content and separator != " ":
        padding = rb'" +(?=' + re.escape(separator.encode()) + rb"|\n|\Z)"
        content = re.sub(padding, b'"', content)
    lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="\n")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    rows_read = 0
    while True:
        chunk: list[list[str]] = []
        lines_read = reader.line_num
        try:
            chunk.extend(islice(reader, CHUNK_ROWS))
        except csv.Error:
            raise _stray_quote(rows_read + len(chunk) + 1) from None
        if not chunk:
            return
        if reader.line_num - lines_read > len(chunk):
            _require_no_swallowed_rows(chunk, separator, rows_read)
        rows_read += len(chunk)
        yield chunk


def _require_no_swallowed_rows(chunk: list[list[str]], separator: str, rows_read: int) -> None:
    for number, row in enumerate(chunk, rows_read + 1):
        for cell in row:
            _, _, later_lines = cell.partition("\n")
            if cell.count(separator) >= max(2, len(row) - 1) and re.search(r"\d{4}", later_lines):
                raise _stray_quote(number)


def _stray_quote(row: int) -> InputError:
    return InputError(
        f"Row {row} has a quotation mark that is not closed at the end of its cell, or a cell "
        "too long to read. Close or remove the mark."
    )
