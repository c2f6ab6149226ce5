"""Years that retire too little, against what was really withheld from them."""

import re
from dataclasses import replace

import numpy as np
import pytest

from accounts.checks import find
from depmath.curves import iowa_type
from depmath.lifetables import life_table
from depmath.simulation import simulate
from depmath.spr.silences import silence_warnings
from tests.depmath.faulty_records import KINDS, account, opened_in, said, slowed
from tests.ledgers import curve_rows, entries_of

STEADY = simulate(iowa_type("R2"), 20, np.full(70, 1e5), first_year=1950).dollars


def amounts(message, years):
    found = re.search(rf"([\d,]+) recorded in {years}, against about \$?([\d,]+) expected", message)
    return [float(amount.replace(",", "")) for amount in found.groups()]


@pytest.mark.parametrize("share", [0.03, 0.1, 0.25])
@pytest.mark.parametrize(("first", "last"), [(2018, 2019), (2012, 2019), (1990, 1994)])
def test_slow_last_or_first_years_are_named_with_their_amounts(first, last, share):
    record, years = opened_in(STEADY, 1989), range(first, last + 1)
    true = record.retirements[:, np.isin(record.years, years)].sum()
    for message in said(slowed(record, years, share)):
        recorded, expected = amounts(message, f"{first}–{last}")
        assert recorded == pytest.approx(share * true, abs=1)
        # Plant that was not retired stays exposed, at ages that retire fast.
        assert 0.6 * true < expected < 2 * true


@pytest.mark.parametrize("share", [0, 0.2])
def test_a_catch_up_is_named_with_its_backlog(share):
    for message in said(slowed(STEADY, range(2000, 2004), share, caught_up=True)):
        assert message.count("2000–2003") == 1
        assert amounts(message, 2004)[0] == pytest.approx(1e5 * (5 - 4 * share), rel=0.01)


def test_a_catch_up_is_named_in_a_band_or_record_that_leaves_out_its_backlog():
    record = slowed(STEADY, range(2000, 2004), 0.2, caught_up=True)
    hidden = np.isin(record.years, range(2000, 2004)) * np.ones(record.other.shape)
    retired = record.retirements * hidden
    excluded = replace(
        record, retirements=record.retirements - retired, other=-retired, unobserved=hidden
    )
    for message in (said(record, (2004, 2019))[0], said(excluded)[0]):
        assert "recorded in 2004" in message and "2000" not in message
    assert not said(record, (2005, 2019))[0]


def test_several_short_gaps_are_found_in_yearly_totals():
    gaps = (2001, 2003, 2005, 2008, 2010)
    assert "2001, 2003, 2005, 2008, 2010" in said(slowed(account("clean", 3), gaps, 0))[1]


@pytest.mark.parametrize("shape", ["SQ", "S6", "R5", "L0", "O4"])
@pytest.mark.parametrize("placed", [[1e5], [1e5] * 12, [1e5] * 10 + [1e3] * 10 + [1e6] * 40])
def test_waves_of_plant_are_no_backlog(shape, placed):
    record = simulate(iowa_type(shape), 20, placed, first_year=1950, last_year=2019).dollars
    assert not any("far below" in message for message in said(record))


def test_false_alarms_are_few_and_most_backlogs_are_found():
    records = [account(kind, 3, number) for kind in KINDS for number in range(25)]
    assert sum(any(said(record)) for record in records) <= 4
    found = [said(slowed(record, range(2015, 2020), 0.1)) for record in records]
    assert np.mean([list(map(bool, both)) for both in found], axis=0).min() > 0.85


@pytest.mark.parametrize("aged", [True, False])
def test_a_backlog_and_its_catch_up_are_one_finding(aged):
    rows = []
    for vintage, year, kind, amount in curve_rows(aged=aged):
        is_late = kind == "retirement" and 2001 <= year <= 2006
        parts = [(year, 0.2), (2007, 0.8)] if is_late else [(year, 1)]
        rows += [(vintage, booked, kind, round(amount * part, 2)) for booked, part in parts]
    (finding,) = find(entries_of(*rows).assign(account="364"))
    assert (finding.code, finding.year) == ("slow_retirements", 2001)
    assert "in 2001–2006" in finding.message and "recorded in 2007" in finding.message


@pytest.mark.parametrize(
    ("years", "code"), [([2010], "uneven_year"), ([2010, 2011], "silent_years")]
)
def test_one_slow_year_is_told_from_a_backlog(years, code):
    record = slowed(opened_in(STEADY, 1999), years, 0.2)
    for found in (life_table(record).warnings, silence_warnings(record.unaged())):
        assert [warning.code for warning in found if "2010" in warning.message] == [code]
