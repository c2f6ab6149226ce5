"""Which plant opens a record, and what an account keeps of the vintages that it knows."""

import pytest
from pytest import approx

from accounts.ledger import Ledger
from accounts.statements import record_kind
from depmath.rules import rules_of
from tests.kinds import codes, run
from tests.ledgers import curve_rows, entries_of, ledger_of

LISTED = [(1980, 2010, "balance", 600_000), (2000, 2010, "balance", 400_000)]


def costs(ledger, **terms):
    result = run("accrual", ledger.through(2020), **{"curve": "30-R2"} | terms)
    return {row["vintage"]: row["cost"] for row in result["vintages"]}


@pytest.mark.parametrize("year", [2005, 2010, 2015])
@pytest.mark.parametrize("kind", ["retirement", "adjustment"])
def test_a_stray_entry_before_with_or_after_the_list_discards_nothing(year, kind):
    ledger = ledger_of(*LISTED, (1980, 2012, "retirement", 50_000), (0, year, kind, 40))
    after_the_list = {"retirement": -40, "adjustment": 40}[kind] * (year > 2010)
    assert ledger.balance_cents == 100 * (950_000 + after_the_list)
    assert costs(ledger) == approx({1980: 550_000, 2000: 400_000}, abs=40)
    assert ledger.is_aged and ledger.aged().retirements.sum() == 50_000


def test_survivors_older_than_an_unaged_record_show_that_it_lacks_its_opening_balance():
    ledger = ledger_of((0, 2008, "retirement", 90_000), (0, 2009, "addition", 1), *LISTED)
    assert ledger.unaged().opening_balance == 1_089_999
    assert costs(ledger) == {1980: 600_000, 2000: 400_000}


def test_a_total_in_the_first_year_of_activity_opens_the_account():
    ledger = ledger_of((0, 2010, "balance", 1000), (0, 2010, "retirement", 50))
    assert (ledger.unaged().opening_balance, ledger.balance_cents) == (1050, 100_000)
    assert ledger.under(rules_of("0.2.0")).balance_cents == -5_000


def test_a_first_list_opens_vintages_that_its_year_emptied_or_added_to():
    first_year = [(1970, 2010, "retirement", 7_000), (2000, 2010, "transfer", 30_000)]
    record = ledger_of(*LISTED, *first_year).aged()
    opened = dict(zip(record.vintages.tolist(), record.opening[:, 0], strict=True))
    assert (opened[1970], opened[1980], opened[2000]) == (7_000, 600_000, 370_000)
    assert record.balances[:, -1].sum() == 1_000_000


def test_unaged_retirements_beside_aged_ones_come_from_the_unaged_opening_balance():
    rows = [(0, 2000, "balance", 1_000_000), (2003, 2003, "addition", 500_000)]
    for year in range(2004, 2021):
        rows += [(0, year, "retirement", 20_000), (2003, year, "retirement", 1_000)]
    ledger = ledger_of(*rows)
    result = run("accrual", ledger, curve="30-R2")
    assert costs(ledger)[2003] == approx(483_000)
    assert result["simulated_cost"] == approx(660_000)
    assert record_kind(ledger) == "Partly aged"
    assert ledger.has_life_table and not ledger.is_aged
    table = run("life-table", ledger)
    assert table["placement"] == [2003, 2003] and "partly_aged" in codes(table)


def test_an_opening_balance_is_aged_so_as_to_hold_what_later_retires_by_vintage():
    ledger = ledger_of((0, 2000, "balance", 1_000_000), (1950, 2010, "retirement", 300_000))
    found = costs(ledger)
    assert min(found.values()) > 0 and sum(found.values()) == approx(700_000)


def test_a_list_of_survivors_stands_although_unaged_entries_follow_it():
    history = [(0, 1980, "addition", 900_000), (0, 2000, "addition", 400_000)]
    ledger = ledger_of(*history, (0, 2005, "retirement", 300_000), *LISTED, (0, 2015, "sale", 100))
    assert costs(ledger) == approx({1980: 599_940, 2000: 399_960})
    assert run("accrual", ledger, curve="30-R2")["unaged_entries"] == 100


@pytest.mark.parametrize("simulated_vintages", ["curve", "computed_mortality"])
def test_the_true_curve_gives_back_the_true_vintages(simulated_vintages):
    rows = curve_rows("12-R2")
    partly = ledger_of(*((v * (year > 2012), year, *rest) for v, year, *rest in rows))
    found = costs(partly, curve="12-R2", simulated_vintages=simulated_vintages)
    true = costs(ledger_of(*rows), curve="12-R2")
    assert {vintage: found.get(vintage, 0) for vintage in true} == approx(true, rel=2e-3, abs=40)


def test_computed_mortality_needs_only_the_shape():
    rows = curve_rows("12-R2")
    partly = ledger_of(*((v * (year > 2012), year, *rest) for v, year, *rest in rows))
    one, other = (
        costs(partly, curve=c, simulated_vintages="computed_mortality") for c in ("8-R2", "20-R2")
    )
    assert one == approx(other)
    assert costs(partly, curve="20-R2") != approx(other, rel=0.01)


def test_one_aged_dollar_does_not_change_how_an_unaged_account_is_simulated():
    rows = curve_rows("12-R2", aged=False)
    plain, marked = ledger_of(*rows), ledger_of(*rows, (2010, 2015, "retirement", 1))
    assert costs(marked) == approx(costs(plain), abs=1)


def test_a_reversal_undoes_an_excluded_retirement_and_not_the_ordinary_ones():
    rows = [(2000, 2000, "addition", 1000), (2000, 2005, "retirement", 400)]
    rows += [(2000, 2006, "retirement", 30), (2000, 2007, "retirement", -400)]
    entries = entries_of(*rows).assign(life_excluded=[False, True, False, False])
    record = Ledger.of(entries).aged()
    assert record.retirements[0].tolist() == [0, 0, 0, 0, 0, 0, 30, 0]
    assert not record.other.any()


def test_a_reversal_of_a_retirement_from_before_the_record_is_plant_coming_in():
    ledger = ledger_of(*LISTED, (1980, 2011, "retirement", 100), (1980, 2012, "retirement", -500))
    record = ledger.aged()
    assert not record.retirements.any() and record.arrivals.sum() == 400
    assert "reversals" in codes(run("life-table", ledger))


def test_a_retirement_that_is_reversed_and_booked_again_as_excluded_leaves_the_table():
    rows = [(2000, 2000, "addition", 1000), (2000, 2005, "retirement", 110)]
    rows += [(2000, 2007, "retirement", -100), (2000, 2007, "retirement", 100)]
    record = Ledger.of(entries_of(*rows).assign(life_excluded=[False, False, False, True])).aged()
    assert record.retirements[0].tolist() == [0, 0, 0, 0, 0, 10, 0, 0]
    assert record.balances[0].tolist() == [1000] * 5 + [990, 990, 890]


@pytest.mark.parametrize(
    ("beside", "unknown", "warning"),
    [
        (400_000, 400_000, "balance_beside_list"),
        (1_500_000, 500_000, "balance_beside_list"),
        (1_050_000, 0, "balance_differs"),
    ],
)
def test_a_balance_without_a_vintage_beside_a_list_is_never_dropped_unsaid(
    beside, unknown, warning
):
    ledger = ledger_of(*LISTED, (0, 2010, "balance", beside), (2000, 2012, "retirement", 7_000))
    result = run("accrual", ledger, curve="30-R2")
    assert result["totals"]["cost"] == 993_000 + unknown
    assert result["simulated_cost"] == unknown and warning in codes(result)
    assert ("roll_forward" in codes(run("ledger", ledger))) == (not unknown)
    assert ledger.aged().retirements.sum() == 7_000 and ledger.aged().opening.sum() == 1_000_000


def test_a_total_that_misses_a_whole_history_is_only_a_failed_check():
    rows = [
        (2000, 2000, "addition", 1000),
        (2000, 2010, "balance", 1000),
        (0, 2010, "balance", 800),
    ]
    result = run("accrual", ledger_of(*rows), curve="30-R2")
    assert result["totals"]["cost"] == 1000 and "balance_differs" in codes(result)


def test_an_addition_s_vintage_may_be_left_blank():
    rows = [*LISTED, (1980, 2012, "retirement", 9_000), (0, 2019, "retirement", 200_000)]
    blank, typed = (ledger_of(*rows, (v, 2019, "addition", 200_000)) for v in (0, 2019))
    assert costs(blank) == costs(typed) and costs(blank)[2019] > 195_000


@pytest.mark.parametrize(
    ("unaged", "is_aged"),
    [
        ([(0, 2015, "retirement", 400_000), (0, 2016, "retirement", -400_000)], True),
        ([(0, 2018, "sale", 600_000)], False),
        ([(0, 2018, "retirement", 300_000)], False),
    ],
)
def test_a_few_sizeable_unaged_entries_do_not_discard_the_aged_history(unaged, is_aged):
    rows = curve_rows("12-R2")
    ledger = ledger_of(*rows, *unaged)
    table = run("life-table", ledger)
    assert table["rows"] == run("life-table", ledger_of(*rows))["rows"]
    assert "unaged_entries_left_out" in codes(table) and ledger.is_aged == is_aged
