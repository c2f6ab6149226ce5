"""Moments of order statistics of the standard smallest-extreme-value distribution.

Y(i, n) is the logarithm of X(i, n), the i-th smallest of n unit exponentials. A Weibull sample's
logarithms are a shifted and scaled copy of them, which is what the linear estimators rest on.
"""

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from numpy.typing import ArrayLike
from scipy import special

from depmath.arrays import Floats, floats

# The expansion errs by about 1/(2·rank) in a variance, so from here on it is as good as exact.
_EXPANSION_RANK = 2_000
_NODES, _WEIGHTS = hermegauss(16)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()


def extreme_value_moments(ranks: ArrayLike, size: float) -> tuple[Floats, Floats]:
    """The means and covariance matrix (ranks × ranks) of Y(rank, size), which are dimensionless.

    The ranks must rise, and need not be whole.
    """
    rising = floats(ranks)
    # Beta quantiles are slow and rough for millions of dollars, which are no sample size anyway.
    if rising[0] >= _EXPANSION_RANK or size > 1e6:
        return _expanded(rising, size)
    return _integrated(rising, size)


def _expanded(ranks: Floats, size: float) -> tuple[Floats, Floats]:
    """The exponential's exact moments, carried to the logarithm to first order."""
    mean = special.digamma(size + 1) - special.digamma(size - ranks + 1)
    variance = special.polygamma(1, size - ranks + 1) - special.polygamma(1, size + 1)
    covariance = np.minimum.outer(variance, variance) / np.outer(mean, mean)
    return np.log(mean) - np.diag(covariance) / 2, covariance


def _integrated(ranks: Floats, size: float) -> tuple[Floats, Floats]:
    """By quadrature. Having no memory, X(j, n) is X(i, n) plus an independent X(j − i, n − i)."""
    values = _exponential_quantiles(ranks, size - ranks + 1)
    means = np.log(values) @ _WEIGHTS
    centred = np.log(values) - means[:, None]
    covariance = np.diag(centred**2 @ _WEIGHTS)

    first, second = np.triu_indices(ranks.size, 1)
    further = _exponential_quantiles(ranks[second] - ranks[first], size - ranks[second] + 1)
    later_given_earlier = np.log(values[first, :, None] + further[:, None, :]) @ _WEIGHTS
    pairs = (centred[first] * later_given_earlier) @ _WEIGHTS
    covariance[first, second] = covariance[second, first] = pairs
    return means, covariance


def _exponential_quantiles(rank: Floats, rank_from_top: Floats) -> Floats:
    """Each order statistic at the quadrature's nodes, each tail taken from its own precise side."""
    below, above = rank[:, None], rank_from_top[:, None]
    tail = special.ndtr(_NODES[_NODES < 0])
    lower = -np.log1p(-special.betaincinv(below, above, tail))
    upper = -np.log(special.betaincinv(above, below, tail[::-1]))
    return np.maximum(np.hstack([lower, upper]), np.finfo(float).tiny)
