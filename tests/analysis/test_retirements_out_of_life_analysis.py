"""Realized lives and simulated vintages, against twins whose right figures are plain."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from accounts.ledger import NO_VINTAGE, Ledger
from accounts.records.attribution import BroughtIn
from accounts.records.exclusions import Omissions
from analysis.depreciation import DepreciationParameters
from analysis.kind import Inputs
from analysis.kinds.unaged.computed_mortality import MortalityParameters, compute
from depmath.curves import CurveLibrary
from depmath.rules import rules_of, under_rules

CURVES = CurveLibrary()
REALIZED = {"curve": "40-R3", "procedure": "vg", "technique": "whole_life"}
OUT_OF_LIFE = [{"retirement_class": name} for name in ("outlier", "reimbursed", "final")]
OUT_OF_LIFE.append({"life_excluded": True})


def row(vintage, year, kind, dollars, **marks):
    plain = {"retirement_class": "", "life_excluded": False}
    return plain | marks | {"vintage": vintage, "year": year, "type": kind, "cents": dollars * 100}


def ledger(*rows):
    return Ledger.of(pd.DataFrame(rows)).through(2020)


def case(books, **terms):
    return DepreciationParameters(**(terms or REALIZED)).case(books, CURVES, 1_000_000)


def accrual(books, **terms):
    return case(books, **terms).annual_accrual


PLACED = row(2000, 2000, "addition", 3_000_000)


@pytest.mark.parametrize("marks", OUT_OF_LIFE)
def test_a_realized_life_takes_a_retirement_out_of_life_analysis_for_a_sale(marks):
    special = ledger(PLACED, row(2000, 2003, "retirement", 1_000_000, **marks))
    ordinary = ledger(PLACED, row(2000, 2003, "retirement", 1_000_000))
    left = CURVES.curve("40-R3").remaining_life(np.array([20.5]))[0]
    assert accrual(special) == pytest.approx(2_000_000 / (20.5 + left))
    with under_rules(rules_of("0.3.0")):
        before = accrual(special.under(rules_of("0.3.0")))
    assert before == pytest.approx(accrual(ordinary))


def test_a_class_that_is_brought_in_sets_the_realized_life():
    special = ledger(PLACED, row(2000, 2003, "retirement", 1_000_000, **OUT_OF_LIFE[0]))
    ordinary = ledger(PLACED, row(2000, 2003, "retirement", 1_000_000))
    assert accrual(replace(special, brought_in=BroughtIn(life=("outlier",)))) == accrual(ordinary)


def test_a_realized_life_undoes_a_reversal_that_its_year_hides():
    real = row(2000, 2015, "retirement", 1_200_000)
    pair = row(2000, 2003, "retirement", 900_000), row(2000, 2015, "retirement", -900_000)
    assert accrual(ledger(PLACED, real, *pair)) == pytest.approx(accrual(ledger(PLACED, real)))


def test_an_excluded_vintage_has_the_curves_life():
    books = ledger(PLACED, row(2000, 2003, "retirement", 1_000_000))
    books = replace(books, life_omissions=Omissions(vintages=(2000,)))
    assert accrual(books) == pytest.approx(2_000_000 / 40, rel=1e-3)


@pytest.mark.parametrize("retired", [0, 400, 999, 1000])
@pytest.mark.parametrize("arrival", ["acquisition", "transfer", "addition"])
def test_a_few_early_dollars_do_not_set_the_life_of_plant_that_came_later(retired, arrival):
    came = row(2000, 2015, arrival, 1_000_000)
    early = row(2000, 2000, "addition", 1000), row(2000, 2001, "retirement", retired)
    assert accrual(ledger(*early, came)) == pytest.approx(accrual(ledger(came)), rel=2e-3)


def unaged(*rows):
    """Level additions that retire just as 30-R2 says."""
    years = np.arange(1960, 2021)
    held = 100_000 * np.cumsum(CURVES.curve("30-R2").surviving(years - 1959.5))
    retired = np.rint(100_000 - np.diff(held, prepend=0)).astype(int)
    added = [row(NO_VINTAGE, year, "addition", 100_000) for year in years]
    gone = [row(NO_VINTAGE, y, "retirement", r) for y, r in zip(years, retired, strict=True)]
    return ledger(*added, *gone, *rows)


@pytest.mark.parametrize("marks", OUT_OF_LIFE)
@pytest.mark.parametrize("method", ["curve", "computed_mortality"])
@pytest.mark.parametrize("aged", [[], [row(2010, 2019, "retirement", 40_000)]])
def test_simulation_takes_such_a_retirement_for_a_sale(marks, method, aged):
    terms = {"curve": "30-R2", "simulated_vintages": method}
    storm = unaged(row(NO_VINTAGE, 2015, "retirement", 700_000, **marks), *aged)
    sale = unaged(row(NO_VINTAGE, 2015, "sale", 700_000), *aged)
    found = case(storm, **terms)
    assert found.annual_accrual == pytest.approx(accrual(sale, **terms))
    assert found.accruals.plant.cost == pytest.approx(storm.balance_cents / 100)
    assert "$700,000 in 2015 are out of life" in " ".join(w.message for w in found.warnings)


def test_the_reversal_of_an_excluded_retirement_goes_with_it():
    gone = row(NO_VINTAGE, 2012, "retirement", 700_000, life_excluded=True)
    books = unaged(gone, row(NO_VINTAGE, 2015, "retirement", -700_000))
    record = books.books_to_age.unaged()
    assert record.retirements == pytest.approx(unaged().unaged().retirements)
    assert record.balances == pytest.approx(books.books.unaged().balances)


def test_computed_mortality_finds_the_life_in_a_storms_year():
    storm = unaged(row(NO_VINTAGE, 2020, "retirement", 700_000, **OUT_OF_LIFE[0]))
    result = compute(Inputs(storm, CURVES), MortalityParameters(curve="R2"))
    assert result["years"][-1]["life"] == pytest.approx(30, abs=0.05)
    assert result["years"][-1]["balance"] == storm.balance_cents / 100
    said = " ".join(warning["message"] for warning in result["warnings"])
    assert "as sales do" in said
    assert "nothing excluded" not in said
