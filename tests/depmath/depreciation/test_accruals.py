from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.depreciation import (
    Basis,
    Plant,
    Procedure,
    Technique,
    accrual_warnings,
    accrue,
    redistribute,
)
from depmath.problems import InputError
from depmath.records import AgedRecord
from depmath.rounding import apportion, round_half_up
from depmath.salvage import SalvageEstimate
from tests.curve_samples import SAMPLE_TYPES

TEN_SQ = Basis(BUILT_IN.curve("10-SQ"))
OLD_AND_NEW = Plant.of(2020, [2000, 2018], [400.0, 1000.0])


def codes(accruals):
    return {warning.code for warning in accrual_warnings(accruals)}


def test_a_vintage_past_its_curve_takes_the_reserve_first():
    found = accrue(OLD_AND_NEW, TEN_SQ, 500)
    assert found.allocated_reserve.tolist() == [400, 100]
    assert found.annual_accrual == pytest.approx([0, 900 / 7.5])
    assert codes(found) == {"fully_accrued_vintages"}


def test_a_shortfall_on_such_a_vintage_is_flagged_and_recovered_in_one_year():
    found = accrue(OLD_AND_NEW, TEN_SQ, 300)
    assert found.annual_accrual == pytest.approx([100, 1000 / 7.5])
    assert "reserve_shortfall" in codes(found)


def test_an_over_accrued_account_returns_the_excess():
    found = accrue(OLD_AND_NEW, TEN_SQ, 1550)
    assert found.totals.annual_accrual == pytest.approx(-150 / 7.5)
    assert found.totals.remaining_life == pytest.approx(7.5)
    assert "over_accrued" in codes(found)


def test_a_negative_vintage_reduces_the_totals_and_is_flagged():
    found = accrue(Plant.of(2020, [2016, 2018], [-100, 1000]), TEN_SQ)
    assert found.annual_accrual == pytest.approx([-10, 100])
    assert codes(found) == {"negative_vintage"}


def test_vintages_that_cancel_do_not_multiply_the_imbalance():
    found = accrue(Plant.of(2020, [2013, 2018], [-333, 1000]), TEN_SQ, 200)
    assert found.allocated_reserve.sum() == pytest.approx(200)
    assert np.abs(found.allocated_reserve).max() < 500
    assert "reserve_allocated_by_cost" in codes(found)


def test_a_retirement_date_already_past_recovers_what_is_left_in_one_year():
    salvage = SalvageEstimate(-50, terminal_percent=-10)
    basis = Basis(BUILT_IN.curve("60-R2"), salvage, final_retirement=date(2015, 6, 30))
    found = accrue(OLD_AND_NEW, basis, 1000)
    assert found.totals.annual_accrual == pytest.approx(1400 * 1.1 - 1000)
    assert {"retirement_date_passed", "reserve_shortfall"} <= codes(found)


def test_net_salvage_below_minus_100_is_recovered_in_full():
    found = accrue(Plant.of(2020, [2018], [1000]), replace(TEN_SQ, salvage=SalvageEstimate(-150)))
    assert found.totals.annual_accrual == pytest.approx(250)
    assert codes(found) == {"net_salvage_below_minus_100"}


def test_net_salvage_that_may_have_been_typed_as_a_fraction_is_pointed_out():
    found = accrue(Plant.of(2020, [2018], [1000]), replace(TEN_SQ, salvage=SalvageEstimate(-0.3)))
    assert found.totals.annual_accrual == pytest.approx(100.3)
    assert codes(found) == {"net_salvage_under_one_percent"}


def test_dismantlement_is_escalated_to_the_retirement_date():
    salvage = SalvageEstimate(dismantlement_cost=100, dismantlement_year=2018, escalation_percent=3)
    basis = Basis(BUILT_IN.curve("90-SQ"), salvage, final_retirement=date(2030, 6, 30))
    found = accrue(OLD_AND_NEW, basis, 0)
    assert found.totals.annual_accrual == pytest.approx((1400 + 100 * 1.03**11.5) / 9.5)
    undated = accrue(OLD_AND_NEW, replace(basis, final_retirement=None), 0)
    assert codes(undated) == {"dismantlement_not_recovered"}


@pytest.mark.parametrize("technique", list(Technique))
def test_an_amortized_imbalance_is_added_to_the_whole_life_accrual(technique):
    basis = replace(TEN_SQ, technique=technique, imbalance_years=5)
    found = accrue(Plant.of(2020, [2018], [1000]), basis, 150)
    assert found.totals.annual_accrual == pytest.approx(100 + (250 - 150) / 5)


def test_a_fixed_rate_needs_no_curve():
    found = accrue(OLD_AND_NEW, Basis(None, fixed_rate_percent=2.5), 700)
    assert found.annual_accrual.tolist() == [10, 25]
    assert found.theoretical_reserve is None
    assert found.totals.remaining_life == pytest.approx(20)


def test_the_accrual_splits_into_life_removal_and_salvage():
    basis = replace(TEN_SQ, salvage=SalvageEstimate(-20, gross_percent=5))
    split = accrue(Plant.of(2020, [2018], [1000]), basis).split
    assert (split.life, split.cost_of_removal, split.gross_salvage) == pytest.approx((100, 25, -5))


def test_given_vintage_lives_are_interpolated():
    basis = replace(TEN_SQ, procedure="vg", vintage_lives={2010: 20, 2020: 40})
    found = accrue(Plant.of(2020, [2005, 2015], [1000, 900]), basis)
    assert found.annual_accrual == pytest.approx([1000 / 20, 900 / 30])


def test_a_realized_life_is_the_vintages_own_area_plus_its_survivors_expectancy():
    record = AgedRecord.of_placements(2018, [1000], np.array([[0.0, 400, 0]]))
    plant = Plant.of(2020, [2018], [600], history=record)
    found = accrue(plant, replace(TEN_SQ, procedure="vg"))
    assert found.lives.average == pytest.approx([0.5 + 0.8 + 0.6 + 0.6 * 7.5])


def test_realized_lives_of_plant_that_followed_the_curve_are_the_curves_life():
    curve = BUILT_IN.curve("12-L1")
    ages = np.arange(20)[None, :] - np.arange(20)[:, None] + 0.5
    retirements = 1000 * (curve.surviving(ages - 1) - curve.surviving(ages))
    whole = AgedRecord.of_placements(2001, np.full(20, 1000.0), retirements)
    late = AgedRecord(
        whole.vintages,
        whole.years[9:],
        *(np.pad(cells[:, 10:], ((0, 0), (1, 0))) for cells in (whole.additions, retirements)),
        other=np.zeros((20, 11)),
        opening=np.pad(whole.balances[:, 9:10], ((0, 0), (0, 10))),
    )
    for record in (whole, late):
        plant = Plant.of(2020, record.vintages, record.balances[:, -1], history=record)
        lives = accrue(plant, Basis(curve, procedure="vg")).lives
        assert lives.average == pytest.approx(12, rel=1e-3)


def test_every_awkward_account_has_a_finite_result_that_ties_to_its_reserve():
    rng = np.random.default_rng(6)
    for _ in range(400):
        vintages = np.sort(rng.choice(np.arange(1900, 2021), rng.integers(1, 6), replace=False))
        costs = rng.choice([-1, 1, 1, 1], vintages.size) * 10 ** rng.uniform(0, 8, vintages.size)
        basis = Basis(
            rng.choice(SAMPLE_TYPES).with_life(10 ** rng.uniform(-0.5, 2.5)),
            SalvageEstimate(rng.choice([-300, 0, 100]), dismantlement_cost=rng.choice([0, 1e5])),
            rng.choice(list(Procedure)),
            rng.choice(list(Technique)),
            rng.choice([None, date(int(rng.integers(1990, 2060)), 12, 31)]),
            minimum_remaining_life=rng.choice([0, 0, 3]),
            imbalance_years=rng.choice([None, 5]),
            rounding=rng.choice(["exact", "filing"]),
        )
        reserve = round(rng.uniform(-0.5, 3) * np.abs(costs).sum())
        found = accrue(Plant.of(2020, vintages, costs), basis, reserve)
        assert np.isfinite([found.annual_accrual, found.calculated_accrued]).all()
        if basis.technique == Technique.REMAINING_LIFE and not basis.imbalance_years:
            assert (found.lives.remaining >= basis.minimum_remaining_life).all()
        else:
            bare = accrue(found.plant, replace(basis, minimum_remaining_life=0), reserve)
            assert (found.annual_accrual == bare.annual_accrual).all()
            floor = np.minimum(basis.minimum_remaining_life, bare.lives.average)
            if not basis.imbalance_years:
                assert (found.lives.remaining >= floor - 0.01)[~bare.lives.expired].all()
        assert found.allocated_reserve.sum() == pytest.approx(reserve, abs=1e-3)
        assert (found.totals.remaining_life or 0) >= 0
        assert all("nan" not in warning.message.split() for warning in accrual_warnings(found))


def test_an_account_with_no_plant_says_its_reserve_is_stranded():
    found = accrue(Plant.of(2020, [2000], [0]), TEN_SQ, 50)
    assert (found.totals.annual_accrual, found.totals.rate_percent) == (0, None)
    assert found.totals.future_accruals == -50
    assert codes(found) == {"no_plant"}


def test_bad_input_names_its_cause():
    with pytest.raises(InputError, match="Vintage 2021"):
        Plant.of(2020, [2021], [5])
    with pytest.raises(InputError, match="procedure must be one of: alg"):
        replace(TEN_SQ, procedure="broad")
    with pytest.raises(InputError, match="less than net"):
        SalvageEstimate(10, gross_percent=5)


def test_redistribution_gives_every_account_the_same_reserve_ratio():
    assert redistribute(600, [100, 300], [1, 1]).tolist() == [150, 450]


def test_apportioned_rows_keep_their_total_and_move_less_than_a_unit():
    rng = np.random.default_rng(7)
    for _ in range(200):
        parts = rng.normal(0, 50, 12) * rng.integers(0, 2, 12)
        rounded = apportion(parts)
        assert rounded.sum() == round(parts.sum())
        assert np.abs(rounded - parts).max() < 1
        assert not rounded[parts == 0].any()


def test_halves_round_away_from_zero():
    assert round_half_up([2.675, -0.125, 1.005], 2).tolist() == [2.68, -0.13, 1.01]
