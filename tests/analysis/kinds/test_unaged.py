from collections import Counter
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from accounts.records.exclusions import Omissions
from analysis.kinds import kind_named
from depmath.curves import iowa_type
from depmath.problems import InputError
from depmath.simulation import UnitCosts, chunk_rng, simulate, trend
from depmath.spr.indices import Method
from tests.curve_samples import SAMPLE_LIBRARY
from tests.kinds import THIN, codes, ledger_from, run
from tests.ledgers import curve_rows, ledger_of
from tests.unaged_records import expected_record, jensen_account, ledger_of_record

UNAGED = ledger_of(*curve_rows("12-R2", aged=False))
AGED = ledger_of(*curve_rows("12-R2"))


def test_spr_gives_the_first_row_of_table_15_in_jensen_1983():
    record, band = jensen_account(15)
    result = run("spr", ledger_of_record(record), test_band=band)
    best = result["ranking"][0]
    assert (best["curve"], int(1000 / int(best["iv"]))) == ("O4", 333)
    assert best["life"] == pytest.approx(6.82, rel=0.004)
    assert best["ci"] == pytest.approx(1000 / best["iv"])
    assert (len(result["ranking"]), codes(result)) == (32, ["origin_modal"])


@pytest.mark.parametrize("method", get_args(Method))
@pytest.mark.parametrize("ledger", [UNAGED, AGED], ids=["unaged", "aged"])
def test_every_spr_method_runs_on_either_kind_of_ledger(ledger, method):
    result = run("spr", ledger, method=method, bands="single", curves=["L2", "R2", "R3"])
    assert result["ranking"][0]["curve"] == "R2"
    for row in result["years"]:
        assert row["simulated_retirements"] == pytest.approx(row["retirements"], rel=1e-3)
    assert result["bands"] == []


def test_life_by_band_follows_shortening_lives():
    ledger = ledger_of_record(jensen_account(18)[0])
    result = run("spr", ledger, test_band=[1956, 1970], band_step=5)
    assert [band["band"] for band in result["bands"]] == [[1956, 1960], [1961, 1965], [1966, 1970]]
    assert (np.diff([band["winner_life"] for band in result["bands"]]) < -0.5).all()
    shrinking = run("spr", ledger, test_band=[1956, 1970], bands="shrinking", band_step=5)
    assert [band["band"][1] for band in shrinking["bands"]] == [1970] * 3


def test_the_heat_map_peaks_at_the_generating_curve():
    grid = run("spr", UNAGED)["conformance"]
    row, column = np.unravel_index(np.argmax(grid["ci"]), np.shape(grid["ci"]))
    assert grid["curves"][row] == "R2"
    assert grid["lives"][column] == pytest.approx(12, abs=0.2)


def test_units_get_the_chi_square_test_and_dollars_do_not():
    account = simulate(
        iowa_type("R2"),
        12,
        trend(200, 36, percent=3),
        first_year=1985,
        rng=chunk_rng(3),
        costs=UnitCosts(50, 0.5),
    )
    ledger, asked = ledger_from(account), {"curves": ["R2", "S5"], "bands": "single"}
    true, wrong = (
        row["chi_square"] for row in run("spr", ledger, measure="units", **asked)["ranking"]
    )
    assert true["p_value"] > 0.05 > 1e-6 > wrong["p_value"]
    assert run("spr", ledger, **asked)["ranking"][0]["chi_square"] is None


def test_a_candidate_is_measured_and_drawn_beside_the_ranking():
    result = run("spr", UNAGED, candidate="15-R2")
    assert result["candidate"]["ci"] < 25 < result["ranking"][0]["ci"]
    assert result["years"][-1]["simulated_balance"] > result["years"][-1]["balance"]


def test_spr_searches_uploaded_tables():
    ranking = run("spr", UNAGED, SAMPLE_LIBRARY, curve_set="uploaded")["ranking"]
    assert {row["curve"] for row in ranking} == set(SAMPLE_LIBRARY.table_names)


def test_spr_trend_gives_both_end_lives_and_a_life_for_each_vintage():
    record = expected_record("S4", np.linspace(15, 5, 21), np.full(21, 1000.0))
    result = run("spr-trend", ledger_of_record(record))
    best, lives = result["ranking"][0], result["vintage_lives"]
    assert (best["curve"], result["drift_detected"]) == ("S4", True)
    assert (best["first_life"], best["last_life"]) == pytest.approx((15, 5), rel=0.01)
    assert (lives[10]["vintage"], lives[10]["life"]) == (1950, pytest.approx(10, rel=0.01))
    assert "shorten from 15.0 years for vintage 1940" in result["verdict"]


def test_spr_trend_finds_no_drift_in_one_life():
    assert run("spr-trend", UNAGED, curves=["R2", "R3"])["drift_detected"] is False


def test_drift_that_is_only_chance_is_warned_of_and_one_life_is_offered():
    account = simulate(
        iowa_type("R0.5"),
        50,
        trend(140, 60, percent=2),
        first_year=1960,
        rng=chunk_rng(1),
        costs=UnitCosts(1000, 1.3, 3),
    )
    ledger = ledger_from(account)
    result = run("spr-trend", ledger, curves=["O4", "O1", "R0.5", "R1"])
    best = result["ranking"][0]
    assert max(best["first_life"], best["last_life"]) > 1.25 * 50
    assert (result["drift_detected"], codes(result)[:2]) == (False, ["no_drift", "tie"])
    one_life = run("spr", ledger, curves=["O4", "O1", "R0.5", "R1"])
    assert kind_named("spr-trend").candidates(result) == kind_named("spr").candidates(one_life)[:1]


@pytest.mark.parametrize("method", get_args(Method))
@pytest.mark.parametrize("years", [1, 10])
def test_without_retirements_spr_gives_no_life_that_could_pass_for_a_finding(years, method):
    ledger = ledger_of(*THIN["no_retirements"][:years])
    ranking = run("spr", ledger, method=method, bands="single", curves=["L3", "S6", "R2"])[
        "ranking"
    ]
    assert {(round(row["life"]), row["determined"]) for row in ranking} == {(500, False)}


def test_computed_mortality_mentions_exclusions_only_where_they_chose_the_curve_type():
    ledger = replace(UNAGED, life_omissions=Omissions(years=(2010,)))
    assert codes(run("computed-mortality", ledger, curve="R2")) == ["simulated_ages"]
    said = {w["code"]: w["message"] for w in run("computed-mortality", ledger)["warnings"]}
    assert said["exclusions"].startswith("Choice of curve type: Excluded")


def test_computed_mortality_gives_a_ledger_that_ties_and_is_marked_as_simulated():
    result = run("computed-mortality", UNAGED)
    assert (result["curve"], result["simulated"]) == ("R2", True)
    assert "simulated_ages" in codes(result)
    assert result["recent_life"] == pytest.approx(12, rel=1e-4)
    aged = ledger_of(
        *((e["vintage"], e["year"], e["type"], e["amount"]) for e in result["entries"])
    )
    assert aged.is_aged
    assert aged.yearly_cents().equals(UNAGED.yearly_cents())


def test_turnover_corrects_for_growth_with_the_curve():
    lives = run("turnover", UNAGED, curve="R2")["lives"]
    assert lives["corrected_period"] == pytest.approx(12, rel=0.005)
    assert lives["period"] < 11.8


def test_with_one_life_every_method_gives_the_accrual_kinds_figures():
    given = {"net_salvage_percent": -20, "book_reserve": 1_000_000}
    rows = run("life-comparison", AGED, curve="15-R2", **given)["methods"]
    assert [row["curve"] for row in rows] == ["12-R2"] * 4 + ["15-R2"]
    for row in rows:
        totals = run("accrual", AGED, curve=row["curve"], **given)["totals"]
        assert row["annual_accrual"] == pytest.approx(totals["annual_accrual"], rel=1e-5)
        assert row["theoretical_reserve"] == pytest.approx(totals["calculated_accrued"], rel=1e-5)


def test_the_methods_part_on_the_o1_15_5_account_of_jensen_1983():
    account = simulate(
        iowa_type("O1"), np.linspace(15, 5, 21), np.full(21, 1000.0), first_year=1940
    )
    result = run("life-comparison", ledger_from(account), experience=[1955, 1959])
    rate, _, spr, unaged = result["methods"]
    assert spr["life"] == pytest.approx(11.255, abs=0.15)  # Her Table 3
    assert rate["curve"][-2:] in ("O3", "O4")
    assert spr["theoretical_reserve"] != pytest.approx(unaged["theoretical_reserve"], rel=0.01)
    assert Counter(codes(result))["methods_disagree"] == 1


@pytest.mark.parametrize("case", THIN)
@pytest.mark.parametrize(
    "name", ["spr", "spr-trend", "computed-mortality", "turnover", "life-comparison"]
)
def test_thin_data_gets_a_warning_or_a_named_cause(name, case):
    try:
        result = run(name, ledger_of(*THIN[case]))
    except InputError as error:
        assert "two vintages" in str(error) or "too few retirements" in str(error)
    else:
        assert result["warnings"]
