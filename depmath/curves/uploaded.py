"""A survivor table that an organization supplies."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from depmath.arrays import floats
from depmath.curves.iowa import BASE_NAMES, HALVES
from depmath.curves.tabulated import TabulatedType
from depmath.problems import InputError

MAX_TABLE_ROWS = 5000

_NAME = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9 ._-]{0,38}[A-Za-z0-9])?")


@dataclass(frozen=True)
class CurveTable:
    """A table of `percent_surviving`, in percent from 100 down to 0, at rising ages.

    `ages` are in years or in percent of average life: only the shape is kept. It is the curve type
    `Table(name)`. With `replaces_iowa`, `name` is an Iowa curve's, and the table also answers to
    that name in place of the built-in curve. `source` cites where the table comes from.
    """

    name: str
    ages: tuple[float, ...]
    percent_surviving: tuple[float, ...]
    source: str = ""
    replaces_iowa: bool = False

    def __post_init__(self) -> None:
        if not _NAME.fullmatch(self.name):
            raise InputError(
                f"“{self.name}” cannot name a table. Use up to 40 letters, digits, spaces, points, "
                "hyphens and underscores, starting and ending with a letter or digit."
            )
        if self.replaces_iowa and self.name not in (*BASE_NAMES, *HALVES):
            raise InputError(f"There is no Iowa curve named “{self.name}” for a table to replace.")
        if problem := self._problem():
            raise InputError(f"Table {self.name}: {problem}")

    @cached_property
    def curve_type(self) -> TabulatedType:
        """The table's shape, stretched to an average life of one."""
        name = self.name if self.replaces_iowa else f"Table({self.name})"
        origin = f"Uploaded table: {self.source}" if self.source else "Uploaded table"
        return TabulatedType(name, self.ages, floats(self.percent_surviving) / 100, origin)

    @property
    def area(self) -> float:
        """The average life, in the unit of the table's ages."""
        return float(np.trapezoid(self.percent_surviving, self.ages)) / 100

    def _problem(self) -> str | None:
        ages, percents = floats(self.ages), floats(self.percent_surviving)
        if ages.shape != percents.shape or not 2 <= ages.size <= MAX_TABLE_ROWS:
            return f"it needs 2 to {MAX_TABLE_ROWS:,} rows, each with an age and percent surviving."
        if not (np.abs(np.append(ages, percents)) <= 1e6).all():
            return "every age and percent surviving must be a number, of at most 1,000,000."
        if (ages[0], percents[0]) != (0, 100):
            return f"it must start with 100 percent at age 0, not {percents[0]:g} at {ages[0]:g}."
        if (stalls := np.diff(ages) < 1e-6).any():
            row = int(stalls.argmax())
            return f"ages must rise, but {ages[row + 1]:g} follows {ages[row]:g}."
        if (rises := np.diff(percents) > 0).any():
            return f"percent surviving rises at age {ages[int(rises.argmax()) + 1]:g}."
        if percents[-1] != 0:
            return (
                f"it ends at {percents[-1]:g} percent surviving. Extend it to exactly zero, "
                "since an average life needs the whole curve."
            )
        return None
