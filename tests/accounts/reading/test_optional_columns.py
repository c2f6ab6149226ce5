"""Columns of subaccounts, and of net salvage in dollars."""

import pytest

from tests.accounts.reading.cases import column, entries, question, refusal, warnings

SUBS = "account,Sub-Acct,year,added\n364,10,2020,5\n364,.20,2020,7\n365,365.1,2020,1\n366,,2020,2\n"
PARTS = [("salvage_base", 100_000), ("gross_salvage", 5000), ("cost_of_removal", 30_000)]


def test_subaccounts_are_kept_apart_or_merged_as_answered():
    apart, merged = question(SUBS).choices
    assert apart.label == "Keep them apart, as 364.10"
    assert column(SUBS, "account", **apart.options) == ["364.10", "364.20", "365.1", "366"]
    assert column(SUBS, "account", **merged.options) == ["364", "364", "365", "366"]
    assert column("account,subaccount,year,additions\n364,00,2020,5\n", "account") == ["364"]


def test_a_subaccount_repeats_only_with_its_account():
    rows = "account,sub,year,additions\n364,10,2019,5\n,,2020,5\n,20,2020,5\n365,,2020,5\n"
    found = column(rows, "account", fill_down=True, columns={"sub": "subaccount"})
    assert found == ["364.10", "364.10", "364.20", "365"]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("gross salvage,net salvage $", "50,(250)"),
        ("Removal Exp,net salvage amount", "-300,-250"),
        ("salvage,net removal cost", "50,250"),
        ("salvage,cost of removal,net salvage ($)", "50,300,-250"),
    ],
)
def test_a_missing_part_is_worked_out_from_the_net(headers, cells):
    rows = f"account,year,retirements,{headers}\n364,2020,1000,{cells}\n"
    assert sorted(entries(rows, "type cents")) == sorted(PARTS)


@pytest.mark.parametrize("header", ["net salvage", "net salvage $"])
def test_a_net_that_may_be_a_percent_or_a_cost_is_asked_about(header):
    rows = f"account,year,retirements,{header}\n364,2019,1000,250\n364,2020,0,-40\n"
    gain, cost, _ = (choice.options for choice in question(rows).choices)
    assert entries(rows, **gain)[1::2] == [
        (2019, "gross_salvage", 25_000),
        (2020, "cost_of_removal", 4000),
    ]
    assert entries(rows, **cost)[1] == (2019, "cost_of_removal", 25_000)
    assert "understated" in warnings(rows, **cost)["net_salvage_split"]


def test_a_net_beside_both_parts_cannot_be_chosen_too():
    rows = "account,year,salvage,removal,net\n364,2020,50,300,-250\n"
    assert "repeats" in refusal(rows, columns={"net": "net_salvage"})
