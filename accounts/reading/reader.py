"""From a file's bytes to a reading."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from accounts.reading import cleaning, conventions, identity, limits
from accounts.reading.grid import Grid
from accounts.reading.headers import HEAD_ROWS, Header, assign_roles, find_header
from accounts.reading.layouts import matrix
from accounts.reading.layouts.catalog import MATRICES, SPECS, layouts_for
from accounts.reading.layouts.yearly import PLANT_ACCOUNT
from accounts.reading.options import Choice, Layout, Question, ReadOptions, Role
from accounts.reading.result import Reading
from accounts.reading.source import Source, open_source
from accounts.reading.table import FILLED_DOWN, Key, Log, Table
from accounts.reading.wording import quoted, some
from depmath.problems import InputError

_PREVIEW_ROWS = 12


@dataclass(frozen=True)
class Preview:
    """The top of a file and how it would be read, even if it cannot be read that way yet."""

    sheets: Sequence[str]
    labels: list[str]
    roles: list[Role]
    first_row: int
    rows: list[list[str]]
    layout: Layout | None
    matrix_columns: list[int]


def read(data: bytes | Path, name: str, options: ReadOptions | None = None) -> Reading:
    """The format is told from the content. `name` is for messages."""
    options = options or ReadOptions()
    source = open_source(_content(data, name), options)
    table, layouts = _data_table(source, options)
    layout = layouts[0]
    if layout in MATRICES:
        table = matrix.with_vintages_down(table)
        layout = options.layout or matrix.matrix_layout(table)
    table.log.found(layout=layout)
    return SPECS[layout].read(table).reading()


def preview(data: bytes | Path, name: str, options: ReadOptions | None = None) -> Preview:
    options = options or ReadOptions()
    source = open_source(_content(data, name), options)
    head = source.head()
    plan = _Plan.of(head, options)
    by_column = {column: role for role, column in plan.roles.items()}
    return Preview(
        sheets=source.sheets,
        labels=plan.labels,
        roles=[by_column.get(i, Role.IGNORE) for i in range(len(plan.labels))],
        first_row=plan.header.end + 1,
        rows=[[cell[:80] for cell in row] for row in head[plan.header.end :][:_PREVIEW_ROWS]],
        layout=plan.layouts[0] if len(plan.layouts) == 1 else None,
        matrix_columns=list(plan.years),
    )


def _content(data: bytes | Path, name: str) -> bytes:
    if isinstance(data, bytes):
        return data
    try:
        limits.require_file_size(data.stat().st_size)
        return data.read_bytes()
    except OSError as error:
        raise InputError(f"{quoted(name)} cannot be read: {error.strerror}.") from None


@dataclass(frozen=True)
class _Plan:
    """What the top of the file says about the rest."""

    header: Header
    labels: list[str]
    layouts: tuple[Layout, ...]
    roles: dict[Role, int]
    years: dict[int, int]
    doubt: Question | None

    @classmethod
    def of(cls, head: list[list[str]], options: ReadOptions) -> "_Plan":
        header = find_header(head, options)
        width = len(head[0]) if head else 0
        labels = header.labels(width)
        roles, doubt = assign_roles(header, width, options, set(Role))
        years = {i: year for i, year in header.years.items() if labels[i] not in options.columns}
        accounts = [row[roles.get(Role.ACCOUNT, 0)] for row in head[header.end :]]
        numbered = sum(
            bool(PLANT_ACCOUNT.fullmatch(identity.split_account(a)[0])) for a in accounts
        )
        is_ferc = Role.ROW_TYPE in roles or (Role.ACCOUNT in roles and 2 * numbered > len(accounts))
        is_ferc |= any(re.match(r"\(3\d\d\)|line no", t, re.I) for t in (*accounts, *labels))
        layouts = (
            (options.layout,)
            if options.layout
            else layouts_for(roles, is_matrix=bool(years), is_ferc=is_ferc)
        )
        if layouts:
            usable = set().union(*(SPECS[layout].roles for layout in layouts))
            # In a list of assets, a site says where each one stands and does not divide accounts.
            unguessed = {Role.SITE, Role.UNIT} if layouts == (Layout.REGISTER,) else set()
            roles, doubt = assign_roles(header, width, options, usable - unguessed)
            roles = {role: column for role, column in roles.items() if role in usable}
        if not (layouts and layouts[0] in MATRICES):
            years = {}
        elif years and not {Role.VINTAGE, Role.YEAR} & roles.keys():
            doubt = doubt or _which_side(labels[max(0, min(years) - 1)])
        return cls(header, labels, layouts, roles, years, doubt)

    def require_complete(self) -> None:
        if self.doubt:
            raise self.doubt
        found = f"The columns are {some(map(quoted, self.labels))}."
        if not self.header.end and not self.roles:
            raise Question("The file has no header row. What does each column hold?", "columns")
        if not self.layouts:
            raise Question(
                f"The header, in row {self.header.end}, is not that of a known layout. {found} "
                "What does each hold?",
                "columns",
            )
        if len(self.layouts) > 1 and self.layouts != MATRICES:
            raise Question.among(
                f"{found} Transactions need both a type and a year. Which layout is this?",
                "layout",
                {layout: SPECS[layout].title for layout in self.layouts},
            )
        spec = SPECS[self.layouts[0]]
        for group in spec.needs:
            if not any(role in self.roles for role in group):
                wanted = "type" if group[0] == Role.CODE else group[0].replace("_", " ")
                raise Question(
                    f"The header, in row {self.header.end}, has no “{wanted}” column, which the "
                    f"layout “{spec.title}” needs. {found} Which of them holds it?",
                    "columns",
                )
        if len(set(self.years.values())) < len(self.years):
            raise InputError(f"The header, in row {self.header.end}, has the same year twice.")


def _which_side(label: str) -> Question:
    return Question(
        f"The file is a matrix. Does column {quoted(label)} hold vintages, or years of activity?",
        "columns",
        [
            Choice("Vintages", {"columns": {label: Role.VINTAGE}}),
            Choice("Years of activity", {"columns": {label: Role.YEAR}}),
        ],
    )


def _data_table(source: Source, options: ReadOptions) -> tuple[Table, tuple[Layout, ...]]:
    grid = source.grid()
    plan = _Plan.of(grid.head(HEAD_ROWS), options)
    plan.require_complete()
    log = Log(options.updated(source.found), list(source.notices))
    table = _below_header(grid, plan, log)
    values: list[Key] = [role for role in SPECS[plan.layouts[0]].values if role in table]
    values += plan.years.values()
    table, totals = cleaning.data_rows(
        table, grid, plan.header, values, ends_mid_line=source.ends_mid_line
    )
    _note_unused_columns(table, grid, plan)
    if options.fill_down:
        # A blank vintage beside a type is an unaged entry, and not a repeat.
        roles = set(FILLED_DOWN) - ({Role.VINTAGE} if Role.CODE in table else set())
        table = cleaning.filled_down(table, roles)
    table = identity.with_account_column(table, grid)
    numeric: list[Key] = [key for key in values if key != Role.CURVE]
    conventions.settle_decimal_mark(table, numeric)
    conventions.settle_scale(table)
    if totals and plan.layouts[0] not in (Layout.FERC, Layout.PARAMETERS):
        cleaning.check_totals(table, totals, numeric)
    return identity.of_chosen_utility(table), plan.layouts


def _below_header(grid: Grid, plan: _Plan, log: Log) -> Table:
    header = plan.header
    if header.end >= grid.lengths.size:
        raise InputError("The file has a header but no rows of data to import.")
    positions: dict[Key, int] = {year: i for i, year in plan.years.items()}
    positions |= plan.roles.items()
    used = {plan.labels[i]: role for role, i in plan.roles.items()}
    log.options = log.options.model_copy(update={"columns": log.options.columns | used})
    titles = [" ".join(filter(None, row)) for row in grid.head(header.first)]
    headings = " | ".join(plan.labels[i] for i in positions.values())
    return Table(
        {key: grid.columns[i].take(slice(header.end, None)) for key, i in positions.items()},
        {key: plan.labels[i] for key, i in positions.items()},
        np.arange(header.end + 1, grid.lengths.size + 1, dtype=np.int32),
        "\n".join([log.options.sheet or "", *titles, headings]),
        log,
    )


def _note_unused_columns(table: Table, grid: Grid, plan: _Plan) -> None:
    used = {*plan.roles.values(), *plan.years}
    unused = [
        quoted(label)
        for i, label in enumerate(plan.labels)
        if i not in used
        and table.options.columns.get(label) != Role.IGNORE
        and not grid.columns[i].blank[table.rows - 1].all()
    ]
    if unused:
        table.log.note("columns_unused", f"These columns were not used: {', '.join(unused)}.")
