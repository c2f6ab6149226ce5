"""Friedman's test and the split-plot analysis of variance, from sums that can be added up.

A block is one sample, scored by every method. A lower score is better, and NaN is no answer.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from depmath.arrays import Floats


@dataclass(frozen=True, eq=False)
class Friedman:
    """Friedman's test of whether methods rank differently.

    The methods' `mean_ranks`, where 1 is best, and the `statistic` on `df` degrees of freedom are
    dimensionless. `p_value` is a probability from 0 to 1.
    """

    mean_ranks: Floats
    statistic: float
    df: int
    p_value: float


@dataclass(frozen=True)
class FTest:
    """The F test of one `source` of variation: the method, or its interaction with the group.

    The dimensionless `statistic` has `df` and `error_df` degrees of freedom. `p_value` is a
    probability from 0 to 1.
    """

    source: str
    statistic: float
    df: int
    error_df: int
    p_value: float


def rank_sums(scores: Floats) -> Floats:
    """For each block: a one, its sum of squared ranks, then its ranks. No answer ranks last."""
    from scipy import stats  # Here, because it would add a quarter to the start of every process.

    # Rounded so that two routes to the same curve tie, instead of differing in the last bits.
    ranks = stats.rankdata(np.where(np.isnan(scores), np.inf, scores.round(9)), axis=-1)
    squares = (ranks**2).sum(axis=-1, keepdims=True)
    return np.concatenate([np.ones_like(squares), squares, ranks], axis=-1)


def friedman(sums: Floats) -> Friedman:
    """Friedman's test, corrected for ties, from `rank_sums` added over the blocks."""
    blocks, squares, ranks = sums[0], sums[1], sums[2:]
    methods = ranks.size
    spread = squares - blocks * methods * (methods + 1) ** 2 / 4
    if spread <= 0:
        return Friedman(ranks / blocks, 0.0, methods - 1, 1.0)
    statistic = float((methods - 1) * ((ranks - ranks.mean()) ** 2).sum() / spread)
    p_value = float(special.chdtrc(methods - 1, statistic))
    return Friedman(ranks / blocks, statistic, methods - 1, p_value)


def variance_sums(scores: Floats) -> Floats:
    """For each block: a one, its sum of squares about its mean, then each deviation from it.

    A block in which some method gave no answer is all zeros, and so left out.
    """
    deviations = scores - scores.mean(axis=-1, keepdims=True)
    squares = (deviations**2).sum(axis=-1, keepdims=True)
    sums = np.concatenate([np.ones_like(squares), squares, deviations], axis=-1)
    return np.where(np.isnan(squares), 0.0, sums)


def split_plot(sums: Floats) -> list[FTest]:
    """From `variance_sums` added over each group's blocks: one row for each group.

    Tests whether methods differ and, given several groups, whether that depends on the group.
    With one group this is the randomized block design. Empty if there is no error to test against.
    """
    sums = sums[sums[:, 0] > 0]
    blocks, totals = sums[:, 0], sums[:, 2:]
    groups, methods = totals.shape
    error_df = int(blocks.sum() - groups) * (methods - 1)
    explained = (totals**2 / blocks[:, None]).sum()
    error = sums[:, 1].sum() - explained
    if error_df < 1 or error <= 1e-12:
        return []
    by_method = (totals.sum(axis=0) ** 2).sum() / blocks.sum()
    tests = []
    for source, squares, df in (
        ("method", by_method, methods - 1),
        ("interaction", explained - by_method, (groups - 1) * (methods - 1)),
    ):
        if df:
            ratio = float(squares / df / (error / error_df))
            p_value = float(special.fdtrc(df, error_df, max(ratio, 0.0)))
            tests.append(FTest(source, ratio, df, error_df, p_value))
    return tests
