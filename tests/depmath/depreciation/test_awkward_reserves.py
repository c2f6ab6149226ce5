"""Reserves that do not fit the plant, the one-year rule, filing's ratios and the last guard."""

import re
from dataclasses import replace
from datetime import date

import pytest
from pytest import approx

from depmath.curves import BUILT_IN
from depmath.depreciation import (
    Basis,
    Plant,
    accrual_warnings,
    accrue,
    forecast_reserve,
    redistribute,
)
from depmath.rules import rules_of, under_rules

SQUARE = Basis(BUILT_IN.curve("10-SQ"))


def guard(accruals):
    return " ".join(n.message for n in accrual_warnings(accruals) if n.code == "rate_out_of_line")


@pytest.mark.parametrize(("reserve", "annual"), [(950, 100), (980, 40), (500, 550), (1100, -100)])
def test_only_what_was_foreseen_is_recovered_in_half_a_year(reserve, annual):
    assert accrue(Plant.of(2020, [2011], [1000]), SQUARE, reserve).annual_accrual == approx(
        [annual]
    )


def test_the_earlier_release_s_figure_can_still_be_had():
    with under_rules(rules_of("0.2.0")):
        assert accrue(Plant.of(2020, [2011], [1000]), SQUARE, 500).annual_accrual == approx([1000])


def test_a_surplus_is_shared_only_once_every_vintage_is_full():
    ours = accrue(Plant.of(2020, [2013, 2018], [1000, 1000]), SQUARE, 2400)
    assert ours.allocated_reserve == approx([1000 + 300, 1000 + 100])


def test_young_plant_with_negative_calculated_accrued_takes_what_the_old_cannot():
    plant = Plant.of(2020, [1985, 2019], [1000, 200])
    ours = accrue(plant, Basis(BUILT_IN.curve("10-O4")), 1100)
    assert ours.calculated_accrued[1] < 0 < ours.calculated_accrued[0]
    assert ours.allocated_reserve == approx([1000, 100])


def test_no_account_of_a_pool_takes_more_than_it_has_to_recover():
    shares = redistribute(300, [90, 30, 30], [100, 200, 200], recoverable=[110, 200, 200])
    assert shares == approx([110, 95, 95])


@pytest.mark.parametrize("reserve", [-500, 400, 5000])
def test_a_dollar_of_new_plant_does_not_take_over_an_old_account_s_imbalance(reserve):
    old = accrue(Plant.of(2020, [1990], [1000]), SQUARE, reserve).totals.annual_accrual
    mixed = accrue(Plant.of(2020, [1990, 2020], [1000, 1]), SQUARE, reserve).totals.annual_accrual
    assert mixed == approx(old, abs=6)


def test_an_old_negative_vintage_cannot_turn_the_accrual_or_the_forecast_negative():
    ours = accrue(Plant.of(2020, [2011, 2020], [-300, 1000]), SQUARE, 0)
    assert ours.totals.future_accruals == approx(700)
    assert ours.totals.annual_accrual == approx(700 / (2 * 9.5))
    assert "negative_vintage_held_back" in [warning.code for warning in accrual_warnings(ours)]
    run = forecast_reserve(ours, 12)
    assert run.accruals.min() >= 0 and run.accruals.sum() == approx(700)


def test_a_forecast_spreads_a_floored_vintage_over_the_floor_and_then_stops():
    start = accrue(Plant.of(2020, [2012], [1000]), replace(SQUARE, minimum_remaining_life=4), 200)
    assert forecast_reserve(start, 6).accruals == approx([200, 200, 200, 200, 0, 0])


def test_filing_rounds_the_reserve_ratio_to_five_decimals():
    basis = Basis(BUILT_IN.curve("7-SQ"), rounding="filing")
    assert accrue(Plant.of(2020, [2020], [1e8]), basis).theoretical_reserve == 7_143_000


@pytest.mark.parametrize(
    ("vintage", "ratio", "remaining"),
    [(2020, 0.0714, 6.5), (2019, 0.2144, 5.5), (2018, 0.3572, 4.5)],
)
def test_filing_rounds_an_equal_life_rate_and_then_its_product_half_to_even(
    vintage, ratio, remaining
):
    """The rate is 0.1429, and its products with the ages are 0.07145, 0.21435 and 0.35725."""
    basis = Basis(
        BUILT_IN.curve("7-SQ"), procedure="elg", technique="whole_life", rounding="filing"
    )
    ours = accrue(Plant.of(2020, [vintage], [1e6]), basis)
    assert (ours.theoretical_reserve, ours.totals.annual_accrual) == (round(1e6 * ratio), 142_900)
    assert ours.lives.remaining == approx([remaining])


@pytest.mark.parametrize(
    ("vintages", "costs", "changes", "reserve", "cause"),
    [
        ([2012], [1000], {}, 100, "far above the 10.00% .* reserve is \\$750 below"),
        ([2018], [1000], {}, 900, "far below the 10.00% .* reserve is \\$650 above"),
        ([2018], [1000], {"imbalance_years": 1}, 0, "amortized over 1 year\\."),
        ([1990, 2018], [900, 100], {}, None, "\\$900 of the plant has no life left"),
        ([1990, 2018], [-900, 1000], {}, None, "negative vintages take \\$900"),
        ([2018], [1000], {"minimum_remaining_life": 30}, None, "minimum remaining life of 30"),
        ([2018], [1000], {"fixed_rate_percent": 40}, 0, "the rate is fixed"),
        ([2018], [-1000], {}, 0, "add up to −\\$1,000"),
    ],
)
def test_a_rate_out_of_line_is_flagged_with_its_cause(vintages, costs, changes, reserve, cause):
    ours = accrue(Plant.of(2020, vintages, costs), replace(SQUARE, **changes), reserve)
    assert re.search(cause, guard(ours)), guard(ours)


def test_an_ordinary_rate_is_not_flagged_and_nor_is_a_short_life_span_s():
    plant = Plant.of(2020, [2000, 2015], [1000, 1000])
    basis = Basis(BUILT_IN.curve("60-R2"))
    assert guard(accrue(plant, basis, 300)) == ""
    span = accrue(plant, replace(basis, final_retirement=date(2024, 12, 31)))
    assert span.totals.rate_percent > 4 * 100 / 60 and guard(span) == ""


@pytest.mark.parametrize("floor", [0, 0.5, 1, 5])
def test_the_guard_names_plant_past_its_end_whatever_the_floor(floor):
    basis = Basis(BUILT_IN.curve("20-SQ"), minimum_remaining_life=floor)
    accruals = accrue(Plant.of(2020, [1985, 2015], [800_000, 200_000]), basis, 855_000)
    assert "$800,000 of the plant has no life left" in guard(accruals)
