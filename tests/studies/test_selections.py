from datetime import date

import pandas as pd
import pytest

from access.errors import ConflictError
from access.models import AuditEvent
from accounts.batches import store_batch
from accounts.models import Account, Batch, Utility
from analysis.kinds import kind_named
from analysis.runs import new_run, run_now
from depmath.problems import InputError
from studies.life_spans import set_life_span
from studies.next_study import start_next_study
from studies.selections import parameters_from, select, selection_of
from studies.setting_up import change_study
from tests.ledgers import curve_rows
from tests.studies.selected import figures, selected, state


def finished_run(cast, account, name, **parameters):
    kind = kind_named(name)
    return run_now(
        new_run(None, kind, kind.parameters.parse(parameters), account=account, year=2020)
    )


def test_a_change_keeps_the_rest_and_is_logged_from_what_to_what(cast):
    account = selected(cast, parameters={"net_salvage_percent": -20})
    selection = select(cast.admin, cast.study, account, 1, parameters={"curve": "R2.5-55"})
    assert selection.parameters == {"curve": "55-R2.5", "net_salvage_percent": -20}
    assert (selection.life_reason, selection.revision) == ("Policy", 2)
    event = AuditEvent.objects.filter(record_type="selection").latest("pk")
    assert [side["parameters"]["curve"] for side in (event.before, event.after)] == [
        "10-SQ",
        "55-R2.5",
    ]


@pytest.mark.parametrize("stale", [0, 2])
def test_an_edit_of_another_revision_is_a_conflict_and_changes_nothing(cast, stale):
    account = selected(cast)
    with pytest.raises(ConflictError, match="curve is now 10-SQ"):
        select(cast.admin, cast.study, account, stale, parameters={"curve": "20-SQ"})
    assert selection_of(cast.study, account).parameters["curve"] == "10-SQ"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"parameters": {"curve": "55-R9"}}, "R9"),
        ({"parameters": {"curve": "R2"}}, "no average life"),
        ({"parameters": {"colour": None}}, "no such parameter"),
        ({"parameters": []}, "JSON object"),
        ({"book_reserve": float("nan")}, "must be a number"),
        ({"planned_additions": {2020: 5}}, "after the study year"),
        ({"present_rate_percent": 250}, "Present rate"),
    ],
)
def test_a_bad_selection_is_refused_with_its_cause(cast, changes, cause):
    with pytest.raises(InputError, match=cause):
        select(cast.analyst, cast.study, selected(cast), 1, **changes)


def test_neither_another_accounts_run_nor_another_utilitys_account_is_accepted(cast):
    account, other = selected(cast), selected(cast, "365")
    with pytest.raises(InputError, match="not a finished run of account 364"):
        select(None, cast.study, account, None, life_run=finished_run(cast, other, "ledger"))
    elsewhere = Utility.objects.create(organization=cast.organization, name="Other")
    with pytest.raises(InputError, match="not of this study's utility"):
        select(None, cast.study, Account.objects.create(utility=elsewhere, number="1"), None)


def test_a_selection_is_out_of_date_until_each_part_is_confirmed_on_the_new_ledger(cast):
    account = selected(cast)
    cast.enter(account, [(2021, 2021, "addition", 5)])
    assert state(cast.study, account).name == "Complete"
    cast.enter(account, [(2020, 2020, "addition", 5)])
    assert state(cast.study, account).name == "Out of date"
    select(None, cast.study, account, None, parameters={"net_salvage_percent": 0})
    assert [warning.code for warning in state(cast.study, account).to_do] == ["life_out_of_date"]
    select(None, cast.study, account, None, parameters={"curve": "10-SQ"}, life_reason="")
    assert state(cast.study, account).name == "Needs a reason"


def test_imported_reserves_and_rates_hold_until_the_selection_overrides_them(cast):
    account = selected(cast, reserve=None)
    reserves = pd.DataFrame({"account_id": account.pk, "year": [2019, 2020], "cents": [1, 40_000]})
    approved = pd.DataFrame(
        [{"account_id": account.pk, "curve": "20-SQ", "net_salvage_percent": 0, "rate_percent": 5}]
    )
    store_batch(None, Batch(utility=cast.utility, name="x"), reserves=reserves, parameters=approved)
    row = figures(cast.study, account)
    assert (row["annual_accrual"], row["present_accrual"], row["present_curve"]) == (
        80,
        50,
        "20-SQ",
    )
    select(None, cast.study, account, None, book_reserve=0, present_rate_percent=7)
    row = figures(cast.study, account)
    assert (row["future_accruals"], row["present_accrual"], row["present_curve"]) == (
        1000,
        70,
        "20-SQ",
    )


def test_the_year_cannot_move_under_entered_reserves(cast):
    selected(cast)
    with pytest.raises(InputError, match="entered for 2020"):
        change_study(cast.analyst, cast.study, None, year=2021)


def test_vintage_lives_are_taken_from_a_run_of_drifting_lives(cast):
    rows = [r for r in curve_rows("10-R2", aged=True) if r[0] < 2003]
    rows += [r for r in curve_rows("16-R2", aged=True) if r[0] >= 2003]
    account = cast.account([(0, *row[1:]) for row in rows])
    run = finished_run(cast, account, "spr-trend")
    parameters = parameters_from(run) | {"net_salvage_percent": 0}
    select(None, cast.study, account, 0, parameters=parameters, book_reserve=1e6)
    lives = {
        row["vintage"]: row["average_life"] for row in figures(cast.study, account)["vintages"]
    }
    fitted = {row["vintage"]: row["life"] for row in run.result["vintage_lives"]}
    assert lives == pytest.approx({vintage: fitted[vintage] for vintage in lives}, abs=1e-3)
    assert lives[2020] > lives[2005] + 1
    one_life = parameters_from(finished_run(cast, account, "spr"), "14-R2")
    select(None, cast.study, account, 1, parameters=one_life)
    assert figures(cast.study, account)["vintages"][0]["average_life"] == pytest.approx(14)


def test_a_curve_from_computed_mortality_brings_that_way_of_ageing(cast):
    account = cast.account(curve_rows(aged=False))
    run = finished_run(cast, account, "computed-mortality", curve="R2")
    selection = select(None, cast.study, account, 0, parameters=parameters_from(run, "12-R2"))
    assert selection.parameters == {"curve": "12-R2", "simulated_vintages": "computed_mortality"}


def test_a_units_life_span_goes_to_its_accounts_and_dismantlement_is_shared_by_cost(cast):
    where = {"site": "Clark", "unit": "1", "function": "steam"}
    small = selected(cast, "311", 1000, 0, {"curve": "90-SQ"}, **where)
    large = selected(cast, "312", 3000, 0, {"curve": "90-SQ"}, **where)
    other = selected(cast, "312", **where | {"unit": "2"})
    span = {"final_retirement": "2030-12-31", "dismantlement_cost": 400}
    unit = set_life_span(cast.analyst, cast.study, "Clark", "1", 2, span)
    assert unit.life_span["final_retirement"] == date(2030, 12, 31)
    accruals = [figures(cast.study, account)["annual_accrual"] for account in (small, large, other)]
    assert accruals == pytest.approx([110, 330, 100])
    with pytest.raises(ConflictError):
        set_life_span(cast.analyst, cast.study, "Clark", "1", 2, span)


def test_the_next_study_has_this_ones_proposal_as_its_present_and_no_reserve(cast):
    study = change_study(None, cast.study, None, conventions={"procedure": "elg"})
    span = {"final_retirement": "2060-06-30", "dismantlement_cost": 50, "escalation_percent": 2}
    account = selected(cast, parameters={"curve": "30-R2"} | span)
    approved = figures(study, account)

    later = start_next_study(cast.analyst, study, "Next", 2025)

    row = figures(later, account)
    assert row["present_rate_percent"] == round(approved["rate_percent"], 2)
    assert row["present_parameters"] == approved["parameters"] | {"dismantlement_year": 2020}
    assert [warning["code"] for warning in row["missing"]] == ["no_reserve"]
    select(None, later, account, None, book_reserve=400)
    assert state(later, account).name == "Proposal"
    assert figures(later, account)["due_to_other"] == figures(later, account)["change"]
    with pytest.raises(InputError, match="after 2020"):
        start_next_study(cast.analyst, study, "Next", 2020)
