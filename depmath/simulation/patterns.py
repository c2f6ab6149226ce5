"""Series of additions, balances or lives, with one value for each vintage."""

from collections.abc import Mapping

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats


def trend(first: float, count: int, *, step: float = 0.0, percent: float = 0.0) -> Floats:
    """`count` yearly values from `first`, changing by `step` or by `percent` percent a year.

    `step` and the result are in the units of `first`.
    """
    elapsed = np.arange(count)
    return floats((first + step * elapsed) * (1 + percent / 100) ** elapsed)


def stepped(first: float, count: int, changes: Mapping[int, float]) -> Floats:
    """`count` yearly values that stay at `first`, in any unit, until a change.

    `changes` maps a vintage's position, from zero, to the level from then on.
    """
    values = np.full(count, float(first))
    for position, level in sorted(changes.items()):
        values[max(position, 0) :] = level
    return values


def uneven(values: ArrayLike, variation: float, rng: Generator) -> Floats:
    """The values, in any unit, with lognormal noise that keeps their mean.

    `variation` is the noise's standard deviation, as a fraction of each value.
    """
    spread = np.sqrt(np.log1p(variation**2))
    return floats(values) * rng.lognormal(-(spread**2) / 2, spread, np.shape(values))


def random_lives(lives: ArrayLike, width: float, rng: Generator) -> Floats:
    """Each life in years, drawn evenly from an interval of `width` years centred on it."""
    return floats(lives) + rng.uniform(-width / 2, width / 2, np.shape(lives))
