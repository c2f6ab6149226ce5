"""Small ledgers that release 0.2.0 got wrong, each with its right value."""

import json
from pathlib import Path

import pytest

from depstudy.cli import main

CASES = Path(__file__).parent / "cases" / "numbers"


@pytest.fixture
def analyze(capsys):
    def run(kind, case, **parameters):
        arguments = [kind, str(CASES / f"{case}.csv"), "--params", json.dumps(parameters)]
        assert main(["analyze", *arguments, "--format", "json"]) == 0
        return json.loads(capsys.readouterr().out)["364"]

    return run


def accrual(result):
    return result["totals"]["annual_accrual"]


def warning_text(result):
    return " ".join(warning["message"] for warning in result["warnings"])


def test_every_file_has_a_test():
    source = Path(__file__).read_text(encoding="utf-8")
    names = [path.stem for path in CASES.glob("*.csv")]
    assert len(names) == 13
    assert [name for name in names if f"def test_{name}(" not in source] == []


def test_old_vintage(analyze):
    result = analyze("accrual", "old_vintage", curve="30-R2", book_reserve=400_000)
    assert 36_800 <= accrual(result) <= 37_000


def test_near_final_date(analyze):
    terms = {"curve": "60-R2", "final_retirement": "2021-01-31", "book_reserve": 900_000}
    result = analyze("accrual", "near_final_date", **terms)
    assert 100_000 <= accrual(result) <= 125_000
    assert "more than the $100,000 left to recover" in warning_text(result)


def test_over_reserved(analyze):
    terms = {"curve": "5-SQ", "treatment": "amortized", "book_reserve": 400_000}
    result = analyze("accrual", "over_reserved", **terms)
    assert accrual(result) == pytest.approx(23_810, abs=0.5)
    allocated = [row["allocated_reserve"] for row in result["vintages"]]
    assert allocated == pytest.approx([100_000, 100_000, 100_000, 75_000, 25_000])


def test_forecast_floor(analyze):
    terms = {"curve": "30-R3", "book_reserve": 200_000, "minimum_remaining_life": 10}
    assert accrual(analyze("accrual", "forecast_floor", **terms)) == pytest.approx(58_296, abs=0.5)
    first = analyze("reserve-forecast", "forecast_floor", **terms)["years"][0]
    assert (first["year"], first["accrual"]) == (2021, pytest.approx(58_296, rel=0.01))


def test_one_unaged_dollar(analyze):
    result = analyze("accrual", "one_unaged_dollar", curve="50-R3", book_reserve=500_000)
    assert accrual(result) == pytest.approx(33_121, abs=1)
    assert result["unaged_entries"] == 1
    assert "Entries of $1 have no vintage, and are aged by simulation" in warning_text(result)


def test_first_year_listing_signs(analyze):
    assert analyze("ledger", "first_year_listing_signs")["years"][-1]["balance"] == 890_000


def test_first_year_listing_exposures(analyze):
    rows = analyze("life-table", "first_year_listing_exposures", experience=[1995, 1995])["rows"]
    assert sum(row["exposures"] for row in rows) == 1_000_000


def test_acquisition(analyze):
    rows = {row["age"]: row for row in analyze("life-table", "acquisition")["rows"]}
    assert rows[5.5]["percent_surviving"] == pytest.approx(99.1)


def test_special_retirements(analyze):
    result = analyze("net-salvage", "special_retirements")
    assert result["overall"]["net_salvage_percent"] == pytest.approx(-50)
    assert "outlier" in warning_text(result)
    rows = analyze("life-table", "special_retirements")["rows"]
    assert sum(row["retirements"] for row in rows) == 60_000


def test_sale_proceeds(analyze):
    result = analyze("net-salvage", "sale_proceeds")
    assert result["overall"]["net_salvage_percent"] == pytest.approx(-50)
    assert "sale" in warning_text(result) and "2018" in warning_text(result)


def test_stragglers(analyze):
    best = analyze("curve-fit", "stragglers", criterion="likelihood")["ranking"][0]
    assert (best["curve"], best["life"]) == ("R2", pytest.approx(10.1, abs=0.2))


def test_later_reversal(analyze):
    result = analyze("curve-fit", "later_reversal", criterion="likelihood", curves=["O1"])
    assert result["ranking"][0]["life"] == pytest.approx(20.4, abs=0.05)


@pytest.mark.parametrize("kind", ["curve-fit", "spr", "ledger"])
def test_missing_middle_years(analyze, kind):
    assert "2001–2005" in warning_text(analyze(kind, "missing_middle_years"))
