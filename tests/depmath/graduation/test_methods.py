from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from depmath.curves import BUILT_IN
from depmath.graduation import METHODS, TooThinError, compare_methods, fit_makeham, regress_hazards
from depmath.graduation.makeham import makeham_constants
from depmath.graduation.methods import SIDE_BY_SIDE
from depmath.problems import InputError, ResultWarning
from tests.life_samples import table_of_ratios, table_of_survivors

FORMULAS = [name for name in METHODS if not name.startswith(("iowa", "h_"))]


@pytest.mark.parametrize(("s", "g", "c"), [(0.99, 0.98, 1.15), (0.95, 1.3, 0.8)])
def test_gompertz_makeham_returns_its_own_constants(s, g, c):
    table = table_of_survivors(lambda age: s**age * g ** (c**age - 1), 25)

    constants = makeham_constants(table)

    expected = (-np.log(s), -np.log(g) * np.log(c), np.log(c))
    assert constants == pytest.approx(expected, rel=1e-4)
    assert fit_makeham(table).deviations.largest < 0.001


def test_gompertz_makeham_meets_both_of_the_bell_systems_conditions():
    table = table_of_survivors(BUILT_IN.curve("20-R1").surviving, 30)
    a, b, log_c = makeham_constants(table)

    fitted = -a * table.ends - b / log_c * np.expm1(log_c * table.ends)

    observed, moment = np.log(table.surviving_at_ends), table.ends - 0.5
    assert fitted.sum() == pytest.approx(observed.sum())
    assert moment @ fitted == pytest.approx(moment @ observed)


def test_every_method_finds_the_life_of_a_smooth_table_as_a_curve_that_can_be_named():
    table = table_of_survivors(BUILT_IN.curve("20-R2").surviving, 34)

    fits = compare_methods(table)

    assert tuple(fits) == SIDE_BY_SIDE
    assert fits["iowa_zero_sum"].curve.type.name == "R2"
    for fit in fits.values():
        assert fit.curve.life == pytest.approx(20, rel=0.02)
        points = 100 * (
            BUILT_IN.curve(fit.curve.name).surviving(table.ends) - table.surviving_at_ends
        )
        measures = np.abs(points).mean(), (points**2).mean(), np.abs(points).max()
        assert astuple(fit.deviations) == pytest.approx(measures, abs=0.01)


def test_an_unrealistic_degree_gives_way_to_the_best_of_the_first_three():
    ages = np.arange(1.0, 16)
    table = table_of_ratios(
        [(0.005 + 0.012 / 4 - 0.0007 / 16) / 2, *(0.005 + 0.012 * ages - 0.0007 * ages**2)]
    )

    fits = compare_methods(table, ["polynomial_b", "polynomial"])

    assert fits["polynomial_b"].curve is None
    assert fits["polynomial"].curve is not None
    assert fits["polynomial"].warnings[0].code == "degree_replaced"


def test_without_retirements_every_method_says_why_it_has_no_fit():
    fits = compare_methods(table_of_ratios([0] * 10))

    assert {fit.code for fit in fits.values()} == {"too_thin"}


def test_a_life_from_a_98_percent_stub_comes_with_a_warning():
    table = table_of_survivors(lambda age: np.exp(-((age / 60) ** 2)), 9)

    for fit in compare_methods(table).values():
        assert isinstance(fit, ResultWarning) or "mostly_extrapolated" in {
            n.code for n in fit.warnings
        }


def test_a_multiple_original_group_table_and_an_unknown_method_are_refused():
    table = table_of_ratios([0.1, 0.2, 0.3])

    with pytest.raises(InputError, match="multiple original group"):
        compare_methods(replace(table, cumulative=True))
    with pytest.raises(InputError, match="not a method"):
        compare_methods(table, ["guess"])


@settings(max_examples=80, deadline=None, derandomize=True)
@given(
    st.lists(
        st.tuples(
            st.sampled_from([0, -5, 1, 7, 1000, 3e9]),
            st.sampled_from([0, 0, 1e-8, 0.001, 0.05, 0.5, 0.999999, 1, 1.5, -0.1]),
        ),
        min_size=1,
        max_size=30,
    ).filter(lambda rows: any(exposure > 0 for exposure, _ in rows))
)
def test_no_table_however_odd_gives_a_crash_or_a_nan(rows):
    exposures, ratios = np.array(rows, dtype=float).T
    table = table_of_ratios(ratios, exposures)

    for fit in compare_methods(table, FORMULAS).values():
        if not isinstance(fit, ResultWarning):
            assert np.isfinite(astuple(fit.deviations)).all()
            assert fit.curve or "never_reaches_zero" in {warning.code for warning in fit.warnings}
    try:
        fits = regress_hazards(table).fits
    except TooThinError:
        return
    assert np.isfinite([(f.lambda0, f.lambda0_error, f.log_likelihood or 0) for f in fits]).all()
