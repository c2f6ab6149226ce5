from collections.abc import Iterable

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from access.models import UserRequest
from access.rules import Action
from exhibits import Column, Table
from jobs.heartbeats import alive
from jobs.models import UNFINISHED, Job, Queue, Status
from jobs.operations import queue_lengths, require_overseer

_NO_WORKER = {"code": "no_worker", "message": "No worker is running, so queued work will wait."}


@require_safe
def operations(request: UserRequest) -> HttpResponse:
    """Shows all workers and queues, and the jobs of the organizations that the user administers."""
    user = request.user
    require_overseer(user)
    jobs = Job.objects.restrict(user, Action.ADMINISTER).select_related(
        "organization", "created_by"
    )
    jobs = jobs.defer("output", "arguments")
    at_work = jobs.filter(status__in=UNFINISHED, parent=None)
    context = {
        "title": "Workers and queue",
        "intro": (
            "Workers do the imports, analyses and filings, from the queues named beside each. "
            "The sweep gives a dead worker's job to another."
        ),
        "warnings": [] if alive().filter(role__startswith="worker").exists() else [_NO_WORKER],
        "jobs": at_work[:20],
        "exhibits": [_processes(), _queues(), _failures(jobs.filter(status=Status.FAILED)[:100])],
    }
    return render(request, "jobs/operations.html", context)


def _processes() -> Table:
    rows = [
        {
            "name": str(p),
            "role": p.role.capitalize().replace(",", ", "),
            "seen": f"{p.seen_at:%H:%M:%S}",
        }
        for p in alive()
    ]
    columns = [Column("name", "Process"), Column("role", "Role"), Column("seen", "Last seen (UTC)")]
    return Table("Workers", columns, rows, empty="None.")


def _queues() -> Table:
    rows = [
        {
            "queue": Queue(row["queue"]).label,
            "status": Status(row["status"]).label,
            "jobs": row["jobs"],
            "since": f"{row['since']:%Y-%m-%d %H:%M}",
        }
        for row in queue_lengths()
    ]
    columns = [
        Column("queue", "Queue"),
        Column("status", "State"),
        Column("jobs", "Jobs", "number", 0),
        Column("since", "Oldest (UTC)"),
    ]
    return Table("Queue", columns, rows, empty="Nothing is waiting or running.")


def _failures(jobs: Iterable[Job]) -> Table:
    rows = [
        {
            "id": job.pk,
            "title": job.title,
            "organization": job.organization.name,
            "by": str(job.created_by or ""),
            "at": f"{job.finished_at:%Y-%m-%d %H:%M}",
            "error": job.error,
        }
        for job in jobs
    ]
    columns = [
        Column("id", "Job", "year"),
        Column("title", "Work"),
        Column("organization", "Organization"),
        Column("by", "By"),
        Column("at", "Failed (UTC)"),
        Column("error", "Cause"),
    ]
    return Table("Latest failures", columns, rows, empty="Nothing has failed.")
