"""Published figures are from Sliker (2003)."""

import numpy as np
import pytest

from depmath.cohorts import ESTIMATORS, Cohort, cohorts_of, fit_cohort, fit_cohorts
from depmath.curves import BUILT_IN
from depmath.problems import InputError
from tests.ledgers import ledger_of
from tests.life_samples import slikers_cohorts

CARS = slikers_cohorts()


def test_1985_gives_his_table_of_single_model_years():
    fit = fit_cohort(CARS[1985])

    assert fit.weibull.shape == pytest.approx(2.68005, abs=5e-6)
    assert fit.weibull.log_scale == pytest.approx(2.7853, abs=5e-5)
    assert fit.error_variance == pytest.approx(0.00543318, abs=5e-9)
    printed = np.array([[0.0278493, -0.00179112], [-0.00179112, 0.000675882]])
    assert fit.weibull.covariance == pytest.approx(printed, rel=5e-6)
    assert fit.weibull.median == pytest.approx(14.1334, abs=5e-5)
    assert fit.weibull.median_error == pytest.approx(0.336126, abs=5e-7)
    assert fit.original_size == pytest.approx(10549.9351, abs=1e-3)


def test_1973_gives_his_printed_scores_and_v_matrix():
    cohort = CARS[1973]

    assert cohort.observed_scores[[0, -1]] == pytest.approx([-4.0181, 0.4130], abs=5e-5)
    assert cohort.expected_scores[[0, 6, -1]] == pytest.approx([-4.0207, -0.9274, 0.4128], abs=5e-5)
    assert np.diag(cohort.score_covariance) == pytest.approx(
        [5.774, 2.437, 1.507, 0.853, 0.536, 0.408, 0.318, 0.262, 0.221, 0.191, 0.172, 0.163, 0.159],
        abs=5e-4,
    )
    assert cohort.score_covariance[0, [1, 2, -1]] == pytest.approx([2.406, 1.467, 0.069], abs=5e-4)


@pytest.mark.parametrize(
    ("vintage", "printed"),
    [(1973, 0.0011955), (1984, 0.00622816), (1988, 0.0381807), (1989, 0.225687)],
)
def test_error_variances_are_those_of_his_footnote_17(vintage, printed):
    assert fit_cohort(CARS[vintage]).error_variance == pytest.approx(printed, rel=5e-6)


@pytest.mark.parametrize("estimator", ESTIMATORS)
@pytest.mark.parametrize("first_age", [0.0, 6.5])
def test_every_estimator_returns_the_weibull_behind_a_truncated_cohort(estimator, first_age):
    ages = np.append(first_age, np.arange(7.5, 30))
    cohort = Cohort.of_counts(1990, ages, 1e7 * np.exp(-((ages / 20) ** 2.5)))

    fit = fit_cohort(cohort, estimator)

    assert (fit.weibull.shape, fit.weibull.scale) == pytest.approx((2.5, 20), rel=1e-4)
    assert fit.original_size == pytest.approx(1e7, rel=1e-4)
    assert BUILT_IN.curve(fit.curve.name).surviving(20) == pytest.approx(np.exp(-1), rel=1e-3)


def test_weighting_steadies_the_shape_on_random_cohorts():
    rng, ages = np.random.default_rng(4), np.arange(1.5, 15)
    lives = 14 * rng.weibull(2.7, (40, 3000, 1))
    cohorts = [Cohort.of_counts(1990, ages, counts) for counts in (lives > ages).sum(axis=1)]

    errors = {
        name: np.mean([(fit_cohort(c, name).weibull.shape - 2.7) ** 2 for c in cohorts])
        for name in ("expected", "weighted", "generalized")
    }

    assert max(errors["generalized"], errors["weighted"]) < errors["expected"] / 2


def test_a_cohort_starts_at_its_largest_count_and_skips_years_that_date_no_retirement():
    cohort = Cohort.of_counts(1990, np.arange(8) + 0.5, [60, 100, 90, 90, 95, 70, 70, 0])

    assert (cohort.first_age, cohort.size) == (1.5, 100)
    assert cohort.ages.tolist() == [2.5, 5.5]
    assert cohort.years.tolist() == [1992, 1995]


def test_a_sale_is_no_retirement_from_a_cohort():
    ledger = ledger_of(
        (2000, 2000, "addition", 1000),
        (2000, 2001, "retirement", 100),
        (2000, 2001, "sale", 450),
        (2000, 2002, "retirement", 45),
    )

    (cohort,) = cohorts_of(ledger.aged())

    assert (cohort.first_age, cohort.size) == (0, 1000)
    assert cohort.survivors.tolist() == [900, 810]


def test_thin_cohorts_are_named_in_warnings():
    short = Cohort.of_counts(1999, [0, 0.5, 1.5], [100, 99, 98])

    result = fit_cohorts([*CARS.values(), short])

    messages = {warning.code: warning.message for warning in result.warnings}
    assert len(result.fits) == len(CARS)
    assert messages["cohorts_too_short"].startswith("Vintage 1999 ")
    assert messages["cohorts_young"].startswith("Vintages 1990–1995 ")
    with pytest.raises(InputError, match="a fit needs 3"):
        fit_cohort(short)


def test_a_cohort_that_falls_off_a_cliff_gets_no_life():
    cliff = Cohort.of_counts(1990, [0, 200.5, 201.5, 202.5], [1e5, 99_990, 50_000, 10])

    result = fit_cohorts([cliff])

    assert result.fits[0].curve is None
    assert "cohorts_undetermined" in {warning.code for warning in result.warnings}
