"""Recovering jobs that a dead worker or a forgetful broker has dropped."""

from datetime import timedelta

from django.conf import settings
from django.db.models import F, Q
from django.utils import timezone

from jobs.models import Job, Status
from jobs.queueing import end, send

MOST_LOSSES = 3


def sweep() -> None:
    now = timezone.now()
    silent = Q(seen_at__lt=now - timedelta(seconds=settings.JOB_SILENCE_SECONDS))
    lost = silent & Q(status=Status.RUNNING)

    for job in Job.objects.filter(lost, losses__gte=MOST_LOSSES - 1):
        error = (
            f"The worker stopped {MOST_LOSSES} times while doing this, so it was given up. "
            "It may need more memory than the machine has."
        )
        end(job, Status.FAILED, lost, error=error)
    Job.objects.filter(lost).update(status=Status.QUEUED, losses=F("losses") + 1)

    # A message that is merely slow is sent twice, which costs one failed claim.
    unheard = Job.objects.filter(silent, status=Status.QUEUED)
    jobs = list(unheard.order_by("pk").only("queue"))
    unheard.update(seen_at=now)
    send(jobs)
