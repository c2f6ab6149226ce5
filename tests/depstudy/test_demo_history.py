import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.lifetables import life_table
from depmath.matching import match_curves
from depmath.spr import rank_curves
from depstudy.demo.history import demo_accounts


@pytest.fixture(scope="module")
def demo():
    return demo_accounts()


def test_the_demo_has_every_sort_of_account(demo):
    recipes = [account.recipe for account in demo]
    assert len({recipe.number for recipe in recipes}) >= 25
    assert len({(recipe.number, recipe.site, recipe.unit) for recipe in recipes}) == len(recipes)
    assert {r.treatment for r in recipes} == {"group", "life_span", "amortized", "land"}
    for account in demo:
        ledger, record = account.ledger, account.recipe.record
        assert ledger.simulated
        assert ledger.is_aged == (record != "unaged")
        assert ledger.has_quantities == (record == "counted")


def test_balances_are_as_planned_and_no_vintage_is_overdrawn(demo):
    for account in demo:
        ledger = account.ledger
        assert ledger.balance_cents == pytest.approx(account.recipe.millions * 1e8, rel=0.021)
        assert not ledger.is_aged or (ledger.aged().balances >= 0).all()


def test_reserves_and_present_rates_are_those_of_a_going_concern(demo):
    for account in demo:
        if account.recipe.treatment != "land":
            assert 0.1 < account.book_reserve_cents / account.ledger.balance_cents < 0.9
            assert 1 < account.present_rate_percent < 12


def test_the_records_lead_back_to_the_true_lives_and_salvage(demo):
    misses = []
    for account in demo:
        if account.recipe.treatment != "group":
            continue
        ledger, true = account.ledger, BUILT_IN.curve(account.recipe.true_curve)
        if ledger.is_aged:
            fitted = match_curves(life_table(ledger.aged()), [true.type]).best.curve
        else:
            fitted = rank_curves(ledger.unaged(), types=[true.type]).best.curve
        misses.append(abs(fitted.life / true.life - 1))
        retired, gross, removal = ledger.salvage().loc[1995:].sum()
        net = 100 * (gross - removal) / retired
        assert net == pytest.approx(account.recipe.true_net_salvage, rel=0.3, abs=3)
    assert np.median(misses) < 0.03


def test_the_same_seed_gives_the_same_ledgers(demo):
    assert [a.ledger.digest for a in demo_accounts()] == [a.ledger.digest for a in demo]
