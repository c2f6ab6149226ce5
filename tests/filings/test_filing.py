"""Filing, amending, and what a version does and does not hold."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.storage import default_storage
from django.db import connection

from access.errors import ConflictError
from accounts import decisions
from accounts.batches import withdraw
from accounts.models import Transaction
from analysis.models import Run
from depmath.problems import InputError
from filings.archive.verifying import verify
from filings.models import Version
from filings.review.comparison.statements import compare_versions
from filings.versions import capture as capturing
from filings.versions import storing
from filings.versions.filing import start_filing
from filings.versions.readiness import draft_readiness
from jobs.queueing import cancel
from studies.next_study import start_next_study
from studies.selections import select
from studies.setting_up import change_study
from tests.cast import run_jobs
from tests.filings.filed import bytes_of, eventful_study, file_now, run_of, unzipped
from tests.studies.selected import selected

pytestmark = pytest.mark.usefixtures("without_documents")


def codes(items):
    return {item.code for item in items}


def outcome(job):
    run_jobs()
    job.refresh_from_db()
    return job


def test_a_study_with_no_total_cannot_be_filed(cast):
    assert codes(draft_readiness(cast.study).missing) == {"no_accounts"}
    cast.account([(2018, 2018, "addition", 10)])
    with pytest.raises(InputError, match="Account 364: No life and survivor curve"):
        start_filing(cast.analyst, cast.study, accept_open_items=True)


def test_open_items_must_be_accepted_and_are_then_part_of_the_version(cast):
    poles, _ = eventful_study(cast)
    select(cast.analyst, cast.study, poles, None, salvage_reason="")
    cast.enter(poles, [(2010, 2010, "addition", 5), (2019, 2020, "retirement", 10**7)])
    expected = {"no_salvage_reason", "life_out_of_date", "run_left_out", "open_finding"}
    assert codes(draft_readiness(cast.study).open_items) >= expected
    with pytest.raises(InputError, match="Settle the open items"):
        start_filing(cast.analyst, cast.study)
    frozen = file_now(cast.analyst, cast.study).frozen()
    assert codes(frozen.contents.open_items) >= expected
    assert frozen.accounts[poles.pk].life_run is None and not verify(frozen).differences


def test_an_item_that_opens_while_the_job_waits_stops_the_filing(cast):
    account = selected(cast)
    job = start_filing(cast.analyst, cast.study, "Docket 21-7", accept_open_items=True)
    with pytest.raises(ConflictError):
        start_filing(cast.analyst, cast.study, accept_open_items=True)
    select(cast.analyst, cast.study, account, None, life_reason="")
    assert "changed before it was frozen. Account 364" in outcome(job).error
    assert "Docket 21-7" in cast.client(cast.analyst).get(f"/studies/{cast.study.pk}/file/").text
    assert not Version.objects.exists()


def test_a_filing_cancelled_at_the_last_moment_leaves_nothing(cast, monkeypatch):
    selected(cast)
    job, stored, store = start_filing(None, cast.study, accept_open_items=True), [], storing._store

    def store_and_cancel(*arguments):
        stored.append(store(*arguments))
        cancel(job)
        return stored[-1]

    monkeypatch.setattr(storing, "_store", store_and_cancel)
    assert outcome(job).status == "cancelled" and not Version.objects.exists()
    assert [default_storage.exists(name) for name in stored] == [False, False]


def test_a_version_holds_no_private_note_and_only_the_runs_that_were_chosen(cast):
    poles, meters = eventful_study(cast)
    tried, chosen = run_of(cast, poles, "life-table"), run_of(cast, poles, "ledger", year=2015)
    version = file_now(cast.analyst, cast.study, further_runs=[chosen.pk])
    frozen, files = version.frozen(), unzipped(bytes_of(version))
    assert str(chosen.pk) in frozen.run_keys and f"runs/{tried.pk}.json" not in files
    assert not any(b"Kept to ourselves" in data for data in files.values())
    life = frozen.run(frozen.accounts[poles.pk].life_exhibit)
    assert (life.parameters["t_cut"], life.result["candidate"]["name"]) == (9.5, "8-R2")
    assert frozen.run(frozen.accounts[meters.pk].life_exhibit).kind == "spr"
    assert not verify(frozen).differences


def test_the_summed_archive_has_the_same_digest_and_no_transaction(cast):
    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    for detail in (True, False):
        frozen, files = version.frozen(detail=detail), unzipped(bytes_of(version, detail))
        assert frozen.digest == version.digest and not verify(frozen).differences
        assert any(b"Zelda" in data for data in files.values()) == detail
        assert not any(b",=1+1" in data for data in files.values())


def test_a_run_of_later_years_or_of_another_release_is_not_passed_off_as_evidence(cast):
    account = selected(cast)
    cast.enter(account, [(2021, 2021, "addition", 5)])
    later = run_of(cast, account, "ledger", year=None)
    job = start_filing(None, cast.study, accept_open_items=True, further_runs=[later.pk])
    assert f"Run {later.pk} is not a finished, current run" in outcome(job).error

    old = run_of(cast, account, "ledger")
    old.result["years"][0]["balance"] += 1
    Run.objects.filter(pk=old.pk).update(code_version="0.0.1", result=old.result)
    job = start_filing(None, cast.study, accept_open_items=True, further_runs=[old.pk])
    assert "this release gives other figures" in outcome(job).error


def test_nothing_done_later_changes_a_filed_page(cast, monkeypatch):
    poles, _ = eventful_study(cast)
    version, client = file_now(cast.analyst, cast.study), cast.client()
    tables = {
        "": "summary-of-annual-accruals",
        f"accounts/{poles.pk}/": "accruals-by-vintage",
        f"runs/life-{poles.pk}/": "life-table",
        f"accounts/{poles.pk}/rows/": "source-rows",
    }

    def downloads():
        address = version.get_absolute_url()
        responses = [client.get(f"{address}{page}?csv={table}") for page, table in tables.items()]
        assert all(r["Content-Type"].startswith("text/csv") for r in responses)
        return [response.content for response in responses]

    before = downloads()
    select(cast.analyst, cast.study, poles, None, parameters={"curve": "30-L0"})
    change_study(cast.analyst, cast.study, None, title="Renamed", conventions={"procedure": "elg"})
    withdraw(cast.analyst, Transaction.objects.filter(account=poles).first().batch, "Wrong file")
    # As good as an upgrade that computes otherwise: computing at all would fail.
    monkeypatch.setattr("depmath.depreciation.Case.__init__", None)
    monkeypatch.setattr("analysis.kind.Kind.run", None)
    assert downloads() == before


def test_an_amendment_is_a_new_version_and_the_two_compare(cast):
    account = selected(cast, cost=1000, reserve=250)
    first = file_now(cast.analyst, cast.study, note="")
    changes = {"parameters": {"net_salvage_percent": -15}, "salvage_reason": "Removal costs"}
    select(cast.analyst, cast.study, account, None, **changes)
    decisions.exclude(cast.analyst, account, "years", "A storm", first=2018, from_salvage=True)
    with pytest.raises(InputError, match="needs a note"):
        start_filing(cast.analyst, cast.study, accept_open_items=True)
    second = file_now(cast.analyst, cast.study)

    assert (first.number, second.number) == (1, 2) and first.digest != second.digest
    comparison = compare_versions(first.frozen(), second.frozen())
    # 15% of 1,000, over the 7.5 years that remain.
    assert comparison["totals"]["due_to_net_salvage"] == pytest.approx(20)
    assert {(c["before"], c["after"]) for c in comparison["changes"]} >= {
        ("0", "-15"),
        ("None expected", "Removal costs"),
        (None, "A storm"),
    }
    assert b"Removal costs" in cast.client().get(f"/versions/{second.pk}/comparison/").content


def test_the_next_study_starts_from_what_was_filed(cast):
    account = selected(cast)
    file_now(cast.analyst, cast.study)
    select(cast.analyst, cast.study, account, None, parameters={"curve": "20-SQ"})
    for from_draft, curve in ((False, "10-SQ"), (True, "20-SQ")):
        study = start_next_study(cast.analyst, cast.study, "Next", 2025, from_draft)
        assert study.selections.get().present["curve"] == curve


def test_filing_through_the_api(cast):
    selected(cast, cost=1000, reserve=250)
    api, address = cast.api(), f"/api/v1/studies/{cast.study.pk}/filing/"
    assert api.get(address).json()["missing"] == []
    assert api.post(address, {"accept_open_items": True}, format="json").status_code == 202
    run_jobs()
    version = f"/api/v1/versions/{api.get(address).json()['version']}/"
    assert api.get(f"{version}schedules/").json()["totals"]["annual_accrual"] == pytest.approx(100)
    assert api.get(f"{version}download/").getvalue() == bytes_of(Version.objects.get())
    (account,) = api.get(version).json()["contents"]["accounts"]
    (row,) = api.get(f"{version}accounts/{account['key']}/rows/").json()["results"]
    assert (row["vintage"], row["amount"], row["source_file"]) == (2018, 1000, "Private batch")


@pytest.mark.skipif(connection.vendor == "sqlite", reason="The test database is then in memory")
@pytest.mark.django_db(transaction=True)
def test_an_edit_made_during_capture_is_wholly_left_out(cast, monkeypatch):
    account, load_inputs = selected(cast, cost=1000), capturing.load_inputs

    def edit():
        cast.enter(account, [(2019, 2019, "addition", 500)])
        select(cast.analyst, cast.study, account, None, parameters={"curve": "20-SQ"})
        connection.close()

    def edit_and_load(study):
        with ThreadPoolExecutor() as other_connection:
            other_connection.submit(edit).result(timeout=60)
        return load_inputs(study)

    monkeypatch.setattr(capturing, "load_inputs", edit_and_load)
    frozen = capturing.capture(cast.study, detail=True)
    figures = frozen.schedule_of(account.pk)
    assert (figures["cost"], figures["curve"]) == (1000, "10-SQ")
    assert not verify(frozen).differences
    assert cast.study.selections.get().proposed.curve == "20-SQ"
