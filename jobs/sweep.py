"""Recovering jobs that a dead worker or a forgetful broker has dropped."""

import logging
import time
from collections.abc import Callable
from typing import NoReturn

from django.conf import settings
from django.db import connection
from django.db.models import F, Q
from django.utils import timezone

from jobs.heartbeats import beating
from jobs.models import Heartbeat, Job, Queue, Status
from jobs.queueing import broker, end, send
from jobs.silence import silent_since

logger = logging.getLogger(__name__)

MAX_LOSSES = 3


def sweep_forever(between_sweeps: Callable[[], None] = lambda: None) -> NoReturn:
    with beating("sweep"):
        while True:
            try:
                sweep()
            except Exception:
                logger.exception("The sweep failed, and will try again")
                connection.close()
            time.sleep(settings.JOB_SILENCE_SECONDS / 10)
            between_sweeps()


def sweep() -> None:
    silent = Q(seen_at__lt=silent_since())
    _requeue(silent & Q(status=Status.RUNNING))
    for queue in Queue:
        _resend(queue, silent)
    if (dead := Heartbeat.objects.filter(silent)).exists():
        dead.delete()


def _requeue(lost: Q) -> None:
    for job in Job.objects.filter(lost):
        logger.warning("The worker of job %s has gone silent", job.pk)
        if job.losses + 1 >= MAX_LOSSES:
            error = (
                f"The worker stopped {MAX_LOSSES} times while doing this, so it was given up. "
                "It may need more memory than the machine has."
            )
            end(job, Status.FAILED, lost, error=error)
        elif Job.objects.filter(lost, pk=job.pk).update(
            status=Status.QUEUED, losses=F("losses") + 1, seen_at=timezone.now()
        ):
            send([job])


def _resend(queue: Queue, silent: Q) -> None:
    """Sends long-queued jobs again, but only if the broker has fewer messages than such jobs."""
    waiting = Job.objects.filter(silent, status=Status.QUEUED, queue=queue.value)
    count = waiting.count()
    if count and count > _messages_in(queue):
        jobs = list(waiting.order_by("pk").only("queue"))
        waiting.update(seen_at=timezone.now())
        send(jobs)


def _messages_in(queue: Queue) -> int:
    with broker() as broker_connection:
        return int(broker_connection.default_channel.queue_declare(queue.value).message_count)
