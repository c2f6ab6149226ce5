"""Heartbeats, by which a process and the job it is doing show that they are alive."""

import os
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, connection
from django.db.models import QuerySet
from django.utils import timezone

from jobs.models import Heartbeat
from jobs.silence import silent_since


def alive() -> QuerySet[Heartbeat]:
    return Heartbeat.objects.filter(seen_at__gte=silent_since())


@contextmanager
def repeating(report: Callable[[], object], *, at_once: bool = False) -> Iterator[None]:
    """Calls `report` from a thread while the block runs, five times per `JOB_SILENCE_SECONDS`."""
    done, interval = threading.Event(), settings.JOB_SILENCE_SECONDS / 5

    def repeat() -> None:
        pause = 0.0 if at_once else interval
        while not done.wait(pause):
            with suppress(Error):
                report()
            connection.close()
            pause = interval

    threading.Thread(target=repeat, daemon=True).start()
    try:
        yield
    finally:
        done.set()


@contextmanager
def beating(role: str) -> Iterator[None]:
    def beat() -> None:
        Heartbeat.objects.update_or_create(
            {"role": role, "seen_at": timezone.now()},
            host=socket.gethostname(),
            process_id=os.getpid(),
        )

    with repeating(beat, at_once=True):
        yield
