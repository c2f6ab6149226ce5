import numpy as np
import pytest

from depmath.spr import diagnose, rank_curves
from tests.unaged_records import expected_record, growing, jensen_account, record_of


def warnings_for(record, band=None):
    return {warning.code: warning.message for warning in diagnose(rank_curves(record, band))}


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (4, {"tie", "falling_balances", "poor_fit"}),
        (11, {"immature", "life_drift"}),
        (12, {"life_drift"}),
        (15, {"origin_modal"}),
        (16, {"falling_balances", "tie", "life_drift"}),
        (18, {"tie", "falling_balances", "life_drift"}),
    ],
)
def test_the_accounts_of_jensen_1983_raise_her_warnings(table, expected):
    assert set(warnings_for(*jensen_account(table))) == expected


def test_the_tie_of_table_18_quotes_her_ratio():
    # She prints 5.24, having cut the mean balance to 5,444 first.
    assert "5.23 times" in warnings_for(*jensen_account(18))["tie"]


def test_falling_balances_quote_the_cap_that_the_best_curve_of_table_16_reaches():
    record, band = jensen_account(16)
    cap = rank_curves(record, band).best.ci
    assert f"about {cap:.0f} " in warnings_for(record, band)["falling_balances"]


@pytest.mark.parametrize("name", ["L1", "S2", "R3", "O1"])
@pytest.mark.parametrize("band", [None, (1985, 1999)])
def test_a_mature_growing_account_with_one_life_raises_none(name, band):
    assert warnings_for(expected_record(name, 20, growing()), band) == {}


@pytest.mark.parametrize(
    ("missing", "years"), [(np.s_[:40], "1940–1979"), (np.s_[55:], "1995–1999")]
)
def test_years_whose_retirements_are_missing(missing, years):
    retirements = expected_record("R2", 15, growing()).retirements
    retirements[missing] = 0
    assert years in warnings_for(record_of(growing(), retirements))["silent_years"]


@pytest.mark.parametrize("name", ["SQ", "S6"])
def test_a_high_mode_is_not_taken_for_missing_retirements(name):
    retirements = expected_record(name, 20, growing()).retirements.round()
    assert not retirements[:8].any()
    assert "silent_years" not in warnings_for(record_of(growing(), retirements))


def test_one_test_year():
    assert "one_year_band" in warnings_for(expected_record("R3", 20, growing()), (1999, 1999))


def test_a_stable_account_gives_only_its_life():
    found = warnings_for(expected_record("S2", 10, np.full(50, 1000.0)), (1980, 1989))
    assert set(found) == {"stable_account", "tie"}
    assert "near 10.0 years" in found["stable_account"]


def test_balances_that_fall_with_the_additions_are_no_warning():
    additions = np.append(growing(30), np.full(30, 20_000))
    assert warnings_for(expected_record("R3", 15, additions)) == {}


def test_lives_that_drift_from_band_to_band():
    assert "life_drift" in warnings_for(expected_record("R3", np.linspace(20, 12, 60), growing()))


def test_a_token_first_vintage_does_not_make_an_account_mature():
    record = expected_record("R3", 25, np.concatenate([[10], np.zeros(40), growing(15)]))
    assert rank_curves(record).best.rei == 100
    assert "immature" in warnings_for(record)


def test_an_account_without_retirements_says_only_that():
    assert set(warnings_for(record_of([100] * 9, [0] * 9))) == {"no_retirements"}
