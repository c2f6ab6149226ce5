"""A job has exactly one outcome, whatever happens around it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from access.models import Organization
from depmath.problems import InputError
from jobs import queueing, sweep
from jobs.models import Heartbeat, Job
from jobs.queueing import QueueFullError, cancel, enqueue, enqueue_group, new_job
from jobs.tasks import close_group
from jobs.work import execute
from tests.cast import run_jobs

LONG_AGO = timezone.now() - timedelta(hours=1)


def write_a_row(work, meanwhile=""):
    if meanwhile == "cancel":
        cancel(work.job)
    if meanwhile == "take over" and work.job.attempt == 1:
        Job.objects.update(seen_at=LONG_AGO)
        sweep.sweep()
        execute(work.job.pk)
    with work.finishing(work.job.attempt):
        Organization.objects.create(name="result")
        if meanwhile == "refuse":
            raise InputError("Row 3 is wrong.")
        if meanwhile == "crash":
            raise KeyError("secret detail")


@pytest.fixture
def job_of(cast, monkeypatch):
    monkeypatch.setattr(sweep, "send", lambda jobs: None)
    return lambda **given: new_job(write_a_row, "Work", cast.organization.pk, cast.analyst, given)


def outcome(job):
    job.refresh_from_db()
    return job.status, Organization.objects.filter(name="result").count()


@pytest.mark.parametrize(
    ("meanwhile", "expected"),
    [
        ("", ("succeeded", 1)),
        ("take over", ("succeeded", 1)),
        ("cancel", ("cancelled", 0)),
        ("refuse", ("failed", 0)),
        ("crash", ("failed", 0)),
    ],
)
def test_a_job_delivered_twice_stores_one_result_or_none(job_of, meanwhile, expected):
    enqueue(job := job_of(meanwhile=meanwhile))
    execute(job.pk)
    execute(job.pk)
    assert outcome(job) == expected
    assert job.output == {"": 1, "take over": 2}.get(meanwhile)
    assert "secret detail" not in job.error


def test_a_job_that_keeps_killing_its_worker_is_given_up(job_of):
    enqueue(job := job_of())
    for expected in ("queued", "queued", "failed"):
        Job.objects.update(status="running", seen_at=LONG_AGO)
        sweep.sweep()
        assert outcome(job) == (expected, 0)
    assert "stopped 3 times" in job.error


def test_a_group_ends_after_its_parts_even_if_one_fails(cast, job_of):
    group = new_job(close_group, "All", cast.organization.pk, cast.analyst)
    enqueue_group(group, parts := [job_of(), job_of(meanwhile="refuse")])
    execute(parts[0].pk)
    assert (outcome(group), group.progress) == (("waiting", 1), 0.5)
    run_jobs()
    assert outcome(group) == ("succeeded", 1)


def test_cancelling_a_group_keeps_what_is_done_and_stops_the_rest(cast, job_of):
    group = new_job(close_group, "All", cast.organization.pk, cast.analyst)
    enqueue_group(group, parts := [job_of(), job_of()])
    execute(parts[0].pk)
    assert cast.api().post(f"/api/v1/jobs/{group.pk}/cancel/").data["status"] == "cancelled"
    run_jobs()
    assert [outcome(part) for part in parts] == [("succeeded", 1), ("cancelled", 1)]


def test_an_organization_cannot_queue_past_its_cap_or_use_up_anothers(cast, job_of, settings):
    settings.MAX_QUEUED_JOBS = 2
    enqueue(job_of(), job_of())
    with pytest.raises(QueueFullError, match="limit is 2"):
        enqueue(job_of())
    response = cast.api().post("/api/v1/runs/", {"account": cast.account().pk, "kind": "ledger"})
    assert response.status_code == 429
    enqueue(new_job(write_a_row, "Theirs", cast.other_organization.pk, cast.outsider))


def test_a_waiting_job_is_sent_again_only_if_its_message_is_gone(job_of, monkeypatch):
    sent = []
    monkeypatch.setattr(sweep, "send", sent.extend)
    enqueue(job := job_of())
    with queueing.broker() as connection:
        connection.default_channel.queue_purge("quick")
        queueing.send([job])
        Job.objects.update(seen_at=LONG_AGO)
        sweep.sweep()
        assert sent == []
        connection.default_channel.queue_purge("quick")
    sweep.sweep()
    assert sent == [job]


def test_an_admin_sees_workers_queue_and_failures(cast, job_of):
    Heartbeat.objects.create(host="alive", process_id=1, role="worker", seen_at=timezone.now())
    Heartbeat.objects.create(host="dead", process_id=2, role="worker", seen_at=LONG_AGO)
    enqueue(job_of(meanwhile="refuse"))
    run_jobs()
    text = cast.client(cast.admin).get("/operations/").text
    assert "alive:1" in text
    assert "dead:2" not in text
    assert "Row 3 is wrong." in text
    assert "Row 3" not in cast.client(cast.outsider).get("/operations/").text
    assert cast.client(cast.analyst).get("/operations/").status_code == 403

    enqueue(job_of(), job_of())
    state = cast.api(cast.admin).get("/api/v1/workers/").json()
    assert [process["host"] for process in state["processes"]] == ["alive"]
    assert [(q["queue"], q["status"], q["jobs"]) for q in state["queues"]] == [
        ("quick", "queued", 2)
    ]
    assert cast.api(cast.analyst).get("/api/v1/workers/").status_code == 403


def test_a_sweep_alone_does_not_pass_for_a_worker(cast):
    for process_id, (role, warned) in enumerate([("sweep", True), ("worker (quick)", False)]):
        Heartbeat.objects.create(host="h", process_id=process_id, role=role, seen_at=timezone.now())
        assert ("No worker is" in cast.client(cast.admin).get("/operations/").text) == warned


def test_a_job_in_parts_started_before_its_parts(job_of):
    queueing.enqueue_group(whole := job_of(), [part := job_of()])
    run_jobs()
    assert Job.objects.get(pk=whole.pk).started_at <= Job.objects.get(pk=part.pk).started_at
