"""From a file's bytes to a reading."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import numpy as np

from accounts.reading import limits
from accounts.reading.columns import descriptions, net_salvage, subaccounts
from accounts.reading.columns.headers import HEAD_ROWS
from accounts.reading.columns.vocabulary import role_of
from accounts.reading.files.grid import Grid
from accounts.reading.files.source import Source, open_source
from accounts.reading.layouts import ages, matrix
from accounts.reading.layouts.catalog import MATRICES, SPECS, TITLED
from accounts.reading.options import Layout, Question, ReadOptions, Role
from accounts.reading.plan import Plan
from accounts.reading.result import Reading
from accounts.reading.rows import class_hints, classes, cleaning, identity
from accounts.reading.rows.table import FILLED_DOWN, Key, Log, Table
from accounts.reading.values import conventions
from accounts.reading.wording import quoted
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
    table, plan = _data_table(source, options)
    layout = plan.layouts[0]
    if plan.is_by_age:
        if options.layout is None:
            raise ages.layout_question()
        table = ages.with_years_across(table, layout)
    elif layout in MATRICES:
        table = matrix.with_vintages_down(table)
        layout = options.layout or matrix.matrix_layout(table)
    records = SPECS[layout].read(table)
    table.log.found(layout=layout)
    return records.reading()


def preview(data: bytes | Path, name: str, options: ReadOptions | None = None) -> Preview:
    options = options or ReadOptions()
    source = open_source(_content(data, name), options)
    head = source.head()
    plan = Plan.of(head, options)
    by_column = {column: role for role, column in plan.roles.items()}
    return Preview(
        sheets=source.sheets,
        labels=plan.labels,
        roles=[by_column.get(i, Role.IGNORE) for i in range(len(plan.labels))],
        first_row=plan.header.end + 1,
        rows=[[cell[:80] for cell in row] for row in plan.rows[:_PREVIEW_ROWS]],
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


def _data_table(source: Source, options: ReadOptions) -> tuple[Table, Plan]:
    grid = source.grid()
    plan = Plan.of(grid.head(HEAD_ROWS), options)
    log = Log(options.updated(source.found), list(source.warnings))
    title = "\n".join([log.options.sheet or "", *map(grid.line, range(plan.header.first))])
    plan.require_complete(title)
    plan = _with_hinting_notes(grid, _with_class_column(grid, plan, log))
    flags = _further_flags(grid, plan, log)
    below = {plan.labels[at]: grid.columns[at].take(slice(plan.header.end, None)) for at in flags}
    table = classes.with_flags(_below_header(grid, plan, title, log), below)
    values: list[Key] = [role for role in SPECS[plan.layouts[0]].values if role in table]
    values += plan.years.values()
    table = cleaning.blanked(table, table.columns.keys() - values)
    table, totals = cleaning.data_rows(
        table, grid, plan.header, values, ends_mid_line=source.ends_mid_line
    )
    table = cleaning.blanked(table, values, aloud=True)
    _note_unused_columns(table, grid, plan, flags)
    if options.fill_down:
        # A blank vintage beside a type is an unaged entry, and not a repeat.
        roles = set(FILLED_DOWN) - ({Role.VINTAGE} if Role.CODE in table else set())
        table = cleaning.filled_down(subaccounts.repeated_down(table), roles)
    asides = cleaning.asides(table, grid)
    table = identity.with_account_column(table, asides)
    table = subaccounts.in_account_numbers(table, options.columns)
    if _title_is_guessed(plan):
        is_named_title = role_of(table.labels[Role.TITLE]) != (Role.DESCRIPTION, 0)
        may_be_reworded = is_named_title or plan.layouts[0] == Layout.FERC
        table = descriptions.without_false_title(table, may_be_reworded=may_be_reworded)
    numeric: list[Key] = [key for key in values if key != Role.CURVE]
    conventions.settle_decimal_mark(table, numeric)
    conventions.settle_scale(table, asides.values())
    net_salvage.require_clear(table, options.columns)
    if totals and plan.layouts[0] not in (Layout.FERC, Layout.PARAMETERS):
        cleaning.check_totals(table, totals, numeric)
    return identity.of_chosen_utility(table), plan


def _with_class_column(grid: Grid, plan: Plan, log: Log) -> Plan:
    """Its header may say as little as “Category”, and its first special row may lie far down."""
    role = Role.RETIREMENT_CLASS
    if (at := plan.roles.get(role)) is not None and plan.labels[at] not in plan.options.columns:
        if classes.may_hold_classes(grid.columns[at], plan.header.end, plan.options.classes):
            return plan
        plan = replace(plan, roles={r: column for r, column in plan.roles.items() if r != role})
    if role in plan.roles or role not in SPECS[plan.layouts[0]].roles:
        return plan
    unused = _unused(plan)
    flags = [unused.pop(at) for at in classes.flag_columns(grid, unused, plan.header.end)]
    found = list(classes.unnamed_columns(grid, unused, plan.header.end)) or [*flags[:1]]
    found = found or [
        *islice(classes.coded_columns(grid, unused, plan.header.end, plan.roles.get(Role.CODE)), 1)
    ]
    if not found:
        return plan
    if isinstance(label := found[0], Question):
        raise label
    if found[1:]:
        raise InputError(
            f"Column {quoted(label)} and another both seem to give the class of a retirement. "
            "Put the classes in one column, or mark the other as not used."
        )
    log.note("class_column", f"Column {quoted(label)} was read as the class of each retirement.")
    return replace(plan, roles=plan.roles | {role: plan.labels.index(label)})


def _with_hinting_notes(grid: Grid, plan: Plan) -> Plan:
    """Where descriptions are not usual, a column of notes is read only if it hints at a class."""
    if plan.layouts[0] not in TITLED or Role.DESCRIPTION in plan.roles:
        return plan
    for at, label in _unused(plan).items():
        is_notes = (role_of(label) or [None])[0] == Role.DESCRIPTION
        if is_notes and any(map(class_hints.hints_at_class, grid.columns[at].texts)):
            return replace(plan, roles=plan.roles | {Role.DESCRIPTION: at})
    return plan


def _title_is_guessed(plan: Plan) -> bool:
    """Whether the title's column was found by its header, in a layout that has classes."""
    at = plan.roles.get(Role.TITLE)
    has_classes = Role.RETIREMENT_CLASS in SPECS[plan.layouts[0]].roles
    return has_classes and at is not None and plan.labels[at] not in plan.options.columns


def _further_flags(grid: Grid, plan: Plan, log: Log) -> list[int]:
    """Columns of yes and no that give a class, beside the one that has that role."""
    if Role.RETIREMENT_CLASS not in plan.roles:
        return []
    flags = classes.flag_columns(grid, _unused(plan), plan.header.end)
    if flags:
        names = ", ".join(quoted(plan.labels[at]) for at in flags)
        log.note("class_flags", f"These columns were read as classes of retirement too: {names}.")
    return flags


def _unused(plan: Plan) -> dict[int, str]:
    return {
        at: label
        for at, label in enumerate(plan.labels)
        if at not in plan.roles.values() and label not in plan.options.columns
    }


def _below_header(grid: Grid, plan: Plan, title: str, log: Log) -> Table:
    header = plan.header
    if header.end >= grid.lengths.size:
        raise InputError("The file has a header but no rows of data to import.")
    positions: dict[Key, int] = {year: i for i, year in plan.years.items()}
    positions |= plan.roles.items()
    used = {plan.labels[i]: role for role, i in plan.roles.items()}
    log.options = log.options.model_copy(update={"columns": log.options.columns | used})
    headings = " | ".join(plan.labels[i] for i in positions.values())
    return Table(
        {key: grid.columns[i].take(slice(header.end, None)) for key, i in positions.items()},
        {key: plan.labels[i] for key, i in positions.items()},
        np.arange(header.end + 1, grid.lengths.size + 1, dtype=np.int32),
        f"{title}\n{headings}",
        log,
    )


def _note_unused_columns(table: Table, grid: Grid, plan: Plan, flags: list[int]) -> None:
    used = {*plan.roles.values(), *plan.years, *flags}
    unused = [
        quoted(label)
        for i, label in enumerate(plan.labels)
        if i not in used
        and table.options.columns.get(label) != Role.IGNORE
        and not grid.columns[i].blank[table.rows - 1].all()
    ]
    if unused:
        table.log.note("columns_unused", f"These columns were not used: {', '.join(unused)}.")
