"""No worked example is published, so these are identities."""

from dataclasses import replace

import numpy as np
import pytest

from depmath.curves import iowa_type
from depmath.simulation import simulate, trend
from depmath.spr import turnover_lives
from tests.unaged_records import expected_record, record_of

R2 = iowa_type("R2")


def test_every_method_gives_the_life_of_a_stable_account():
    found = turnover_lives(expected_record("R2", 15, np.full(100, 1000.0)), R2)
    lives = found.lives
    four = (lives.corrected_period, lives.half_cycle, lives.asymptotic, lives.geometric_mean)
    assert (lives.period, *four) == pytest.approx([15] * 5, rel=1e-3)
    assert (found.band, found.warnings) == ((2030, 2039), ())


@pytest.mark.parametrize("name", ["O1", "L0", "R2"])
@pytest.mark.parametrize("growth", [0.06, -0.03])
def test_the_curve_corrects_the_period_for_growth(name, growth):
    record = expected_record(name, 15, 1000 * (1 + growth) ** np.arange(90))
    lives = turnover_lives(record, iowa_type(name)).lives
    assert lives.growth == pytest.approx(growth, abs=1e-4)
    assert abs(lives.period - 15) > 0.4
    assert lives.corrected_period == pytest.approx(15, rel=2e-3)


def test_a_case_worked_by_hand():
    # Balances are 100, then 110, 120, 130 and 140.
    lives = turnover_lives(record_of([50] * 4, [40] * 4, opening=100), R2, (1943, 1943)).lives
    assert lives.period == pytest.approx(2.8)  # 40 × 2.8 = 140 − 10 × 2.8
    assert lives.half_cycle == pytest.approx(140 / 45)  # 40 L = 140 − 10 L / 2
    assert lives.geometric_mean == pytest.approx(140 / np.sqrt(50 * 40))
    assert lives.asymptotic is None


def test_the_asymptotic_method_uses_the_ratios_limits():
    balance, additions, retirements = 1000.0, [], []
    for age in range(1, 21):
        a, r = 0.08 + 0.1 / age**2, 0.05 - 0.04 / age**2
        balance /= 1 - a + r
        additions.append(a * balance)
        retirements.append(r * balance)
    lives = turnover_lives(record_of(additions, retirements, opening=1000), R2).lives
    assert lives.asymptotic == pytest.approx(1 / np.sqrt(0.08 * 0.05))


def test_a_young_account_is_flagged_and_one_without_retirements_gets_no_life():
    young = turnover_lives(expected_record("R2", 30, np.full(25, 1000.0)), R2)
    assert "immature" in {warning.code for warning in young.warnings}
    none = turnover_lives(record_of([100] * 9, [0] * 9), R2)
    assert set(vars(none.lives).values()) == {None}
    assert [warning.code for warning in none.warnings] == ["no_turnover_life"]


def test_a_sale_that_distorts_the_lives_is_reported():
    whole = simulate(R2, 20, trend(100, 80, percent=2), first_year=1940).dollars
    retirements, other = whole.retirements.copy(), whole.other.copy()
    other[:, 68] = -0.1 * whole.balances[:, 68]
    retirements[:69, 69:] *= 0.9
    found = turnover_lives(replace(whole, retirements=retirements, other=other).unaged(), R2)
    assert found.lives.corrected_period > 20.8
    assert [warning.code for warning in found.warnings] == ["transfers"]
    assert "10% of the balance" in found.warnings[0].message
