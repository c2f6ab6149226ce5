"""Reading survivor tables from a file: a column of ages, then a column for each curve."""

import re

from accounts.reading import ReadOptions
from accounts.reading.files.source import open_source
from depmath.curves import CurveTable, parse_curve_name
from depmath.curves.uploaded import MAX_TABLE_ROWS
from depmath.problems import InputError

MAX_BYTES = 2_000_000

_NUMBER = re.compile(r"-?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)? ?%?")


def read_curve_tables(
    data: bytes, source: str, name: str = "", *, replaces_iowa: bool = False
) -> list[CurveTable]:
    """Reads a table from each column, named by its heading or, if there is one curve, `name`."""
    if len(data) > MAX_BYTES:
        raise InputError(f"A file of curve tables is at most {MAX_BYTES // 1_000_000} MB.")
    grid = open_source(data, ReadOptions()).grid()
    if grid.lengths.size > 2 * MAX_TABLE_ROWS:
        raise InputError(f"A curve table has at most {MAX_TABLE_ROWS:,} rows.")
    numbered = enumerate(grid.head(grid.lengths.size), start=1)
    rows = [(number, cells) for number, cells in numbered if any(cells)]
    if len(rows) < 2 or len(rows[0][1]) < 2 or _NUMBER.fullmatch(rows[0][1][0]):
        raise InputError(
            "The file needs a row of headings, then ages in its first column and percent "
            "surviving in each of the others."
        )
    headings = rows[0][1]
    filled = [c for c in range(1, len(headings)) if any(cells[c] for _, cells in rows)]
    if not filled:
        raise InputError("The file has ages but no column of percent surviving.")
    if name and len(filled) > 1:
        raise InputError("The file has several curves, named by their headings. Give no name.")

    tables = []
    for column in filled:
        title = name or headings[column]
        if not name and re.search(r"surviv|percent|^%?$", title, re.IGNORECASE):
            raise InputError(f"The heading “{title}” does not name the curve. Give it a name.")
        points = [
            (_number(cells[0], number, headings[0]), _number(cells[column], number, title))
            for number, cells in rows[1:]
            if cells[column]
        ]
        ages, percents = (tuple(point[side] for point in points) for side in (0, 1))
        title = parse_curve_name(title).type_name if replaces_iowa else title
        tables.append(CurveTable(title, ages, percents, source, replaces_iowa))
    return tables


def _number(text: str, row: int, heading: str) -> float:
    if not _NUMBER.fullmatch(text):
        raise InputError(f"Row {row}, column “{heading}”: “{text[:40]}” is not a number.")
    return float(text.rstrip(" %").replace(",", "."))
