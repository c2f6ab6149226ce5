"""Every curve type and life, weighted by how well it explains the record."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from depmath.arrays import Floats, Ints, floats
from depmath.curves import Curve, CurveType
from depmath.matching.lives import LIFE_RANGE
from depmath.problems import InputError
from depmath.search import life_grid
from depmath.uncertainty.intervals import Interval, tail_shares

Deviance = Callable[[Sequence[CurveType], Floats], Floats]
"""Minus twice the log-likelihood, from types and their rows of lives, as types × lives."""

_POINTS = 64
_MAX_ZOOMS = 5
# A life whose deviance exceeds its type's least by this much has under 1/20,000 of its weight.
_NEGLIGIBLE = 20.0
_MIN_DEGREES = 4.0


@dataclass(frozen=True)
class TypeWeight:
    """A curve `type`, and the `probability` (a fraction from 0 to 1) that it is the true one.

    `life` is the range of its average life in years, if it is.
    """

    type: CurveType
    probability: float
    life: Interval


@dataclass(frozen=True)
class Consistency:
    """Whether the record supports a `curve`.

    `p_value` is the probability that chance leaves the true curve this far behind the best-fitting
    one. `consistent` says that the curve passes at the level asked for, and `life_in_interval` that
    its life lies in the range for that level.
    """

    curve: Curve
    p_value: float
    consistent: bool
    life_in_interval: bool


@dataclass(frozen=True, eq=False)
class CurveWeights:
    """How plausible each of `types` is at each life. `best` is the likeliest curve.

    `lives`, in years, and `weights`, fractions that sum to one, are types × lives. Before the
    record is read, every type is equally likely, and so is every ratio of lives.
    """

    types: tuple[CurveType, ...]
    lives: Floats
    weights: Floats
    best: Curve
    shortfall: Deviance
    """Gives the dimensionless deviance beyond that of the best curve, as types × lives.

    It takes types and their rows of lives in years, and allows for an estimated dispersion.
    """

    def life(self, level: float = 0.9) -> Interval:
        """The range of the average life in years, at a `level` from 0.5 to 0.99."""
        return _life_interval(self.lives.ravel(), self.weights.ravel(), level)

    def by_type(self, level: float = 0.9) -> list[TypeWeight]:
        """Each type's probability and range of lives, the most plausible first.

        `level` is a fraction from 0.5 to 0.99.
        """
        relative = self.shortfall(self.types, self.lives)
        within = np.exp((relative.min(axis=1, keepdims=True) - relative) / 2)
        rows = zip(self.types, self.weights.sum(axis=1).tolist(), self.lives, within, strict=True)
        found = [TypeWeight(kind, p, _life_interval(x, w, level)) for kind, p, x, w in rows]
        return sorted(found, key=lambda row: -row.probability)

    def consistency(self, curve: Curve, level: float = 0.9) -> Consistency:
        """A likelihood-ratio test with two degrees of freedom, one for life and one for shape.

        `level` is a fraction from 0.5 to 0.99.
        """
        p_value = math.exp(-self.shortfall([curve.type], floats([[curve.life]]))[0, 0] / 2)
        return Consistency(curve, p_value, p_value >= 1 - level, curve.life in self.life(level))

    def draw(self, count: int, rng: Generator) -> list[Curve]:
        """Curves in proportion to their weight: one from each equal slice, shortest life first."""
        reached = np.cumsum(self.weights.ravel()[self._by_life])
        slices = (np.arange(count) + rng.random(count)) / count
        chosen = self._by_life[np.searchsorted(reached, slices * reached[-1])]
        rows, columns = np.unravel_index(chosen, self.lives.shape)
        lives = self.lives[rows, columns].tolist()
        return [Curve(self.types[row], life) for row, life in zip(rows, lives, strict=True)]

    @cached_property
    def _by_life(self) -> Ints:
        return np.argsort(self.lives.ravel(), kind="stable")


def weigh(
    deviance: Deviance, types: Sequence[CurveType], degrees_of_freedom: float
) -> CurveWeights:
    """Close in on each type's plausible lives, however narrow they are, and weigh them."""
    if not types:
        raise InputError("Choose at least one curve type.")
    degrees = max(degrees_of_freedom, _MIN_DEGREES)
    lives = np.tile(life_grid(*LIFE_RANGE, step=0.06), (len(types), 1))
    deviances = deviance(types, lives)
    for zoom in range(_MAX_ZOOMS):
        relative = _soften(deviances - deviances.min(), degrees)
        near = relative <= relative.min(axis=1, keepdims=True) + _NEGLIGIBLE
        if zoom and near.sum(axis=1).min() > _POINTS / 2:
            break
        last, rows = lives.shape[1] - 1, np.arange(len(types))
        shortest = lives[rows, np.maximum(near.argmax(axis=1) - 1, 0)]
        longest = lives[rows, np.minimum(last - near[:, ::-1].argmax(axis=1) + 1, last)]
        lives = np.geomspace(shortest, longest, _POINTS, axis=1)
        deviances = deviance(types, lives)

    least = float(deviances.min())
    weights = np.exp(-_soften(deviances - least, degrees) / 2) * np.log(
        lives[:, -1:] / lives[:, :1]
    )
    row, column = np.unravel_index(deviances.argmin(), deviances.shape)
    return CurveWeights(
        tuple(types),
        lives,
        weights / weights.sum(),
        Curve(types[int(row)], float(lives[row, column])),
        lambda kinds, grid: _soften(np.maximum(deviance(kinds, grid) - least, 0.0), degrees),
    )


def _soften(excess: Floats, degrees: float) -> Floats:
    """From chi-square to F: a dispersion estimated from few cells may itself be too small."""
    return excess if math.isinf(degrees) else degrees * np.log1p(excess / degrees)


def _life_interval(lives: Floats, weights: Floats, level: float) -> Interval:
    order = np.argsort(lives, kind="stable")
    shares = weights[order] / weights.sum()
    reached = np.cumsum(shares) - shares / 2
    return Interval(*np.interp(tail_shares(level), reached, lives[order]).tolist())
