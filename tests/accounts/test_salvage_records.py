"""Salvage tables that reach beyond the plant records. Every percent is worked by hand."""

import json

import pytest

from accounts import decisions
from accounts.findings import utility_findings
from accounts.loading import load_ledger
from accounts.models import Account
from analysis.kind import Inputs
from analysis.kinds import kind_named
from depstudy.cli import main
from filings.archive.source_rows import SUPERSEDED, RowFilter, source_rows
from filings.archive.verifying import verify
from studies.estimates.jobs import estimate_now
from studies.selections import select, selection_of
from tests.accounts.test_imports import file_of, settled
from tests.filings.filed import file_now, no_documents
from tests.ledgers import ledger_of

HEADER = "account,year,retirements,gross salvage,cost of removal\n"
# 2011 to 2015 net -200 on 1,000 a year, and 2016 to 2020 net -400: -30% in all.
TABLE = HEADER + "".join(
    f"364,{y},1000,100,{300 if y < 2016 else 500}\n" for y in range(2011, 2021)
)
NO_RETIREMENTS = TABLE.replace("retirements,", "").replace(",1000,", ",")
AGED = "account,vintage,year,type,amount\n"
SURVIVORS = AGED + "364,2000,2020,balance,45000\n"


def plant(first, last):
    rows = "".join(f"364,2000,{year},retirement,1000\n" for year in range(first, last + 1))
    return f"{AGED}364,2000,{first - 1},balance,{45000 + 1000 * (2021 - first)}\n{rows}"


@pytest.fixture
def imported(cast):
    api = cast.api()

    def send(*files):
        for content in files:
            body = {"utility": cast.utility.pk, "file": file_of(content), "commit": True}
            record = settled(api, api.post("/api/v1/imports/", body, format="multipart"))
            assert record["stage"] == "committed", record
        return {warning["code"] for warning in record["review"]["notices"]}

    return send


def overall(ledger=None, **values):
    kind = kind_named("net-salvage")
    ledger = ledger or load_ledger(Account.objects.get())
    result = kind.run(Inputs(ledger), kind.parameters.parse(values))
    return result["overall"]["net_salvage_percent"], {w["code"] for w in result["warnings"]}


@pytest.mark.parametrize(
    ("files", "balance"),
    [
        ((plant(2016, 2020), TABLE), 45000),
        ((plant(2011, 2015), TABLE), 50000),
        ((SURVIVORS, TABLE), 45000),
        ((TABLE, plant(2016, 2020)), 45000),
        ((plant(2016, 2020), TABLE, plant(2013, 2015)), 45000),
    ],
    ids=["earlier", "later", "survivors", "table first", "older plant later"],
)
def test_the_tables_retirements_fill_in_once_and_leave_plant_alone(cast, imported, files, balance):
    imported(*files)
    assert overall() == (-30, {"salvage_base"})
    assert load_ledger(Account.objects.get()).balance_cents == 100 * balance
    assert not utility_findings(cast.utility)


@pytest.mark.parametrize(
    ("table", "percent", "code"),
    [(TABLE, -30, "salvage_base"), (NO_RETIREMENTS, -40, "salvage_left_out")],
    ids=["with retirements", "without"],
)
def test_from_import_to_estimates_to_a_verified_filing(cast, imported, table, percent, code):
    assert code in imported(plant(2016, 2020), table)
    assert overall(exclusions=False) == (percent, {code})
    account = Account.objects.get()
    select(None, cast.study, account, None, present={"curve": "40-R2"}, book_reserve=100)
    estimate_now(cast.study)
    selection = selection_of(cast.study, account)
    assert selection.parameters["net_salvage_percent"] == percent
    assert "in 2011–2015" in cast.client().get(f"/studies/{cast.study.pk}/estimates/").text
    with no_documents():
        frozen = file_now(cast.analyst, cast.study).frozen()
    assert not verify(frozen).differences
    rows = source_rows(frozen, account.pk, RowFilter())
    sums = rows[rows["is_counted"] & ~rows["salvage_excluded"]].groupby("type")["cents"].sum()
    retired = sums["retirement"] + sums.get("salvage_base", 0)
    assert 100 * (sums["gross_salvage"] - sums["cost_of_removal"]) / retired == percent


def test_source_rows_mark_what_plant_records_replaced(cast, imported):
    imported(TABLE, plant(2016, 2020))
    account = Account.objects.get()
    chosen = {"curve": "40-R2", "net_salvage_percent": -30}
    select(None, cast.study, account, None, parameters=chosen, book_reserve=100)
    with no_documents():
        frozen = file_now(cast.analyst, cast.study).frozen()
    rows = source_rows(frozen, account.pk, RowFilter(type="salvage_base"))
    assert rows["state"].tolist() == [""] * 5 + [SUPERSEDED] * 5


def test_a_base_is_excluded_and_corrected_as_a_retirement_is(cast, imported):
    imported(SURVIVORS, TABLE)
    account = Account.objects.get()
    bases = account.transaction_set.filter(type="salvage_base")
    decisions.correct(None, bases.get(year=2012), "Keyed wrongly", cents=400_000)
    first = bases.filter(year=2011)
    decisions.exclude(None, account, "transactions", "Sold", transactions=first, from_salvage=True)
    percent, codes = overall()
    assert percent == -25 and "salvage_of_excluded_retirements" in codes


def test_each_combined_account_is_judged_by_its_own_plant_records():
    old = ledger_of(
        (2000, 2000, "addition", 900),
        (2000, 2001, "retirement", 100),
        (0, 2001, "gross_salvage", 10),
    )
    young = [(2000, 2001, "balance", 500), (0, 2001, "gross_salvage", 50)]
    assert overall(old.pooled_with([ledger_of(*young)]))[0] == 10
    assert overall(old.pooled_with([ledger_of(*young, (0, 2001, "salvage_base", 200))]))[0] == 20


@pytest.mark.parametrize(("installed", "percent"), [(100, -30), (500, -10)])
def test_cost_after_the_last_entry_counts_only_if_no_plant_is_left(installed, percent):
    retired = [(2000, 2000, "addition", installed), (2000, 2005, "retirement", 100)]
    costs = [(0, 2005, "cost_of_removal", 10), (0, 2007, "cost_of_removal", 20)]
    assert overall(ledger_of(*retired, *costs))[0] == percent


@pytest.mark.parametrize(("year", "is_behind"), [(1999, False), (2001, True)])
def test_retirements_after_the_plant_records_end_are_pointed_out(year, is_behind):
    (warning,) = ledger_of((1990, 2000, "balance", 90), (0, year, "salvage_base", 5)).warnings(
        "salvage"
    )
    assert ("still in the plant balance" in warning.message) == is_behind


def test_a_salvage_file_is_analysed_alone_and_a_blank_is_no_zero(tmp_path, capsys):
    (path := tmp_path / "salvage.csv").write_text(f"{TABLE}364,2010,,0,900\n364,2021,0,0,500\n")
    assert main(["analyze", "net-salvage", str(path)]) == 0
    printed = capsys.readouterr()
    assert '"net_salvage_percent": -35.0' in json.dumps(json.loads(printed.out))
    assert "below zero" not in printed.err
