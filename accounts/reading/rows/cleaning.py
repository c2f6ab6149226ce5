"""Telling the data from the rest of a report: titles, notes, repeated headers and totals."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from accounts.reading.columns.headers import Header
from accounts.reading.files.grid import Column, Grid
from accounts.reading.options import Role
from accounts.reading.rows.identity import HEADING
from accounts.reading.rows.table import Key, Table
from accounts.reading.values.dates import is_date
from accounts.reading.values.numbers import WrittenNumbers, is_number
from accounts.reading.wording import quoted, rows_named
from depmath.arrays import Bools
from depmath.problems import InputError

DATES = (Role.YEAR, Role.VINTAGE, Role.RETIREMENT_DATE)

_TOTAL = re.compile(
    r"^\W*(\d+\W+)?((sub|grand)[- ]?)?totals?\b|\b(sub-?)?totals?\W*$|^sum\W*$", re.IGNORECASE
)
_ONLY_TOTAL = re.compile(r"\W*((sub|grand|account|year)[- ]?)?totals?\W*", re.IGNORECASE)
_RULE = re.compile(r"[-=_*+ ]*|\([a-z]\)")
_ROUNDING_CENTS = 500
_NOT_ALWAYS_SUMMED = (Role.OPENING_BALANCE, Role.BALANCE, Role.RESERVE, Role.QUANTITY)
_NOTHING = frozenset({"NULL", "null", "N/A", "n/a", "NA", "NaN", "nan", "NaT", "None", r"\N"})


def data_rows(
    table: Table, grid: Grid, header: Header, values: list[Key], *, ends_mid_line: bool
) -> tuple[Table, Table | None]:
    """The rows of data, and the total rows if any. `table` holds every row below the header."""
    below = [replace(column, codes=column.codes[header.end :]) for column in grid.columns]
    furniture = _every_cell(below, [_RULE] * len(below))
    for titles in map(grid.row, range(header.first, header.end)):
        furniture |= _every_cell(below, [re.compile(re.escape(t), re.IGNORECASE) for t in titles])
    dated = _any(table, (table.text(role).where(is_date) for role in DATES))
    valued = _any(table, (table.filled(key) for key in values))
    figured = _any(table, (table.written(key).legible() for key in values))
    totals = _totals(table, below, values) & ~furniture
    unread = ~(furniture | totals | dated | figured)
    notes = (unread & ~valued) | _is_heading(table, grid, header, unread & valued)
    _check_notes(table, grid, notes)
    data = ~(furniture | totals | notes)
    if not data.any():
        raise InputError("The file has a header but no rows of data to import.")
    if table.options.separator not in (None, "fixed"):
        _check_lengths(table, grid, header, data, ends_mid_line=ends_mid_line)
    if totals.any():
        table.log.note("totals_skipped", f"Totals were left out: {rows_named(table.rows[totals])}.")
    return table.keep(data), table.keep(totals) if totals.any() else None


def asides(table: Table, grid: Grid) -> dict[int, str]:
    """By row, the text of all that is not data: titles, the header, headings, totals and notes."""
    aside = ~np.all([column.blank for column in grid.columns], axis=0)
    aside[table.rows - 1] = False
    return {at + 1: grid.line(at) for at in np.flatnonzero(aside).tolist()}


def check_totals(table: Table, totals: Table, values: list[Key]) -> None:
    """A total that no run of the rows above it adds up to shows that rows are missing."""
    mark = table.options.decimal_mark or "."
    ends = np.searchsorted(table.rows, totals.rows)
    stated, tied, off = np.zeros((3, len(totals)), bool)
    for key in values:
        sums = np.append(0, np.cumsum(table.written(key).read(mark).cents(1)[0]))
        total = totals.written(key).read(mark).cents(1)[0]
        ordered, wanted = np.sort(sums), sums[ends] - total
        low, high = (
            np.searchsorted(ordered, wanted + d) for d in (-_ROUNDING_CENTS, _ROUNDING_CENTS)
        )
        ties = (high > low) | (total == sums[-1])
        stated |= total != 0
        tied |= (total != 0) & ties
        # Under a column of balances, a total row may repeat the last one instead.
        off |= (total != 0) & ~ties & (key not in _NOT_ALWAYS_SUMMED)
    if (off := off | (stated & ~tied)).any():
        table.log.note(
            "total_differs",
            f"The rows above do not add up to the total in {rows_named(totals.rows[off])}. "
            "Check that the export is complete.",
        )


def blanked(table: Table, keys: Iterable[Key], *, aloud: bool = False) -> Table:
    """With the words that programs write for an empty cell taken out of these columns."""
    columns = dict(table.columns)
    for key in keys:
        if _NOTHING.isdisjoint(columns[key].texts):
            continue
        if aloud:
            place = table.place(key, columns[key].where(_NOTHING.__contains__))
            message = f"{place} and any like it were read as blank, so nothing was entered."
            table.log.note("words_for_blank", message)
        columns[key] = columns[key].mapped(lambda text: "" if text in _NOTHING else text)
    changed = any(columns[key] is not column for key, column in table.columns.items())
    return replace(table, columns=columns) if changed else table


def filled_down(table: Table, roles: Iterable[Role]) -> Table:
    filled = {role: table.text(role).filled_down() for role in roles if role in table}
    return replace(table, columns=table.columns | filled)


def _any(table: Table, masks: Iterable[Bools]) -> Bools:
    union = np.zeros(len(table), dtype=bool)
    for mask in masks:
        union |= mask
    return union


def _every_cell(columns: list[Column], patterns: list[re.Pattern[str]]) -> Bools:
    """Rows whose cells all match. Few get past the first column, so the rest cost little."""
    matching = columns[0].where(patterns[0].fullmatch)
    for column, pattern in zip(columns[1:], patterns[1:], strict=True):
        matching[matching] = column.take(matching).where(pattern.fullmatch)
    return matching


def _is_heading(table: Table, grid: Grid, header: Header, suspects: Bools) -> Bools:
    """The heading of an account, or a title that comes again with another page number."""

    def outline(position: int) -> str:
        return re.sub(r"[\d\s]", "", "".join(grid.row(position)))

    found = np.zeros(len(table), dtype=bool)
    titles = {outline(position) for position in range(header.first)}
    for at in np.flatnonzero(suspects).tolist():
        names_account = HEADING.match(grid.line(at + header.end))
        found[at] = bool(names_account) or outline(at + header.end) in titles
    return found


def _totals(table: Table, below: list[Column], values: list[Key]) -> Bools:
    """“Total station” in a complete row is a surveyor's instrument, and is kept."""
    keys = [role for role in (Role.ACCOUNT, Role.YEAR, Role.VINTAGE, Role.CODE) if role in table]
    if Role.CODE in table and Role.YEAR in table and Role.VINTAGE in keys:
        keys.remove(Role.VINTAGE)
    labelled = _any(table, map(_mentions_total, below))
    totals = np.zeros(len(table), dtype=bool)
    if labelled.any():
        incomplete = _any(table, (~table.filled(role) for role in keys))
        if table.options.fill_down:
            incomplete = ~_any(table, (table.filled(r) for r in keys if r != Role.ACCOUNT))
        totals = _any(table, (table.text(r).where(_TOTAL.search) for r in (*keys, Role.VINTAGE)))
        totals |= labelled & incomplete
        for column in below:
            totals[labelled] |= column.take(labelled).where(_ONLY_TOTAL.fullmatch)
    keyless = ~_any(table, map(table.filled, keys)) & bool(keys)
    return totals | _sums_rows_above(table, (labelled | keyless) & ~totals, totals, values)


def _mentions_total(column: Column) -> Bools:
    everything = column.joined.lower()
    if "total" in everything or "sum" in everything:
        return column.where(_TOTAL.search)
    return np.zeros(column.codes.size, dtype=bool)


def _sums_rows_above(table: Table, suspects: Bools, totals: Bools, values: list[Key]) -> Bools:
    """Suspects that equal the sum of two or more rows, back to the last total or to the top."""
    found = np.zeros(len(table), dtype=bool)
    if not suspects.any():
        return found
    at = np.flatnonzero(suspects)
    summed = ~(suspects | totals)
    for key in values:
        written: WrittenNumbers = table.written(key)
        for mark in ".,":
            cents = written.read(mark).cents(1)[0]
            sums, counts = np.cumsum(cents * summed), np.cumsum(summed & (cents != 0))
            last = np.append(0, np.maximum.accumulate(np.where(summed, 0, np.arange(len(table)))))
            since = last[at]
            fresh = np.where(summed[since], 0, 1)
            for base, counted in ((0, 0), (sums[since] * fresh, counts[since] * fresh)):
                found[at] |= (sums[at] - base == cents[at]) & (counts[at] - counted > 1)
    return found


def _check_notes(table: Table, grid: Grid, notes: Bools) -> None:
    """A row of figures that missed its columns must not pass for a note."""
    for row in table.rows[notes]:
        cells = [cell for cell in grid.row(row - 1) if cell]
        pieces = re.split(r"[;,|\s]+", " ".join(cells))
        figures = sum(is_number(piece) or is_date(piece) for piece in pieces)
        if len(cells) == 1 and figures >= 3 and 2 * figures > len(pieces):
            raise InputError(
                f"Row {row}, {quoted(cells[0])}, is not divided into columns as the other rows are."
            )
    if notes.any():
        first = grid.line(table.rows[notes][0] - 1)
        table.log.note(
            "notes_skipped",
            f"Rows with no date and no amount were left out: {rows_named(table.rows[notes])}. "
            f"The first is {quoted(first)}.",
        )


def _check_lengths(
    table: Table, grid: Grid, header: Header, data: Bools, *, ends_mid_line: bool
) -> None:
    """One separator too many or too few moves every later cell into the wrong column."""
    lengths, rows = grid.lengths[header.end :][data], table.rows[data]
    usual = int(np.bincount(lengths).argmax())
    named = max((i + 1 for i, cell in enumerate(header.cells) if cell), default=usual)
    long = lengths > max(usual, named, len(header.cells) and int(grid.lengths[header.end - 1]))
    chosen = table.options.columns
    for label, column in list(zip(header.labels(len(grid.columns)), grid.columns, strict=True))[
        named:
    ]:
        if label not in chosen:
            long |= ~column.blank[rows - 1]
    if long.any():
        raise InputError(
            f"Row {rows[long][0]} has {lengths[long][0]} cells, and the header names {named}. If "
            f"an amount or a name contains “{table.options.separator}”, put it in quotation marks."
        )
    short = lengths < min(usual, named)
    if ends_mid_line and short[-1] and short.sum() == 1 and rows[-1] == grid.lengths.size:
        raise InputError(f"The file ends in the middle of row {rows[-1]}. Export it again.")
    if (short := lengths < named).any():
        table.log.note(
            "short_rows",
            f"There are fewer cells than headers in {rows_named(rows[short])}. The missing cells "
            "were taken to be the last ones, and blank.",
        )
