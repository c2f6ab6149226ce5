"""Graduation, the five methods, Weibull, hazard regression and the cohort kinds, as runs."""

import json
from dataclasses import replace

import numpy as np
import pytest

from accounts.records.exclusions import Omissions
from analysis.kinds import kind_named
from depmath.curves import BUILT_IN, iowa_type, weibull_curve
from depmath.problems import InputError
from depmath.simulation import UnitCosts, simulate, trend
from depstudy.cli import main
from tests.cast import run_jobs
from tests.kinds import THIN, codes, ledger_from, run
from tests.ledgers import curve_rows, ledger_of
from tests.life_samples import slikers_rows, whites_rows

KINDS = (
    "graduation",
    "five-methods",
    "weibull-fit",
    "hazard-fit",
    "cohort-weibull",
    "cohort-trend",
)
R2 = ledger_of(*curve_rows("12-R2"))


@pytest.fixture
def analyze(tmp_path, capsys):
    def from_the_command_line(kind, rows, **parameters):
        path = tmp_path / "ledger.csv"
        lines = ["account,vintage,year,type,amount", *("1,{},{},{},{}".format(*r) for r in rows)]
        path.write_text("\n".join(lines), encoding="utf-8")
        assert not main(["analyze", kind, str(path), "--params", json.dumps(parameters)])
        return json.loads(capsys.readouterr().out)["1"]

    return from_the_command_line


def cars_as_balances():
    return [(v, v + int(age), "balance", n) for v, age, n in slikers_rows().itertuples(index=False)]


def cars_as_retirements():
    rows = []
    for vintage, counts in slikers_rows().groupby("vintage"):
        counts = counts.loc[counts.survivors.idxmax() :]
        years = vintage + counts.age.astype(int)
        rows.append((vintage, years.iloc[0], "balance", counts.survivors.iloc[0]))
        falls = zip(years.iloc[1:], -np.diff(counts.survivors), strict=True)
        rows += [(vintage, year, "retirement", fall) for year, fall in falls]
    return rows


@pytest.mark.parametrize("rows", [cars_as_balances, cars_as_retirements])
def test_slikers_cars_as_a_ledger_give_his_figures(analyze, rows):
    """Sliker (2003), the table of single model years and footnote 17."""
    cohorts = {row["vintage"]: row for row in analyze("cohort-weibull", rows())["cohorts"]}

    fit = cohorts[1985]
    assert (fit["shape"], fit["log_scale"]) == pytest.approx((2.68005, 2.7853), abs=5e-6)
    assert (fit["median"], fit["original_size"]) == pytest.approx((14.1334, 10549.9351), abs=1e-3)
    assert cohorts[1973]["error_variance"] == pytest.approx(0.0011955, abs=5e-8)
    assert cohorts[1984]["error_variance"] == pytest.approx(0.00622816, abs=5e-9)


@pytest.mark.parametrize("rows", [cars_as_balances, cars_as_retirements])
def test_an_excluded_year_cuts_a_cohort_and_an_excluded_vintage_has_none(rows):
    ledger = replace(ledger_of(*rows()), life_omissions=Omissions(years=(1988,), vintages=(1984,)))

    cohorts = {row["vintage"]: row for row in run("cohort-weibull", ledger)["cohorts"]}

    assert 1984 not in cohorts
    assert cohorts[1973]["ages"][-1] == 14.5
    assert (cohorts[1985]["first_age"], cohorts[1985]["points"]) == (3.5, 11)
    assert cohorts[1985]["percent_surviving"][-1] == pytest.approx(100 * 4987 / 10276)


def test_the_pooled_model_predicts_slikers_young_cars(analyze):
    result = analyze("cohort-trend", cars_as_balances(), placement=[1984, 1995])

    by_vintage = {row["vintage"]: row for row in result["vintages"]}
    assert [v for v, row in by_vintage.items() if row["pooled"]] == list(range(1984, 1990))
    assert by_vintage[1985]["median"] == pytest.approx(14.1805, abs=0.144)
    assert by_vintage[1995]["median"] > by_vintage[1990]["median"]
    assert {"read_from_balances", "trend_carried_too_far"} <= set(codes(result))


def test_whites_table_as_a_one_vintage_ledger_gives_his_figures(analyze):
    """White (1977), Appendix C."""
    table = whites_rows()
    years = 1950 + np.ceil(table.age).astype(int)
    rows = [(1950, 1950, "addition", 1000)]
    rows += [(1950, y, "retirement", r) for y, r in zip(years, table.retirements, strict=True)]

    plain, as_units = analyze("hazard-fit", rows), analyze("hazard-fit", rows, lump=1)

    fits = {(f["estimator"], f["weighting"], f["model"]): f for f in plain["fits"]}
    assert len(fits) == 36
    constants = [f["lambda0"] for f in plain["fits"] if f["model"] == "exponential"]
    assert constants == pytest.approx(
        [0.2897, 0.1620, 0.1888, 0.3599, 0.1638, 0.2122, 0.3713, 0.1630, 0.2136], abs=5e-5
    )
    linear = fits["conditional", "inverse_variance", "linear"]
    assert (linear["lambda0"], linear["lambda1"]) == pytest.approx((0.0927, 0.0244), abs=5e-5)
    weibull = fits["conditional", "inverse_variance", "weibull"]
    assert weibull["lambda1"] == pytest.approx(1.4227, abs=5e-5)
    assert as_units["fits"][0]["lambda0_error"] == pytest.approx(0.0210, abs=5e-5)
    assert as_units["fits"][0]["log_likelihood"] == pytest.approx(-2644.70, abs=0.01)


@pytest.mark.parametrize("name", KINDS)
def test_the_first_curve_offered_can_be_named_and_has_the_true_life(name):
    result = run(name, ledger_of(*curve_rows("12-Weibull(2.5)")))

    first = kind_named(name).candidates(result)[0]

    assert BUILT_IN.curve(first).life == pytest.approx(12, abs=0.25)
    assert run("accrual", R2, curve=first)["totals"]["annual_accrual"] > 0


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("flaw", THIN)
def test_thin_data_warns_and_offers_no_curve_from_a_stub(name, flaw):
    result = run(name, ledger_of(*THIN[flaw]))

    assert result["warnings"]
    if flaw in ("no_retirements", "short_stub"):
        assert not kind_named(name).candidates(result)


def test_the_graduation_shows_the_chosen_weighting_at_the_chosen_degree_up_to_the_t_cut():
    result = run("graduation", R2, weighting="D", degree=3, t_cut=15)

    assert [fit["weighting"] for fit in result["fits"]] == ["A", "B", "C", "D", "krane"]
    assert len(result["details"]["coefficients"]) == 4
    assert len(result["details"]["fitted_ratios"]) == 15
    assert kind_named("graduation").candidates(result)[0] == "12-R2"


def test_errors_in_lumpy_dollars_are_near_those_in_units():
    truth, rng = weibull_curve(2.5, 20), np.random.default_rng(1)
    costs = UnitCosts(5000, 0.3, 0)
    ledger = ledger_from(
        simulate(truth.type, truth.life, [80] * 40, first_year=1980, rng=rng, costs=costs)
    )

    dollars, units = (
        run("weibull-fit", ledger, measure=m)["fits"][0] for m in ("dollars", "units")
    )

    assert dollars["life_error"] == pytest.approx(units["life_error"], rel=0.25)
    assert abs(units["life"] - truth.life) < 3 * units["life_error"]


def test_a_weibull_forced_on_another_shape_is_called_out():
    ledger = ledger_from(
        simulate(iowa_type("R1.5"), 50, trend(1e7, 60, percent=5), first_year=1960)
    )

    single, pooled = run("weibull-fit", ledger), run("cohort-trend", ledger)

    assert single["fits"][0]["life"] > 55
    assert "iowa_fits_better" in codes(single)
    assert pooled["vintages"][-1]["life"] > 60
    assert "not_weibull_shaped" in codes(pooled)
    assert not kind_named("cohort-trend").candidates(pooled)


def test_a_true_drift_in_weibull_plant_is_found_without_that_warning():
    kind, rng = weibull_curve(2.5, 1).type, np.random.default_rng(2)
    ledger = ledger_from(
        simulate(kind, trend(12, 35, percent=1), [5000] * 35, first_year=1985, rng=rng)
    )

    result = run("cohort-trend", ledger)

    assert result["trends"][0]["terms"][3]["estimate"] == pytest.approx(np.log(1.01), abs=0.001)
    assert "not_weibull_shaped" not in codes(result)


def test_an_impossible_split_is_refused():
    with pytest.raises(InputError, match="A split at 1986"):
        run("cohort-trend", R2, split=1986)


def test_each_kind_runs_through_the_api_and_shows_on_its_page(cast):
    account, api, client = cast.account(curve_rows()), cast.api(), cast.client()

    for name in KINDS:
        run_id = api.post("/api/v1/runs/", {"account": account.pk, "kind": name}).data["id"]
        run_jobs()

        assert api.get(f"/api/v1/runs/{run_id}/").json()["result"] == run(name, R2)
        assert "Average life" in client.get(f"/runs/{run_id}/").text


def test_two_retirements_in_dollars_do_not_pass_for_many():
    """The errors are those of the same record counted as three units, of which two retire."""
    rows = [(2000, "addition", 3), (2010, "retirement", 1), (2011, "retirement", 1)]
    ledger = ledger_of(*((2000, year, kind, 1e5 * units, units) for year, kind, units in rows))
    dollars, units = (
        run("weibull-fit", ledger, measure=m)["fits"][0] for m in ("dollars", "units")
    )
    assert dollars["life_error"] == pytest.approx(units["life_error"])
