import numpy as np
import pytest
from scipy import optimize

from depmath.cohorts import Cohort, error_components, fit_pooled
from depmath.problems import InputError
from tests.life_samples import slikers_cohorts

AGES = np.arange(1.5, 16)
CARS = [cohort for vintage, cohort in slikers_cohorts().items() if vintage >= 1984]


def random_cohorts(truth, vintages, rng, units=20_000):
    cohorts = []
    for vintage in vintages:
        shape, log_scale = truth(vintage)
        shares = -np.diff(np.exp(-((AGES / np.exp(log_scale)) ** shape)), prepend=1, append=0)
        counts = units - np.cumsum(rng.multinomial(units, shares))[:-1]
        cohorts.append(Cohort.of_counts(vintage, AGES, counts))
    return cohorts


def two_regimes(vintage):
    if vintage < 1980:
        return 2.9, 2.55 + 0.011 * (vintage - 1970)
    return 3.2 - 0.08 * (vintage - 1980), 2.65 + 0.027 * (vintage - 1980)


def test_six_of_his_model_years_come_within_an_error_of_slikers_table_5():
    """Sliker (2003) pooled 1980–89. Only 1984–89 are legible, so this is no exact check."""
    fit = fit_pooled(CARS)

    assert fit.predict(1985).shape == pytest.approx(2.70865, abs=0.063)
    assert fit.predict(1985).median == pytest.approx(14.1805, abs=0.144)
    assert fit.predict(1990).shape == pytest.approx(2.28469, abs=0.149)
    assert fit.predict(1990).median == pytest.approx(15.8668, abs=fit.predict(1990).median_error)
    assert fit.test.p_value > 0.1


def test_the_fit_is_the_least_squares_of_his_equation_11():
    cohorts = [cohort for cohort in CARS if cohort.points >= 10]

    def squares(p):
        total = 0.0
        for c in cohorts:
            shape, log_scale = p[0] + p[1] * (c.vintage - 1985), p[2] + p[3] * (c.vintage - 1985)
            e = (np.log(c.ages**shape - c.first_age**shape) - c.expected_scores) / shape - log_scale
            total += e @ np.linalg.solve(c.score_covariance, e)
        return total

    direct = optimize.minimize(squares, [2.7, 0, 2.8, 0], tol=1e-12)
    fit = fit_pooled(CARS, iterate=False)

    assert fit.sum_of_squares == pytest.approx(direct.fun, rel=1e-8)
    assert (fit.predict(1985).shape, fit.predict(1985).log_scale) == pytest.approx(
        direct.x[[0, 2]], abs=1e-4
    )


def test_iterating_brings_every_cohort_to_the_same_variance():
    fit = fit_pooled(CARS)
    (trend,) = fit.trends

    weighted = trend.sums_of_squares * fit.weights(trend) ** 2 / trend.points

    assert weighted == pytest.approx(np.full(6, fit.sum_of_squares / fit.points))
    assert (
        fit.predict(1990).median_error < fit_pooled(CARS, iterate=False).predict(1990).median_error
    )


def test_the_split_is_found_and_a_single_trend_is_rejected():
    cohorts = random_cohorts(two_regimes, range(1970, 1990), np.random.default_rng(2))

    split, single = fit_pooled(cohorts, split="best"), fit_pooled(cohorts)

    assert split.split == 1980
    assert (split.test.numerator_df, split.test.denominator_df) == (32, split.points - 40)
    assert split.test.p_value > 0.05
    assert [warning.code for warning in single.warnings] == ["trend_rejected"]
    young = split.predict(1993)
    misses = np.subtract((young.shape, young.log_scale), two_regimes(1993))
    assert (np.abs(misses) < 3 * young.standard_errors).all()


def test_standard_errors_match_the_scatter_of_repeated_fits():
    rng = np.random.default_rng(5)
    fits = [
        fit_pooled(random_cohorts(two_regimes, range(1980, 1985), rng)).predict(1988)
        for _ in range(30)
    ]

    scatter = np.std([fit.median for fit in fits])

    assert np.mean([fit.median_error for fit in fits]) == pytest.approx(scatter, rel=0.35)


def test_a_shock_to_each_vintage_shows_as_the_vintage_component():
    rng = np.random.default_rng(3)
    shocks = dict(zip(range(1950, 1990), rng.normal(0, 0.05, 40), strict=True))
    shocked = random_cohorts(lambda v: (2.7, 2.6 + shocks[v]), shocks, rng)
    calm = random_cohorts(lambda v: (2.7, 2.6), shocks, rng)

    _, vintage, year = error_components(fit_pooled(shocked, iterate=False))
    _, none, _ = error_components(fit_pooled(calm, iterate=False))

    assert vintage.variance == pytest.approx(np.var(list(shocks.values())), rel=0.3)
    assert abs(year.variance) < 0.1 * vintage.variance
    assert abs(none.variance) < 0.01 * vintage.variance


def test_a_shock_to_each_year_shows_as_the_calendar_year_component():
    rng = np.random.default_rng(6)
    shocks = rng.normal(0, 0.01, 60)
    cohorts = []
    for position in range(40):
        ages = AGES * np.exp(-shocks[position + np.arange(AGES.size)])
        cohorts.append(Cohort.of_counts(1950 + position, AGES, 1e7 * np.exp(-((ages / 14) ** 2.7))))

    _, vintage, year = error_components(fit_pooled(cohorts, iterate=False))

    assert year.variance == pytest.approx(shocks.var(), rel=0.4)
    assert abs(vintage.variance) < 0.5 * year.variance


def test_too_few_cohorts_for_a_trend_or_a_split_are_explained():
    with pytest.raises(InputError, match="this account has 2"):
        fit_pooled(CARS, fewest_points=13)
    with pytest.raises(InputError, match="leaves 1 usable vintages before it"):
        fit_pooled(CARS, split=1985)
    assert fit_pooled(CARS, split="best", fewest_points=11).warnings[0].code == "no_room_to_split"


def test_a_trend_carried_too_far_predicts_no_curve():
    assert fit_pooled(CARS).predict(2030).curve is None
