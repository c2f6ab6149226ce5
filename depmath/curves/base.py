"""The questions that every family of survivor curves answers."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, divide, floats
from depmath.curves.names import CurveName
from depmath.problems import InputError


class CurveType(ABC):
    """A survivor curve's shape, with an average life of one. Its ages t are in average lives."""

    name: str
    """Such as `R2.5`."""
    origin: str
    """Where the shape comes from, in words fit for an exhibit."""
    maximum_age: float
    """The age from which nothing survives, in average lives."""

    @abstractmethod
    def surviving(self, t: ArrayLike) -> Floats:
        """The fraction in service at t average lives: 1 up to zero, 0 from `maximum_age` on."""

    @abstractmethod
    def frequency(self, t: ArrayLike) -> Floats:
        """The density of retirements at t: the fraction of the original plant per average life."""

    @abstractmethod
    def area_beyond(self, t: ArrayLike) -> Floats:
        """The area under the curve to the right of t, in average lives: 1 at age zero."""

    def with_life(self, life: float) -> "Curve":
        """The curve of this shape with an average life of `life` years."""
        return Curve(self, life)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"


@dataclass(frozen=True)
class Curve:
    """A curve `type` with an average `life` in years. Ages are in years too.

    Methods take one age or an array of them, and answer in the same shape. `final_age` cuts the
    curve off: whatever survives to that age retires then.
    """

    type: CurveType
    life: float

    def __post_init__(self) -> None:
        if not (math.isfinite(self.life) and self.life > 0):
            raise InputError(f"An average life must be above zero, not {self.life:g}.")

    @property
    def name(self) -> str:
        """The life and the type, such as `55-R2.5`."""
        return str(CurveName(self.type.name, self.life))

    @property
    def maximum_age(self) -> float:
        """The age from which nothing survives, in years."""
        return self.type.maximum_age * self.life

    def surviving(self, age: ArrayLike, final_age: ArrayLike | None = None) -> Floats:
        """The fraction (0 to 1) of the original plant in service at `age` years."""
        surviving = self.type.surviving(floats(age) / self.life)
        if final_age is None:
            return surviving
        return np.where(floats(age) < floats(final_age), surviving, 0.0)

    def frequency(self, age: ArrayLike) -> Floats:
        """Retirements per year at `age` years, as a fraction of the original plant."""
        return self.type.frequency(floats(age) / self.life) / self.life

    def hazard(self, age: ArrayLike) -> Floats:
        """Retirements per year at `age` years, as a fraction of the survivors; zero if none."""
        return divide(self.frequency(age), self.surviving(age))

    def retirement_ratios(self, age: ArrayLike) -> Floats:
        """The fraction of its opening survivors that a vintage loses in the year ending at `age`.

        It is 1 past the curve's end.
        """
        return 1 - divide(self.surviving(age), self.surviving(floats(age) - 1))

    def area_beyond(self, age: ArrayLike, final_age: ArrayLike | None = None) -> Floats:
        """The years of service after `age`, for each unit of the original plant."""
        area = self.type.area_beyond(floats(age) / self.life)
        if final_age is not None:
            area = np.maximum(area - self.type.area_beyond(floats(final_age) / self.life), 0.0)
        return area * self.life

    def average_life(self, final_age: ArrayLike | None = None) -> Floats:
        """The average life in years, which a `final_age` in years shortens."""
        return self.area_beyond(0.0, final_age)

    def remaining_life(self, age: ArrayLike, final_age: ArrayLike | None = None) -> Floats:
        """The years that survivors of `age` years still have, on average; zero past the end."""
        return divide(self.area_beyond(age, final_age), self.surviving(age))

    def probable_life(self, age: ArrayLike, final_age: ArrayLike | None = None) -> Floats:
        """The age plus the remaining life, in years."""
        return floats(age) + self.remaining_life(age, final_age)


def survivor_grid(types: Sequence[CurveType], lives: ArrayLike, ages: ArrayLike) -> Floats:
    """Fractions surviving, as types × lives × ages.

    `lives` is one row that all types share, or one row for each type.
    """
    rows = np.atleast_2d(floats(lives))
    rows = np.broadcast_to(rows, (len(types), rows.shape[1]))
    grid = floats(ages) / rows[:, :, None]
    for index, kind in enumerate(types):
        grid[index] = kind.surviving(grid[index])
    return grid
