"""Plant beyond a curve's end, and thin points, against the curve that made the rest."""

import re
from dataclasses import replace

import numpy as np
import pytest

from depmath.curves import BUILT_IN, iowa_type
from depmath.graduation import regress_hazards, weibull_by_likelihood
from depmath.lifetables import LifeTable, life_table
from depmath.matching import find_stragglers, match_curves, match_tables, residual_measure
from depmath.rules import rules_of, under_rules
from depmath.simulation import UnitCosts, chunk_rng, simulate
from depmath.uncertainty import weigh_aged
from tests.aged_records import codes, expected_table


def account(shape="R2", life=15, years=60, seed=None):
    rng = None if seed is None else chunk_rng(seed)
    costs, placed = UnitCosts(1000.0, 0.8), np.full(years, 300)
    return simulate(iowa_type(shape), life, placed, first_year=1940, rng=rng, costs=costs).dollars


def lingering(record, share, cleared_at=0):
    """That share of each vintage stays, for ever or until a clean-up at one age."""
    cleared = share * record.additions.sum(axis=1)[:, None] * (record.ages == cleared_at)
    return replace(record, retirements=(1 - share) * record.retirements + cleared)


def with_old_vintage(table, amount, first_row, rows=120):
    exposures, retirements = (
        np.pad(column, (0, rows - len(table))) for column in (table.exposures, table.retirements)
    )
    exposures[first_row:] += amount
    return LifeTable.of_columns(np.append(0, np.arange(rows - 1) + 0.5), exposures, retirements)


def likeliest(table):
    return match_curves(table, criterion="likelihood")


@pytest.mark.parametrize("cleared_at", [0, 45.5])
@pytest.mark.parametrize("share", [0.01, 0.04, 0.08])
@pytest.mark.parametrize("shape", ["R2", "S1", "R4", "L3"])
def test_stragglers_lengthen_the_life_by_no_more_than_about_their_share(shape, share, cleared_at):
    ranking = likeliest(life_table(lingering(account(shape), share, cleared_at)))
    assert ranking.best.curve.life == pytest.approx(15, rel=1.2 * share)
    assert "stragglers" in codes(ranking)


def test_the_life_grows_smoothly_with_the_stragglers():
    shares = np.append([0, 1e-7, 1e-5, 1e-4, 1e-3], np.arange(1, 33) / 400)
    tables = [life_table(lingering(account(), share)) for share in shares]
    lives = [ranking.best.curve.life for ranking in match_tables(tables, criterion="likelihood")]
    assert np.abs(np.diff(lives)).max() < 0.15


@pytest.mark.parametrize("first_row", [0, 90])
@pytest.mark.parametrize("amount", [1, 10_000, 80_000])
def test_an_old_vintage_does_not_decide_a_stub(amount, first_row):
    table = with_old_vintage(expected_table("35-R3", 35, 1e6), amount, first_row)
    ranking = likeliest(table)
    # One seen from its installation also adds its plant to the stub's own ages.
    assert ranking.best.curve.life == pytest.approx(35, rel=1e-4 if first_row else 0.03)
    assert ranking.stragglers.amount == pytest.approx(amount)
    assert ranking.stragglers.ages[1] == table.ends[-1]
    assert ranking.best.residual == pytest.approx(residual_measure(table, ranking.best.curve))


def test_a_multiple_original_group_leaves_them_out_too():
    table = life_table(lingering(account(), 0.02), (1999, 1999), method="multiple_original_group")
    assert likeliest(table).best.curve.life == pytest.approx(15, rel=0.02)


def test_sound_accounts_have_none():
    shapes = ["L0", "L2", "L4", "S0", "S3", "R1", "R3", "R5", "O1", "O3"]
    records = [account(shape, seed=seed) for shape in shapes for seed in (None, 1, 2)]
    assert find_stragglers([life_table(record) for record in records]) == [None] * 30


def test_earlier_rules_keep_them_in():
    table = life_table(lingering(account(), 0.04))
    with under_rules(rules_of("0.2.0")):
        assert likeliest(table).best.curve.life > 16.5


def test_a_weibull_and_a_hazard_regression_leave_them_out():
    table = expected_table(BUILT_IN.curve("20-Weibull(3)"), 40, 1e6)
    dirty = with_old_vintage(table, 10_000, 70)
    estimate, regression = weibull_by_likelihood(dirty), regress_hazards(dirty)
    assert (estimate.life, estimate.shape) == pytest.approx((20, 3), rel=1e-3)
    assert regression.best.curve.life == pytest.approx(20, rel=0.02)
    assert "stragglers" in codes(estimate.graduating(dirty)) & codes(regression)


def test_the_weights_of_a_stub_ignore_a_small_old_vintage():
    made = simulate(
        iowa_type("R3"), 30, [0] * 70 + [400] * 32, first_year=1900, rng=chunk_rng(3)
    ).units
    opening = np.zeros(made.opening.shape)
    opening[0, 85] = 40
    clean, dirty = (weigh_aged(r, counted=True) for r in (made, replace(made, opening=opening)))
    assert dirty.weights.life().estimate == pytest.approx(clean.weights.life().estimate, rel=0.01)
    assert 30 in dirty.weights.life(0.99)
    assert "stragglers" in codes(dirty)


@pytest.mark.parametrize("criterion", ["least_squares", "zero_sum"])
@pytest.mark.parametrize("amount", [1, 30_000])
def test_least_squares_is_moved_as_defined_and_gives_the_life_with_a_t_cut(criterion, amount):
    table = with_old_vintage(expected_table("35-R3", 35, 1e6), amount, 0)
    ranking = match_curves(table, criterion=criterion)
    assert ranking.best.curve.life > 50
    (message,) = (warning.message for warning in ranking.warnings if warning.code == "thin_tail")
    age, life = re.search(r"T-cut at age ([\d.]+), the best fit is ([\d.]+)-", message).groups()
    cut = match_curves(table.cut(float(age)), criterion=criterion)
    assert float(life) == pytest.approx(cut.best.curve.life, abs=0.06)
    assert float(life) == pytest.approx(35, rel=0.02)


def test_thin_early_ages_are_named_since_no_t_cut_helps():
    whole = expected_table("30-R2", 50, 1e6)
    exposures, retirements = whole.exposures.copy(), whole.retirements.copy()
    exposures[:10], retirements[:10], retirements[3] = 1, 0, 0.5
    ranking = match_curves(LifeTable.of_columns(whole.ages, exposures, retirements))
    (message,) = (warning.message for warning in ranking.warnings if warning.code == "thin_ages")
    assert "Ages 0–9.5" in message
    assert "the best fit is 30-R2" in message
