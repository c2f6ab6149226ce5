import pytest

from accounts.ledger import Ledger
from depmath.lifetables import life_table
from depmath.problems import InputError
from tests.ledgers import entries_of, ledger_of


def test_each_type_moves_the_balance_its_own_way():
    ledger = ledger_of(
        (2000, 2000, "addition", 1000),
        (2000, 2001, "retirement", 100),
        (2000, 2001, "sale", 50),
        (2000, 2002, "transfer", -20),
        (2000, 2002, "acquisition", 7),
        (2000, 2002, "adjustment", 0.01),
        (0, 2002, "gross_salvage", 5),
        (0, 2002, "cost_of_removal", 9),
    )
    assert ledger.is_aged
    assert ledger.yearly_cents()["balance"].tolist() == [100000, 85000, 83701]
    assert ledger.aged().retirements.tolist() == [[0, 100, 0]]
    assert ledger.aged().other.tolist() == [[0, -50, -12.99]]
    assert ledger.salvage().loc[2002].tolist() == [0, 5, 9]


def test_a_balance_opens_a_vintage_and_is_afterwards_only_a_check():
    ledger = ledger_of(
        (1990, 2000, "balance", 500),
        (1990, 2001, "retirement", 100),
        (1990, 2001, "balance", 999),
        (2001, 2001, "addition", 70),
        (2001, 2001, "balance", 70),
        (0, 2000, "balance", 500),
    )
    assert ledger.is_aged
    assert ledger.surviving_cents().to_dict() == {1990: 40000, 2001: 7000}
    record = ledger.unaged()
    assert (record.opening_balance, record.years.tolist()) == (500, [2001])
    assert record.balances.tolist() == [470]


def test_vintage_balances_do_not_double_an_unaged_history():
    ledger = ledger_of(
        (0, 2000, "addition", 100),
        (0, 2001, "retirement", 10),
        (2000, 2001, "balance", 90),
    )
    assert not ledger.is_aged
    assert ledger.balance_cents == 9000


def test_an_excluded_retirement_leaves_the_books_without_being_a_retirement():
    entries = entries_of((2000, 2000, "addition", 100), (2000, 2001, "retirement", 30))
    ledger = Ledger.of(entries.assign(life_excluded=[False, True]))
    assert ledger.aged().retirements.sum() == 0
    assert ledger.aged().balances.tolist() == [[100, 70]]
    assert ledger.salvage()["retirement"].sum() == 30
    assert ledger.digest != Ledger.of(entries).digest


def test_the_digest_ignores_row_order_and_later_years_but_not_a_cent():
    rows = [(2000, 2000, "addition", 100), (2000, 2001, "retirement", 30)]
    digest = ledger_of(*rows).digest
    assert ledger_of(*reversed(rows)).digest == digest
    assert ledger_of(*rows, (2002, 2002, "addition", 5)).through(2001).digest == digest
    assert ledger_of(*rows, (2000, 2001, "retirement", 0.01)).digest != digest


def test_units_need_a_quantity_on_every_entry():
    ledger = ledger_of((2000, 2000, "addition", 100, 4), (2000, 2000, "addition", 30))
    with pytest.raises(InputError, match="quantity"):
        ledger.aged("units")


def test_an_unaged_account_is_pointed_to_spr():
    with pytest.raises(InputError, match="SPR"):
        ledger_of((0, 2000, "addition", 100), (0, 2001, "retirement", 5)).aged()


UNAGED = [(0, 2000, "addition", 100), (0, 2001, "addition", 50), (0, 2002, "retirement", 10)]


def test_an_unaged_history_knows_its_survivors_if_they_agree_with_its_balance():
    ledger = ledger_of(*UNAGED, (2000, 2002, "balance", 92.5), (2001, 2002, "balance", 48))
    assert ledger.knows_survivors
    assert not ledger.is_aged
    assert ledger.surviving_cents().to_dict() == {2000: 9200, 2001: 4800}
    assert ledger.unaged().balances.tolist() == [100, 150, 140]
    assert not ledger_of(*UNAGED, (2000, 2002, "balance", 92)).knows_survivors


def test_a_list_of_survivors_is_out_of_date_after_a_further_unaged_retirement():
    listed = [*UNAGED, (2000, 2002, "balance", 140)]
    later = ledger_of(*listed, (0, 2003, "addition", 7))
    assert later.surviving_cents().to_dict() == {2000: 14000, 2003: 700}
    assert not ledger_of(*listed, (0, 2003, "retirement", 7)).knows_survivors


def test_a_record_aged_since_a_conversion_serves_both_kinds_of_analysis():
    ledger = ledger_of(*UNAGED, (2000, 2002, "balance", 140), (2000, 2003, "retirement", 14))
    table = life_table(ledger.aged())
    assert (table.exposures[3], table.retirements.sum()) == (140, 14)
    assert ledger.unaged().retirements.tolist() == [0, 0, 10, 14]
    assert ledger.surviving_cents().sum() == ledger.balance_cents == 12600


def test_a_vintage_that_retires_in_the_year_of_its_first_balance_opens_the_year_before():
    ledger = ledger_of((1990, 2000, "retirement", 10, 1), (1990, 2000, "balance", 90, 9))
    assert ledger.yearly_cents()["balance"].to_dict() == {1999: 10000, 2000: 9000}
    assert ledger.aged("units").balances.tolist() == [[10, 9]]


def test_an_entry_of_zero_marks_a_quiet_year_and_nothing_else():
    ledger = ledger_of(
        (1990, 2000, "balance", 90), (1990, 1999, "addition", 0), (0, 2003, "retirement", 0)
    )
    assert (ledger.is_aged, ledger.balance_cents, ledger.last_year) == (True, 9000, 2003)
