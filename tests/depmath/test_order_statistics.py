import numpy as np
import pytest

from depmath.order_statistics import extreme_value_moments


@pytest.mark.parametrize("size", [2, 7, 40])
def test_a_whole_sample_has_the_moments_of_its_distribution(size):
    means, covariance = extreme_value_moments(np.arange(1, size + 1), size)

    assert means.mean() == pytest.approx(-np.euler_gamma, abs=1e-7)
    assert covariance.sum() / size == pytest.approx(np.pi**2 / 6, abs=1e-6)
    # The smallest of n is the same distribution, moved down by ln n.
    assert means[0] == pytest.approx(-np.euler_gamma - np.log(size), abs=1e-7)
    assert covariance[0, 0] == pytest.approx(np.pi**2 / 6, abs=1e-6)


def test_small_samples_agree_with_sorted_random_draws():
    draws = np.sort(np.log(np.random.default_rng(1).exponential(size=(200_000, 6))))[:, [0, 2, 5]]

    means, covariance = extreme_value_moments([1, 3, 6], 6)

    assert means == pytest.approx(draws.mean(axis=0), abs=0.01)
    assert covariance == pytest.approx(np.cov(draws.T), rel=0.03)


def test_the_expansion_for_large_ranks_meets_the_integrals():
    integrated = extreme_value_moments([1999.999, 5000, 9000], 10_000)
    expanded = extreme_value_moments([2000, 5000, 9000], 10_000)

    assert expanded[0] == pytest.approx(integrated[0], abs=1e-5)
    assert expanded[1] == pytest.approx(integrated[1], rel=1e-3)
