"""Months and quarters. They matter only where a year has several balances, of which one holds."""

import datetime
import re

import numpy as np
import pandas as pd

from accounts.reading.options import Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.values.dates import Spelling, days_in, month_end, year_in
from accounts.reading.wording import rows_named
from depmath.arrays import Bools, Ints

_QUARTER = re.compile(r"(?<![a-z])q(?:tr|uarter)? ?([1-4])(?!\d)", re.IGNORECASE)
_ANY_YEAR = 2000
"""For a month that is written without its year."""


def has_periods(table: Table) -> bool:
    return any(_days(text, _role(table))[0] for text in table.text(_role(table)).texts)


def periods_of(table: Table, among: Bools, stated: Bools, *groups: Ints) -> Ints:
    """Day numbers that put the rows `among` in order, within each of the `groups`.

    They are all zero unless a group has balances `stated` at more than one date.
    """
    none = np.zeros(len(table), dtype=np.int64)
    if not stated.any() or not has_periods(table):
        return none
    column = table.text(role := _role(table))
    readings = np.array([_days(text, role) for text in column.texts])
    month_first, day_first = readings.T[:, column.codes] * among
    keys = [group[stated] for group in groups]
    if pd.Series(month_first[stated]).groupby(keys).nunique().max() < 2:
        return none
    if (undated := among & (month_first == 0) & (_each(month_first, groups, "max") > 0)).any():
        table.fail(role, undated, "has no month, as other rows of its year have. Is it a total?")
    if table.options.date_order is None and not np.array_equal(
        np.lexsort((month_first, *groups)), np.lexsort((day_first, *groups))
    ):
        raise date_order_question(table, role, month_first != day_first)
    periods = day_first if table.options.date_order == "day_first" else month_first
    if role == Role.PERIOD:
        _require_calendar_order(table, periods, among & ~column.where(_has_year), groups)
    return periods


def year_ends(table: Table, periods: Ints, stated: Bools, *groups: Ints) -> Bools:
    """The `stated` balances of each group's last period. Says that the others are left out."""
    last = stated & (periods == _each(periods, groups, "max"))
    if not (earlier := stated & ~last).any():
        return last
    table.log.note(
        "periods_summed",
        "A year has balances at several dates. Its last counts, with all its activity, and the "
        f"earlier balances were left out: {rows_named(table.rows[earlier])}.",
    )
    role = _role(table)
    december = table.text(role).where(
        lambda text: any(d and datetime.date.fromordinal(d).month == 12 for d in _days(text, role))
    )
    if (short := last & (periods > 0) & ~december).any():
        table.log.note(
            "year_incomplete",
            f"A year ends before December in {rows_named(table.rows[short])}, and was taken as "
            "whole. If it is still running, set the last year to import.",
        )
    return last


def year_starts(periods: Ints, stated: Bools, *groups: Ints) -> Bools:
    """The `stated` balances of each group's first period."""
    dated = np.where(periods > 0, periods, periods.max())
    return stated & ((periods == 0) | (periods == _each(dated, groups, "min")))


def date_order_question(table: Table, role: Role, doubtful: Bools) -> Question:
    return Question.among(
        f"{table.place(role, doubtful)} could be either of two dates. Which comes first?",
        "date_order",
        {"month_first": "The month", "day_first": "The day"},
    )


def _role(table: Table) -> Role:
    return Role.PERIOD if Role.PERIOD in table else Role.YEAR


def _each(values: Ints, groups: tuple[Ints, ...], how: str) -> Ints:
    if not values.any():
        return values
    return pd.Series(values).groupby(list(groups)).transform(how).to_numpy()


def _has_year(text: str) -> bool:
    return not month_end(_ANY_YEAR, text) and year_in(text)[0] > Spelling.YEAR


def _days(text: str, role: Role) -> tuple[int, int]:
    """If the month comes first, and if the day does. Zero without a month."""
    quarter = _QUARTER.search(text)
    month = str(3 * int(quarter[1])) if quarter else text if role == Role.PERIOD else ""
    if end := month_end(_ANY_YEAR, month):
        return end.toordinal(), end.toordinal()
    spelling, year = year_in(text)
    if spelling <= Spelling.YEAR or re.fullmatch(r"(fy|cy|ye)?\W*\d\d", text.lower()):
        return 0, 0
    first, second = days_in(text, year + _ANY_YEAR * (spelling == Spelling.TWO_DIGITS))
    return first.toordinal(), second.toordinal()


def _require_calendar_order(
    table: Table, periods: Ints, yearless: Bools, groups: tuple[Ints, ...]
) -> None:
    """July to June under one year is a fiscal year, which does not end in December."""
    keys = [group[yearless] for group in groups]
    steps = pd.Series(periods[yearless]).groupby(keys).diff()
    rises, falls = ((sign * steps > 0).groupby(keys).transform("any") for sign in (1, -1))
    faulty = np.zeros(len(table), dtype=bool)
    faulty[yearless] = rises & falls & (steps < 0)
    if faulty.any():
        cause = "is out of order, so the year's last balance is not known. Give full dates."
        table.fail(Role.PERIOD, faulty, cause)
