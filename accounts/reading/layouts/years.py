"""Which year a table's figures are for: by its column, its title or the options."""

import datetime
import re

import numpy as np

from accounts.reading import limits
from accounts.reading.options import Choice, Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.values.dates import Spelling, days_in, year_in
from accounts.reading.wording import quoted
from depmath.arrays import Ints


def stated_year(table: Table) -> int | None:
    """The year from the options, or the only one that the title and header mention."""
    if table.options.year:
        return table.options.year
    # The date on which a report was printed says nothing about the figures in it.
    year_ends = re.findall(
        r"(?:12[/-]31[/-]|31[./-]12[./-]|Dec\w*\.? 31,? |31 Dec\w* |(?:end of|year end\w*|balance"
        r"|reserve)[ :]+)(\d{4})\b(?![-/]\d)|\b(\d{4})(?:-12-31|/Q4)",
        table.caption,
        re.IGNORECASE,
    )
    years = {int(before or after) for before, after in year_ends}
    if len(years) != 1 or not limits.FIRST_YEAR <= (year := years.pop()) <= limits.LAST_YEAR:
        return None
    table.log.note("year_from_title", f"The year, {year}, was taken from the file's heading.")
    return year


def years_of_rows(table: Table, what: str) -> Ints:
    if Role.YEAR in table:
        return table.years(Role.YEAR, required=True)
    if (year := stated_year(table)) is None:
        raise Question(f"The file has no column of years. Which year-end are {what} for?", "year")
    return np.full(len(table), year, dtype=np.int16)


def year_ends_of_rows(table: Table, what: str) -> Ints:
    """For balances. January 1 is last year's end, unless it is how a database writes a year."""
    years, dates = years_of_rows(table, what), set(table.text(Role.YEAR).texts) - {""}
    if len(dates) != 1 or year_in(date := dates.pop())[0] not in (Spelling.DATE, Spelling.SERIAL):
        return years
    year = int(years[0])
    if days_in(date, year)[0] != datetime.date(year, 1, 1):
        return years
    undated = {"columns": {table.labels[Role.YEAR]: Role.IGNORE}}
    raise Question(
        f"The date of {what} is {quoted(date)}. Which year-end are they for?",
        "year",
        [Choice(f"The end of {end}", undated | {"year": end}) for end in (year - 1, year)],
    )
