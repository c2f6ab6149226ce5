"""Series of additions, balances or lives, with one value for each vintage."""

from collections.abc import Mapping

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats


def trend(first: float, count: int, *, step: float = 0.0, percent: float = 0.0) -> Floats:
    """Level, or changing each year by a fixed amount or a fixed percent."""
    elapsed = np.arange(count)
    return floats((first + step * elapsed) * (1 + percent / 100) ** elapsed)


def stepped(first: float, count: int, changes: Mapping[int, float]) -> Floats:
    """Level between changes. `changes` maps a vintage's position to the level from then on."""
    values = np.full(count, float(first))
    for position, level in sorted(changes.items()):
        values[max(position, 0) :] = level
    return values


def uneven(values: ArrayLike, variation: float, rng: Generator) -> Floats:
    """The values with lognormal noise that keeps their mean. `variation` is its sd over mean."""
    spread = np.sqrt(np.log1p(variation**2))
    return floats(values) * rng.lognormal(-(spread**2) / 2, spread, np.shape(values))


def random_lives(lives: ArrayLike, width: float, rng: Generator) -> Floats:
    """Each life drawn evenly from an interval of `width` years centred on it."""
    return floats(lives) + rng.uniform(-width / 2, width / 2, np.shape(lives))
