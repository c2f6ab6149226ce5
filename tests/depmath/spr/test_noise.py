import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.simulation import UnitCosts, chunk_rng, draw_retirements, simulate
from depmath.spr import Aging, Placements, chi_square, rank_curves
from depmath.spr.covariance import balance_covariance
from depmath.spr.noise import estimate_noise
from tests.unaged_records import growing, record_of

CURVE = BUILT_IN.curve("15-R2")
UNITS = np.rint(growing(40) / 500)


def random_record(number, costs=None):
    rng = chunk_rng(9, number)
    return simulate(CURVE.type, 15, UNITS, first_year=1940, rng=rng, costs=costs).dollars.unaged()


def test_the_covariance_is_whites_sum():
    found = balance_covariance(Placements.of(random_record(0)), CURVE.type, 15)
    early, late = (CURVE.surviving(year - np.arange(21) + 0.5) for year in (20, 26))
    assert found[20, 26] == found[26, 20] == pytest.approx(UNITS[:21] @ (late * (1 - early)))


def test_an_opening_balance_varies_only_from_the_opening_on():
    placements = Placements.of(record_of([0] * 6, [0] * 6, opening=500), Aging(opening_age=9.5))
    left = CURVE.surviving(10.5 + np.arange(6)) / CURVE.surviving(9.5)
    retired = draw_retirements(500, left, chunk_rng(2), 20_000)[:, :-1].cumsum(axis=1)
    found = balance_covariance(placements, CURVE.type, 15)
    assert found == pytest.approx(np.cov(retired.T), rel=0.06)


def test_chi_square_rejects_the_true_curve_one_time_in_twenty_and_a_wrong_one_always():
    true, wrong = [], []
    for number in range(200):
        ranking = rank_curves(random_record(number), types=BUILT_IN.curve_types(["R2", "R4"]))
        tests = {f.type.name: chi_square(ranking.placements, f.curve) for f in ranking.fits}
        true.append(tests["R2"].p_value)
        wrong.append(tests["R4"].p_value)
    assert 0.015 <= np.mean(np.array(true) < 0.05) <= 0.1
    assert 0.43 < np.mean(true) < 0.57
    assert max(wrong) < 0.001


def test_chi_square_of_one_year_is_the_binomial_one():
    placements = Placements.of(record_of([1000], [35]))
    test = chi_square(placements, BUILT_IN.curve("10-O1"), fitted=False)
    assert test.statistic == pytest.approx(10**2 / (1000 * 0.025 * 0.975))
    assert test.degrees_of_freedom == 1
    assert chi_square(placements, BUILT_IN.curve("10-O1")) is None


def test_the_size_and_growth_of_lumps_are_recovered():
    costs = UnitCosts(mean=100, variation=1, inflation_percent=4)
    found = [
        estimate_noise(Placements.of(random_record(number, costs)), CURVE.type, 15)
        for number in range(40)
    ]
    # A lump is the mean square cost over the mean cost.
    assert np.median([noise.lumps[20] for noise in found]) == pytest.approx(200 * 1.04**20, rel=0.2)
    assert np.median([noise.growth for noise in found]) == pytest.approx(0.04, abs=0.015)
