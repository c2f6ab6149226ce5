import numpy as np
import pytest
from scipy import integrate, special, stats

from depmath.curves import BUILT_IN, iowa_type
from depmath.graduation import VintageTables, fit_krane, fit_polynomial
from depmath.graduation.polynomial import WEIGHTINGS
from depmath.graduation.pseudo_normal import pseudo_normal_variance
from depmath.lifetables import life_table
from depmath.problems import InputError
from depmath.simulation import simulate
from tests.life_samples import table_of_ratios, table_of_survivors, whites_table, yearly_edges

EDGES = yearly_edges(30)
MIDDLES, WIDTHS = (EDGES[1:] + EDGES[:-1]) / 2, np.diff(EDGES)


def lamps_example(seed):
    """Lamp (1968) applied weighting D to four vintages of these sizes from 25-R1."""
    rng = np.random.default_rng(seed)
    sizes = [462, 176, 348, 226]
    return simulate(iowa_type("R1"), 25, sizes, first_year=1900, last_year=1960, rng=rng).units


@pytest.mark.parametrize("weighting", WEIGHTINGS)
def test_ratios_on_a_polynomial_return_it_with_its_degree(weighting):
    table = table_of_ratios((0.01 + 0.002 * MIDDLES + 0.0003 * MIDDLES**2) * WIDTHS)

    fit = fit_polynomial(table, weighting)

    assert fit.coefficients == pytest.approx([0.01, 0.002, 0.0003])
    named = BUILT_IN.curve(fit.graduation.curve.name)
    assert named.surviving(table.ends) == pytest.approx(table.surviving_at_ends, abs=1e-7)


@pytest.mark.parametrize("weighting", "ABC")
def test_weightings_agree_with_numpy_on_the_doubled_first_ratio(weighting):
    table = life_table(lamps_example(1)).cut(age=35)
    ratios = table.retirement_ratios / table.widths
    weights = {"A": ratios**0, "B": table.exposures, "C": table.exposures / ratios / (1 - ratios)}

    fit = fit_polynomial(table, weighting, degree=3)

    direct = np.polyfit(table.midpoints, ratios, 3, w=np.sqrt(weights[weighting]))
    assert fit.coefficients == pytest.approx(direct[::-1])


def test_f_is_lamps_ratio_of_remainders():
    table = life_table(lamps_example(1)).cut(age=35)
    ratios, root = table.retirement_ratios / table.widths, np.sqrt(table.exposures)
    left = [np.polyfit(table.midpoints, ratios, d, w=root, full=True)[1][0] for d in (1, 2)]

    test = fit_polynomial(table, degree=2).tests[-1]

    assert test.df == len(table) - 3
    assert test.statistic == pytest.approx((left[0] - left[1]) / (left[1] / test.df))
    assert test.p_value == pytest.approx(stats.f.sf(test.statistic, 1, test.df))


def test_the_search_looks_one_degree_past_a_failure_and_no_further():
    bowl = 0.02 + 0.0004 * (MIDDLES - MIDDLES.mean()) ** 2
    noise = np.random.default_rng(1).normal(0, 0.001, 30)

    fit = fit_polynomial(table_of_ratios((bowl + noise) * WIDTHS), "A")

    assert [test.significant for test in fit.tests] == [False, True, False, False]
    assert fit.degree == 2


def test_zero_and_one_are_weighted_by_hendersons_rule():
    table = table_of_ratios([0, 0, 0.1, 0.2, 0.1, 0.25, 0, 0.5, 1])

    weights = fit_polynomial(table, "C").weights

    assert weights[:2].tolist() == [0, 0]
    assert weights[2] == pytest.approx(1000 / 0.09)
    assert weights[6] == pytest.approx(weights[3:6].mean())
    assert weights[8] == pytest.approx(weights[5:8].mean())


@pytest.mark.parametrize(
    ("size", "during", "after"), [(100, 0.1, 0.5), (20, 0.02, 0.05), (5, 1e-3, 0.9)]
)
def test_the_pseudo_normal_variance_is_lamps_difference_of_areas(size, during, after):
    def above(t):
        mean = size * ((1 - t) * during - t * after)
        variance = size * (
            (1 - t) ** 2 * during * (1 - during)
            + t**2 * after * (1 - after)
            + 2 * t * (1 - t) * during * after
        )
        return special.ndtr(mean / np.sqrt(variance))

    first = integrate.quad(above, 0, 1)[0]
    second = integrate.quad(lambda t: 2 * t * above(t), 0, 1)[0]

    assert pseudo_normal_variance(size, during, after) == pytest.approx(second - first**2, rel=1e-5)


def test_the_pseudo_normal_variance_of_a_billion_dollars_is_binomial():
    assert pseudo_normal_variance(1e9, 0.1, 0.4) == pytest.approx(0.2 * 0.8 / 5e8, rel=1e-4)


def test_weighting_d_sums_each_vintages_own_inverse_variance():
    record = lamps_example(2)
    table = life_table(record)
    reaching, left = fit_polynomial(table).graduation.surviving(np.array([19.5, 20.5]))

    fit = fit_polynomial(table, "D", vintages=VintageTables.behind(table, record))

    variances = pseudo_normal_variance([462, 176, 348, 226], reaching - left, left)
    assert fit.weights[20] == pytest.approx((1 / variances).sum())
    iowa = fit.graduation.match_iowa().best.curve
    assert (iowa.type.name, iowa.life) == ("R1", pytest.approx(25, rel=0.03))


def test_the_vintages_behind_a_banded_table_add_up_to_it():
    record = lamps_example(2)
    table = life_table(record, (1905, 1940), (1901, 1903)).cut(age=30)

    vintages = VintageTables.behind(table, record)

    assert vintages.exposures.sum(axis=0) == pytest.approx(table.exposures)
    assert vintages.retirements.sum(axis=0) == pytest.approx(table.retirements)


def test_clipping_and_a_curve_that_never_ends_are_reported():
    table = table_of_ratios([0.03, 0.05, 0.03, 0.01, 0.001, 0.001, 0.001])

    graduation = fit_polynomial(table, degree=1).graduation

    assert graduation.curve is None
    assert [warning.code for warning in graduation.warnings] == [
        "ratios_clipped",
        "never_reaches_zero",
    ]
    assert graduation.retirement_ratios.min() == 0


def test_a_degree_the_table_cannot_carry_and_uneven_intervals_are_refused():
    with pytest.raises(InputError, match="degree 3 needs 5 ages"):
        fit_polynomial(table_of_ratios([0.1, 0.2, 0.3, 0.4]), degree=3)
    with pytest.raises(InputError, match="needs the age intervals"):
        fit_polynomial(whites_table())


def test_krane_returns_a_polynomial_cumulative_hazard():
    table = table_of_survivors(lambda age: np.exp(-(0.01 * age + 0.0001 * age**3)), 30)

    fit = fit_krane(table)

    assert fit.coefficients == pytest.approx([0.01, 0, 0.0003], abs=1e-12)
    named = BUILT_IN.curve(fit.graduation.curve.name)
    assert named.surviving(table.ends) == pytest.approx(table.surviving_at_ends, abs=1e-5)


def test_krane_is_generalized_least_squares_on_the_cumulative_hazard():
    table = life_table(lamps_example(3)).cut(age=30)

    fit = fit_krane(table, degree=1)

    running = np.cumsum(table.widths**2 / fit.weights)
    precision = np.linalg.inv(np.minimum.outer(running, running))
    design = np.column_stack([table.ends, table.ends**2 / 2])
    observed = -np.log(table.surviving_at_ends)
    direct = np.linalg.solve(design.T @ precision @ design, design.T @ precision @ observed)
    assert fit.coefficients == pytest.approx(direct)
