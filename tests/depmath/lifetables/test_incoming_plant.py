"""Plant that comes in is exposed in that year, by everything that reads an aged record."""

from dataclasses import replace

import numpy as np
import pytest

from depmath.backtest import back_test
from depmath.cohorts.counts import cohorts_of
from depmath.curves import BUILT_IN, iowa_type
from depmath.lifetables import life_table
from depmath.records import AgedRecord, UnagedRecord
from depmath.spr import compute_mortality
from depmath.uncertainty import weigh_aged

CURVE = BUILT_IN.curve("15-R2")


def trading_account():
    """It retires just as the curve expects, while vintages are bought and sold in 2005."""
    years = np.arange(1980, 2015)
    additions, (retirements, came, went) = 1000 * np.eye(35), np.zeros((3, 35, 35))
    came[10:20, 25], went[10:15, 25] = 5000, 700
    held = np.zeros(35)
    for column, year in enumerate(years):
        held += additions[:, column] + came[:, column]
        retirements[:, column] = held * CURVE.retirement_ratios(year - years + 0.5)
        held -= retirements[:, column] + went[:, column]
    return AgedRecord(years, years, additions, retirements, came - went, 0 * came, incoming=came)


@pytest.mark.parametrize("method", ["retirement_rate", "multiple_original_group"])
def test_the_table_is_the_curve(method):
    table = life_table(trading_account(), method=method)
    assert table.surviving == pytest.approx(CURVE.surviving(table.ages), abs=1e-9)


def test_cohorts_follow_the_curve():
    cohort = cohorts_of(trading_account())[12]
    expected = CURVE.surviving(cohort.ages) / CURVE.surviving(cohort.first_age)
    assert cohort.survivors / cohort.size == pytest.approx(expected)


def test_the_weights_find_the_curve():
    best = weigh_aged(trading_account()).weights.best
    assert (best.type.name, best.life) == ("R2", pytest.approx(15, rel=1e-4))


def test_the_true_curve_predicts_every_year_of_a_back_test():
    trial = back_test(trading_account(), 2000, methods=[], curves=[CURVE])
    assert trial.predictions[0].retirements == pytest.approx(trial.actual)


def test_plant_that_comes_in_an_omitted_year_is_all_counted():
    record = trading_account()
    netted = replace(record, incoming=None)
    stated = replace(record, incoming=np.maximum(record.other, 0))
    one, other = (
        back_test(r, 2000, curves=[CURVE], omitted_years=[2005]) for r in (netted, stated)
    )
    assert one.predictions[-1].retirements == pytest.approx(other.predictions[-1].retirements)


def test_the_recent_ratio_carries_on_a_constant_ratio_through_a_purchase():
    years, came = np.arange(2000, 2012), np.zeros((1, 12))
    came[0, [3, 9]] = 4000
    additions, retirements, held = 1000 * np.eye(1, 12), np.zeros((1, 12)), 0.0
    for column in range(12):
        held += additions[0, column] + came[0, column]
        retirements[0, column], held = 0.1 * held, 0.9 * held
    record = AgedRecord(years[:1], years, additions, retirements, came, 0 * came)
    trial = back_test(record, 2006, methods=["recent_ratio"])
    assert trial.predictions[0].retirements == pytest.approx(trial.actual)


def test_computed_mortality_does_not_count_the_year_in_which_all_the_plant_came():
    record = UnagedRecord(
        np.arange(2000, 2002), np.zeros(2), np.array([0, 50.0]), np.array([1e3, 0])
    )
    found = compute_mortality(record, iowa_type("O1"))
    assert found.median_life(10) == found.lives[-1] is not None
