import numpy as np
import pytest
from scipy import stats

from depmath.curves import BUILT_IN
from depmath.depreciation import Plant
from depmath.simulation import chunk_rng
from depmath.uncertainty import FAN_PERCENTILES, Dispersion, forecast_fan
from depmath.uncertainty.forecast import merge_fans

CURVE = BUILT_IN.curve("20-S1")
PLANT = Plant.of(2020, [2005], [500_000])
THOUSANDS = Dispersion(lump=1000, vintage=2005)


def fan_of(curves, plant=PLANT, chunk=0, **options):
    return forecast_fan(curves, lambda _: plant, THOUSANDS, 10, chunk_rng(1, chunk), **options)


def test_one_vintages_balance_has_binomial_percentiles():
    fan = merge_fans(fan_of([CURVE] * 500, chunk=chunk) for chunk in range(8))
    chances = CURVE.surviving(15.5 + np.arange(1, 11)) / CURVE.surviving(15.5)
    exact = 1000 * stats.binom.ppf(np.array(FAN_PERCENTILES)[:, None] / 100, 500, chances)
    assert fan.replications == 4000
    assert fan.balances == pytest.approx(exact, abs=1500)
    assert fan.mean_retirements == pytest.approx(-np.diff(chances, prepend=1) * 5e5, rel=0.01)


def test_doubt_about_the_curve_widens_the_fan():
    doubtful = [CURVE.type.with_life(life) for life in np.linspace(17, 23, 300)]
    sure, unsure = (np.ptp(fan_of(c).balances[:, -1]) for c in ([CURVE] * 300, doubtful))
    assert unsure > 3 * sure


def test_everything_left_retires_in_the_final_year():
    fan = fan_of([CURVE] * 50, final_year=2024)
    assert fan.balances[:, 2].all()
    assert not fan.balances[:, 3:].any()
    assert fan.mean_retirements.sum() == pytest.approx(500_000)


def test_plant_past_its_curves_end_retires_in_the_first_year():
    fan = fan_of([CURVE] * 5, Plant.of(2020, [1900], [70]))
    assert fan.mean_retirements.tolist() == [70] + [0] * 9
