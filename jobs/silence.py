"""When a process counts as dead. It needs no models, so that a health check starts quickly."""

from datetime import UTC, datetime, timedelta

from django.conf import settings


def silent_since() -> datetime:
    """Returns the time before which a last heartbeat means that its process is dead."""
    return datetime.now(UTC) - timedelta(seconds=settings.JOB_SILENCE_SECONDS)
