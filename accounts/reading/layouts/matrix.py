"""Vintages down the side and years across the top: each cell is retirements, or survivors."""

import re
from dataclasses import replace

import numpy as np

from accounts.reading.files.grid import Column
from accounts.reading.layouts.records import Records
from accounts.reading.options import Layout, Question, Role
from accounts.reading.rows.identity import KEY_ROLES, identify
from accounts.reading.rows.table import Key, Table
from accounts.reading.values.sign_evidence import Ties, tying_signs
from accounts.reading.values.signs import ledger_signs
from accounts.reading.wording import rows_named, some
from accounts.records.effects import ROUNDING_CENTS
from accounts.records.entries import EntryType
from depmath.arrays import Bools, Ints
from depmath.problems import InputError


def matrix_layout(table: Table) -> Layout:
    """From the heading if it says, or else from the shape of the rows: survivors never rise."""
    title = table.caption.rpartition("\n")[0].lower()
    says_retired = "retire" in title
    says_surviving = bool(re.search("surviv|balance", title))
    matrix = _Matrix(table)
    cells = np.abs(matrix.cents)
    started = np.cumsum(cells != 0, axis=1)[:, :-1] > 0
    steps = np.diff(cells, axis=1)[started]
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    standing = int(((steps == 0) & (cells[:, 1:][started] != 0)).sum())
    looks_surviving = rises <= 0.02 * (falls + standing) and falls + standing > 4
    looks_retired = rises > 2 and rises >= 0.25 * (rises + falls + standing)
    if (added := np.abs(table.cents(_additions_role(table)))).any():
        over = cells.sum(axis=1) > added + ROUNDING_CENTS
        # A vintage's survivors, summed over two years or more, exceed what was added.
        looks_retired |= not over.any() and rises + falls + standing > 4
        looks_surviving &= bool(over.any())
        # However small the matrix: no vintage retires more than was added, or comes from nothing.
        unborn = (cells * (matrix.years == matrix.vintages[:, None])).sum(axis=1) == 0
        late = unborn & np.isin(matrix.vintages, matrix.years) & cells.any(axis=1)
        looks_surviving |= not rises and bool((over & (added > 0)).any()) and not late.any()
        looks_retired |= not over.any() and bool(late.any())
    if says_surviving != says_retired and not (
        looks_retired if says_surviving else looks_surviving
    ):
        return Layout.SURVIVOR_MATRIX if says_surviving else Layout.RETIREMENT_MATRIX
    if says_surviving == says_retired and looks_surviving != looks_retired:
        layout = Layout.SURVIVOR_MATRIX if looks_surviving else Layout.RETIREMENT_MATRIX
        what = "year-end survivors" if looks_surviving else "retirements"
        message = f"The cells were read as {what}, from their pattern. If not, choose the layout."
        table.log.note("matrix_guessed", message)
        return layout
    raise Question.among(
        "The file is a matrix of vintages and years. What is in its cells?",
        "layout",
        {
            Layout.RETIREMENT_MATRIX: "Each year's retirements",
            Layout.SURVIVOR_MATRIX: "The plant surviving at the end of each year",
        },
    )


def with_vintages_down(table: Table) -> Table:
    """A matrix with years down the side and vintages across the top, turned over."""
    if Role.VINTAGE in table:
        return table
    accounts, years = identify(table), table.years(Role.YEAR, required=True)
    Records(table).require_one_row_each(years != 0, "the same year", years)
    vintages = [key for key in table.columns if isinstance(key, int)]
    for vintage in vintages:
        table.numbers(vintage)
    count = len(accounts.keys)
    firsts = np.repeat(np.unique(accounts.of_row, return_index=True)[1], len(vintages))
    columns: dict[Key, Column] = {
        role: table.text(role).take(firsts) for role in (*KEY_ROLES, Role.TITLE) if role in table
    }
    columns[Role.VINTAGE] = Column.of(
        list(map(str, vintages)), np.tile(range(len(vintages)), count)
    )
    cells, texts, numeric = Column.pooled([table.columns[vintage] for vintage in vintages])
    rows = {}
    for year in np.unique(years).tolist():
        codes, at = np.zeros((count, len(vintages)), np.int64), years == year
        codes[accounts.of_row[at]] = cells[at]
        columns[year] = Column(codes.ravel(), texts, numeric).take(slice(None))
        rows[year] = np.full(count, table.rows[0])
        rows[year][accounts.of_row[at]] = table.rows[at]
        rows[year] = np.repeat(rows[year], len(vintages))
    labels = {
        key: table.labels.get(key, str(key)) if key in KEY_ROLES else str(key) for key in columns
    }
    return replace(
        table, columns=columns, labels=labels, rows=table.rows[firsts], rows_by_year=rows
    )


def read_retirement_matrix(table: Table) -> Records:
    records, matrix = Records(table), _Matrix(table)
    vintages, first_year = matrix.vintages, int(matrix.years[0])
    added, has_addition = table.cents(_additions_role(table)), table.filled(_additions_role(table))
    opening, opens = table.cents(Role.OPENING_BALANCE), table.filled(Role.OPENING_BALANCE)
    closing, closes = table.cents(Role.BALANCE), table.filled(Role.BALANCE)
    older = vintages < first_year
    opens &= older
    net = matrix.cents.sum(axis=1)
    tying = closes * tying_signs(net, np.where(opens, opening, added) - closing, opens)
    ties = Ties(tying, net, np.zeros_like(net))
    signs = ledger_signs(table, records.accounts, "retirement", net, ties)
    signs[net == 0] = -1 if signs[net != 0].sum() < 0 else 1
    # A vintage older than the matrix may have had retirements that the matrix does not show.
    implied = closing + net * signs
    inferred = closes & ~opens & (~has_addition | (older & (implied != added)))
    remark = "Closing balance plus the retirements in the matrix"
    records.add(opens, EntryType.BALANCE, first_year - 1, opening, vintages)
    records.add(
        inferred & older, EntryType.BALANCE, first_year - 1, implied, vintages, remark=remark
    )
    records.add(inferred & ~older, EntryType.ADDITION, vintages, implied, vintages, remark=remark)
    placed = has_addition & ~opens & ~inferred
    records.add(placed & (added != 0), EntryType.ADDITION, vintages, added, vintages)
    for year, cents in zip(matrix.years, matrix.cents.T, strict=True):
        records.add(cents != 0, EntryType.RETIREMENT, year, cents * signs, vintages)
    records.add(closes, EntryType.BALANCE, matrix.years[-1], closing, vintages)
    records.extend_to(int(matrix.years[-1]), vintages)
    if (assumed := placed & older & ~closes).any():
        table.log.note(
            "no_early_retirements",
            f"The matrix starts in {first_year}, so the older vintages in "
            f"{rows_named(table.rows[assumed])} were taken to have had no retirements before "
            f"then. If they had, start the experience band in {first_year}.",
        )
    if not (has_addition | opens | closes).any():
        table.log.note(
            "retirements_only",
            "The matrix has no column of additions or balances. Import those as well.",
        )
    return records


def read_survivor_matrix(table: Table) -> Records:
    table = _without_blank_last_years(table)
    records, matrix = Records(table), _Matrix(table)
    vintages, years, cents = matrix.vintages, matrix.years, matrix.cents
    if (skips := np.diff(years) > 1).any():
        raise InputError(
            f"The matrix has no column for {years[:-1][skips][0] + 1}, so the year of each "
            "retirement is not known. Add the missing years."
        )
    # Blanks before a vintage's first figure are years not recorded; after its last, it is gone.
    seen = np.cumsum(matrix.filled & (years >= vintages[:, None]), axis=1) > 0
    holes = seen & ~matrix.filled & (np.cumsum(cents[:, ::-1] != 0, axis=1)[:, ::-1] > 0)
    matrix.refuse(holes, "is blank between two balances. Fill it in.")
    matrix.refuse((cents != 0) & (years < vintages[:, None]), "is a balance before its vintage.")
    rows, first = np.arange(len(table)), seen.argmax(axis=1)
    new = seen.any(axis=1) & (years[first] == vintages)
    stated = new & table.filled(_additions_role(table))
    start = np.where(stated, table.cents(_additions_role(table)), cents[rows, first])
    records.add(new & (start != 0), EntryType.ADDITION, vintages, start, vintages)
    records.add(~new & (start != 0), EntryType.BALANCE, years[first], start, vintages)
    before = np.column_stack([start, cents[:, :-1]])
    before[rows, first] = start
    falls = (before - cents) * seen
    for year, fall in zip(years, falls.T, strict=True):
        records.add(fall > 0, EntryType.RETIREMENT, year, fall, vintages)
        records.add(fall < 0, EntryType.ADJUSTMENT, year, -fall, vintages, remark="Survivors rose")
    records.extend_to(int(years[-1]), vintages)
    table.log.note(
        "falls_are_retirements",
        "Every fall in a vintage's survivors was read as a retirement, since a matrix of "
        "survivors does not show transfers or sales."
        + ("" if stated.any() else " Nor does it show retirements in the year of installation."),
    )
    if (rose := (falls < 0).any(axis=1)).any():
        message = f"Rises were entered as adjustments: {rows_named(table.rows[rose])}."
        table.log.note("survivors_rose", message)
    return records


def _without_blank_last_years(table: Table) -> Table:
    """A column left ready for next year does not say that all the plant has gone."""
    years = sorted(key for key in table.columns if isinstance(key, int))
    last = max((year for year in years if table.filled(year).any()), default=years[-1])
    if not (blank := [year for year in years if year > last]):
        return table
    table.log.note("blank_years", f"Years with no figure at all were left out: {some(blank)}.")
    return replace(table, columns={k: c for k, c in table.columns.items() if k not in blank})


def _additions_role(table: Table) -> Role:
    return Role.ADDITION if Role.ADDITION in table else Role.AMOUNT


class _Matrix:
    def __init__(self, table: Table) -> None:
        self._table = table
        years = sorted(key for key in table.columns if isinstance(key, int))
        self.years: Ints = np.array(years)
        self.vintages = table.years(Role.VINTAGE, required=True)
        self.cents = np.column_stack([table.cents(year) for year in years])
        self.filled = np.column_stack([table.filled(year) for year in years])

    def refuse(self, faulty: Bools, cause: str) -> None:
        if faulty.any():
            column = int(faulty.any(axis=0).argmax())
            self._table.fail(int(self.years[column]), faulty[:, column], cause)
