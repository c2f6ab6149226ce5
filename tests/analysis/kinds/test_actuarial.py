from itertools import pairwise
from typing import get_args

import numpy as np
import pytest

from analysis.kinds import kind_named
from depmath.curves import BUILT_IN, iowa_type
from depmath.lifetables import LifeTableMethod
from depmath.matching import Criterion
from depmath.problems import InputError
from depmath.simulation import UnitCosts, simulate, trend
from tests.curve_samples import SAMPLE_LIBRARY
from tests.kinds import THIN, codes, ledger_from, run
from tests.ledgers import curve_rows, ledger_of

R2 = ledger_of(*curve_rows("12-R2"))


def test_the_life_table_gives_each_interval_at_its_start():
    rows = run("life-table", R2, experience=[2010, 2020])["rows"]
    ages = [row["age"] for row in rows]
    assert ages[:3] == [0, 0.5, 1.5]
    assert [row["percent_surviving"] for row in rows] == pytest.approx(
        100 * BUILT_IN.curve("12-R2").surviving(ages), abs=1e-4
    )


def test_standard_errors_in_lumpy_dollars_match_the_scatter_of_repeated_records():
    rng, costs = np.random.default_rng(8), UnitCosts(900, 0.8, 3)
    rows = [
        run("life-table", ledger_from(simulation))["rows"][12]
        for simulation in (
            simulate(iowa_type("R2"), 12, np.full(25, 40), first_year=1990, rng=rng, costs=costs)
            for _ in range(40)
        )
    ]
    scatter = np.std([row["percent_surviving"] for row in rows], ddof=1)
    assert np.mean([row["standard_error"] for row in rows]) == pytest.approx(scatter, rel=0.3)


def test_standard_errors_in_dollars_are_blank_when_one_retirement_is_all_there_is():
    result = run("life-table", ledger_of(*THIN["one_vintage"]))
    assert {row["standard_error"] for row in result["rows"]} == {None}
    assert result["warnings"][-1]["code"] == "no_standard_errors"


def test_units_are_counted_apart_from_dollars():
    ledger = ledger_of((2000, 2000, "addition", 1000, 100), (2000, 2001, "retirement", 500, 20))
    end = run("life-table", ledger, measure="units")["end"]
    assert (end["percent_surviving"], end["standard_error"]) == pytest.approx((80, 4))
    assert run("life-table", ledger)["end"]["percent_surviving"] == 50


@pytest.mark.parametrize("method", get_args(LifeTableMethod))
def test_every_method_finds_the_curve_of_a_vintage_run_to_its_end(method):
    result = run("curve-fit", R2, method=method, placement=[1990, 1990])
    assert kind_named("curve-fit").candidates(result)[0] == "12-R2"


def test_a_t_cut_keeps_a_late_accident_out_of_the_fit():
    spoiled = ledger_of(*curve_rows("30-R2"), (1985, 2019, "retirement", 30_000))
    assert run("curve-fit", spoiled)["ranking"][0]["residual"] > 1
    result = run("curve-fit", spoiled, t_cut=32, candidate="30-R2")
    assert (result["last_fitted_age"], result["end"]["age"]) == (31.5, 35.5)
    assert result["ranking"][0]["life"] == pytest.approx(30, abs=1e-3)
    assert result["candidate"]["residual"] < 1e-4


def test_a_vintage_below_zero_is_reported_though_the_t_cut_hides_its_own_ages():
    rows = [(1980, 1980, "addition", 5000), (1980, 1990, "retirement", 9000)]
    result = run("curve-fit", ledger_of(*curve_rows("12-R2"), *rows), t_cut=20)
    assert codes(result) == ["negative_vintage"]
    assert "vintage 1980" in result["warnings"][0]["message"]
    assert not codes(
        run("curve-fit", ledger_of(*curve_rows("12-R2"), *rows), placement=[1985, 2020])
    )


def test_a_band_of_old_plant_gives_its_life_where_the_whole_curve_would_overstate_it():
    ledger = ledger_of(*curve_rows("30-R2", 1960))
    result = run(
        "curve-fit", ledger, experience=[2011, 2020], placement=[1960, 1990], curves=["R2"]
    )
    assert result["ranking"][0]["life"] == pytest.approx(30, abs=1e-3)
    seen = [b for a, b in pairwise([*result["rows"], result["end"]]) if a["exposures"] > 0]
    ages, observed = np.array([(row["age"], row["percent_surviving"] / 100) for row in seen]).T
    lives = np.arange(20, 50, 0.1)
    misses = ((iowa_type("R2").surviving(ages / lives[:, None]) - observed) ** 2).sum(axis=1)
    assert lives[misses.argmin()] == pytest.approx(32.4)


def test_the_curves_searched_can_be_a_set_or_a_list():
    def searched(**parameters):
        return {
            row["curve"] for row in run("curve-fit", R2, SAMPLE_LIBRARY, **parameters)["ranking"]
        }

    assert len(searched()) == 32
    assert searched(curve_set="uploaded") == {"Table(Poles)"}
    assert {"R2", "h2.00", "Table(Poles)"} < searched(curve_set="all")
    assert searched(curves=["Weibull(3)", "R2", "R2"]) == {"R2", "Weibull(3)"}
    with pytest.raises(InputError, match="No curve tables"):
        run("curve-fit", R2, curve_set="uploaded")


def test_a_fitted_line_passes_through_the_points_of_a_band_without_early_ages():
    result = run("curve-fit", R2, experience=[2015, 2020], placement=[1985, 2008])
    line = result["fitted"][0]
    for row in result["rows"]:
        drawn = np.interp(row["age"], line["ages"], line["percent_surviving"])
        assert drawn == pytest.approx(row["percent_surviving"], abs=0.01)


@pytest.mark.parametrize("name", ["life-table", "curve-fit", "life-trend"])
@pytest.mark.parametrize("code", THIN)
def test_thin_data_gives_a_warning(name, code):
    assert code in {warning["code"] for warning in run(name, ledger_of(*THIN[code]))["warnings"]}


@pytest.mark.parametrize("code", ["no_retirements", "short_stub"])
def test_a_life_that_is_not_determined_is_not_offered(code):
    assert kind_named("curve-fit").candidates(run("curve-fit", ledger_of(*THIN[code]))) == []
    assert {band["life"] for band in run("life-trend", ledger_of(*THIN[code]))["bands"]} == {None}


def test_each_band_of_a_trend_is_the_fit_of_that_band():
    drifting = ledger_from(
        simulate(iowa_type("S1"), trend(8, 40, step=0.1), np.full(40, 1e4), first_year=1980)
    )
    result = run("life-trend", drifting, width=5, step=5)
    assert {row["series"] for row in result["bands"]} == {"rolling", "shrinking", "progressive"}
    for row in result["bands"][2::5]:
        alone = run("curve-fit", drifting, experience=row["band"])["ranking"][0]
        assert (row["curve"], row["life"]) == (alone["curve"], pytest.approx(alone["life"], 1e-5))

    by_vintage = run(
        "life-trend", drifting, moving="placement", series=["rolling"], width=1, held_type="S1"
    )
    lives = [row["held_life"] for row in by_vintage["bands"]]
    assert lives[:25] == pytest.approx(trend(8, 25, step=0.1), abs=1e-3)
    assert lives[-1] is None


@pytest.mark.parametrize("seed", range(20))
def test_a_ledger_of_random_signed_entries_gives_figures_or_a_refusal(seed):
    rng = np.random.default_rng(seed)
    types = ["addition", "retirement", "retirement", "transfer", "sale", "balance"]
    rows = [(2000, 2000, "addition", 500)] + [
        (vintage, vintage + rng.integers(8), rng.choice(types), rng.integers(-60, 200))
        for vintage in rng.integers(1996, 2008, 3 * seed)
    ]
    scope = {"method": get_args(LifeTableMethod)[seed % 5]}
    scope |= {"placement": [2000, 2000]} if scope["method"] == "original_group" else {}
    criterion = get_args(Criterion)[seed % 4]
    try:
        table = run("life-table", ledger_of(*rows), **scope)
    except InputError as refusal:
        assert "Widen the bands" in str(refusal)
        return
    fit = run("curve-fit", ledger_of(*rows), criterion=criterion, **scope)
    assert all(row["percent_surviving"] >= 0 for row in table["rows"])
    assert all(row["life"] > 0 and row["residual"] >= 0 for row in fit["ranking"])
    assert fit["warnings"]
