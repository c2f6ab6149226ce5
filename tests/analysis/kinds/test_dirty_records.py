"""Stragglers and silent years through each kind, and the figures of earlier releases."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from accounts.checks import find
from accounts.records.exclusions import Omissions
from depmath.rules import rules_of, under_rules
from tests.kinds import codes, run
from tests.ledgers import curve_rows, entries_of, ledger_of

CASES = Path(__file__).parents[2] / "cases" / "numbers"
OF_TOTALS = ["ledger", "spr", "spr-trend", "turnover", "computed-mortality", "uncertainty"]
OF_TOTALS += ["retirement-forecast", "back-test"]
OF_AGES = ["life-table", "curve-fit", "life-trend", "weibull-fit", "hazard-fit", "graduation"]
OF_AGES += ["five-methods", "cohort-weibull", "cohort-trend", "life-comparison"]
QUICK = {
    "back-test": {"cutoffs": [2012], "methods": ["recent_ratio"]},
    "retirement-forecast": {"curve": "12-R2", "replications": 100},
    "spr-trend": {"curves": ["R2"]},
    "life-trend": {"step": 20},
    "cohort-weibull": {"placement": [1988, 1996]},
    "cohort-trend": {"placement": [1988, 1996]},
}


def case(name):
    rows = pd.read_csv(CASES / f"{name}.csv")
    return ledger_of(*zip(rows.vintage, rows.year, rows.type, rows.amount, strict=True))


def gapped_rows(aged):
    return [r for r in curve_rows(aged=aged) if r[2] == "addition" or not 2001 <= r[1] <= 2005]


def silences(result):
    return "".join(w["message"] for w in result["warnings"] if w["code"] == "silent_years")


def test_stragglers_do_not_decide_a_fit_by_likelihood():
    result = run("curve-fit", case("stragglers"), criterion="likelihood")
    best = result["ranking"][0]
    assert (best["curve"], best["life"]) == ("R2", pytest.approx(10.1, abs=0.2))
    assert "stragglers" in codes(result)
    with under_rules(rules_of("0.2.0")):
        best = run("curve-fit", case("stragglers"), criterion="likelihood")["ranking"][0]
    assert (best["curve"], round(best["life"], 1)) == ("L0.5", 14.0)


@pytest.mark.parametrize("kind", ["weibull-fit", "hazard-fit", "graduation", "uncertainty"])
def test_nor_do_they_decide_a_formula_or_a_range(kind):
    result = run(kind, case("stragglers"))
    fits = result.get("models") or result.get("fits")
    life = np.median([fit["life"] for fit in fits]) if fits else result["life"]["estimate"]
    assert life == pytest.approx(10.1, abs=0.4)
    assert codes(result).count("stragglers") == 1


@pytest.mark.parametrize("kind", ["curve-fit", "spr", "ledger"])
def test_one_vintages_missing_years_are_named(kind):
    assert "2001–2005" in silences(run(kind, case("missing_middle_years")))


@pytest.mark.parametrize(
    ("kind", "aged"), [*((k, False) for k in OF_TOTALS), *((k, True) for k in OF_TOTALS + OF_AGES)]
)
def test_every_life_kind_names_silent_years_until_they_are_excluded(kind, aged):
    ledger, parameters = ledger_of(*gapped_rows(aged)), QUICK.get(kind, {})
    assert "2001–2005" in silences(run(kind, ledger, **parameters))
    excluded = replace(ledger, life_omissions=Omissions(tuple(range(2001, 2006))))
    assert not silences(run(kind, excluded, **parameters))


@pytest.mark.parametrize("aged", [True, False])
def test_a_back_test_does_not_warn_of_the_years_that_it_omits(aged):
    omitted = {"omitted_years": list(range(2001, 2006))}
    ledger = ledger_of(*gapped_rows(aged))
    assert not silences(run("back-test", ledger, **QUICK["back-test"], **omitted))


@pytest.mark.parametrize("aged", [True, False])
def test_the_audit_finds_years_with_additions_but_no_retirements(aged):
    (finding,) = find(entries_of(*gapped_rows(aged)).assign(account="364"))
    assert (finding.code, "2001–2005" in finding.message) == ("missing_year", True)


def test_the_first_release_took_the_median_of_only_the_years_that_gave_a_life():
    rows = [r for r in curve_rows(aged=False) if r[2] == "addition" or r[1] not in (2014, 2017)]
    with under_rules(rules_of("0.1.0")):
        result = run("computed-mortality", ledger_of(*rows), curve="R2")
    lives = [year["life"] for year in result["years"][-10:] if year["life"]]
    assert (len(lives), result["recent_life"]) == (8, np.median(lives))
    assert run("computed-mortality", ledger_of(*rows), curve="R2")["recent_life"] > np.median(lives)


def test_the_first_release_took_a_few_retirements_for_many():
    rows = [(2000, 2000, "addition", 100_000)]
    rows += [(2000, year, "retirement", 20_000) for year in (2005, 2006, 2007)]
    with under_rules(rules_of("0.1.0")):
        first = run("weibull-fit", ledger_of(*rows))
    assert first["lump"] < run("weibull-fit", ledger_of(*rows))["lump"] == pytest.approx(20_000)
