from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db.models import Count, Min
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from access.models import UserRequest
from access.rules import Action, fetch
from exhibits import Column, Table
from jobs import queueing
from jobs.heartbeats import alive
from jobs.models import UNFINISHED, Job, Status
from jobs.templatetags.workers import may_see_workers


@require_safe
def progress(request: UserRequest, job_id: int) -> HttpResponse:
    """Polled by the progress bar. The page that holds the bar reloads when the job ends."""
    job = fetch(request, Job, pk=job_id)
    if job.is_finished:
        return HttpResponseClientRefresh()
    return render(request, "jobs/_progress.html", {"job": job})


@require_POST
def cancel(request: UserRequest, job_id: int) -> HttpResponse:
    queueing.cancel(fetch(request, Job, pk=job_id))
    return HttpResponseClientRefresh()


@require_safe
def operations(request: UserRequest) -> HttpResponse:
    """Workers and queues are the installation's; jobs are named only to their own admins."""
    user = request.user
    if not may_see_workers(user):
        raise PermissionDenied("Only an admin can see the workers and the queue.")
    jobs = Job.objects.restrict(user, Action.ADMINISTER).select_related(
        "organization", "created_by"
    )
    jobs = jobs.defer("output", "arguments")
    at_work = jobs.filter(status__in=UNFINISHED, parent=None)
    context = {
        "title": "Workers and queue",
        "jobs": at_work[:20],
        "exhibits": [_processes(), _queues(), _failures(jobs.filter(status=Status.FAILED)[:100])],
    }
    return render(request, "jobs/operations.html", context)


def _processes() -> Table:
    rows = [{"name": str(p), "role": p.role, "seen": f"{p.seen_at:%H:%M:%S}"} for p in alive()]
    columns = [Column("name", "Process"), Column("role", "Job"), Column("seen", "Last seen (UTC)")]
    return Table("Workers", columns, rows, empty="No worker is running, so queued work will wait.")


def _queues() -> Table:
    active = Job.objects.filter(status__in=[Status.QUEUED, Status.RUNNING])
    counts = active.values("queue", "status").annotate(jobs=Count("pk"), since=Min("created_at"))
    rows = [{**row, "since": f"{row['since']:%Y-%m-%d %H:%M}"} for row in counts.order_by("queue")]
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
