from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.depreciation import Basis, Plant, Procedure, accrue, forecast_reserve
from depmath.problems import InputError
from depmath.salvage import SalvageEstimate

PLANT = Plant.of(2020, [1950, 2000, 2018], [50.0, 400.0, 1000.0])
STATION = Basis(
    BUILT_IN.curve("30-R2"),
    SalvageEstimate(-30, terminal_percent=-5, dismantlement_cost=200, escalation_percent=2),
    final_retirement=date(2035, 6, 30),
)


def test_an_amortized_vintage_and_an_addition_run_off_as_worked_by_hand():
    start = accrue(Plant.of(2020, [2018], [1000]), Basis(BUILT_IN.curve("4-SQ")), 700)
    run = forecast_reserve(start, 6, {2022: 400})
    assert run.retirements.tolist() == [0, 1000, 0, 0, 0, 400]
    assert run.balances.tolist() == [1000, 400, 400, 400, 400, 0]
    assert run.accruals == pytest.approx([200, 100 + 50, 100, 100, 100, 50])
    assert run.reserves == pytest.approx([900, 50, 150, 250, 350, 0])


@pytest.mark.parametrize("procedure", list(Procedure))
@pytest.mark.parametrize("imbalance_years", [None, 4])
def test_a_station_is_paid_for_with_its_dismantling_on_its_last_day(procedure, imbalance_years):
    basis = replace(STATION, procedure=procedure, imbalance_years=imbalance_years)
    run = forecast_reserve(accrue(PLANT, basis, 300), 20, {2025: 500})
    assert run.balances[13] > 0
    assert run.balances[14:] == pytest.approx(0, abs=1e-9)
    assert run.reserves[14:] == pytest.approx(0, abs=1e-9)
    assert run.net_salvage[14] < -200 * 1.02**14.5


def test_whole_life_leaves_the_imbalance_on_the_books():
    start = accrue(PLANT, replace(STATION, technique="whole_life"), 300)
    left = forecast_reserve(start, 20).reserves[-1]
    assert left == pytest.approx(300 - start.theoretical_reserve)


def test_a_held_rate_applies_to_the_average_balance_until_fully_accrued():
    start = accrue(PLANT, Basis(None, fixed_rate_percent=10), 1000)
    run = forecast_reserve(start, 6, {2022: 100})
    assert run.accruals == pytest.approx([145, 150, 155, 100, 0, 0])
    assert not run.retirements.any()


def test_the_first_year_is_the_schedules_accrual_less_that_of_plant_retired_in_it():
    start = accrue(Plant.of(2020, [2000, 2018], [400, 1000]), Basis(BUILT_IN.curve("50-R3")), 300)
    for hold_rate in (False, True):
        first = forecast_reserve(start, 1, hold_rate=hold_rate).accruals[0]
        assert 0.995 < first / start.totals.annual_accrual < 1


def test_additions_after_the_retirement_date_are_left_out_and_flagged():
    run = forecast_reserve(accrue(PLANT, STATION, 300), 20, {2036: 500})
    assert not np.any(run.additions)
    assert [warning.code for warning in run.warnings] == ["additions_after_retirement"]


def test_an_addition_in_the_past_is_refused():
    with pytest.raises(InputError, match="2021 or later"):
        forecast_reserve(accrue(PLANT, STATION, 300), 5, {2019: 1})
