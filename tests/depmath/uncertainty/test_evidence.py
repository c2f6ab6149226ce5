from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from depmath.curves import BUILT_IN, iowa_type
from depmath.curves.formulas import HType, WeibullType
from depmath.depreciation import Basis, Plant, accrue
from depmath.lifetables import exposures_of
from depmath.problems import InputError
from depmath.simulation import UnitCosts, chunk_rng, simulate
from depmath.uncertainty import (
    Interval,
    accrual_draws,
    survivor_band,
    total_draws,
    unit_sizes,
    weigh_aged,
    weigh_unaged,
)
from tests.aged_records import codes, record_of_survivors

TRUE = BUILT_IN.curve("30-R2")
FEW_TYPES = BUILT_IN.curve_types(["L1", "S1", "R2", "R3"])
PRICES = UnitCosts(1000, variation=1.0, inflation_percent=5)


def account(seed, units=100, vintages=45, curve=TRUE, costs=PRICES):
    rng = None if seed is None else chunk_rng(seed)
    placed = [units] * vintages
    return simulate(curve.type, curve.life, placed, first_year=1970, rng=rng, costs=costs)


def test_an_exponential_life_has_the_textbook_chi_square_interval():
    exponential = WeibullType(1.0)
    record = account(1, units=4, vintages=20, curve=exponential.with_life(60)).units
    retired = record.retirements.sum()
    at_risk = exposures_of(record) - record.retirements / 2
    service = (at_risk * np.where(record.ages < 1, 0.5, 1.0)).sum()
    exact = 2 * service / stats.chi2.ppf([0.95, 0.5, 0.05], 2 * retired)
    life = weigh_aged(record, types=[exponential], counted=True).weights.life(0.9)
    assert [life.low, life.estimate, life.high] == pytest.approx(exact, rel=0.005)


def test_type_probabilities_match_a_brute_force_sum_over_cells():
    record = account(2, units=15).units
    exposed, ages = exposures_of(record), record.ages
    lives, sums = np.geomspace(20, 50, 500), []
    for kind in FEW_TYPES:
        t = ages[exposed > 0] / lives[:, None]
        stays = kind.surviving(t) / np.maximum(kind.surviving(t - 1 / lives[:, None]), 1e-300)
        chances = stats.binom.logpmf(
            record.retirements[exposed > 0], exposed[exposed > 0], 1 - stays
        )
        sums.append(np.logaddexp.reduce(chances.sum(axis=1)))
    expected = np.exp(sums - np.logaddexp.reduce(sums))
    weights = weigh_aged(record, types=FEW_TYPES, counted=True).weights
    assert weights.weights.sum(axis=1) == pytest.approx(expected, abs=0.005)
    assert weights.by_type()[0].type is FEW_TYPES[expected.argmax()]


def test_the_dispersion_of_dollars_recovers_the_cost_of_a_unit_and_its_inflation():
    found = weigh_aged(account(3, units=400, vintages=60).dollars, types=FEW_TYPES).dispersion
    # A compound sum's variance over its mean is the mean cost times 1 + variation².
    assert found.lumps(np.array([1990]))[0] == pytest.approx(2 * 1000 * 1.05**20, rel=0.15)
    assert found.growth == pytest.approx(np.log(1.05), abs=0.01)


@pytest.mark.parametrize("unaged", [False, True])
def test_the_interval_is_the_same_in_dollars_or_thousands(unaged):
    lives = []
    for cost in (1, 1000):
        record = account(4, costs=replace(PRICES, mean=cost)).dollars
        weigh = weigh_unaged if unaged else weigh_aged
        lives.append(weigh(record.unaged() if unaged else record, types=FEW_TYPES).weights.life())
    assert (lives[0].low, lives[0].high) == pytest.approx((lives[1].low, lives[1].high), rel=0.01)


@pytest.mark.parametrize("unaged", [False, True])
def test_intervals_in_dollars_hold_the_true_life_about_as_often_as_they_claim(unaged):
    held = 0
    for seed in range(60):
        record = account(1000 + seed, units=60).dollars
        weigh = weigh_unaged if unaged else weigh_aged
        evidence = weigh(record.unaged() if unaged else record, types=FEW_TYPES)
        held += TRUE.life in evidence.weights.life(0.7)
    assert 34 <= held <= 50


def test_a_hundred_times_the_units_gives_a_tenth_of_the_width():
    small, large = (
        weigh_aged(account(5, units).units, types=[TRUE.type], counted=True).weights.life()
        for units in (1000, 100_000)
    )
    assert (small.high - small.low) / (large.high - large.low) == pytest.approx(10, rel=0.1)


def test_expected_values_pin_the_true_curve():
    record = account(None).dollars
    for evidence in (weigh_aged(record), weigh_unaged(record.unaged())):
        life = evidence.weights.life()
        assert evidence.weights.best.type is TRUE.type
        assert (life.low, life.high) == pytest.approx((30, 30), abs=0.02)
        assert "one_type" in codes(evidence)


def test_consistency_accepts_the_true_curve_and_rejects_a_wrong_life_or_shape():
    weights = weigh_aged(account(6).units, counted=True).weights
    assert weights.consistency(TRUE).consistent
    assert not weights.consistency(BUILT_IN.curve("36-R2")).consistent
    wrong_shape = weights.consistency(HType(8.0).with_life(weights.life().estimate))
    assert wrong_shape.life_in_interval
    assert not wrong_shape.consistent


def test_a_replacement_programme_widens_the_interval_and_is_reported():
    record = account(7).units
    retirements = record.retirements.copy()
    retirements[:, -1] += np.floor(0.3 * record.balances[:, -1])
    usual, swept = (
        weigh_aged(r, types=FEW_TYPES, counted=True)
        for r in (record, replace(record, retirements=retirements))
    )
    widths = [e.weights.life().high - e.weights.life().low for e in (usual, swept)]
    assert "retirements_bunched" in codes(swept) - codes(usual)
    assert widths[1] > 3 * widths[0]


def test_only_the_experience_band_is_read():
    record = account(8).units
    retirements = record.retirements.copy()
    retirements[:, -1] = record.balances[:, -2]
    band = (1970, 2010)
    changed, cut = replace(record, retirements=retirements), record.through(2010)
    assert weigh_aged(changed, band).weights.life() == weigh_aged(cut).weights.life()


def test_a_record_without_retirements_is_refused():
    record = account(9, vintages=10, curve=BUILT_IN.curve("80-S6")).dollars
    with pytest.raises(InputError, match="no retirements in 1970–1979"):
        weigh_aged(record)
    with pytest.raises(InputError, match="no retirements in 1970–1979"):
        weigh_unaged(record.unaged())


def test_one_retirement_gives_a_wide_and_flagged_range():
    record = account(9, vintages=10, curve=BUILT_IN.curve("80-S6")).dollars
    record.retirements[2, 7] = 900
    evidence = weigh_aged(record)
    assert evidence.weights.life().high > 5 * evidence.weights.life().low
    assert "few_retirements" in codes(evidence)


def test_drawn_curves_carry_the_range_into_the_band_and_the_accrual():
    record = account(10).dollars
    weights = weigh_aged(record, types=[TRUE.type]).weights
    curves, life = weights.draw(400, chunk_rng(0)), weights.life()
    low, _, high = survivor_band(curves, [30.0])[:, 0]
    ends = [TRUE.type.with_life(end) for end in (life.low, life.high)]
    assert (low, high) == pytest.approx([float(end.surviving(30.0)) for end in ends], rel=0.005)

    plant = Plant.of(2014, record.vintages, record.balances[:, -1])
    drawn = accrual_draws(curves, lambda curve: accrue(plant, Basis(curve), 1e6))
    accrual = Interval.of(drawn.annual_accrual)
    expected = [accrue(plant, Basis(end), 1e6).totals.annual_accrual for end in ends]
    assert (accrual.high, accrual.low) == pytest.approx(expected, rel=0.005)


def test_independent_accounts_add_in_quadrature():
    normal = stats.norm.ppf((np.arange(400) + 0.5) / 400)
    total = Interval.of(total_draws([100 + 3 * normal, 50 + 4 * normal, [25.0]], seed=1))
    assert (total.low, total.high) == pytest.approx(stats.norm.interval(0.9, 175, 5), abs=0.15)


def test_a_level_outside_the_limits_is_refused():
    with pytest.raises(InputError, match="level"):
        weigh_aged(account(1).units, types=[iowa_type("R2")]).weights.life(90)


def test_unit_sizes_are_near_a_units_cost_where_all_cost_the_same():
    record = account(11, costs=UnitCosts(250)).dollars
    assert unit_sizes(record)[:30] == pytest.approx(250, rel=0.2)


def test_a_straggler_beyond_the_curves_end_does_not_stretch_the_life():
    record = account(12, vintages=90).units
    additions = record.additions.copy()
    additions[0, 0] += 1
    usual, straggling = (
        weigh_aged(r, counted=True).weights.life().estimate
        for r in (record, replace(record, additions=additions))
    )
    assert straggling == pytest.approx(usual, abs=0.05)


def test_one_retirement_that_a_curve_fits_exactly_is_still_one_event():
    evidence = weigh_aged(record_of_survivors([1e6], [[1e6] * 10 + [0.0]]))
    assert evidence.independent_retirements <= 1
    assert "few_retirements" in codes(evidence)
