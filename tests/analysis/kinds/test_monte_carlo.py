import json
import random

import pytest

from accounts.reading import read
from analysis.kind import Inputs
from analysis.kinds import kind_named
from analysis.kinds.forecasts.simulate import ledger_csv
from depmath.curves import BUILT_IN
from depmath.problems import InputError
from depstudy.cli import main
from exhibits.plain import plain
from tests.kinds import codes, run
from tests.ledgers import ledger_of
from tests.shared_data import shared_file
from tests.simulated_ledgers import LUMPY, lumpy_ledger


@pytest.mark.parametrize("record", ["counted", "aged", "unaged"])
def test_a_downloaded_simulation_reads_back_as_the_same_ledger(record):
    result = run("simulate", **LUMPY | {"record": record})
    ledger = read(ledger_csv(result).encode(), "simulated.csv").ledgers()["SIMULATED"]
    assert (ledger.is_aged, ledger.has_quantities) == (record != "unaged", record == "counted")
    assert ledger.unaged().balances == pytest.approx([row["balance"] for row in result["years"]])


def test_the_simulators_patterns_reach_the_vintages():
    options = {"first_year": 2000, "last_year": 2010, "last_vintage": 2003, "steps": {2002: 50}}
    result = run("simulate", curve="10-R4", life_step=-0.2, units_step=1, **options)
    assert [row["units_added"] for row in result["vintages"]] == [100, 101, 52, 53]
    assert [row["life"] for row in result["vintages"]] == pytest.approx([10, 9.8, 9.6, 9.4])
    level = run("simulate", units_are="balances", retirements="expected", unit_cost=1)
    assert {row["balance"] for row in level["years"][:3]} == {100}
    assert [row["balance"] for row in level["years"]] == pytest.approx([100] * 66, abs=0.1)


def test_a_seed_fixes_a_simulation():
    assert lumpy_ledger(seed=1).digest == lumpy_ledger(seed=1).digest != lumpy_ledger().digest


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"last_year": 1900}, "150 years"),
        ({"life_step": -1}, "Vintage 2000"),
        ({"units_step": -10}, "Additions must stay between"),
        ({"units": 0}, "from a cent"),
        ({"units": 1e9, "unit_cost": 1e9}, "from a cent"),
        ({"curve": "R2"}, "no average life"),
    ],
)
def test_an_impossible_simulation_is_refused(parameters, cause):
    with pytest.raises(InputError, match=cause):
        run("simulate", **parameters)


@pytest.mark.parametrize("record", ["counted", "aged", "unaged"])
def test_uncertainty_brackets_the_figures_of_the_true_curve(record):
    ledger, terms = lumpy_ledger(record=record), {"net_salvage_percent": -30, "book_reserve": 1e6}
    result = run("uncertainty", ledger, level=0.99, compare=["20-R2", "30-R2"], **terms)
    true = run("accrual", ledger, curve="20-R2", **terms)["totals"]
    expected = {
        "life": 20,
        "remaining_life": true["remaining_life"],
        "theoretical_reserve": true["calculated_accrued"],
        "annual_accrual": true["annual_accrual"],
    }
    for name, value in expected.items():
        assert 0.7 * value < result[name]["low"] < value < result[name]["high"] < 1.5 * value
    assert [row["consistent"] for row in result["compared"]] == [True, False]
    assert sum(row["probability"] for row in result["types"]) == pytest.approx(1)
    assert result["measure"] == ("units" if record == "counted" else "dollars")


@pytest.mark.parametrize(("name", "reports"), [("simulate", 1), ("uncertainty", 400)])
def test_a_run_of_one_job_reports_its_progress_which_is_where_it_can_be_cancelled(name, reports):
    kind, fractions = kind_named(name), []
    kind.run(Inputs(lumpy_ledger(), progress=fractions.append), kind.parameters.parse({}))
    assert len(fractions) == reports
    assert [0, *fractions, 1] == sorted({0, *fractions, 1})


def test_a_level_may_be_given_in_percent_and_a_higher_one_is_wider():
    ledger = lumpy_ledger()
    half, most = (run("uncertainty", ledger, level=level)["life"] for level in (0.5, 95))
    assert most["low"] < half["low"] < half["high"] < most["high"]


def test_a_forecast_of_one_curve_has_the_expected_retirements_as_its_mean():
    ledger = lumpy_ledger()
    result = run("retirement-forecast", ledger, curve="20-R2", years=5)
    held, curve = ledger.surviving_cents() / 100, BUILT_IN.curve("20-R2")
    ages = 2020.5 - held.index.to_numpy()
    expected = (held * curve.surviving(ages + 5) / curve.surviving(ages)).sum()
    last = result["balances"][-1]
    assert (last["year"], last["mean"]) == (2025, pytest.approx(expected, rel=0.002))
    assert last["p5"] < last["p25"] < expected < last["p75"] < last["p95"]
    assert "curve_inconsistent" in codes(run("retirement-forecast", ledger, curve="40-R2"))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("retirement-forecast", {"replications": 2500, "years": 5}),
        ("back-test", {"methods": ["spr_balances"], "curves": ["20-R2"]}),
    ],
)
def test_chunks_done_in_any_order_give_the_same_result(name, values):
    kind, inputs = kind_named(name), Inputs(lumpy_ledger(record="unaged"))
    parameters = kind.parameters.parse(values)
    order = list(range(kind.compute.count(inputs, parameters)))
    random.Random(1).shuffle(order)
    done = {index: plain(kind.compute.chunk(inputs, parameters, index)) for index in order}
    combined = kind.compute.combine(inputs, parameters, (done[index] for index in sorted(done)))
    assert order != sorted(order)
    assert kind.finished(combined, inputs) == run(name, inputs.ledger, **values)


@pytest.mark.parametrize("name", ["uncertainty", "retirement-forecast", "back-test"])
@pytest.mark.parametrize("vintage", [2000, 0])
def test_an_account_without_retirements_is_refused_in_words(name, vintage):
    ledger = ledger_of((vintage, 2000, "addition", 100)).through(2020)
    with pytest.raises(InputError, match=r"no retirements|no plant was retired"):
        run(name, ledger)


def test_the_danish_back_test_gives_the_documented_result(capsys):
    def errors(parameters):
        path = shared_file("ledgers/danish_wind_aged.csv")
        main(["analyze", "back-test", str(path), "--params", json.dumps(parameters)])
        standings = json.loads(capsys.readouterr().out)["344"]["standings"]
        return {row["contender"]: round(row["total_error"]) for row in standings}

    whole, without = errors({}), errors({"omitted_years": [2002]})
    assert (whole["iowa_least_squares"], whole["recent_ratio"]) == (166, 36)
    assert (without["iowa_least_squares"], without["iowa_likelihood"]) == (86, 49)
