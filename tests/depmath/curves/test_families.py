import json
import math

import numpy as np
import pytest
from scipy import stats

from depmath.curves import (
    BUILT_IN,
    CurveLibrary,
    CurveTable,
    gompertz_makeham_curve,
    polynomial_hazard_curve,
    polynomial_ratio_curve,
    weibull_curve,
)
from depmath.problems import InputError
from tests.curve_samples import POLES

AGES = np.linspace(0, 90, 181)
LINE = {"ages": (0, 200), "percent_surviving": (100, 0)}


@pytest.mark.parametrize("h", [-2, 0, 1.5, 6])
def test_an_h_curve_is_the_truncated_normal(h):
    normal = stats.truncnorm(-h, np.inf, loc=h)
    expected = normal.sf(AGES / 40 * normal.mean())
    assert BUILT_IN.curve(f"40-h{h:.2f}").surviving(AGES) == pytest.approx(expected, abs=1e-8)


def test_weibull_agrees_with_scipy():
    curve, reference = weibull_curve(3.466, 81.443), stats.weibull_min(3.466, scale=81.443)
    assert curve.life == pytest.approx(reference.mean())
    assert curve.surviving(AGES) == pytest.approx(reference.sf(AGES))
    assert curve.frequency(AGES) == pytest.approx(reference.pdf(AGES))


def test_patterson_follows_its_two_branches():
    assert BUILT_IN.curve("10-Patterson(3)").surviving([5, 10, 15]) == pytest.approx(
        [1 - 0.5**3 / 2, 0.5, 0.5**3 / 2]
    )


def test_gompertz_makeham_follows_its_law():
    s, g, c = 0.997, 0.99, 1.09
    curve = gompertz_makeham_curve(-math.log(s), -math.log(g) * math.log(c), c)
    assert curve.surviving(AGES) == pytest.approx(s**AGES * g ** (c**AGES - 1), abs=1e-6)


def test_a_polynomial_hazard_integrates_to_its_survivors():
    expected = np.exp(-0.01 * AGES - 0.001 * AGES**2)
    assert polynomial_hazard_curve([0.01, 0.002]).surviving(AGES) == pytest.approx(
        expected, abs=1e-6
    )


def test_polynomial_ratios_halve_the_first_and_are_clipped():
    surviving = polynomial_ratio_curve([0.1, 0.4]).surviving([0.5, 1.5, 2.5, 3.5])
    assert surviving == pytest.approx([0.9, 0.45, 0.045, 0])


def test_a_fitted_curve_can_be_selected_by_its_name():
    fitted = polynomial_hazard_curve([0.00123456789012, -1.23456789e-5, 3.3333333333e-6])
    assert BUILT_IN.curve(fitted.name).surviving(AGES) == pytest.approx(fitted.surviving(AGES))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("40-Weibull(0)", "between 0.2 and 500"),
        ("40-Weibull(nan)", "between 0.2 and 500"),
        ("40-Weibull(1,2)", "takes 1"),
        ("40-Weibull(two)", "takes numbers"),
        ("40-Gamma(2)", "no curve family"),
        ("40-PolynomialHazard(0.01,-0.001)", "never reaches zero"),
        ("40-PolynomialRatios(0)", "never reaches zero"),
        ("40-PolynomialHazard(inf)", "each within"),
        ("40-GompertzMakeham(0.1,0.1,-1)", "above zero"),
        ("40-Table(Poles)", "no uploaded curve table"),
        ("Weibull(2)", "no average life"),
    ],
)
def test_a_bad_name_is_refused_with_its_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        BUILT_IN.curve(name)


def test_an_uploaded_table_is_stretched_to_the_life_asked_for():
    curve = CurveLibrary((POLES,)).curve(f"{2 * POLES.area}-Table(poles)")
    assert 100 * curve.surviving(2 * np.array(POLES.ages)) == pytest.approx(POLES.percent_surviving)


def test_a_table_can_replace_an_iowa_curve_and_the_halves_beside_it_follow():
    library = CurveLibrary((CurveTable("R2", **LINE, replaces_iowa=True),))
    line, r3 = (BUILT_IN.curve(name).surviving(AGES) for name in ("40-O1", "40-R3"))
    assert library.curve("40-R2").surviving(AGES) == pytest.approx(line)
    assert library.curve("40-R2.5").surviving(AGES) == pytest.approx((line + r3) / 2)
    assert library.curve_type("R3") is BUILT_IN.curve_type("R3")
    assert "Uploaded tables for Iowa R2" in library.source
    assert POLES.source in CurveLibrary((POLES,)).source


def test_a_library_survives_json_and_its_digest_follows_its_tables():
    library = CurveLibrary((POLES, CurveTable("R2", **LINE, replaces_iowa=True)))
    data = json.loads(json.dumps(library.to_json()))
    assert CurveLibrary.from_json(data).digest == library.digest != BUILT_IN.digest
    data["tables"][0]["percent_surviving"][2] += 0.01
    assert CurveLibrary.from_json(data).digest != library.digest


@pytest.mark.parametrize("data", [{}, {"tables": [{}]}, {"tables": 3}, {"tables": [LINE]}])
def test_malformed_json_is_refused(data):
    with pytest.raises(InputError, match="expected form"):
        CurveLibrary.from_json(data)


@pytest.mark.parametrize(
    ("name", "ages", "percents", "cause"),
    [
        ("a", (0, 5), (1, 0), "start with 100 percent"),
        ("a", (0, 5, 9), (100, 60, 3), "ends at 3 percent"),
        ("a", (0, 5, 7, 9), (100, 60, 61, 0), "rises at age 7"),
        ("a", (0, 5, 5), (100, 60, 0), "ages must rise"),
        ("a", (0, math.nan), (100, 0), "must be a number"),
        ("a", (0,), (100,), "2 to 5,000 rows"),
        ("a(b)", (0, 5), (100, 0), "cannot name a table"),
    ],
)
def test_a_table_that_is_no_survivor_curve_is_refused(name, ages, percents, cause):
    with pytest.raises(InputError, match=cause):
        CurveTable(name, ages, percents)
