"""The rules of the automatic estimates, on ledgers whose truth is known."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from accounts.ledger import Ledger
from accounts.records.simulated import simulated_entries
from analysis.depreciation import DepreciationParameters
from depmath.curves import BUILT_IN
from depmath.simulation import UnitCosts, chunk_rng, simulate
from depstudy.demo.history import demo_accounts
from studies.estimates import Doubt, Source, estimate_account, indications
from studies.schedules import AccountInputs, StudyInputs
from tests.ledgers import curve_rows, entries_of, ledger_of

NEW_PLANT = [(2015, 2015, "addition", 1000), (2020, 2020, "addition", 1000)]


def estimated(ledger, present=None, **fields):
    present = present and DepreciationParameters(**present)
    account = AccountInputs(1, "364", ledger=ledger, present=present, **fields)
    return estimate_account(StudyInputs(ledger.last_year if ledger else 2020, (account,)), 1)


def simulated(shape, lives, years=70, aged=True, units=400):
    rng, additions = chunk_rng(5), units * 1.02 ** np.arange(years)
    costs = UnitCosts(np.full(years, 100.0), 0.5)
    made = simulate(
        BUILT_IN.curve_type(shape), lives, additions, first_year=2021 - years, rng=rng, costs=costs
    )
    return Ledger.of(simulated_entries(made, aged=aged, quantities=False))


def with_removal(percents):
    """A thousand dollars retired in each of the years up to 2020, at these costs of removal."""
    rows = [(1980, 1980, "addition", 1_000_000)]
    for year, percent in enumerate(percents, start=2021 - len(percents)):
        rows += [(1980, year, "retirement", 1000), (0, year, "cost_of_removal", 10 * percent)]
    return ledger_of(*(row for row in rows if row[3]))


def codes(estimate):
    return {warning.code for warning in estimate.warnings}


def test_a_full_record_replaces_a_wrong_present_curve_with_the_true_one():
    life = estimated(simulated("R2", 30), {"curve": "26-L1"}).life
    assert (life.parameters, life.source) == ({"curve": "30-R2"}, Source.RECORD)
    assert life.range[0] < 30 < life.range[1]
    assert (life.doubt, life.evidence.kind) == (Doubt.LOW, "uncertainty")
    assert "in place of the present 26-L1" in life.basis


def test_the_basis_says_why_a_present_life_within_the_range_is_replaced():
    life = estimated(simulated("R2", 30), {"curve": "30-L1"}).life
    assert "disagrees with it on L1" in life.basis
    assert "rests on that one type" in life.basis


def test_a_warning_of_bunched_retirements_names_the_storm_year():
    rows = [(vintage, vintage, "addition", 10_000) for vintage in range(1980, 2021)]
    rng = chunk_rng(1)
    for vintage in range(1980, 2020):
        for year in range(vintage + 1, 2021):
            amount = int(rng.integers(80, 120)) * (6 if year == 2009 else 1)
            rows.append((vintage, year, "retirement", amount))
    warnings = {w.code: w.message for w in estimated(ledger_of(*rows)).life.warnings}
    assert "Start with 2009" in warnings["retirements_bunched"]


@pytest.mark.parametrize(("site", "where"), [("", "Accrual page"), ("Clark", "Life spans")])
def test_terminal_salvage_is_asked_for_where_it_can_be_entered(site, where):
    present = {"curve": "50-R3", "net_salvage_percent": -5, "final_retirement": date(2040, 6, 30)}
    salvage = estimated(ledger_of(*NEW_PLANT), present, site=site).salvage
    assert where in salvage.warnings[-1].message


@pytest.mark.parametrize("aged", [True, False])
def test_a_young_account_keeps_its_present_curve_or_gets_none(aged):
    ledger = simulated("R2", 60, years=22, aged=aged)
    kept, without = estimated(ledger, {"curve": "50-R3"}).life, estimated(ledger).life
    assert (kept.parameters, kept.source) == ({"curve": "50-R3"}, Source.PRESENT)
    assert ("stub" if aged else "immature") in kept.basis
    assert (without.parameters, without.doubt) == ({}, Doubt.OPEN)
    assert "present curve" in without.basis


def test_a_thin_record_that_contradicts_the_present_curve_says_so():
    life = estimated(simulated("R2", 60, years=22), {"curve": "15-R2"}).life
    assert life.parameters == {"curve": "15-R2"}
    assert "disagrees" in life.warnings[0].message


def test_an_origin_modal_winner_is_set_aside():
    made = next(a for a in demo_accounts(1) if a.recipe.number == "365")
    estimates = estimated(made.ledger)
    winner = next(run for run in estimates.analyses if run.kind == "spr").result["ranking"][0]
    assert winner["curve"].startswith("O")
    assert "origin_modal" in codes(estimates.life)
    assert (
        abs(BUILT_IN.curve(estimates.parameters["curve"]).life - 50) < abs(winner["life"] - 50) / 2
    )


def test_a_straggler_in_a_thin_tail_does_not_stretch_the_life():
    ledger = ledger_of(*curve_rows("12-R2", 1960), (1960, 1960, "addition", 3000))
    assert BUILT_IN.curve(estimated(ledger).parameters["curve"]).life == 12


@pytest.mark.parametrize("aged", [True, False])
def test_lengthening_lives_are_reported_and_followed(aged):
    life = estimated(simulated("R3", np.linspace(12, 26, 70), aged=aged)).life
    assert ("drift" in codes(life), life.doubt) == (True, Doubt.HIGH)
    # Plant lately retired, and plant in service, are of vintages with lives of 20 to 26.
    assert 20 <= BUILT_IN.curve(life.parameters["curve"]).life <= 26


def test_drifting_lives_in_a_thin_record_keep_the_present_curve(monkeypatch):
    monkeypatch.setattr(indications, "_MIN_YEARS", 100)
    life = estimated(simulated("R3", np.linspace(12, 26, 70), aged=False), {"curve": "20-R3"}).life
    assert (life.parameters, life.evidence.kind) == ({"curve": "20-R3"}, "spr-trend")


@pytest.mark.parametrize("aged", [True, False])
def test_a_record_whose_early_retirements_are_missing_does_not_set_the_life(aged):
    whole = curve_rows("15-R2", 1960, aged=aged)
    rows = [row for row in whole if row[2] == "addition" or row[1] >= 2005]
    life = estimated(ledger_of(*rows), {"curve": "15-R2"}).life
    assert (life.parameters, life.source) == ({"curve": "15-R2"}, Source.PRESENT)
    assert "silent_years" in codes(life)
    assert "disagrees" not in life.warnings[0].message


def test_with_nothing_to_go_on_nothing_is_proposed():
    assert estimated(None).parameters == {}
    estimates = estimated(ledger_of(*NEW_PLANT), {"curve": "R2"}, present_rate_percent=5)
    assert (estimates.parameters, estimates.doubt, estimates.at_stake) == ({}, Doubt.OPEN, 100)
    assert "no retirements" in estimates.life.basis
    assert "“R2” cannot be used" in estimates.life.basis


@pytest.mark.parametrize(
    ("fields", "treatment"),
    [
        ({"title": "Land and Land Rights"}, "non_depreciable"),
        ({"present_rate_percent": 0, "book_reserve": 0}, "non_depreciable"),
        ({"title": "Land Rights"}, None),
        ({"title": "Land and Land Rights", "present_rate_percent": 1.3}, None),
        ({"present_rate_percent": 0, "book_reserve": 2000}, None),
        ({"present": {"curve": "15-SQ"}}, "amortized"),
        ({"present": {"curve": "90-SQ", "final_retirement": date(2040, 6, 30)}}, None),
        ({"present": {"treatment": "fixed_rate", "fixed_rate_percent": 4}}, "fixed_rate"),
    ],
)
def test_the_treatment_follows_from_the_present_parameters(fields, treatment):
    assert estimated(ledger_of(*NEW_PLANT), **fields).parameters.get("treatment") == treatment


@pytest.mark.parametrize(("year", "warning"), [(2040, "date_carried"), (2018, "date_passed")])
def test_interim_salvage_is_not_applied_to_the_whole_unit(year, warning):
    present = {"curve": "SQ", "net_salvage_percent": -5, "final_retirement": date(year, 6, 30)}
    estimates = estimated(with_removal([38, 42] * 5), present)
    assert estimates.parameters == {
        "curve": "SQ",
        "final_retirement": f"{year}-06-30",
        "net_salvage_percent": -40,
        "terminal_net_salvage_percent": -5,
    }
    assert warning in codes(estimates.life)


def test_salvage_is_taken_from_the_years_that_record_it_with_students_range():
    salvage = estimated(with_removal([0] * 10 + [20, 40] * 5)).salvage
    assert salvage.parameters == {"net_salvage_percent": -30}
    # With level retirements the jackknife is the standard error of a mean: t(9) × 10 / 3.
    assert salvage.range == pytest.approx((-30 - 6.110, -30 + 6.110), abs=1e-3)


def test_a_clear_trend_in_salvage_is_followed():
    salvage = estimated(with_removal([18, 22] * 8 + [58, 62] * 5)).salvage
    assert (salvage.parameters, codes(salvage)) == ({"net_salvage_percent": -60}, {"salvage_trend"})


@pytest.mark.parametrize("percents", [[0] * 9, [30, 30], [1, 1, 1, 1, 1, 400]])
def test_absent_short_or_erratic_salvage_keeps_the_present_estimate(percents):
    salvage = estimated(with_removal(percents), {"net_salvage_percent": -12}).salvage
    assert (salvage.parameters, salvage.source) == ({"net_salvage_percent": -12}, Source.PRESENT)


def test_one_retirement_that_a_curve_fits_exactly_does_not_set_the_life():
    ledger = ledger_of((2000, 2000, "addition", 10), (2000, 2003, "retirement", 10))
    assert estimated(ledger, {"curve": "45-R2"}).parameters == {"curve": "45-R2"}


def with_rows(ledger, *rows):
    more = entries_of(*rows)
    return Ledger.of(pd.concat([ledger.cells[more.columns], more]))


@pytest.mark.parametrize("aged", [True, False])
def test_a_record_with_silent_years_in_its_middle_does_not_set_the_life(aged):
    whole = curve_rows("15-R2", 1960, aged=aged)
    rows = [row for row in whole if row[2] == "addition" or not 2001 <= row[1] <= 2005]
    life = estimated(ledger_of(*rows), {"curve": "15-R2"}).life
    assert (life.parameters, life.source) == ({"curve": "15-R2"}, Source.PRESENT)
    assert "silent_years" in codes(life)


@pytest.mark.parametrize(
    "old",
    [
        [(1900, 1900, "addition", 1)],
        [(1900, 1900, "addition", 1), (1900, 2015, "retirement", 1)],
        [(1900, 2000, "balance", 8000)],
    ],
)
@pytest.mark.parametrize(("life", "years"), [(30, 70), (30, 32), (45, 25)])
def test_a_small_old_vintage_does_not_move_the_estimate(life, years, old):
    ledger = simulated("R2", life, years)
    clean, dirty = (
        estimated(one, {"curve": "26-L1"}).life for one in (ledger, with_rows(ledger, *old))
    )
    assert (dirty.parameters, dirty.source, dirty.doubt) == (
        clean.parameters,
        clean.source,
        clean.doubt,
    )
    assert dirty.range == pytest.approx(clean.range, rel=0.02)
    assert codes(dirty) - {"stragglers"} == codes(clean)
