"""When a process counts as dead. It needs no models, so that a health check starts quickly."""

from datetime import UTC, datetime, timedelta

from django.conf import settings


def silent_since() -> datetime:
    """Whatever was last heard from before this is taken to be dead."""
    return datetime.now(UTC) - timedelta(seconds=settings.JOB_SILENCE_SECONDS)
