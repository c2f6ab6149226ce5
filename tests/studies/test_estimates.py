"""Estimating a stored study, reviewing the proposals, and what the frame says remains."""

import re
from itertools import permutations

import pytest
from django.urls import reverse

from access import audit
from accounts.loading import load_ledgers
from analysis.models import Run
from jobs.queueing import cancel
from jobs.work import execute
from studies.estimates import jobs
from studies.estimates.jobs import estimate_now, start_estimates
from studies.estimates.review import review_rows
from studies.selections import select, selection_of
from studies.status.progress import progress_of
from tests.cast import run_jobs
from tests.ledgers import curve_rows

PRESENT = {"curve": "9-R3", "net_salvage_percent": -5}


def add_account(cast, number="364", rows=None):
    account = cast.account(rows or curve_rows("6-R2", 2000), number)
    select(None, cast.study, account, None, present=PRESENT, book_reserve=100)
    return account


@pytest.fixture
def account(cast):
    return add_account(cast)


def stored(cast, account):
    return selection_of(cast.study, account)


def remaining(cast, account=None):
    progress = progress_of(
        cast.study,
        list(cast.study.accounts().filter(pk=account.pk) if account else cast.study.accounts()),
    )
    steps = ("data", "life", "salvage", "accrual", "file")
    return {step: words for step in steps if (words := progress.remaining(step, bool(account)))}


def test_one_click_proposes_with_evidence_and_the_proposal_is_marked_until_accepted(cast, account):
    client, api, base = cast.client(), cast.api(), f"/studies/{cast.study.pk}/"
    assert "Estimate all accounts" in client.get(cast.utility.get_absolute_url()).text
    assert "<progress" in client.post(f"{base}estimates/start/", follow=True).text
    run_jobs()
    selection = stored(cast, account)
    assert selection.parameters == {"curve": "6-R2", "net_salvage_percent": -5}
    assert selection.life_run.ledger_digest == load_ledgers([account], 2020)[account.pk].digest
    for page in ("", "present/", "reserves/"):
        assert 'data-code="proposals"' in client.get(base + page).text
    for page in ("life/", "salvage/"):
        assert "<td>Proposal</td>" in client.get(base + page).text
    schedules = api.get(f"/api/v1{base}schedules/").json()
    assert (schedules["totals"]["proposal_count"], schedules["accounts"][0]["state"]) == (
        1,
        "Proposal",
    )
    forecast = api.get(f"/api/v1{base}forecast/").json()
    assert "proposals" in [warning["code"] for warning in forecast["warnings"]]
    assert "Basis for the life" in client.get(f"{base}estimates/?csv=estimates-by-account").text

    [ticked] = re.findall(r'name="chosen" value="(.+?)"', client.get(f"{base}estimates/").text)
    assert (
        "Accepted 1 proposal."
        in client.post(f"{base}estimates/accept/", {"chosen": ticked}, follow=True).text
    )
    assert "proposals" not in client.get(base).text
    assert remaining(cast) == {}


def test_the_former_addresses_start_show_download_and_accept(cast, account):
    client, base = cast.client(), f"/studies/{cast.study.pk}/"
    assert client.post(f"{base}draft/start/").url == f"{base}estimates/"
    run_jobs()
    [ticked] = re.findall(r'name="chosen" value="(.+?)"', client.get(f"{base}draft/").text)
    download = client.get(f"{base}draft/?csv=draft-by-account")
    assert download["Content-Type"].startswith("text/csv")
    assert download.text == client.get(f"{base}estimates/?csv=estimates-by-account").text
    client.post(f"{base}draft/accept/", {"chosen": ticked})
    assert not stored(cast, account).is_proposal


def test_the_audit_log_shows_and_filters_the_former_verb_and_todays(cast, account):
    audit.log(cast.analyst, "drafted", cast.study)
    start_estimates(cast.analyst, cast.study)
    client, address = cast.client(cast.admin), reverse("audit-log", args=[cast.study.owner_id])
    for verb, other in permutations(("Drafted", "Estimated")):
        page = client.get(address, {"verb": verb.lower()}).text
        assert f"<td>{verb} study" in page
        assert f"<td>{other} study" not in page


def test_a_selection_saved_while_estimating_stands(cast, account, monkeypatch):
    def analyst_saves_meanwhile(inputs, key):
        select(cast.analyst, cast.study, account, None, parameters={"curve": "7-L1"})
        return rules(inputs, key)

    rules = jobs.estimate_account
    monkeypatch.setattr(jobs, "estimate_account", analyst_saves_meanwhile)
    start_estimates(cast.analyst, cast.study)
    run_jobs()
    selection = stored(cast, account)
    assert selection.parameters == {"curve": "7-L1", "net_salvage_percent": -5}
    assert (selection.proposed_parts, selection.life_reason) == (["salvage"], "")


def test_choosing_a_curve_leaves_the_net_salvage_a_proposal_which_alone_is_estimated_again(
    cast, account
):
    estimate_now(cast.study)
    select(cast.analyst, cast.study, account, None, parameters={"curve": "7-L1"})
    left = {"life": ["needs a reason"], "salvage": ["proposal"], "file": ["not ready"]}
    assert remaining(cast, account) == left
    select(cast.analyst, cast.study, account, None, present={"net_salvage_percent": -9})
    estimate_now(cast.study)
    assert stored(cast, account).parameters == {"curve": "7-L1", "net_salvage_percent": -9}


def test_estimating_again_follows_the_present_life_span_but_spares_an_analysts_date_or_reason(cast):
    account = add_account(cast, rows=[(2018, 2018, "addition", 1000)])

    def estimated_again(**changes):
        select(cast.analyst, cast.study, account, None, **changes)
        estimate_now(cast.study)
        return stored(cast, account).proposed

    for year in (2030, 2035):
        assert (
            estimated_again(present={"final_retirement": f"{year}-06-30"}).final_retirement.year
            == year
        )
    assert (
        estimated_again(parameters={"final_retirement": "2050-06-30"}).final_retirement.year == 2050
    )
    assert estimated_again(life_reason="My own words", present={"curve": "20-R1"}).curve == "9-R3"
    assert stored(cast, account).life_reason == "My own words"


def test_a_cancelled_job_stores_nothing_further_and_a_second_click_starts_no_second(cast, account):
    other = add_account(cast, "365")
    job = start_estimates(cast.analyst, cast.study)
    assert start_estimates(cast.analyst, cast.study) == job
    first, second = job.parts.order_by("pk")
    execute(first.pk)
    cancel(job)
    execute(second.pk)
    assert (stored(cast, account).is_proposal, stored(cast, other).parameters) == (True, {})
    assert not Run.objects.filter(account=other).exists()


def test_the_api_estimates_sorts_and_accepts_only_what_was_seen(cast, account):
    thin = add_account(cast, "390", [(2018, 2018, "addition", 1000)])
    select(None, cast.study, account, None, present={"curve": "7-R2"}, present_rate_percent=10)
    api, base = cast.api(), f"/api/v1/studies/{cast.study.pk}/"
    started = api.post(f"{base}draft/")
    run_jobs()
    assert (started.status_code, api.get(started["Location"]).json()["status"]) == (
        202,
        "succeeded",
    )
    by_stake, by_doubt = (
        api.get(f"{base}draft/?order={o}").json()["accounts"] for o in ("stake", "doubt")
    )
    assert [row["account"] for row in by_stake] == [account.pk, thin.pk]
    assert [row["account"] for row in by_doubt] == [thin.pk, account.pk]

    seen = [{"account": row["account"], "revision": row["revision"]} for row in by_stake]
    select(cast.admin, cast.study, thin, None, book_reserve=5)
    assert api.post(f"{base}accept/", {"accounts": seen}, format="json").status_code == 409
    assert stored(cast, account).is_proposal
    [accepted] = api.post(f"{base}accept/", {"accounts": seen[:1]}, format="json").json()
    assert (accepted["is_proposal"], stored(cast, thin).is_proposal) == (False, True)


def test_the_tabs_say_what_remains(cast, django_assert_num_queries):
    assert remaining(cast) == {"data": ["to import"]}
    account = cast.account([(2018, 2018, "addition", 1000)])
    assert remaining(cast) == {
        "data": ["1 without reserve"],
        "life": ["1 to select"],
        "salvage": ["1 to select"],
        "accrual": ["1 incomplete"],
        "file": ["1 not ready"],
    }
    select(None, cast.study, account, None, parameters=PRESENT, book_reserve=1, life_reason="Why")
    assert remaining(cast, account) == {"salvage": ["needs a reason"], "file": ["not ready"]}
    cast.enter(account, [(2018, 2019, "retirement", 10)])
    assert remaining(cast)["life"] == ["1 out of date"]
    with django_assert_num_queries(3):
        remaining(cast)


def test_land_is_asked_for_no_reserve_until_it_is_given_a_curve(cast):
    land = cast.account([(2018, 2018, "addition", 1000)], "360", title="Land")
    assert "data" not in remaining(cast)
    select(None, cast.study, land, None, parameters=PRESENT)
    assert remaining(cast)["data"] == ["1 without reserve"]


def test_estimates_are_out_of_date_once_what_they_rest_on_has_changed(cast, account):
    def is_out_of_date():
        return review_rows(cast.study)[0]["draft"]["out_of_date"]

    estimate_now(cast.study)
    select(cast.analyst, cast.study, account, None, parameters={"curve": "7-L1"})
    assert not is_out_of_date()
    select(cast.analyst, cast.study, account, None, book_reserve=5000)
    assert is_out_of_date()
    page = cast.client().get(f"/studies/{cast.study.pk}/estimates/")
    assert "The estimates of 364 are out of date" in page.text
    assert page.context["rows"][0]["at_stake"] is None


def test_estimates_stored_without_a_digest_are_as_current_as_their_runs(cast, account):
    estimate_now(cast.study)
    cast.study.estimates.update(digest="")
    assert not review_rows(cast.study)[0]["draft"]["out_of_date"]
    cast.enter(account, [(2020, 2020, "addition", 10)])
    assert review_rows(cast.study)[0]["draft"]["out_of_date"]


def test_the_estimates_page_does_not_round_away_half_a_point_of_salvage(cast):
    account = add_account(cast, rows=[(2018, 2018, "addition", 1000)])
    select(None, cast.study, account, None, present={"net_salvage_percent": -2.5})
    estimate_now(cast.study)
    assert cast.client().get(f"/studies/{cast.study.pk}/estimates/").text.count(">−2.5%<") == 2


def test_the_tabs_and_lists_show_a_cited_run_that_is_out_of_date(cast, account):
    estimate_now(cast.study)
    cast.enter(account, [(2020, 2020, "addition", 10)])
    select(cast.analyst, cast.study, account, None, parameters=stored(cast, account).parameters)
    assert remaining(cast) == {"life": ["1 out of date"], "file": ["1 not ready"]}
    [row] = cast.client().get(f"/studies/{cast.study.pk}/life/").context["exhibits"][0].rows
    assert (row["state"], row.get("best")) == ("Out of date", None)


def test_a_life_span_is_carried_over_where_no_curve_can_be_proposed(cast):
    account = cast.account([(2018, 2018, "addition", 1000)])
    own, present = {"net_salvage_percent": -3}, {"final_retirement": "2040-06-30"}
    select(cast.analyst, cast.study, account, None, parameters=own, present=present)
    estimate_now(cast.study)
    selection = stored(cast, account)
    assert (selection.parameters, selection.is_proposal) == (own | present, False)


def test_the_estimates_page_names_each_gap_once_with_the_accounts_that_it_holds_up(cast):
    for number in ("364", "365"):
        cast.account(curve_rows("6-R2", 2000), number)
    estimate_now(cast.study)
    page = cast.client().get(f"/studies/{cast.study.pk}/estimates/?order=account").text
    assert page.count("364, 365: There is no book reserve at 2020.") == 1
