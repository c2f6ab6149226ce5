"""The data rows of a file, by role, with each fault traced to its row and column."""

import datetime
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import numpy as np

from accounts.reading import limits
from accounts.reading.files.grid import Column
from accounts.reading.options import Question, ReadOptions, Role
from accounts.reading.values.dates import Spelling, year_in
from accounts.reading.values.numbers import Numbers, WrittenNumbers
from accounts.reading.wording import quoted, rows_named
from depmath.arrays import Bools, Floats, Ints
from depmath.problems import InputError, ResultWarning

Key = Role | int
"""A column's role or, in a matrix, the year over it."""

_NEVER = 2999
"""Databases write a date like 9999-12-31 for plant that is still in service."""


@dataclass
class Log:
    """What the reader worked out, and what the analyst should know."""

    options: ReadOptions
    warnings: list[ResultWarning] = field(default_factory=list)

    def found(self, **options: Any) -> None:
        self.options = self.options.updated(options)

    def note(self, code: str, message: str) -> None:
        self.warnings.append(ResultWarning(code, message))


@dataclass(frozen=True)
class Table:
    """`rows` are numbers in the source file; `caption` is the text above and in the header."""

    columns: dict[Key, Column]
    labels: dict[Key, str]
    rows: Ints
    caption: str
    log: Log
    rows_by_year: dict[int, Ints] = field(default_factory=dict)
    """For a matrix that was turned over, the source rows of each year's cells."""
    _numbers: dict[Key, WrittenNumbers] = field(default_factory=dict, init=False)

    def __contains__(self, key: Key) -> bool:
        return key in self.columns

    def __len__(self) -> int:
        return self.rows.size

    @property
    def options(self) -> ReadOptions:
        return self.log.options

    def keep(self, kept: Bools) -> "Table":
        if kept.all():
            return self
        if not kept.any():
            raise InputError("The file has a header but no rows of data to import.")
        columns = {key: column.take(kept) for key, column in self.columns.items()}
        return replace(self, columns=columns, rows=self.rows[kept])

    def text(self, key: Key) -> Column:
        """Blank throughout if the file has no such column."""
        return self.columns.get(key) or Column.of([""], np.zeros(len(self), np.int32))

    def filled(self, key: Key) -> Bools:
        return ~self.text(key).blank

    def place(self, key: Key, faulty: Bools) -> str:
        """The first faulty cell, such as: Row 7, column “amount”: “abc”."""
        at = int(np.argmax(faulty))
        return (
            f"Row {self.rows[at]}, column {quoted(self.labels[key])}: {quoted(self.text(key)[at])}"
        )

    def fail(self, key: Key, faulty: Bools, cause: str) -> NoReturn:
        others = self.rows[faulty][1:]
        also = f" The same goes for {rows_named(others)}." if others.size else ""
        raise InputError(f"{self.place(key, faulty)} {cause}{also}")

    def require(self, key: Key, needed: Bools | bool = True) -> None:
        if not (missing := ~self.filled(key) & needed).any():
            return
        problem = f"Row {self.rows[missing][0]} has nothing in column {quoted(self.labels[key])}."
        if key in FILLED_DOWN and not missing[0] and not self.options.fill_down:
            raise Question.among(
                f"{problem} Fill it in, unless a blank cell repeats the one above it. Does it?",
                "fill_down",
                {True: "A blank cell repeats the one above"},
            )
        raise InputError(f"{problem} Fill it in, or remove the row.")

    def written(self, key: Key) -> WrittenNumbers:
        if key not in self._numbers:
            self._numbers[key] = WrittenNumbers(self.text(key))
        return self._numbers[key]

    def numbers(self, key: Key, *, percent: bool = False) -> Numbers:
        numbers = self.written(key).read(self.options.decimal_mark or ".")
        if (bad := ~numbers.valid | (numbers.percent & (not percent))).any():
            marked = self.written(key).legible()[bad][0] and not numbers.valid[bad][0]
            how = f" with “{self.options.decimal_mark}” as the decimal mark" if marked else ""
            self.fail(key, bad, f"is not a number{how}.")
        return numbers

    def cents(self, key: Key) -> Ints:
        """Zero where the cell is blank."""
        numbers, scale = self.numbers(key), self.options.scale or 1
        sizes = np.abs(numbers.floats()) * scale
        if (huge := sizes > limits.MAX_DOLLARS).any():
            self.fail(key, huge, f"is above the limit of {limits.MAX_DOLLARS:,} for one amount.")
        limits.require_within(sizes.sum(), limits.MAX_TOTAL_DOLLARS, "dollars in one column")
        cents, rounded = numbers.cents(scale)
        if rounded.any():
            message = f"{self.place(key, rounded)} and any like it were rounded to the cent."
            self.log.note("rounded", message)
        if numbers.exponent.any():
            self.log.note(
                "scientific_notation",
                f"{self.place(key, numbers.exponent)} is in scientific notation, in which a "
                "spreadsheet may have dropped digits. Check the totals against the books.",
            )
        return cents

    def quantities(self) -> Floats:
        """NaN where there is none."""
        quantities = self.numbers(Role.QUANTITY).floats()
        if (huge := np.abs(quantities) > limits.MAX_DOLLARS).any():
            self.fail(Role.QUANTITY, huge, f"is above the limit of {limits.MAX_DOLLARS:,}.")
        return np.where(self.filled(Role.QUANTITY), quantities, np.nan)

    def years(self, key: Role, *, required: bool = False) -> Ints:
        """Zero where there is none."""
        if required:
            self.require(key)
        column = self.text(key)
        spellings, years = np.array([year_in(text) for text in column.texts]).T[:, column.codes]
        if key == Role.RETIREMENT_DATE:
            spellings[years >= _NEVER] = Spelling.BLANK
        known = spellings != Spelling.BLANK
        # Beside plain years, 19855 is a slip of the finger and not a spreadsheet's day count.
        slips = (spellings == Spelling.SERIAL) & (spellings == Spelling.YEAR).any()
        if (bad := (spellings == Spelling.UNREADABLE) | slips | (~known & required)).any():
            self.fail(key, bad, "is not a year or a date.")
        if (serial := spellings == Spelling.SERIAL).any():
            self.log.note(
                "serial_dates",
                f"{self.place(key, serial)} was read as a spreadsheet's count of days, a date in "
                f"{years[serial][0]}, and so were the others like it.",
            )
        years = self._with_century(key, years, spellings == Spelling.TWO_DIGITS)
        years = years + self._fiscal_shift(key, years, spellings)
        if (far := known & ((years < limits.FIRST_YEAR) | (years > limits.LAST_YEAR))).any():
            self.fail(key, far, f"is not between {limits.FIRST_YEAR} and {limits.LAST_YEAR}.")
        return np.where(known, years, 0).astype(np.int16)

    def _with_century(self, key: Role, years: Ints, short: Bools) -> Ints:
        if not short.any():
            return years
        if (end := self.options.two_digit_years_end) is None:
            ends = (datetime.date.today().year, 1999, 2099)
            raise Question.among(
                f"{self.place(key, short)} has a two-digit year, taken to be its last part. "
                "Which hundred years do such dates fall in?",
                "two_digit_years_end",
                {end: f"{end - 99} to {end}" for end in ends},
            )
        return np.where(short, end - (end - years) % 100, years)

    def _fiscal_shift(self, key: Role, years: Ints, spellings: Ints) -> Bools:
        fiscal = spellings == Spelling.FISCAL
        # In a column of months, 2011-12 is December 2011 and not a fiscal year.
        if (spellings == Spelling.DATE).any():
            fiscal &= (years < 2000) | (years > 2011)
        if fiscal.any() and self.options.fiscal_years is None:
            raise Question.among(
                f"{self.place(key, fiscal)} spans two years. Which does it count as?",
                "fiscal_years",
                {"first": "The year in which it starts", "last": "The year in which it ends"},
            )
        return fiscal & (self.options.fiscal_years == "last")


FILLED_DOWN = (Role.UTILITY, Role.ACCOUNT, Role.VINTAGE, Role.YEAR, Role.CODE)
