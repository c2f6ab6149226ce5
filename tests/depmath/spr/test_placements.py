"""Transfers, negative additions and opening balances, and the vintages simulated from them."""

from typing import get_args

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.problems import InputError
from depmath.spr import Aging, rank_curves, simulate_vintages
from depmath.spr.indices import Method
from tests.unaged_records import (
    expected_record,
    expected_survivors,
    growing,
    opened_late,
    record_of,
    with_transfers,
)

CURVE = BUILT_IN.curve("20-R2")


def codes(found):
    return [warning.code for warning in found.warnings]


def assert_recovered(ranking):
    assert ranking.best.type.name == "R2"
    assert ranking.best.life == pytest.approx(20, rel=1e-4)
    assert ranking.best.ci > 10_000


def test_simulated_vintages_are_the_true_ones_on_expected_values():
    true = expected_survivors("R2", 20, growing())[:, -1]
    found = simulate_vintages(expected_record("R2", 20, growing()), CURVE)
    assert found.surviving == pytest.approx(true[true > 0])
    assert found.vintages[-1] == 1999
    assert not found.warnings


def test_vintages_are_scaled_to_the_books_with_a_caution_if_the_curve_is_far_out():
    record = expected_record("R2", 40, growing())
    found = simulate_vintages(record, CURVE)
    assert found.surviving.sum() == pytest.approx(record.balances[-1])
    assert "longer life" in found.warnings[0].message


def test_each_vintage_can_have_its_own_life():
    true = expected_survivors("R2", np.linspace(30, 15, 60), growing())[:, -1]
    record = expected_record("R2", np.linspace(30, 15, 60), growing())
    found = simulate_vintages(record, CURVE, vintage_lives=([1940, 1999], [30, 15]))
    assert found.surviving == pytest.approx(true[true > 0])


def test_a_balance_that_the_curve_cannot_leave_is_kept_and_flagged():
    found = simulate_vintages(record_of([100, *[0] * 50], [0] * 51), CURVE)
    assert (found.vintages.tolist(), found.surviving.tolist()) == ([1940], [100])
    assert codes(found) == ["nothing_survives"]


@pytest.mark.parametrize("method", get_args(Method))
def test_transfers_of_plant_of_every_age_leave_the_answer_alone(method):
    record, survivors = with_transfers("R2", 20)
    assert_recovered(rank_curves(record, method=method))
    found = simulate_vintages(record, CURVE)
    assert found.surviving == pytest.approx(survivors[survivors[:, -1] > 0, -1])
    assert codes(found) == ["transfers"]


def test_transfers_can_be_taken_as_new_plant():
    true = expected_record("R2", 20, growing())
    moved = np.where(true.years == 1970, true.additions, 0)
    record = record_of(true.additions - moved, true.retirements, moved)
    assert_recovered(rank_curves(record, aging=Aging(transfers="as_additions")))
    assert rank_curves(record).best.ci < 1000


def test_a_negative_addition_reverses_the_latest_vintages():
    record = record_of([100, 50, -70, 10], [0, 0, 0, 0])
    found = simulate_vintages(record, BUILT_IN.curve("20-SQ"))
    assert dict(zip(found.vintages, found.surviving, strict=True)) == {1940: 80, 1943: 10}
    assert codes(found) == ["negative_additions"]


@pytest.mark.parametrize("aging", [Aging(opening_growth=0.04), Aging()])
def test_an_opening_balance_is_aged_as_the_survivors_of_earlier_growth(aging):
    additions = np.append(1e5 * 1.04 ** np.arange(-60, 10), growing(30) * 1.5)
    ranking = rank_curves(opened_late(expected_record("R2", 20, additions), 60), aging=aging)
    assert_recovered(ranking)
    assert "4.0% a year" in ranking.placements.warnings[0].message
    # Experience counts from the first recorded vintage.
    assert ranking.best.cycle_index == pytest.approx(100 * 39.5 / CURVE.maximum_age, rel=1e-3)


def test_an_opening_balance_can_be_given_one_age():
    additions = np.concatenate([[5e6], np.zeros(11), growing(30)])
    record = opened_late(expected_record("R2", 20, additions), 12)
    assert_recovered(rank_curves(record, aging=Aging(opening_age=11.5)))


@pytest.mark.parametrize(
    "given", [{"opening_age": -1}, {"opening_growth": 4}, {"opening_age": 5, "opening_growth": 0}]
)
def test_an_impossible_ageing_is_refused(given):
    with pytest.raises(InputError):
        Aging(**given)
