"""Published figures are from White (1977), Appendix C."""

from dataclasses import replace

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.graduation import regress_hazards
from depmath.graduation.hazard import hazard_curve
from depmath.graduation.hazard_rates import HAZARD_WEIGHTINGS, Intervals, cumulative_hazard
from tests.life_samples import table_of_ratios, table_of_survivors, whites_table, yearly_edges

WHITE = regress_hazards(whites_table())


@pytest.mark.parametrize(
    ("estimator", "printed"),
    [
        ("conditional", [0.2897, 0.1620, 0.1888]),
        ("actuarial", [0.3599, 0.1638, 0.2122]),
        ("likelihood", [0.3713, 0.1630, 0.2136]),
    ],
)
def test_the_exponential_under_each_weighting(estimator, printed):
    ours = [WHITE.fit(estimator, w, "exponential").lambda0 for w in HAZARD_WEIGHTINGS]

    assert ours == pytest.approx(printed, abs=5e-5)


def test_the_conditional_proportion_weighted_by_inverse_variance():
    linear, weibull = (
        WHITE.fit("conditional", "inverse_variance", m) for m in ("linear", "weibull")
    )

    assert (linear.lambda0, linear.lambda1) == pytest.approx((0.0927, 0.0244), abs=5e-5)
    assert weibull.lambda1 == pytest.approx(1.4227, abs=5e-5)


@pytest.mark.parametrize(
    ("model", "weighting", "printed", "log_likelihood"),
    [
        ("linear", "none", (0.0651, 0.0889, 0.0356, 0.0162), -2510.34),
        ("linear", "inverse_variance", (0.0875, 0.0081, 0.0320, 0.0024), -2503.83),
        ("linear", "exposure", (0.1051, 0.0102, 0.0292, 0.0029), -2503.68),
        ("gompertz", "none", (-2.0333, 0.1121, 0.0983, 0.0198), -2516.52),
        ("gompertz", "inverse_variance", (-1.9986, 0.0557, 0.1110, 0.0096), -2513.13),
        ("gompertz", "exposure", (-2.1576, 0.0635, 0.1363, 0.0110), -2516.06),
        ("weibull", "none", (0.0799, 0.0091, 1.5160, 0.0672), -2497.30),
        ("weibull", "inverse_variance", (0.0870, 0.0068, 1.4654, 0.0369), -2495.70),
        ("weibull", "exposure", (0.0859, 0.0076, 1.4664, 0.0427), -2495.73),
    ],
)
def test_his_printout_for_the_likelihood_estimator(model, weighting, printed, log_likelihood):
    fit = WHITE.fit("likelihood", weighting, model)

    ours = (fit.lambda0, fit.lambda0_error, fit.lambda1, fit.lambda1_error)
    assert ours == pytest.approx(printed, abs=5e-5)
    assert fit.log_likelihood == pytest.approx(log_likelihood, abs=0.01)


@pytest.mark.parametrize(
    ("estimator", "hazards", "errors"),
    [
        ("conditional", [0.0620, 0.2000, 0.6667], [0.0110, 0.1095, 0.2722]),
        ("actuarial", [0.0630, 0.2500, 1.0000], [0.0113, 0.1712, 0.6124]),
        ("likelihood", [0.0630, 0.2554, 1.0986], [0.0113, 0.1826, 0.8165]),
    ],
)
def test_the_first_and_last_two_hazard_rates(estimator, hazards, errors):
    """The scan's last likelihood row has 4 for 6 twice; ln 3 and √(2/3) stand in for it."""
    ours, variances = WHITE.intervals.hazards(estimator)

    assert ours[[0, -2, -1]] == pytest.approx(hazards, abs=5e-5)
    assert np.sqrt(variances[[0, -2, -1]]) == pytest.approx(errors, abs=5e-5)


def test_the_tests_pick_the_weibull_that_he_sampled():
    assert WHITE.best.model == "weibull"
    assert WHITE.best.goodness_of_fit.degrees_of_freedom == 16
    assert WHITE.best.goodness_of_fit.p_value > 0.05
    assert WHITE.best.against_exponential.p_value < 1e-9
    assert WHITE.fit("actuarial", "exposure", "exponential").goodness_of_fit.p_value < 1e-9


def test_a_constant_hazard_is_not_mistaken_for_aging():
    result = regress_hazards(table_of_survivors(lambda age: np.exp(-age / 8), 20))

    assert result.best.model == "exponential"
    assert result.best.curve.life == pytest.approx(8, rel=1e-4)


def test_a_quiet_interval_joins_the_one_before_and_the_first_joins_the_next():
    exposures = np.array([100.0, 100, 90, 80, 80, 40])
    retirements = np.array([0.0, 10, 10, 0, 40, 40])

    joined = Intervals.joined(yearly_edges(6), exposures, retirements)

    assert joined.starts[joined.used].tolist() == [0, 1.5, 3.5]
    assert joined.ends[joined.used].tolist() == [1.5, 3.5, 4.5]
    assert joined.exposures[joined.used].tolist() == [100, 90, 80]


def test_a_thin_quiet_tail_does_not_borrow_the_weight_of_the_interval_it_joins():
    exposures = np.array([1000.0, 1000, *[1] * 9])

    joined = Intervals.joined(yearly_edges(11), exposures, np.array([5.0, 10, *[0] * 9]))

    assert (joined.exposures * joined.widths)[1] == pytest.approx(1000 + 9 * 11)


def test_lumpy_dollars_give_the_errors_and_tests_of_the_units_behind_them():
    table = whites_table()
    dollars = replace(
        table,
        exposures=table.exposures * 500,
        retirements=table.retirements * 500,
        unit_sizes=table.unit_sizes * 500,
    )

    for ours, units in zip(regress_hazards(dollars).fits, WHITE.fits, strict=True):
        assert ours.lambda0_error == pytest.approx(units.lambda0_error)
        assert ours.log_likelihood == pytest.approx(units.log_likelihood)


@pytest.mark.parametrize(
    "population",
    [
        ("exponential", 0.2, 0),
        ("linear", 0.1, 0.02),
        ("gompertz", -2, 0.07),
        ("weibull", 0.08, 1.5),
    ],
)
def test_each_model_is_a_curve_that_can_be_chosen_by_name(population):
    ages = np.array([2.5, 3.5, 7.5, 8.5])

    curve = BUILT_IN.curve(hazard_curve(*population).name)

    expected = np.exp(-cumulative_hazard(*population, ages))
    assert curve.surviving(ages) == pytest.approx(expected, abs=1e-5)


def test_a_hazard_that_dies_away_gives_no_life_and_says_so():
    result = regress_hazards(table_of_ratios([0.04, 0.04, 0.02, 0.005, 0.002, 0.001]))

    assert result.fit("conditional", "exposure", "linear").curve is None
    assert {"never_reaches_zero", "negative_hazard"} <= {
        warning.code for warning in result.warnings
    }
