"""Opening a file: which sheet or separator holds the table, and its cells."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, get_args

from accounts.reading import limits
from accounts.reading.columns.headers import HEAD_ROWS, find_header
from accounts.reading.files import delimited, fixed_width, workbooks
from accounts.reading.files.decoding import to_utf8
from accounts.reading.files.grid import Cell, Grid
from accounts.reading.options import Question, ReadOptions, Separator
from accounts.reading.wording import quoted, some
from depmath.problems import InputError, ResultWarning

_SEPARATORS = [s for s in get_args(Separator) if s not in (" ", "fixed")]
_SAMPLE_BYTES = 200_000


@dataclass(frozen=True)
class Source:
    """`found` holds the options that were worked out on the way."""

    chunks: Callable[[], Iterable[Sequence[Sequence[Cell]]]]
    found: dict[str, Any]
    warnings: list[ResultWarning] = field(default_factory=list)
    sheets: Sequence[str] = ()
    ends_mid_line: bool = False

    def grid(self) -> Grid:
        return Grid.of(self.chunks())

    def head(self) -> list[list[str]]:
        return Grid.of([chunk] if (chunk := next(iter(self.chunks()), None)) else []).head(
            HEAD_ROWS
        )


def open_source(data: bytes, options: ReadOptions) -> Source:
    limits.require_file_size(len(data))
    if book := workbooks.open_workbook(data):
        return _open_sheet(book, options)
    content, encoding, warnings = to_utf8(data, options.encoding)
    limits.require_within(content.count(b"\n"), limits.MAX_ROWS, "rows")
    separator: str | None = options.separator or ("fixed" if options.column_starts else None)
    # Excel's own way of naming the separator. The line stays, blank, to keep the row numbers.
    if hint := re.match(rb'"?sep=([,;\t|])"?[,;\t]*(?=\n)', content):
        content, separator = content[hint.end() :], separator or hint[1].decode()
    chosen = separator or _guess_separator(content, options)
    found = {"encoding": encoding, "separator": chosen}
    if chosen != "fixed":
        return Source(
            lambda: delimited.row_chunks(content, chosen),
            found,
            warnings,
            ends_mid_line=not content.endswith(b"\n"),
        )
    lines = fixed_width.lines_of(content)
    starts = options.column_starts or fixed_width.find_starts(lines)
    if not starts:
        raise Question("The columns do not line up. Where does each start?", "column_starts")
    packed = bool(options.column_starts)
    return Source(lambda: fixed_width.row_chunks(lines, starts, packed=packed), found, warnings)


def _guess_separator(content: bytes, options: ReadOptions) -> str:
    """The one that reveals the most known headers, or else the most rows of one length."""

    def fit(rows: list[list[str]]) -> tuple[int, int]:
        lengths = Counter(len(row) for row in rows if len(row) > 1)
        score = find_header(rows, options).score
        return score if score > 1 else 0, max(lengths.values(), default=0)

    fits = {s: fit(delimited.first_rows(content, s, HEAD_ROWS)) for s in _SEPARATORS}
    best = max(fits, key=lambda separator: fits[separator])
    if fits[best][0]:
        return best
    lines = fixed_width.lines_of(content[:_SAMPLE_BYTES])[: 2 * HEAD_ROWS]
    if starts := fixed_width.find_starts(lines):
        rows = next(fixed_width.row_chunks(lines, starts, packed=False))[:HEAD_ROWS]
        whole = sum(not any(row[1:]) and bool(row[0].strip()) for row in rows)
        if whole < len(rows) / 2 and any("  " in line for line in lines):
            fits["fixed"] = fit(rows)
    spaced = fit(delimited.first_rows(content, " ", HEAD_ROWS))
    if fits.get("fixed", (0,))[0]:
        return "fixed"
    return " " if spaced[0] else max(fits, key=lambda separator: fits[separator])


def _open_sheet(book: workbooks.Workbook, options: ReadOptions) -> Source:
    sheet = options.sheet if options.sheet in book.sheets else _guess_sheet(book, options)
    warnings = []
    others = [quoted(name) for name in book.sheets if name != sheet]
    if others and options.sheet is None:
        message = f"Sheet {quoted(sheet)} was read, and not {some(others)}."
        warnings.append(ResultWarning("other_sheets", message))
    return Source(
        lambda: workbooks.row_chunks(book, sheet), {"sheet": sheet}, warnings, book.sheets
    )


def _guess_sheet(book: workbooks.Workbook, options: ReadOptions) -> str:
    heads = {name: workbooks.first_rows(book, name, HEAD_ROWS) for name in book.sheets}
    filled = [name for name, rows in heads.items() if any(map(any, rows))]
    if not filled:
        raise InputError("The workbook is empty.")
    tables = [name for name in filled if find_header(heads[name], options).score > 1] or filled
    if options.sheet is None and len(tables) == 1:
        return tables[0]
    problem = (
        "The workbook has several sheets that could hold the records."
        if options.sheet is None
        else f"The workbook has no sheet {quoted(options.sheet)}."
    )
    raise Question.among(f"{problem} Which should be read?", "sheet", {n: n for n in tables})
