"""Putting jobs on the queue, and taking them off."""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import transaction
from django.db.models import Avg, Count, Q, QuerySet
from django.utils import timezone
from kombu import Connection

from access.models import User
from depmath.problems import InputError
from former_names import former_paths
from jobs.models import UNFINISHED, Job, Queue, Status

logger = logging.getLogger(__name__)

TASK_NAME = "jobs.execute"

Handler = Callable[..., Any]
"""A module-level function that takes a `jobs.work.Work` and the job's arguments by name."""


class QueueFullError(InputError):
    status = 429


def new_job(
    handler: Handler,
    title: str,
    organization_id: int,
    user: User | None,
    arguments: dict[str, Any] | None = None,
    queue: str = Queue.QUICK,
) -> Job:
    """An unsaved job, for `enqueue`, `enqueue_group` or `Work.split`."""
    return Job(
        organization_id=organization_id,
        created_by=user,
        title=title,
        handler=_path_of(handler),
        arguments=arguments or {},
        queue=queue,
        seen_at=timezone.now(),
    )


def jobs_of(handler: Handler) -> QuerySet[Job]:
    """Returns the handler's jobs, including those stored under one of its former paths."""
    path = _path_of(handler)
    return Job.objects.filter(handler__in=[path, *former_paths(path)])


def _path_of(handler: Handler) -> str:
    return f"{handler.__module__}.{handler.__name__}"


def enqueue(*jobs: Job) -> None:
    """Saves the jobs, and sends them when the surrounding transaction commits."""
    _require_room(jobs[0].organization_id, len(jobs))
    add_parts(None, jobs)


@transaction.atomic
def enqueue_group(parent: Job, parts: list[Job]) -> None:
    """Runs the parts, and then the parent, whether they succeeded or not."""
    if not parts:
        enqueue(parent)
        return
    _require_room(parent.organization_id, len(parts))
    parent.status, parent.started_at = Status.WAITING, timezone.now()
    parent.save()
    add_parts(parent, parts)


def add_parts(parent: Job | None, parts: Sequence[Job]) -> None:
    """Queues jobs without checking `MAX_QUEUED_JOBS`, for work that was already accepted."""
    for part in parts:
        part.parent = parent
    Job.objects.bulk_create(parts, batch_size=500)
    transaction.on_commit(lambda: send(parts))


def _require_room(organization_id: int, wanted: int) -> None:
    queued = Job.objects.filter(organization=organization_id, status__in=UNFINISHED).count()
    if queued + wanted > settings.MAX_QUEUED_JOBS:
        raise QueueFullError(
            f"Your organization has {queued:,} jobs waiting and this would add {wanted:,}; the "
            f"limit is {settings.MAX_QUEUED_JOBS:,}. Wait for some to finish, or cancel them."
        )


@contextmanager
def broker() -> Iterator[Connection]:
    """Yields a connection to the broker. Fails at once if it is down, where kombu would retry."""
    with current_app.pool.acquire(block=True) as connection:
        yield connection.ensure_connection(max_retries=0)


def send(jobs: Iterable[Job]) -> None:
    try:
        with broker() as connection:
            for job in jobs:
                current_app.send_task(TASK_NAME, [job.pk], queue=job.queue, connection=connection)
    except Exception:
        # Nothing is lost: the row is still queued, and the sweep sends it again.
        logger.exception("The broker did not take a job")


@transaction.atomic
def cancel(job: Job) -> None:
    """Cancels the job and its parts at once. Whatever a worker still computes is thrown away."""
    if not end(job, Status.CANCELLED):
        return
    family = [job.pk]
    while family:
        parts = Job.objects.filter(parent__in=family, status__in=UNFINISHED)
        family = list(parts.filter(status=Status.WAITING).values_list("pk", flat=True))
        parts.update(status=Status.CANCELLED, finished_at=timezone.now())


@transaction.atomic
def end(job: Job, status: Status, only_if: Q | None = None, **fields: Any) -> bool:
    """Sets the job's final status. False if it has ended already, or `only_if` does not hold."""
    if job.parent_id:
        # Parts end one at a time, so that exactly one of them sees that it is the last.
        list(Job.objects.select_for_update().filter(pk=job.parent_id).values("pk"))
    ended = Job.objects.filter(only_if or Q(), pk=job.pk, status__in=UNFINISHED).update(
        status=status, progress=1.0, finished_at=timezone.now(), **fields
    )
    if ended and job.parent_id:
        _tell_parent(job.parent_id)
    return bool(ended)


def _tell_parent(parent_id: int) -> None:
    parts = Job.objects.filter(parent=parent_id).aggregate(
        unfinished=Count("pk", filter=Q(status__in=UNFINISHED)), progress=Avg("progress")
    )
    waiting = Job.objects.filter(pk=parent_id, status=Status.WAITING)
    if parts["unfinished"]:
        waiting.update(progress=parts["progress"])
    elif waiting.update(status=Status.QUEUED, seen_at=timezone.now()):
        transaction.on_commit(lambda: send(Job.objects.filter(pk=parent_id)))
