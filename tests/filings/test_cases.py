"""The filed account accrues (1000 − 250) / (10 − 2.5) = 100 a year, and on 15-SQ it accrues 60."""

import pytest

from access.models import AuditEvent
from accounts.models import Transaction
from filings.models import Case, Narrative, Scenario
from filings.review.cases import share_scenario
from filings.review.sharing import revoke
from studies.selections import select
from tests.cast import run_jobs
from tests.filings.filed import file_now
from tests.filings.guests import copy_now, link_holder, reviewer, share_now
from tests.studies.selected import selected

pytestmark = pytest.mark.usefixtures("without_documents")


@pytest.fixture
def version(cast):
    selected(cast)
    Transaction.objects.update(description="Work order 77")
    return file_now(cast.analyst, cast.study)


@pytest.fixture
def staff(cast, version):
    return reviewer(cast, version, "staff")


def change(user, scenario, notes="Strategy", **parameters):
    study = scenario.study
    select(user, study, study.accounts().get(), None, parameters=parameters, notes=notes)


def counter(guest, **options):
    scenario = copy_now(guest.user, guest.share.version)
    change(guest.user, scenario, curve="15-SQ")
    return share_now(guest.user, scenario, **options)


def side_by_side(api, version, query=""):
    sides = api.get(f"/api/v1/versions/{version.pk}/side-by-side/{query}").json()
    return {side["title"]: round(side["difference"]["totals"]["change"], 6) for side in sides}


def test_a_scenario_leaves_no_trace_that_the_utility_can_see(cast, version, staff):
    admin, lists = cast.api(cast.admin), ("scenarios", "cases", "jobs", "studies", "organizations")
    log = AuditEvent.objects.filter(organization=cast.organization)

    def seen():
        return [admin.get(f"/api/v1/{name}/").json() for name in lists], log.count()

    before = seen()
    staff.pages.get(f"/versions/{version.pk}/scenarios/new/")
    started = staff.api.post("/api/v1/scenarios/", {"version": version.pk, "title": "Staff case"})
    assert started.status_code == 202
    run_jobs()
    scenario = Scenario.objects.get()
    change(staff.user, scenario, curve="15-SQ")
    assert "(40)" in staff.pages.get(scenario.get_absolute_url()).text
    assert seen() == before
    assert side_by_side(staff.api, version) == {"Scenario": -40}
    assert side_by_side(admin, version) == {}
    for url in (
        scenario.get_absolute_url(),
        f"/versions/{version.pk}/cases/?scenario={scenario.pk}",
    ):
        assert cast.client(cast.admin).get(url).status_code == 404
    assert "Staff case" not in str(list(log.values()))


@pytest.mark.parametrize("detail", [False, True])
def test_a_scenario_has_only_the_detail_that_was_shared(cast, version, detail):
    guest = reviewer(cast, version, includes_detail=detail)
    scenario = copy_now(guest.user, version)
    assert ("Work order 77" in guest.api.get("/api/v1/transactions/").text) == detail
    schedules = guest.api.get(f"/api/v1/studies/{scenario.study_id}/schedules/").json()
    assert schedules["totals"]["annual_accrual"] == pytest.approx(100)
    body = {"kind": "ledger", "account": scenario.study.accounts().get().pk}
    run = guest.api.post("/api/v1/runs/", body).json()
    run_jobs()
    assert guest.api.get(f"/api/v1/runs/{run['id']}/").json()["status"] == "succeeded"


def test_a_shared_case_is_frozen_and_opens_nothing_else_of_the_scenario(cast, version, staff):
    case = counter(staff)
    change(staff.user, case.scenario, curve="5-SQ")
    assert side_by_side(cast.api(), version) == {"Counter": -40}
    assert case.difference["totals"]["due_to_life"] == pytest.approx(-40)
    client = cast.client()
    key = case.difference["accounts"][0]["key"]
    page = client.get(f"/versions/{case.frozen_as_id}/accounts/{key}/").text
    assert "15-SQ" in page and "Strategy" not in page
    assert client.get(case.scenario.study.get_absolute_url()).status_code == 404
    assert client.post(f"/cases/{case.pk}/withdraw/").status_code == 404
    assert cast.api().post(f"/api/v1/cases/{case.pk}/withdraw/").status_code == 403
    assert "shared the counter-study" in client.get("/").text


def test_others_see_a_case_only_if_its_author_says_so_and_at_their_own_detail(cast, version):
    author = reviewer(cast, version, "author", includes_detail=True)
    others = [reviewer(cast, version, "other"), link_holder(cast, version)]
    private = counter(author)
    public = share_now(author.user, private.scenario, for_everyone=True)
    for guest in others:
        assert [c["id"] for c in guest.api.get("/api/v1/cases/").json()["results"]] == [public.pk]
        assert guest.pages.get(private.get_absolute_url()).status_code == 404
        assert guest.pages.get(private.frozen_as.get_absolute_url()).status_code in (302, 404)
        viewing = guest.pages.get(public.frozen_as.get_absolute_url()).context["viewing"]
        assert public.frozen_as.frozen(detail=True).has_detail and not viewing.frozen.has_detail
    copied = copy_now(others[0].user, version, start_from=public)
    assert not Transaction.objects.filter(account__utility=copied.study.utility).exclude(
        description=""
    )
    body = {"version": version.pk, "title": "x", "start_from": private.pk}
    assert others[0].api.post("/api/v1/scenarios/", body).status_code == 400


def test_filed_counter_and_settled_stand_side_by_side(cast, version, staff):
    terms = copy_now(cast.analyst, version, "Terms", start_from=counter(staff))
    change(cast.analyst, terms, net_salvage_percent=-25)
    shared = cast.api().post(f"/api/v1/scenarios/{terms.pk}/share/", {"for_everyone": True})
    assert shared.status_code == 202
    run_jobs()
    assert side_by_side(staff.api, version) == {"Counter": -40, "Settled": -20}
    causes, accounts = staff.pages.get(f"/versions/{version.pk}/cases/").context["exhibits"]
    assert [accounts.rows[-1][c.key] for c in accounts.columns[2:]] == [100, 60, -40, 80, -20]
    # Each cause averaged over both orders: life (−40 − 53⅓) / 2, salvage (33⅓ + 20) / 2.
    settled = {row["line"]: row["case_1"] for row in causes.rows}
    assert (settled["Life"], settled["Net salvage"], settled["The rest"]) == (-47, 27, 0)


def test_a_changed_ledger_is_not_passed_off_as_an_estimate(cast, version, staff):
    scenario = copy_now(staff.user, version)
    cast.utility = scenario.study.utility
    cast.enter(scenario.study.accounts().get(), [(2018, 2018, "addition", 750)])
    case = share_now(staff.user, scenario)
    assert case.difference["totals"]["due_to_records"] == pytest.approx(100)
    for url in (case.get_absolute_url(), f"/versions/{version.pk}/cases/"):
        assert "plant records of account 364 are not the same" in cast.client().get(url).text


def test_after_revocation_the_scenario_stays_but_cannot_be_compared_or_shared(cast, version, staff):
    case = counter(staff)
    scenario, queued = case.scenario, share_scenario(staff.user, case.scenario, site="")
    revoke(cast.analyst, staff.share)
    run_jobs()
    queued.refresh_from_db()
    assert "no access" in queued.error and Case.objects.count() == 1
    assert staff.pages.get(scenario.study.get_absolute_url()).status_code == 200
    assert "no access to the filed version" in staff.pages.get(scenario.get_absolute_url()).text
    assert staff.api.post(f"/api/v1/scenarios/{scenario.pk}/share/").status_code == 409
    assert side_by_side(cast.api(), version) == {"Counter": -40}
    assert staff.api.post(f"/api/v1/cases/{case.pk}/withdraw/").json()["withdrawn_at"]
    assert side_by_side(cast.api(), version) == {}
    assert cast.client().get(case.frozen_as.get_absolute_url()).status_code == 404


def test_an_incomplete_scenario_is_not_shared(version, staff):
    scenario = copy_now(staff.user, version)
    change(staff.user, scenario, curve=None)
    page = staff.pages.post(scenario.get_absolute_url(), {"note": "Kept"}).text
    assert "no total yet. Account 364" in page and "Kept" in page
    assert "Incomplete" in staff.pages.get(f"/versions/{version.pk}/cases/").text


def test_a_reviewer_cannot_put_a_scenario_in_anothers_organization(cast, version, staff):
    body = {"version": version.pk, "title": "x", "organization": cast.organization.pk}
    assert staff.api.post("/api/v1/scenarios/", body).status_code == 404


def test_the_filers_narrative_does_not_become_the_reviewers(cast):
    account = selected(cast)
    Narrative.objects.create(study=cast.study, account=account, text="Our poles are old.")
    version = file_now(cast.analyst, cast.study)
    scenario = copy_now(reviewer(cast, version).user, version)
    assert version.frozen().contents.narrative and not scenario.study.narratives.exists()
