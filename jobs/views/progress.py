from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from access.models import UserRequest
from access.rules import fetch
from jobs import queueing
from jobs.models import Job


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
