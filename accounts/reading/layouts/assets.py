"""Lists of plant: an asset register, or what survives of each vintage."""

import datetime

import numpy as np

from accounts.reading.layouts.records import Records
from accounts.reading.layouts.years import year_ends_of_rows
from accounts.reading.options import Choice, Layout, Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.values.periods import periods_of, year_ends
from accounts.records.entries import EntryType

_DAY_ZERO_YEAR = 1900


def read_register(table: Table) -> Records:
    records = Records(table)
    table.require(Role.AMOUNT)
    cents = table.cents(Role.AMOUNT)
    vintages = table.years(Role.VINTAGE, required=True)
    retired = table.years(Role.RETIREMENT_DATE)
    # Some systems print an empty date as their day zero.
    retired[(retired <= _DAY_ZERO_YEAR) & (retired < vintages)] = 0
    this_year = datetime.date.today().year
    gone = (retired != 0) & (retired <= this_year)
    if gone.all() and len(table) > 1 and table.options.layout is None:
        raise _register_or_retirements(table)
    if table.options.last_year is None and (planned := retired > this_year).any():
        raise Question.among(
            f"{table.place(Role.RETIREMENT_DATE, planned)} is still to come, so that plant has "
            "not retired. Which is the last year of the record?",
            "last_year",
            {year: str(year) for year in (this_year - 1, this_year)},
        )
    quantities = table.quantities() if Role.QUANTITY in table else np.where(cents < 0, -1.0, 1.0)
    last = table.options.last_year or int(max(vintages.max(), retired.max()))
    records.add(vintages != 0, EntryType.ADDITION, vintages, cents, vintages, quantities)
    in_record = (retired != 0) & (retired <= last)
    records.add(in_record, EntryType.RETIREMENT, retired, cents, vintages, quantities)
    records.extend_to(last, vintages)
    return records


def _register_or_retirements(table: Table) -> Question:
    labels = table.labels
    columns = {labels[Role.RETIREMENT_DATE]: Role.YEAR, labels[Role.AMOUNT]: Role.RETIREMENT}
    return Question(
        "Every row has a retirement date. Is this all the plant there has been, or only what "
        "was retired?",
        "layout",
        [
            Choice("Only the retirements", {"layout": Layout.YEARLY, "columns": columns}),
            Choice("All the plant, and none survives", {"layout": Layout.REGISTER}),
        ],
    )


def read_balances(table: Table) -> Records:
    records = Records(table)
    role = Role.BALANCE if Role.BALANCE in table else Role.AMOUNT
    table.require(role)
    cents, vintages = table.cents(role), table.years(Role.VINTAGE, required=True)
    years = year_ends_of_rows(table, "the balances")
    if (early := years < vintages).any():
        table.fail(
            Role.VINTAGE, early, f"is later than the balance, at the end of {years[early][0]}."
        )
    every_row, accounts = vintages != 0, records.accounts.of_row
    periods = periods_of(table, every_row, every_row, accounts, vintages, years)
    last = year_ends(table, periods, every_row, accounts, years)
    records.add(last, EntryType.BALANCE, years, cents, vintages, table.quantities())
    return records
