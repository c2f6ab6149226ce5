"""The state of the installation's workers and queues, and who may see it."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Count, Min

from access.models import Organization, User
from access.rules import Action
from jobs.models import Job, Status


def may_see_workers(user: User) -> bool:
    return user.is_operator or Organization.objects.restrict(user, Action.ADMINISTER).exists()


def require_overseer(user: User) -> None:
    if not may_see_workers(user):
        raise PermissionDenied("Only an admin can see the workers and the queue.")


def queue_lengths() -> list[Any]:
    """Counts `jobs` by `queue` and `status`. `since` is when the oldest of each was created."""
    active = Job.objects.filter(status__in=[Status.QUEUED, Status.RUNNING])
    counts = active.values("queue", "status").annotate(jobs=Count("pk"), since=Min("created_at"))
    return list(counts.order_by("queue", "status"))
