import numpy as np
import pytest

from depmath.curves import BUILT_IN, iowa_type
from depmath.problems import InputError
from depmath.simulation import UnitCosts, chunk_rng, simulate
from depmath.spr import fit_drifting_lives
from tests.unaged_records import expected_record, growing, jensen_account, record_of

FEW = BUILT_IN.curve_types(["L1", "S1", "R2", "R3"])
LUMPY = UnitCosts(mean=500, variation=1, inflation_percent=3)


def noisy(lives, number):
    account = simulate(
        FEW[2], lives, growing() / 400, first_year=1940, rng=chunk_rng(4, number), costs=LUMPY
    )
    return fit_drifting_lives(account.dollars.unaged(), types=FEW)


@pytest.mark.parametrize(
    ("name", "first", "last", "count"),
    [("O1", 15, 5, 21), ("S4", 15, 5, 21), ("S4", 5, 15, 21), ("R4", 10, 4, 31), ("R4", 4, 10, 31)],
)
def test_the_accounts_of_jensen_1983_are_recovered(name, first, last, count):
    record = expected_record(name, np.linspace(first, last, count), np.full(count, 1000.0))
    found = fit_drifting_lives(record)
    assert found.best.type.name == name
    assert (found.best.first_life, found.best.last_life) == pytest.approx((first, last), rel=1e-3)
    assert found.drift_detected
    assert not found.warnings


def test_drift_by_a_fixed_percent():
    found = fit_drifting_lives(jensen_account(19)[0], drift="percent")
    assert found.best.type.name == "R4"
    assert found.lives == pytest.approx(10 * 0.98 ** np.arange(31), rel=1e-3)


def test_one_exact_life_is_no_drift():
    found = fit_drifting_lives(expected_record("R2", 20, growing()), types=FEW)
    assert not found.drift_detected
    assert found.lives == pytest.approx(20, rel=1e-3)


def test_chance_is_seldom_called_drift_and_real_drift_is_found():
    assert sum(noisy(20, number).drift_detected for number in range(30)) <= 3
    assert all(noisy(np.linspace(24, 14, 60), number).drift_detected for number in range(5))


def test_standard_errors_match_the_scatter_of_the_lives():
    true = np.linspace(24, 14, 60)
    found = [noisy(true, number) for number in range(25)]
    scores = [np.log(one.lives[30] / true[30]) / one.log_life_errors[30] for one in found]
    assert 0.6 < np.sqrt(np.mean(np.square(scores))) < 1.6


def test_a_step_in_lives_is_called_a_misfit():
    found = noisy(np.where(np.arange(60) < 25, 12, 24), 0)
    assert "drift_misfit" in {warning.code for warning in found.warnings}


@pytest.mark.parametrize("retirements", [[0, 0, 0], [0, 5, 9]])
def test_a_thin_record_gets_no_verdict(retirements):
    found = fit_drifting_lives(record_of([100] * 3, retirements), types=FEW)
    assert (found.drift_detected, found.p_value) == (False, None)
    assert found.warnings[0].code == "drift_untested"


def test_what_cannot_drift_is_refused():
    with pytest.raises(InputError, match="two vintages"):
        fit_drifting_lives(record_of([100, 0, 0], [0, 5, 9]))
    with pytest.raises(InputError, match="SQ"):
        fit_drifting_lives(record_of([100, 90], [0, 5]), types=[iowa_type("SQ")])
