import numpy as np
import pandas as pd
import pytest
from scipy import stats

from depmath.graduation import (
    TooThinError,
    weibull_by_likelihood,
    weibull_by_order_statistics,
    weibull_of_lifetimes,
)
from depmath.graduation.weibull import invariant_weights
from depmath.problems import InputError
from tests.life_samples import table_of_ratios, table_of_survivors, yearly_edges
from tests.shared_data import shared_file


def weibull(age):
    return np.exp(-((age / 20) ** 2.5))


def test_the_transformers_give_the_answer_of_lifelines():
    units = pd.read_csv(shared_file("ledgers/relife_power_transformers.csv"))

    fit = weibull_of_lifetimes(units.time, units.event, units.entry)

    assert fit.shape == pytest.approx(3.4660, abs=5e-5)
    assert fit.scale == pytest.approx(81.443, abs=5e-4)


def test_censored_lifetimes_agree_with_scipy():
    lives = 30 * np.random.default_rng(1).weibull(1.8, 300)

    fit = weibull_of_lifetimes(lives.clip(max=25), lives < 25)

    censored = stats.CensoredData.right_censored(lives.clip(max=25), lives >= 25)
    shape, _, scale = stats.weibull_min.fit(censored, floc=0)
    assert (fit.shape, fit.scale) == pytest.approx((shape, scale), rel=1e-4)


def test_late_entry_is_unbiased_and_its_errors_match_the_scatter():
    rng, fits = np.random.default_rng(2), []
    for _ in range(300):
        lives, entries = 20 * rng.weibull(2.5, 800), rng.uniform(0, 25, 800)
        seen = lives > entries
        exits = np.minimum(lives, entries + 5)
        fits.append(weibull_of_lifetimes(exits[seen], (lives == exits)[seen], entries[seen]))

    estimates = np.array([(fit.shape, fit.log_scale, fit.life) for fit in fits])
    errors = np.mean([(*fit.standard_errors, fit.life_error) for fit in fits], axis=0)

    assert estimates.mean(axis=0)[:2] == pytest.approx([2.5, np.log(20)], rel=0.015)
    assert errors == pytest.approx(estimates.std(axis=0), rel=0.12)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([5, 6], [1]), "for each unit"),
        (([5, 6], [1, 1], [0, 7]), "Unit 2"),
        (([5, np.nan], [1, 1]), "Unit 2"),
        (([5, 6, 7], [0, 1, 0]), "two or more ages"),
    ],
)
def test_unusable_lifetimes_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        weibull_of_lifetimes(*arguments)


def test_a_table_with_no_early_ages_and_a_gap_returns_its_weibull():
    ratios = table_of_survivors(weibull, 25).retirement_ratios
    exposures = np.where(np.isin(np.arange(25), [0, 1, 2, 3, 4, 12, 13]), 0.0, 500.0)

    fit = weibull_by_likelihood(table_of_ratios(ratios, exposures))

    assert (fit.shape, fit.scale) == pytest.approx((2.5, 20), rel=1e-6)


def test_grouping_by_year_changes_the_estimate_and_its_errors_very_little():
    lives = 20 * np.random.default_rng(3).weibull(2.5, 5000)
    edges = yearly_edges(25)
    alive = (lives[:, None] > edges).sum(axis=0)

    grouped = weibull_by_likelihood(table_of_ratios(1 - alive[1:] / alive[:-1], alive[:-1]))
    exact = weibull_of_lifetimes(lives.clip(max=edges[-1]), lives < edges[-1])

    assert (grouped.shape, grouped.scale) == pytest.approx((exact.shape, exact.scale), rel=0.005)
    assert grouped.covariance == pytest.approx(exact.covariance, rel=0.1)


def test_the_invariant_weights_have_less_error_than_any_nearby():
    logs = np.sort(np.log(np.random.default_rng(4).exponential(size=(200_000, 8))))[:, :5]
    weights = invariant_weights(5, 8)
    location, spread = weights @ logs.T

    assert weights.sum(axis=1) == pytest.approx([1, 0], abs=1e-9)
    # An invariant estimate can only be bettered by adding contrasts, so it is unrelated to each.
    contrasts = np.diff(logs, axis=1)
    assert location @ contrasts / len(logs) == pytest.approx(np.zeros(4), abs=0.004)
    assert (spread - 1) @ contrasts / len(logs) == pytest.approx(np.zeros(4), abs=0.004)


@pytest.mark.parametrize("intervals", [18, 50])
def test_order_statistics_return_a_weibull_from_its_stub_or_whole_table(intervals):
    curve = weibull_by_order_statistics(table_of_survivors(weibull, intervals)).curve

    assert curve.type.shape == pytest.approx(2.5, rel=0.03)
    assert curve.life == pytest.approx(17.745, rel=0.015)


def test_order_statistics_refuse_a_table_that_misses_the_early_ages():
    table = table_of_ratios([0, 0.1, 0.2, 0.3], np.array([0.0, 90, 80, 70]))

    with pytest.raises(TooThinError, match="by likelihood"):
        weibull_by_order_statistics(table)
