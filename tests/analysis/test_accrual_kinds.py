from pathlib import Path

import pandas as pd
import pytest

from accounts.ledger import Ledger
from analysis.kind import Inputs
from analysis.kinds import kind_named
from depmath.problems import InputError
from tests.ledgers import curve_rows, entries_of, ledger_of

ONE_VINTAGE = ledger_of((2018, 2018, "addition", 1000)).through(2020)


def run(name, ledger=ONE_VINTAGE, **parameters):
    kind = kind_named(name)
    result = kind.run(Inputs(ledger), kind.parameters.parse(parameters))
    return result, kind.exhibits(result)


def test_the_accrual_kind_gives_fortisbcs_filed_totals():
    """FortisBC Inc., study of plant at 2009-12-31, account 391.20."""
    filed = pd.read_csv(Path(__file__).parents[1] / "published/fortisbc_2009_5SQ_accrual.csv")
    ledger = ledger_of(*((r.vintage, 2009, "balance", r.original_cost) for r in filed.itertuples()))
    result, (facts, table) = run(
        "accrual",
        ledger,
        curve="5-SQ",
        book_reserve=14_475_255,
        minimum_remaining_life=1,
        rounding="filing",
    )
    assert [row["annual_accrual"] for row in result["vintages"]] == filed.annual_accrual.tolist()
    assert [fact.text for fact in facts.facts[:3]] == ["6,287,534", "25.22%", "1.7"]
    assert table.rows[-1]["calculated_accrued"] == 15_971_089
    assert result["warnings"] == []


def test_with_no_book_reserve_the_theoretical_stands_in_and_the_result_says_so():
    result, _ = run("accrual", curve="10-SQ")
    assert result["totals"]["annual_accrual"] == 100
    assert [warning["code"] for warning in result["warnings"]] == ["no_book_reserve"]


def test_a_retirement_excluded_from_life_analysis_still_leaves_the_plant():
    entries = entries_of((0, 2018, "addition", 1000), (0, 2020, "retirement", 300))
    ledger = Ledger.of(entries.assign(life_excluded=entries.type == "retirement"))
    result, _ = run("accrual", ledger, curve="10-SQ")
    assert (result["totals"]["cost"], result["totals"]["annual_accrual"]) == (700, 70)


def test_sq_alone_is_a_life_span_with_no_interim_retirements():
    result, _ = run("accrual", curve="SQUARE", final_retirement="2030-12-31", book_reserve=200)
    assert result["totals"]["annual_accrual"] == pytest.approx(80)


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({}, "Give a survivor curve"),
        ({"curve": "R2"}, "no average life"),
        ({"curve": "5000-R2"}, "0.1 to 1,000 years"),
        ({"curve": "9-R2", "treatment": "amortized"}, "SQ curve"),
        ({"curve": "9-R2", "fixed_rate_percent": 2}, "Rate fixed by order"),
        ({"curve": "9-R2", "net_salvage_percent": 101}, "net_salvage_percent"),
        ({"curve": "9-R2", "final_retirement": 2040}, "whole date"),
        ({"curve": "9-R2", "dismantlement_cost": -1}, "dismantlement_cost"),
    ],
)
def test_bad_parameters_are_refused_with_the_cause(parameters, cause):
    with pytest.raises(InputError, match=cause):
        run("accrual", **parameters)


def test_net_salvage_is_shown_with_and_without_exclusions():
    rows = [(2000, 2000, "addition", 9000)]
    for year in range(2009, 2021):
        rows += [(2000, year, "retirement", 100), (2000, year, "cost_of_removal", 30)]
    entries = entries_of(*rows, (2000, 2020, "gross_salvage", 600))
    ledger = Ledger.of(entries.assign(salvage_excluded=entries.type == "gross_salvage"))
    result, (facts, *_) = run("net-salvage", ledger)
    assert result["overall"]["net_salvage_percent"] == pytest.approx(-30)
    assert result["other_way"]["overall"]["net_salvage_percent"] == pytest.approx(20)
    assert [band["width"] for band in result["bands"]] == [3] * 10 + [5] * 8 + [10] * 3
    assert facts.facts[-1].label == "Overall, with all entries"
    recent, _ = run("net-salvage", ledger, experience=[2018, 2020], exclusions=False)
    assert recent["overall"]["net_salvage_percent"] == pytest.approx(170)


def test_the_printed_forecast_rolls_forward_to_the_dollar():
    result, (*_, table) = run(
        "reserve-forecast",
        ledger_of(*curve_rows()),
        curve="12-R2",
        net_salvage_percent=-17,
        book_reserve=1_234_567.89,
        years=50,
        planned_additions={2025: 333_333.33},
    )
    for last, row, exact in zip(table.rows, table.rows[1:], result["years"], strict=False):
        assert row["balance"] == last["balance"] + row["additions"] - row["retirements"]
        spent = row["retirements"] - row["net_salvage"]
        assert row["reserve"] == last["reserve"] + row["accrual"] - spent
        assert row["accrual"] == pytest.approx(exact["accrual"], abs=4)
    assert (table.rows[-1]["balance"], table.rows[-1]["reserve"]) == (0, 0)


def test_the_grid_surrounds_the_selection():
    result, _ = run("accrual-grid", curve="10-SQ", net_salvage_percent=-10, book_reserve=250)
    assert result["lives"] == [7, 8, 9, 10, 11, 12, 13]
    assert result["net_salvage_percents"][0] == -30
    assert result["annual_accruals"][0][0] == pytest.approx((1300 - 250) / 4.5)


def removal_ledger(years):
    """Retires 100 a year from 2005 to 2020, with 30 of removal cost recorded in `years`."""
    rows = [(2000, year, "retirement", 100) for year in range(2005, 2021)]
    rows += [(2000, year, "cost_of_removal", 30) for year in years]
    return ledger_of((2000, 2000, "addition", 9000), *rows)


def test_no_percent_is_shown_where_no_salvage_is_recorded():
    _, (facts, table) = run("net-salvage", removal_ledger([]))
    assert [fact.text for fact in facts.facts] == ["None recorded"]
    assert {row["net_salvage_percent"] for row in table.rows} == {None}


def test_years_outside_the_salvage_records_do_not_pass_for_experience():
    result, (facts, chart, *_) = run("net-salvage", removal_ledger(range(2008, 2016)))
    assert {fact.label: (fact.text, bool(fact.help)) for fact in facts.facts} == {
        "As recorded, 2008–2015": ("−30.0%", False),
        "Overall": ("−15.0%", True),
        "Last 10 years": ("−15.0%", True),
        "Last 5 years": ("—", False),
        "Last 3 years": ("—", False),
    }
    assert {percent for series in chart.series for percent in series.y} == {-30}
    assert [w["code"] for w in result["warnings"]] == ["salvage_starts_late", "salvage_ends_early"]


@pytest.mark.parametrize("name", ["accrual", "accrual-grid", "reserve-forecast"])
def test_what_was_entered_to_no_effect_is_reported(name):
    given = {"vintage_lives": {2018: 5}, "reserve_treatment": "redistribute", "book_reserve": 1}
    result, _ = run(name, curve="10-SQ", **given)
    codes = [warning["code"] for warning in result["warnings"]]
    assert codes == ["vintage_lives_unused", "nothing_to_redistribute"]
