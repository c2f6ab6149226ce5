"""Reversals that the real retirements of their year hide, by every path to a ledger."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from accounts import decisions
from accounts.exporting import export_records
from accounts.ledger import Ledger
from accounts.loading import load_ledger
from accounts.reading import read
from accounts.records.decisions import Decisions
from accounts.records.plant_records import PlantRecords, entry_frame
from depmath.rules import Rule, rules_of
from filings.archive import FrozenStudy
from filings.archive.corrections import corrected_figures
from filings.archive.source_rows import RowFilter, net_plant, source_rows
from filings.archive.verifying import verify
from filings.review.importing import import_study
from studies.selections import select
from tests.filings.filed import file_now, no_documents, run_of, unzipped
from tests.kinds import codes, run
from tests.ledgers import curve_rows, entries_of, ledger_of

ADDED = (2000, 2000, "addition", 1_000_000)
BEFORE = rules_of("0.3.0")


def rows_of(by_year, vintage=2000):
    retired = [(vintage, y, "retirement", 1000 * d) for y, own in by_year.items() for d in own]
    return [(vintage, *ADDED[1:]), *retired]


HIDDEN = rows_of({2003: [400], 2015: [-400, 450]})


def retired(record):
    """Thousands, by year."""
    sums = np.atleast_2d(record.retirements).sum(axis=0) / 1000
    return {int(year): amount for year, amount in zip(record.years, sums, strict=True) if amount}


def test_a_file_s_hidden_reversal_undoes_the_earlier_retirement():
    text = "account,vintage,year,type,amount\n" + "".join(
        "364,{},{},{},{}\n".format(*row) for row in HIDDEN
    )
    ledger = read(text.encode(), "plant.csv").ledgers()["364"]
    result = run("life-table", ledger)
    assert [row["percent_surviving"] for row in result["rows"]] == [100] * 16
    assert result["end"]["percent_surviving"] == pytest.approx(55)
    assert "reversals" in codes(result)
    assert retired(ledger.under(BEFORE).aged()) == {2003: 400, 2015: 50}
    assert retired(ledger.through(2014).aged()) == {2003: 400}
    assert retired(ledger.books.unaged()) == {2003: 400, 2015: 50}


@pytest.mark.parametrize("vintage", [2000, 0], ids=["aged", "unaged"])
@pytest.mark.parametrize(
    ("booked", "true"),
    [
        ({2003: [400, 30], 2015: [-400, 450]}, {2003: 30, 2015: 450}),
        ({2003: [400], 2015: [-400, 400]}, {2003: 400}),
        ({2003: [400], 2015: [-400, 150, 250]}, {2003: 400}),
        ({2003: [100], 2008: [100], 2015: [-100, 450]}, {2003: 100, 2015: 450}),
        ({2003: [100], 2008: [100], 2015: [-100, -100, 450]}, {2015: 450}),
        ({2003: [100], 2008: [-100, 120], 2015: [-100, 450]}, {2008: 120, 2015: 350}),
        ({2003: [150, 250], 2015: [-400, 450]}, {2015: 450}),
        ({2003: [500, -100], 2015: [-400, 450]}, {2015: 450}),
        ({2003: [400], 2015: [-150, -250, 450, 7, -7]}, {2015: 450}),
        ({2003: [400], 2015: [-400, 600, -150]}, {2015: 450}),
        ({2003: [400], 2015: [-500, 100]}, {}),
        ({2003: [400], 2015: [-150, -250, 150, 250]}, {2003: 400}),
        ({2003: [400], 2015: [-390, 450]}, {2003: 400, 2015: 60}),
        ({2003: [100, 30], 2008: [500], 2015: [-100]}, {2003: 30, 2008: 500}),
        ({2003: [-100, 450], 2015: [100]}, {2003: 350, 2015: 100}),
    ],
)
def test_which_retirement_a_negative_row_undoes(booked, true, vintage):
    rows = rows_of(booked, vintage)
    for ledger in (ledger_of(*rows), ledger_of(*reversed(rows))):
        assert retired(ledger.aged() if vintage else ledger.unaged()) == true


def test_simulated_plant_records_find_the_life_in_spite_of_a_hidden_reversal():
    rows = curve_rows("12-R2", aged=False)
    pair = [(0, 2005, "retirement", 150_000), (0, 2019, "retirement", -150_000)]
    ledger = ledger_of(*rows, *pair)
    life, before = (
        run("spr", own, curves=["R2"], bands="single")["ranking"][0]["life"]
        for own in (ledger, ledger.under(BEFORE))
    )
    assert life == pytest.approx(12, abs=0.01) and before < 11.7


def test_units_go_back_with_the_dollars():
    rows = [(*row, row[3] / 1000) for row in HIDDEN]
    assert ledger_of(*rows).aged("units").retirements[0, [3, 15]].tolist() == [0, 450]


def test_a_reversal_of_a_retirement_before_the_aged_years_comes_in_as_plant():
    unaged = [(0, 2004, "retirement", 100_000), (2000, 2005, "balance", 500_000)]
    record = ledger_of(*HIDDEN, *unaged).aged()
    assert retired(record) == {2015: 450}
    assert record.balances[0, [0, -1]].tolist() == [500_000, 450_000]


def test_a_sizeable_negative_row_that_matches_nothing_is_named():
    def warnings(*amounts):
        result = run("life-table", ledger_of(*rows_of({2003: [400], 2015: amounts})))
        return [w["message"] for w in result["warnings"] if w["code"] == "netted_reversals"]

    assert "$390,000 in 2015" in warnings(-390, 450)[0]
    assert not warnings(-1, 450) and not warnings(-390, 390, 60) and not warnings(-400, 450)


def test_only_the_digests_of_what_a_pair_changes_are_new():
    hidden, netted = ledger_of(*HIDDEN), ledger_of(*rows_of({2003: [400], 2015: [50]}))
    assert hidden.under(BEFORE).digest == netted.under(BEFORE).digest == netted.digest
    assert hidden.digest_for("salvage") == netted.digest != hidden.digest_for("life")
    for amounts in ([-400, 400, 50], [-1, 51]):
        assert ledger_of(*rows_of({2003: [400], 2015: amounts})).digest == netted.digest
    split = ledger_of(*rows_of({2003: [100, 300], 2015: [-150, -250, 450]}))
    assert split.digest == hidden.digest


def classed(*rows):
    entries = entries_of(*(row[:4] for row in rows))
    return Ledger.of(entries.assign(retirement_class=["".join(row[4:]) for row in rows]))


@pytest.mark.parametrize("year", [2012, 2015])
def test_an_outlier_reversed_under_the_plain_code_leaves_salvage_and_life_alone(year):
    ordinary = [(2000, y, "retirement", 30_000) for y in range(2010, 2020)]
    ordinary += [(2000, y, "cost_of_removal", 15_000) for y in range(2010, 2020)]
    pair = [(2000, 2012, "retirement", 250_000, "outlier"), (2000, year, "retirement", -250_000)]
    ledger = classed(ADDED, *ordinary, *pair)
    now, before = (
        run("net-salvage", own)["overall"]["net_salvage_percent"]
        for own in (ledger, ledger.under(BEFORE))
    )
    assert (now, before) == pytest.approx((-50, -300))
    assert run("life-table", ledger)["rows"] == run("life-table", classed(ADDED, *ordinary))["rows"]


def test_a_retirement_booked_again_as_an_outlier_is_not_what_was_reversed():
    ledger = classed(*HIDDEN, (2000, 2015, "retirement", 400_000, "outlier"))
    assert retired(ledger.aged()) == {2015: 450}
    assert ledger.aged().other[0, 15] == -400_000


@pytest.mark.parametrize("seed", range(30))
def test_summed_records_pair_as_their_rows_do_even_where_amounts_often_tie(seed):
    rng, count = np.random.default_rng(seed), 60
    entries = pd.DataFrame(
        {
            "id": np.arange(count) + 1,
            "account": 1,
            "batch": rng.integers(1, 3, count),
            "vintage": rng.choice([0, 2000], count),
            "year": rng.integers(2001, 2005, count),
            "type": "retirement",
            "cents": rng.integers(1, 25, count) * rng.choice([1, 1, 1, 1, -1], count),
            "quantity": rng.integers(1, 4, count),
            "retirement_class": rng.choice(["", "", "", "outlier"], count),
        }
    )
    exclusions = [
        {"account": 1, "scope": "transactions", "entries": ids, flag: True, "reason": "x"}
        for flag, ids in (("from_life", [1, 2, 3]), ("from_salvage", [3, 4, 5]))
    ]
    rows = PlantRecords(entry_frame(entries), Decisions.model_validate({"exclusions": exclusions}))
    cells = rows.summed()
    assert cells.summed().entries.equals(cells.entries)
    for year in (2002, 2004):
        one, other = cells.ledgers()[1].through(year), rows.ledgers(year)[1]
        for analysis in (None, "life", "salvage"):
            assert one.digest_for(analysis) == other.digest_for(analysis)
        assert one.warnings("life") == other.warnings("life")


def test_rows_that_no_reversal_can_undo_are_still_summed(cast):
    cast.account([*HIDDEN, *[(2000, 2003, "retirement", amount) for amount in (5, 6, 7)]])
    cents = export_records(cast.utility, detail=False).entries["cents"]
    assert sorted(cents / 100) == [-400_000, 18, 400_000, 450_000, 1_000_000]


def test_a_correction_can_be_the_reversal(cast):
    account = cast.account(rows_of({2003: [400, 5], 2015: [40, 450]}))
    decisions.correct(None, account.transaction_set.get(cents=40_000_00), "x", cents=-400_000_00)
    account.refresh_from_db()
    assert retired(load_ledger(account).aged()) == {2003: 5, 2015: 450}
    cells = export_records(cast.utility, detail=False)
    assert cells.ledgers()[account.pk].digest == load_ledger(account).digest


def filed(cast):
    account = cast.account(
        [*HIDDEN, (2000, 2003, "retirement", 5), (2000, 2018, "retirement", 9e4)]
    )
    chosen = {"curve": "20-R2", "net_salvage_percent": 0}
    life_run = run_of(cast, account, "curve-fit", curves=["R2"])
    select(None, cast.study, account, 0, parameters=chosen, life_run=life_run, book_reserve=1000)
    with no_documents():
        return account, file_now(cast.analyst, cast.study)


@pytest.mark.parametrize("detail", [True, False])
def test_an_archive_keeps_the_pair(cast, detail):
    account, version = filed(cast)
    frozen = version.frozen(detail=detail)
    assert not verify(frozen).differences
    ledger = frozen.inputs.accounts[0].ledger
    assert retired(ledger.aged()) == {2003: 0.005, 2015: 450, 2018: 90}
    rows = source_rows(frozen, account.pk, RowFilter())
    assert (net_plant(rows, 10), net_plant(rows, 10, BEFORE)) == (999_995, 599_995)
    copy = import_study(None, frozen, cast.other_organization).accounts[account.pk]
    assert load_ledger(copy, 2020).digest == ledger.digest


def test_an_archive_that_netted_the_pair_verifies_and_its_transactions_show_the_change():
    """Release 0.3.0 filed it, from the rows of `filed`."""
    frozen = FrozenStudy(unzipped((Path(__file__).parent / "netted_reversal.zip").read_bytes()))
    assert not verify(frozen).differences
    assert retired(frozen.inputs.accounts[0].ledger.aged())[2015] == 450
    named = {code for one in corrected_figures(frozen) for code in one.corrections}
    assert named == {Rule.PAIRED_REVERSALS.code}
    cells = {name: data for name, data in frozen.files.items() if "transactions/" not in name}
    assert not verify(FrozenStudy(cells)).differences


def said_of(vintage, *others):
    """The warnings when $80,000 of vintage 2010 retires in 2014, and is reversed in 2015."""
    mistaken = [(2010, 2014, "retirement", 80_000), (vintage, 2015, "retirement", -80_000)]
    result = run("life-table", ledger_of(*curve_rows("12-R2"), *mistaken, *others))
    return " ".join(warning["message"] for warning in result["warnings"])


@pytest.mark.parametrize("vintage", [2015, 2013, 2001, 0])
def test_a_reversal_in_the_wrong_vintage_is_named_with_the_retirement_that_it_equals(vintage):
    said = said_of(vintage)
    assert "A reversal of $80,000 in 2015" in said and "Correct its vintage" in said
    assert "of vintage 2010 in 2014" in said
    assert "undo each" not in said and "cease" not in said


def test_neither_of_two_equal_retirements_is_named():
    said = said_of(2015, (2009, 2012, "retirement", 80_000))
    assert "A reversal of $80,000 in 2015" in said and "It equals" not in said


def test_a_partial_reversal_that_its_vintage_covers_is_undone():
    result = run("life-table", ledger_of(*rows_of({2003: [400], 2015: [-390]})))
    assert any("undo each" in warning["message"] for warning in result["warnings"])


@pytest.mark.parametrize("dollars", [-500_000, 500_000])
@pytest.mark.parametrize("years", [[2015], [2019], [2016, 2018, 2019]])
def test_a_few_late_rows_without_vintages_do_not_end_the_aged_years(years, dollars):
    rows = curve_rows("12-R2")
    ledger = ledger_of(*rows, *((0, year, "retirement", dollars) for year in years))
    assert retired(ledger.aged()) == retired(ledger_of(*rows).aged())
    assert "unaged_entries_left_out" in codes(run("life-table", ledger))


def test_a_later_dollar_without_a_vintage_does_not_bring_in_the_unaged_years():
    rows = [(0, 2001, "retirement", 100), (2000, 2001, "balance", 999_900)]
    rows += rows_of({2005: [200], 2015: [300]})
    assert ledger_of(*rows, (0, 2010, "adjustment", 1)).aged().years[0] == 2001
