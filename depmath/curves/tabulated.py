"""A curve type given as points, joined by straight lines."""

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats
from depmath.curves.base import CurveType


class TabulatedType(CurveType):
    """A shape given as points: the fraction `surviving` falls from 1 at age zero to 0.

    The ages may be in any unit. They are stretched to enclose unit area, and kept as `knots`, in
    average lives. `heights` is the fraction surviving at each knot.
    """

    def __init__(self, name: str, ages: ArrayLike, surviving: ArrayLike, origin: str) -> None:
        heights = floats(surviving)
        end = int(np.argmax(heights <= 0)) + 1
        knots, heights = floats(ages)[:end], heights[:end]
        strips = np.diff(knots) * (heights[:-1] + heights[1:]) / 2
        area = strips.sum()

        self.name = name
        self.origin = origin
        self.knots = knots / area
        self.heights = heights
        self.maximum_age = float(self.knots[-1])
        # Summed from the right, so that the thin tail keeps its precision.
        self._areas = np.append(np.cumsum(strips[::-1])[::-1], 0.0) / area
        self._densities = np.concatenate([[0.0], -np.diff(heights) / np.diff(self.knots), [0.0]])

    def surviving(self, t: ArrayLike) -> Floats:
        return floats(np.interp(floats(t), self.knots, self.heights))

    def frequency(self, t: ArrayLike) -> Floats:
        return floats(self._densities[np.searchsorted(self.knots, floats(t), side="right")])

    def area_beyond(self, t: ArrayLike) -> Floats:
        age = np.clip(floats(t), 0.0, self.maximum_age)
        after = np.searchsorted(self.knots, age).clip(max=self.knots.size - 1)
        sliver = (self.knots[after] - age) * (self.surviving(age) + self.heights[after]) / 2
        return floats(self._areas[after] + sliver)


def midway(name: str, lower: TabulatedType, upper: TabulatedType) -> TabulatedType:
    """The mean of two types' percent surviving."""
    knots = np.union1d(lower.knots, upper.knots)
    # Knots that differ only by rounding would make a segment with no meaningful slope.
    knots = knots[np.append(np.diff(knots) > 1e-9, True)]
    return TabulatedType(
        name,
        knots,
        (lower.surviving(knots) + upper.surviving(knots)) / 2,
        f"The mean of {lower.name} and {upper.name}",
    )
