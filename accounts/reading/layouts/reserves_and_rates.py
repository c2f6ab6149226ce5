"""Where each account stands: its book reserve, and its present curve, salvage and rate."""

import numpy as np

from accounts.reading import limits
from accounts.reading.layouts.records import Records
from accounts.reading.layouts.years import year_ends_of_rows
from accounts.reading.options import Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.values.dates import Spelling, days_in, year_in
from accounts.reading.values.periods import date_order_question, periods_of, year_ends
from accounts.reading.values.signs import ledger_signs
from accounts.reading.wording import quoted, rows_named, some
from depmath.arrays import Floats, Ints
from depmath.curves import BUILT_IN, CurveName, parse_curve_name
from depmath.problems import InputError

_PERCENT_RANGES = {Role.NET_SALVAGE_PERCENT: (-1000, 100), Role.RATE_PERCENT: (-100, 100)}
_MAX_LIFE = 1000


def read_reserves(table: Table) -> Records:
    records = Records(table)
    table.require(Role.RESERVE)
    _add_reserves(records, year_ends_of_rows(table, "the reserves"))
    return records


def read_parameters(table: Table) -> Records:
    records = Records(table)
    every_row = np.ones(len(table), dtype=bool)
    records.require_one_row_each(every_row, "the parameters")
    written = table.text(Role.CURVE)
    if (long := written.where(lambda text: len(text) > limits.MAX_NAME_LENGTH)).any():
        table.fail(Role.CURVE, long, f"is over {limits.MAX_NAME_LENGTH} characters long.")
    salvage, rate = (_percents(table, role) for role in _PERCENT_RANGES)
    records.parameters = records.by_row(
        every_row,
        curve=_curves(table),
        curve_text=written.texts[written.codes],
        net_salvage_percent=salvage,
        rate_percent=rate,
        final_retirement=_final_retirements(table),
    )
    if table.filled(Role.RESERVE).any():
        _add_reserves(records, year_ends_of_rows(table, "the reserves"))
    return records


def _add_reserves(records: Records, years: Ints) -> None:
    table = records.table
    cents, stated = table.cents(Role.RESERVE), table.filled(Role.RESERVE)
    vintages = table.years(Role.VINTAGE)
    periods = periods_of(table, stated, stated, records.accounts.of_row, vintages, years)
    records.require_one_row_each(stated, "the same year's reserve", years, vintages, periods)
    stated = year_ends(table, periods, stated, records.accounts.of_row, years)
    cents *= ledger_signs(table, records.accounts, "reserve", cents)
    stated &= records.in_chosen_years(years)
    rows = records.by_row(stated, year=years, cents=cents)
    accounts = rows.groupby(list(rows.columns.drop(["row", "cents"])), observed=True, sort=False)
    records.reserves = accounts.agg(row=("row", "first"), cents=("cents", "sum")).reset_index()


def _curves(table: Table) -> np.ndarray:
    """Empty where the text is no curve, as with “Forecast” or “Fully accrued”."""
    written, lives = table.text(Role.CURVE), table.numbers(Role.LIFE).floats()
    if (absurd := (lives < 0) | (lives > _MAX_LIFE)).any():
        table.fail(Role.LIFE, absurd, f"is not a life between 0 and {_MAX_LIFE} years.")
    names = np.full(len(table), "", dtype=object)
    for i in np.flatnonzero(~written.blank).tolist():
        try:
            name = parse_curve_name(written[i])
            if not name.type_name.startswith("Table("):
                BUILT_IN.curve_type(name.type_name)
        except InputError:
            continue
        if name.life and lives[i] and name.life != lives[i]:
            table.fail(Role.LIFE, np.arange(len(table)) == i, f"is not the life of {name}.")
        names[i] = str(CurveName(name.type_name, name.life or lives[i] or None))
    if (unread := ~written.blank & (names == "")).any():
        table.log.note(
            "curves_unread",
            f"These are not survivor curves, and were kept only as text: "
            f"{some(map(quoted, written.take(unread).texts))} ({rows_named(table.rows[unread])}).",
        )
    return names


def _final_retirements(table: Table) -> np.ndarray:
    """Dates, or None. Here the day matters, so its order with the month may have to be asked."""
    role, order = Role.RETIREMENT_DATE, table.options.date_order
    years, written = table.years(role), table.text(role)
    dates = np.full(len(table), None, dtype=object)
    for i in np.flatnonzero(years).tolist():
        month_first, day_first = days_in(written[i], int(years[i]))
        if month_first != day_first and order is None:
            raise date_order_question(table, role, np.arange(len(table)) == i)
        dates[i] = day_first if order == "day_first" else month_first
    if written.where(lambda text: year_in(text)[0] == Spelling.YEAR)[years != 0].any():
        table.log.note("mid_year", "A retirement date given only as a year was taken as June 30.")
    return dates


def _percents(table: Table, role: Role) -> Floats:
    numbers = table.numbers(role, percent=True)
    values = numbers.floats()
    bare = ~numbers.percent & (values != 0)
    # No list of real rates is wholly under 1%, and net salvage is set in whole percents.
    if role == Role.RATE_PERCENT:
        small = (np.abs(values[bare]) < 1).all()
    else:
        small = (np.abs(values[bare]) < 3).all() and (values[bare] % 1 != 0).any()
    if bare.any() and small:
        if table.options.percents is None:
            raise Question.among(
                f"{table.place(role, bare)} could be a percent or a fraction. Which is it?",
                "percents",
                {"fraction": "A fraction: 0.25 is 25%", "percent": "A percent: 0.25 is 0.25%"},
            )
        if table.options.percents == "fraction":
            values = np.where(bare, numbers.digits / 10.0 ** (numbers.decimals - 2), values)
    low, high = _PERCENT_RANGES[role]
    if (absurd := (values < low) | (values > high)).any():
        table.fail(role, absurd, f"is not a percent between {low} and {high}.")
    return np.where(table.filled(role), values, np.nan)
