"""The one access rule: a user's role in an organization decides what they may do there.

An outsider is told that a record does not exist (404); a member without the role is refused (403).
"""

from enum import StrEnum
from functools import cache, reduce
from typing import Any, ClassVar, Self, TypeVar

from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


class Role(models.TextChoices):
    ADMIN = "admin"
    ANALYST = "analyst"
    VIEWER = "viewer"


class Action(StrEnum):
    VIEW = "view"
    CHANGE = "change"
    ADMINISTER = "administer"


_ROLES = {
    Action.VIEW: [Role.ADMIN, Role.ANALYST, Role.VIEWER],
    Action.CHANGE: [Role.ADMIN, Role.ANALYST],
    Action.ADMINISTER: [Role.ADMIN],
}
_REFUSALS = {
    Action.VIEW: "You are not a member of this organization.",
    Action.CHANGE: "Viewers can read but not change. Ask an admin for the analyst role.",
    Action.ADMINISTER: "Only an admin of the organization can do this.",
}

M = TypeVar("M", bound="Owned")


def _organization_ids(user: Any, action: Action) -> models.QuerySet[Any, Any]:
    memberships = apps.get_model("access", "Membership").objects
    if not user.is_authenticated:
        return memberships.none().values("organization")
    return memberships.filter(user=user, role__in=_ROLES[action]).values("organization")


class OwnedQuerySet(models.QuerySet[M]):
    def restrict(self, user: Any, action: Action = Action.VIEW) -> Self:
        return self.filter(**{f"{self.model.owner_path}__in": _organization_ids(user, action)})


class Owned(models.Model):
    """A record that belongs to one organization, whose id is found along `owner_path`."""

    owner_path: ClassVar[str] = "organization_id"
    value_labels: ClassVar[dict[str, dict[Any, str]]] = {}
    """The audit log's labels for the codes in this model's JSON fields, by JSON key."""

    objects = OwnedQuerySet.as_manager()

    class Meta:
        abstract = True

    @property
    def owner_id(self) -> int:
        owner: Any = reduce(getattr, self.owner_path.split("__"), self)
        return owner


def may(user: Any, action: Action, record: Owned) -> bool:
    return _organization_ids(user, action).filter(organization=record.owner_id).exists()


def require(user: Any, action: Action, record: Owned) -> None:
    if not may(user, action, record):
        raise PermissionDenied(_REFUSALS[action])


def action_of(request: HttpRequest) -> Action:
    return Action.VIEW if request.method in SAFE_METHODS else Action.CHANGE


def fetch(
    request: HttpRequest,
    source: type[M] | models.QuerySet[M],
    action: Action | None = None,
    **lookup: Any,
) -> M:
    """One record that the user may see. By default, a POST needs the right to change it.

    It also sets `request.is_read_only`, by which a page hides what a viewer would be refused.
    """
    records: Any = source.objects if isinstance(source, type) else source
    record: M | None = records.restrict(request.user).filter(**lookup).first()
    if record is None:
        raise Http404(f"There is no such {records.model._meta.verbose_name}.")
    is_read_only = cache(lambda: not may(request.user, Action.CHANGE, record))
    request.is_read_only = is_read_only  # type: ignore[attr-defined]
    action = action or action_of(request)
    if action != Action.VIEW:
        require(request.user, action, record)
    return record
