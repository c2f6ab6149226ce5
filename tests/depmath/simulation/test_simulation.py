import numpy as np
import pytest

from depmath.curves import iowa_type
from depmath.problems import InputError
from depmath.simulation import (
    UnitCosts,
    chunk_rng,
    draw_retirements,
    random_lives,
    simulate,
    simulate_to_balances,
    stepped,
    trend,
    uneven,
)
from depmath.simulation.costs import relative_costs
from depmath.simulation.draws import chunk_sizes

R2 = iowa_type("R2")


def test_expected_values_on_a_straight_line_curve_match_arithmetic():
    record = simulate(iowa_type("O1"), 5, [1000, 500], first_year=2000, last_year=2011).units
    assert record.retirements[0] == pytest.approx([50, *[100] * 9, 50, 0], abs=1e-6)
    assert record.retirements[1] == pytest.approx([0, 25, *[50] * 9, 25], abs=1e-6)


def test_each_vintage_follows_its_own_life():
    lives = trend(10, 4, step=-1)
    record = simulate(R2, lives, [100] * 4, first_year=2000, last_year=2008).units
    expected = [100 * R2.with_life(life).surviving(8.5 - i) for i, life in enumerate(lives)]
    assert record.balances[:, -1] == pytest.approx(expected)


def test_random_retirements_have_multinomial_moments():
    drawn = draw_retirements(50, [0.9, 0.6, 0.2], chunk_rng(1), replications=40_000)
    shares = np.array([0.1, 0.3, 0.4, 0.2])
    assert (drawn.sum(axis=1) == 50).all()
    assert drawn.mean(axis=0) == pytest.approx(50 * shares, rel=0.01)
    covariance = 50 * (np.diag(shares) - np.outer(shares, shares))
    assert np.cov(drawn.T) == pytest.approx(covariance, abs=0.2)


def test_lumpy_dollars_retire_only_with_units_and_run_out_with_them():
    costs = UnitCosts(100, variation=1.0, inflation_percent=3)
    made = simulate(
        R2, 8, [30] * 10, first_year=2000, last_year=2030, rng=chunk_rng(2), costs=costs
    )
    assert ((made.dollars.retirements > 0) == (made.units.retirements > 0)).all()
    assert not np.tril(made.units.retirements, -1).any()
    assert not made.dollars.balances[:, -1].any()


@pytest.mark.parametrize("count", [1, 12, 5000])
def test_a_groups_cost_has_the_mean_and_variance_of_its_units(count):
    totals = relative_costs(np.full(40_000, count), 0.8, chunk_rng(3))
    assert totals.mean() == pytest.approx(count, rel=0.02)
    assert totals.var() == pytest.approx(count * 0.64, rel=0.08)


def test_prices_inflate_by_vintage():
    made = simulate(R2, 8, [10] * 3, first_year=2000, costs=UnitCosts(100, inflation_percent=10))
    assert made.dollars.unaged().additions == pytest.approx([1000, 1100, 1210])


def test_additions_can_be_chosen_to_reach_a_balance():
    targets = trend(1000, 30, percent=2)
    exact = simulate_to_balances(R2, 6, targets, first_year=1990).units.unaged()
    drawn = simulate_to_balances(R2, 6, targets, first_year=1990, rng=chunk_rng(4)).units.unaged()
    assert exact.balances == pytest.approx(targets)
    assert drawn.balances == pytest.approx(targets, abs=8)


def test_a_balance_that_falls_faster_than_plant_retires_gets_no_additions():
    record = simulate_to_balances(R2, 30, [1000, 10, 10], first_year=1990).units.unaged()
    assert list(record.additions[1:]) == [0, 0]


def test_a_chunks_stream_depends_only_on_the_seed_and_the_chunk():
    forwards = [chunk_rng(7, chunk).random() for chunk in range(3)]
    backwards = [chunk_rng(7, chunk).random() for chunk in (2, 1, 0)]
    assert forwards == backwards[::-1]
    assert len({*forwards, chunk_rng(8, 0).random()}) == 4
    assert chunk_sizes(250, 100) == [100, 100, 50]


def test_patterns():
    assert list(stepped(5, 5, {3: 1, 1: 8})) == [5, 8, 8, 1, 1]
    assert trend(10, 3, percent=-10) == pytest.approx([10, 9, 8.1])
    noisy = uneven(np.full(50_000, 10.0), 0.5, chunk_rng(5))
    assert (noisy.mean(), noisy.std()) == pytest.approx((10, 5), rel=0.03)
    lives = random_lives(np.full(2000, 5.0), 1.0, chunk_rng(6))
    assert (lives.min(), lives.max()) == pytest.approx((4.5, 5.5), abs=0.01)


@pytest.mark.parametrize(
    ("lives", "additions", "last_year", "cause"),
    [
        ([2, 1, 0], [1, 1, 1], None, "Vintage 2002"),
        (5, [1, -1], None, "Additions"),
        (5, [1, 1, 1], 2001, "before its last vintage"),
        (5, [1], 9000, "300 years"),
        ([5, 5], [1, 1, 1], None, "each of the 3"),
    ],
)
def test_an_impossible_recipe_is_refused_with_its_cause(lives, additions, last_year, cause):
    with pytest.raises(InputError, match=cause):
        simulate(R2, lives, additions, first_year=2000, last_year=last_year)
