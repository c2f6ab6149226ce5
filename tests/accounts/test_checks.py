import numpy as np
import pandas as pd
import pytest

from accounts.checks import find
from accounts.reading import read
from tests.ledgers import curve_rows, entries_of

CLEAN = curve_rows("20-R2", 1990)


def entries(*rows, account="364", **columns):
    return entries_of(*rows).assign(account=account, **columns)


def only(table):
    (finding,) = find(table)
    return finding


def shown(finding, table):
    return table[finding.among(table)][["vintage", "year", "type"]].values.tolist()


def yearly(years, retired=10):
    return [row for y in years for row in ((0, y, "addition", 1000), (0, y, "retirement", retired))]


@pytest.mark.parametrize("aged", [True, False])
@pytest.mark.parametrize("curve", ["8-L0", "20-R2", "12-S6", "10-SQ"])
def test_sound_records_have_no_findings(curve, aged):
    assert find(entries(*curve_rows(curve, aged=aged))) == []


def test_a_break_is_reported_in_the_year_it_arises_and_not_in_those_that_carry_it():
    stated = {2000: 990, 2001: 1981.5, 2002: 3471.5, 2003: 4461.5}
    table = entries(*yearly(stated), *((0, y, "balance", d) for y, d in stated.items()))
    finding = only(table)
    assert (finding.code, finding.year, finding.cents) == ("roll_forward", 2002, 50000)
    assert set(table[finding.among(table)]["year"]) == {2002}


def test_survivors_by_vintage_are_checked_even_when_the_total_ties():
    history = [(2000, 2000, "addition", 100), (2001, 2001, "addition", 100)]
    listed = [(2000, 2001, "balance", 70), (2001, 2001, "balance", 130)]
    finding = only(entries(*history, *listed))
    assert (finding.code, finding.rows.vintages) == ("vintage_balances", (2000, 2001))


def test_a_vintage_left_off_a_full_list_is_a_break_but_a_list_of_one_is_not():
    history = [(v, v, "addition", 100) for v in (2000, 2001, 2002)]
    assert find(entries(*history, (2000, 2002, "balance", 100))) == []
    listed = [(v, 2002, "balance", 100) for v in (2000, 2001)]
    assert only(entries(*history, *listed)).cents == -10000


def test_survivors_that_miss_the_balance_of_an_unaged_history_are_a_break():
    assert find(entries(*yearly([2000, 2001]), (2000, 2001, "balance", 1980))) == []
    assert only(entries(*yearly([2000, 2001]), (2000, 2001, "balance", 1900))).cents == -8000


def test_a_balance_stated_again_by_a_later_batch_counts_once():
    first = entries((0, 1999, "balance", 500), *yearly([2000]), (0, 2000, "balance", 1490), batch=1)
    assert find(pd.concat([first, entries((0, 2000, "balance", 1490), batch=2)])) == []
    found = find(pd.concat([first, entries((0, 2000, "balance", 1400), batch=2)]))
    assert {f.code: f.cents for f in found} == {"roll_forward": -9000, "restated_balance": 9000}


def test_a_retirement_before_its_vintage():
    table = entries(*CLEAN, (2010, 2005, "retirement", 40))
    finding = only(table)
    assert (finding.code, finding.cents) == ("before_vintage", 4000)
    assert shown(finding, table) == [[2010, 2005, "retirement"]]


def test_a_vintage_retired_below_zero():
    finding = only(entries(*CLEAN, (1980, 2005, "retirement", 40)))
    assert (finding.code, finding.year, finding.rows.vintages) == ("below_zero", 2005, (1980,))


def test_one_entry_without_a_vintage_is_pointed_out():
    table = entries(*CLEAN, (0, 2005, "retirement", 40))
    assert shown(only(table), table) == [[0, 2005, "retirement"]]


def test_a_missing_year_is_a_finding_only_where_activity_is_usual_and_the_books_do_not_vouch():
    years = [y for y in range(2000, 2012) if y not in (2005, 2006)]
    assert "2005–2006" in only(entries(*yearly(years))).message
    assert find(entries(*yearly(range(1950, 2020, 4)))) == []
    assert find(entries(*yearly(years), (0, 2011, "balance", 9900))) == []
    assert find(entries(*yearly(years), (0, 2005, "addition", 0), (0, 2006, "addition", 0))) == []


def test_a_year_missing_from_every_account_is_one_finding():
    rows = yearly(y for y in range(2000, 2012) if y != 2005)
    finding = only(pd.concat([entries(*rows, account=number) for number in range(4)]))
    assert (finding.code, finding.account, finding.year) == ("missing_year", None, 2005)


def test_an_account_that_stops_before_the_others_is_missing_years():
    table = pd.concat([entries(*yearly(range(2000, 2009)), account="365"), entries(*CLEAN)])
    finding = only(table)
    assert (finding.code, finding.account, finding.year) == ("missing_year", "365", 2009)


def test_transfers_must_net_across_the_accounts():
    def moved(dollars, account):
        return entries(
            (2000, 2000, "addition", 500), (2000, 2001, "transfer", dollars), account=account
        )

    assert find(pd.concat([moved(-100, "364"), moved(100, "365")])) == []
    table = pd.concat([moved(-100, "364"), moved(60, "365")])
    finding = only(table)
    assert (finding.code, finding.account, finding.cents) == ("transfers", None, -4000)
    assert finding.among(table).sum() == 2


def test_a_repeated_row_is_a_duplicate_unless_its_description_differs():
    table = entries(*CLEAN, CLEAN[5])
    finding = only(table)
    assert (finding.code, finding.cents) == ("duplicate", round(CLEAN[5][3] * 100))
    assert finding.among(table).sum() == 2
    assert find(table.assign(description=np.arange(len(table)).astype(str))) == []


def test_a_register_of_like_units_is_not_all_duplicates_but_an_overlapping_batch_is():
    units = [(y, y, "addition", cost) for y in range(1990, 2020) for cost in (5, 5, 5, 7, 7, 9)]
    register = entries(*units, batch=1)
    assert find(register) == []
    finding = only(pd.concat([register, entries(*units[-6:], batch=2)]))
    assert (finding.year, finding.cents) == (2019, 3800)


def test_an_outsized_retirement_stands_until_it_is_excluded():
    table = entries(*yearly(range(2000, 2015)), (0, 2010, "retirement", 900))
    finding = only(table)
    assert (finding.code, finding.year, finding.cents) == ("outsized_retirement", 2010, 91000)
    assert find(table.assign(life_excluded=table["cents"] == 90000)) == []


def test_a_fault_on_every_row_is_a_handful_of_findings_that_cover_them_all():
    table = entries(*((y + 1, y, "retirement", y) for y in range(1900, 2000)))
    early = [f for f in find(table) if f.code == "before_vintage"]
    assert len(early) == len({f.key for f in early}) == 6
    assert sum(f.cents for f in early) == table["cents"].sum()
    assert np.any([f.among(table) for f in early], axis=0).all()


def test_a_key_outlasts_reordering_and_later_years_but_not_a_new_amount():
    fault = (2010, 2005, "retirement", 40)
    key = only(entries(*CLEAN, fault)).key
    assert only(entries(fault, *reversed(curve_rows("20-R2", 1990, 2024)), account=7)).key == key
    assert only(entries(*CLEAN, (2010, 2005, "retirement", 41))).key != key


def test_a_year_that_the_reader_bridged_is_a_finding_and_a_stated_adjustment_is_not():
    export = "account,year,starting balance,additions,adjustments,ending balance\n"
    export += "364,2021,100,10,,110\n364,2023,150,5,,155\n"
    finding = only(read(export.encode(), "export").entries)
    assert (finding.code, finding.year, finding.cents) == ("missing_year", 2022, 4000)
    assert find(read(f"{export}364,2022,110,,40,150\n".encode(), "export").entries) == []
