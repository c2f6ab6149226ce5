"""A matrix with ages across the top, turned into one with calendar years."""

from dataclasses import replace

import numpy as np

from accounts.reading import limits
from accounts.reading.files.grid import Column
from accounts.reading.layouts.years import stated_year
from accounts.reading.options import Layout, Question, Role
from accounts.reading.rows.table import Key, Table
from accounts.reading.wording import quoted, rows_named
from depmath.arrays import Bools, Ints


def layout_question() -> Question:
    return Question.among(
        "The file is a matrix of vintages and ages. What is in its cells?",
        "layout",
        {
            Layout.RETIREMENT_MATRIX: "The retirements at each age",
            Layout.SURVIVOR_MATRIX: "The plant surviving at each age",
        },
    )


def with_years_across(table: Table, layout: Layout) -> Table:
    """The columns of ages are keyed 0, 1, 2 and so on, whatever their headers."""
    ages = sorted(key for key in table.columns if isinstance(key, int))
    columns = {key: column for key, column in table.columns.items() if key not in ages}
    labels = {key: table.labels[key] for key in columns}
    first_age = _first_age(table, layout)
    if first_age == "installed":
        columns[Role.ADDITION], labels[Role.ADDITION] = table.columns[0], table.labels[0]
        ages = ages[1:]
    starts = table.years(Role.VINTAGE, required=True) + (first_age == "next_year")
    years = starts[:, None] + np.arange(len(ages))
    held = np.column_stack([table.numbers(age).digits != 0 for age in ages])
    last = _last_year(table, years, held, ages)
    _check_cut_off(table, layout, (years[:, -1] < last), held[:, -1], ages[-1])
    cells, texts, numeric = Column.pooled([table.columns[age] for age in ages])
    by_year: dict[Key, Column] = {}
    limits.require_within(len(table) * (last - int(starts.min())), limits.MAX_CELLS, "cells")
    for year in range(min(int(starts.min()), last), last + 1):
        codes = (cells * (years == year)).sum(axis=1)
        by_year[year] = Column(codes, texts, numeric).take(slice(None))
    labels |= {year: f"the age reached in {year}" for year in by_year}
    return replace(table, columns=columns | by_year, labels=labels)


def _first_age(table: Table, layout: Layout) -> str:
    """Ages are counted from 0, from ½ or from 1, and a year's error moves the life by as much."""
    survivors = layout == Layout.SURVIVOR_MATRIX
    what = "What survives at the end of" if survivors else "The retirements of"
    choices = {"installed": "The amount installed, before any retirement"} if survivors else {}
    choices |= {"same_year": f"{what} the year of installation"}
    choices |= {"next_year": f"{what} the year after installation"}
    if (chosen := table.options.first_age) is None or chosen not in choices:
        text = f"What does the first column of ages, {quoted(table.labels[0])}, hold?"
        raise Question.among(text, "first_age", choices)
    return chosen


def _last_year(table: Table, years: Ints, held: Bools, ages: list[int]) -> int:
    """Zeros fill the ages that a vintage has not reached, and are no record of those years."""
    if (last := stated_year(table)) is None:
        last = int(max(table.years(Role.VINTAGE).max(), (years * held).max()))
        table.log.note(
            "record_ends",
            f"The record was taken to end in {last}, the last year with an amount. If it runs "
            "later, give the year.",
        )
    if (late := held & (years > last)).any():
        at = int(late.any(axis=0).argmax())
        table.fail(ages[at], late[:, at], f"is of an age not reached by the end of {last}.")
    return last


def _check_cut_off(table: Table, layout: Layout, older: Bools, held: Bools, last_age: int) -> None:
    """Vintages that are `older` than the last column have years that the matrix does not show."""
    if layout == Layout.SURVIVOR_MATRIX and (older & held).any():
        cause = "is still in service where the columns end. Add the later ages."
        table.fail(last_age, older & held, cause)
    if layout == Layout.RETIREMENT_MATRIX and older.any():
        table.log.note(
            "no_late_retirements",
            f"The vintages in {rows_named(table.rows[older])} are older than the last column, "
            f"{quoted(table.labels[last_age])}, and were taken to have had no later retirements.",
        )
