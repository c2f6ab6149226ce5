"""Lamp's pseudo-normal distribution of one vintage's retirement ratio at one age.

Of `size` units installed, L retire in the interval and M after it. The ratio L/(L + M) is at most
T when (1 − T)·L − T·M is at most zero, and that sum of multinomial counts is taken to be normal.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike
from scipy import special

from depmath.arrays import Floats, floats

_NODES, _WEIGHTS = leggauss(48)


def pseudo_normal_score(
    ratio: ArrayLike, size: ArrayLike, during: ArrayLike, after: ArrayLike
) -> Floats:
    """The normal deviate of Pr(retirement ratio ≤ `ratio`).

    `during` and `after` are a new unit's chances of retiring in the interval and after it.
    """
    t, first, second = floats(ratio), floats(during), floats(after)
    mean = (1 - t) * first - t * second
    variance = (1 - t) ** 2 * first + t**2 * second - mean**2
    return -mean * np.sqrt(floats(size) / np.maximum(variance, 1e-200))


def pseudo_normal_variance(size: ArrayLike, during: ArrayLike, after: ArrayLike) -> Floats:
    """For positive arguments. It tends to the binomial's r(1 − r)/exposures in a large vintage."""
    units, first, second = (floats(value)[..., None] for value in (size, during, after))
    centre = first / (first + second)
    spread = np.sqrt(centre * (1 - centre) / (units * (first + second)))
    mean = square = np.zeros(spread.shape[:-1])
    for side, room in ((-1, centre), (1, 1 - centre)):
        # Steps that widen away from the centre serve ten units and ten billion dollars alike.
        half_reach = np.arcsinh(room / spread) / 2
        position = half_reach * (_NODES + 1)
        distance = spread * np.sinh(position)
        scores = pseudo_normal_score(centre + side * distance, units, first, second)
        strips = special.ndtr(-side * scores) * spread * np.cosh(position) * half_reach
        mean = mean + side * strips @ _WEIGHTS
        square = square + 2 * (distance * strips) @ _WEIGHTS
    return square - mean**2
