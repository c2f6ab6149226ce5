"""Each vintage's own survivor curve: the account's shape, at its life, cut off at its final age."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from depmath.arrays import Bools, Floats, Ints, divide, floats
from depmath.curves import CurveType
from depmath.depreciation.basis import NO_INTERIM_RETIREMENTS, Basis

_KNOTS = 4000
_MAX_ANNUAL_GROUPS = 1000
_JUST_BEFORE = 1 - 1e-12


@dataclass(frozen=True, eq=False)
class Survival:
    """The survivor curve of each vintage. Ages passed in have the vintages on their last axis.

    `end` is the age from which nothing survives: the curve's end, or the final age if earlier.
    """

    shape: CurveType
    lives: Floats
    end: Floats
    cut_off: Bools

    @classmethod
    def of(cls, vintages: Ints, basis: Basis) -> "Survival":
        curve = basis.curve or NO_INTERIM_RETIREMENTS
        shape, lives = curve.type, np.full(vintages.shape, curve.life)
        if basis.given_lives:
            lives = floats(np.interp(vintages, *basis.given_lives))
        natural = shape.maximum_age * lives
        final = np.inf if basis.final_time is None else basis.final_time - (vintages + 0.5)
        return cls(shape, lives, np.clip(final, 0.0, natural), final <= natural)

    def surviving(self, ages: Floats) -> Floats:
        return np.where(ages < self.end, self.shape.surviving(ages / self.lives), 0.0)

    def area_beyond(self, ages: Floats) -> Floats:
        start, stop = np.minimum(ages, self.end) / self.lives, self.end / self.lives
        return (
            np.maximum(self.shape.area_beyond(start) - self.shape.area_beyond(stop), 0) * self.lives
        )

    def terminal_share(self, ages: Floats) -> Floats:
        """The part of each vintage's survivors that stays until the final retirement."""
        return self.cut_off * divide(self._last_survivors, self.surviving(ages), otherwise=1.0)

    def remaining_life(self, ages: Floats) -> Floats:
        return divide(self.area_beyond(ages), self.surviving(ages))

    def equal_life_remaining(self, ages: Floats) -> Floats:
        """The equal life group remaining life at age x, in years.

        It is 1/r − x, where r is the survivors' mean of one over their lives. By parts, 1 − r·x =
        x·∫S(t)/t² dt / S(x). This needs no density, so it also holds for the lump of retirements
        that ends an SQ curve or a life span.
        """
        start, stop = np.minimum(ages, self.end) / self.lives, self.end / self.lives
        integral = _weighted_area(self.shape, start) - _weighted_area(self.shape, stop)
        unaccrued = divide(start * np.maximum(integral, 0.0), self.surviving(ages))
        return divide(ages * unaccrued, 1 - unaccrued)

    def annual_groups_remaining(self, ages: Floats) -> Floats:
        """The equal life group remaining life, with one group for each coming year.

        Each group retires in the middle of its year.
        """
        if ages.ndim > 1:
            return np.stack([self.annual_groups_remaining(row) for row in ages])
        count = int(np.clip(np.ceil((self.end - ages).max(initial=0)), 1, _MAX_ANNUAL_GROUPS))
        edges = np.minimum(ages + np.arange(count + 1)[:, None], self.end)
        heights = self.shape.surviving(np.minimum(edges, self.end * _JUST_BEFORE) / self.lives)
        groups = divide(-np.diff(heights, axis=0), (edges[:-1] + edges[1:]) / 2).sum(axis=0)
        accrual = groups + divide(heights[-1], edges[-1])
        return np.maximum(divide(self.surviving(ages), accrual) - ages, 0.0)

    @property
    def _last_survivors(self) -> Floats:
        return self.shape.surviving(self.end * _JUST_BEFORE / self.lives)


def _weighted_area(shape: CurveType, t: Floats) -> Floats:
    """∫S(u)/u² du from t on."""
    knots, areas, integrals = _weighted_area_table(shape)
    after = np.searchsorted(knots, t).clip(max=_KNOTS - 1)
    return floats(integrals[after] + divide(shape.area_beyond(t) - areas[after], t * knots[after]))


@lru_cache(maxsize=64)
def _weighted_area_table(shape: CurveType) -> tuple[Floats, Floats, Floats]:
    knots = np.geomspace(1e-5, shape.maximum_age, _KNOTS)
    areas = shape.area_beyond(knots)
    # Exact where the curve is level across a strip. Summed from the right for the thin tail.
    strips = -np.diff(areas) / (knots[:-1] * knots[1:])
    return knots, areas, np.append(np.cumsum(strips[::-1])[::-1], 0.0)
