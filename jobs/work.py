"""Executing a job. Safe to call any number of times: only one attempt can store a result."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import F, Q, QuerySet, Value
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.module_loading import import_string

from depmath.problems import InputError
from jobs.heartbeats import repeating
from jobs.models import Job, Status
from jobs.queueing import add_parts, end

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_REPORTS = 0.5


class Superseded(BaseException):
    """The job was cancelled or given to another worker. No handler's `except` should catch it."""


class Work:
    """One attempt at a job, as its handler sees it.

    A handler computes outside any transaction, then writes inside `with work.finishing():`. One
    with nothing to write just returns, and what it returns is the job's output. An `InputError`
    fails the job with its message.
    """

    def __init__(self, job: Job) -> None:
        self.job = job
        self.is_current = Q(status=Status.RUNNING, attempt=job.attempt)
        self.is_settled = False
        self._reported_at = time.monotonic()

    def progress(self, fraction: float) -> None:
        """Reports the fraction done, and stops a cancelled job. It is cheap, so call it often."""
        if time.monotonic() - self._reported_at < _SECONDS_BETWEEN_REPORTS:
            return
        self._reported_at = time.monotonic()
        if not self.row().update(progress=fraction):
            raise Superseded

    @contextmanager
    def finishing(self, output: Any = None) -> Iterator[None]:
        """The writes in the block and the job's success are stored together, or not at all."""
        with transaction.atomic():
            yield
            if not end(self.job, Status.SUCCEEDED, self.is_current, output=output):
                raise Superseded
        self.is_settled = True

    def split(self, parts: list[Job]) -> None:
        """Hands the work to `parts`. The handler is called again when all of them have ended."""
        with transaction.atomic():
            if not self.row().update(status=Status.WAITING):
                raise Superseded
            add_parts(self.job, parts)
        self.is_settled = True

    def part_outputs(self) -> Iterator[Any]:
        """Each part's output, in order, one in memory at a time. A failed part fails the whole."""
        parts = self.job.parts.order_by("pk")
        if failed := parts.exclude(status=Status.SUCCEEDED).first():
            raise InputError(failed.error or "A part of this work was cancelled.")
        for pk in parts.values_list("pk", flat=True):
            yield parts.values_list("output", flat=True).get(pk=pk)

    def row(self) -> QuerySet[Job]:
        return Job.objects.filter(self.is_current, pk=self.job.pk)


def execute(job_id: int) -> None:
    job = _claim(job_id)
    if job is None:
        return
    work, started = Work(job), time.monotonic()
    try:
        with repeating(lambda: work.row().update(seen_at=timezone.now())):
            output = import_string(job.handler)(work, **job.arguments)
        if not work.is_settled:
            end(job, Status.SUCCEEDED, work.is_current, output=output)
    except Superseded:
        logger.info("Job %s was cancelled or taken over", job_id)
    except InputError as error:
        end(job, Status.FAILED, work.is_current, error=str(error))
    except (OperationalError, InterfaceError):
        logger.exception("Job %s lost the database; the sweep will queue it again", job_id)
        connection.close()
    except Exception as error:
        logger.exception("Job %s failed", job_id)
        message = (
            f"depstudy met an error of its own ({type(error).__name__}) and stored nothing. "
            f"The server's log has the details under job {job_id}."
        )
        end(job, Status.FAILED, work.is_current, error=message)
    seconds = round(time.monotonic() - started, 3)
    logger.info("job", extra={"job": job_id, "handler": job.handler, "seconds": seconds})


@transaction.atomic
def _claim(job_id: int) -> Job | None:
    now = timezone.now()
    claimed = Job.objects.filter(pk=job_id, status=Status.QUEUED).update(
        status=Status.RUNNING,
        attempt=F("attempt") + 1,
        started_at=Coalesce("started_at", Value(now)),
        seen_at=now,
    )
    return Job.objects.get(pk=job_id) if claimed else None
