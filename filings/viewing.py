"""Who is looking at a version, and what they may see. Every page and endpoint of one asks here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import reverse

from access import audit
from access.models import User
from filings.archive import FrozenAccount, FrozenStudy
from filings.models import Version


@dataclass(frozen=True)
class Viewing:
    """`actor` is who the audit log names. Only a member is shown the way to the draft."""

    version: Version
    actor: User | str
    is_member: bool
    sees_detail: bool

    @cached_property
    def frozen(self) -> FrozenStudy:
        """From the archive that this viewer may download, so that no page can show more."""
        return self.version.frozen(detail=self.sees_detail)

    def account(self, key: int) -> FrozenAccount:
        if key not in self.frozen.accounts:
            raise Http404("This version has no such account.")
        return self.frozen.accounts[key]

    def url(self, route: str, *arguments: Any) -> str:
        return reverse(route, args=[self.version.pk, *arguments])

    def log(self, verb: str, what: str) -> None:
        audit.log(self.actor, verb, self.version, after={"exhibit": what})


def visible_versions(request: HttpRequest) -> QuerySet[Version]:
    return Version.objects.restrict(request.user).select_related("study__utility")


def viewing_of(request: HttpRequest, version_id: int | str) -> Viewing:
    version = visible_versions(request).filter(pk=version_id).first()
    if version is None:
        raise Http404("There is no such version.")
    user: Any = request.user
    return Viewing(version, user, is_member=True, sees_detail=True)


def version_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """For a route with `version_id`: the view takes a `Viewing` in its place."""

    @wraps(view)
    def resolved(request: HttpRequest, version_id: int, **arguments: Any) -> HttpResponseBase:
        return view(request, viewing_of(request, version_id), **arguments)

    return resolved
