"""Who is looking at a version, and what they may see. Every page and endpoint of one asks here.

A version is open to its organization's members, to its named reviewers, to holders of its links
and, if it is a shared case, to those who may see that case beside the filed version.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import reverse
from django.views.decorators.cache import never_cache

from access import audit
from access.models import User
from access.rules import Action, may, require
from access.throttling import throttled
from filings.archive import FrozenAccount, FrozenRun, FrozenStudy
from filings.models import Case, Share, Version
from filings.versions.outdating import UnderTodaysRules, under_todays_rules

_SESSION_KEY = "links"
_MAX_LINKS = 50


@dataclass(frozen=True)
class Visitor:
    """A user, who may be anonymous, and the ids of the links that they have shown."""

    user: Any
    links: Collection[int] = ()

    @classmethod
    def of(cls, request: Any) -> "Visitor":
        shown = getattr(request, "auth", None)
        links = [shown.pk] if isinstance(shown, Share) else request.session.get(_SESSION_KEY, [])
        return cls(request.user, links)

    def shares(self) -> Any:
        """Returns the visitor's shares, including those that have expired or been revoked."""
        held = Q(pk__in=self.links)
        if self.user.is_authenticated:
            held |= Q(invitation__accepted_by=self.user)
        return Share.objects.filter(held)

    def cases(self) -> QuerySet[Case]:
        shared = Q(version__in=self.shares().live().values("version"))
        own = Q(pk__in=Case.objects.restrict(self.user))
        filed_by_us = Q(version__in=Version.objects.restrict(self.user))
        cases = Case.objects.filter(filed_by_us | (shared & (own | Q(for_everyone=True))))
        return cases.filter(withdrawn_at=None)

    def versions(self) -> QuerySet[Version]:
        return Version.objects.select_related("study__utility").filter(
            Q(pk__in=Version.objects.restrict(self.user))
            | Q(pk__in=self.shares().live().values("version"))
            | Q(pk__in=self.cases().values("frozen_as"))
        )

    def viewing(self, version_id: int | str) -> "Viewing":
        version = self.versions().filter(pk=version_id).first()
        if version and may(self.user, Action.VIEW, version):
            return Viewing(version, self, is_member=True, sees_detail=True)
        own = self.shares().filter(version__id=version_id)
        if version and (shares := list(own.live())):
            share = min(shares, key=lambda share: share.is_link)
            return Viewing(version, self, False, any(s.includes_detail for s in shares), share)
        if version and (case := self.cases().filter(frozen_as=version).first()):
            filed = self.viewing(case.version_id)
            return Viewing(version, self, False, filed.sees_detail, case=case)
        if own.exists():
            raise Http404("Your access to this version has expired or been revoked.")
        raise Http404("There is no such version.")


@dataclass(frozen=True)
class Viewing:
    """One visitor's access to one version.

    A visitor who is not a member came through `share` or `case`, and gets no link to the draft.
    """

    version: Version
    visitor: Visitor
    is_member: bool
    sees_detail: bool
    share: Share | None = None
    case: Case | None = None

    @property
    def user(self) -> Any:
        return self.visitor.user

    @property
    def actor(self) -> User | str:
        """Who the audit log names. A case's log is another party's, so it gets no link's name."""
        return self.user if self.user.is_authenticated else str(self.share or "A link holder")

    @property
    def is_reviewer(self) -> bool:
        return self.share is not None and not self.share.is_link

    @cached_property
    def takes_part(self) -> bool:
        """Whether they may ask, answer and make cases."""
        return self.is_reviewer or (self.is_member and may(self.user, Action.CHANGE, self.version))

    def require_part(self) -> None:
        if self.is_member:
            require(self.user, Action.CHANGE, self.version)
        elif not self.is_reviewer:
            raise PermissionDenied("You can only read this version. Ask to be named a reviewer.")

    @cached_property
    def frozen(self) -> FrozenStudy:
        """The version, read from the archive that this viewer may download and no fuller one."""
        return self.version.frozen(detail=self.sees_detail)

    @cached_property
    def today(self) -> UnderTodaysRules:
        return under_todays_rules(self.version, self.frozen)

    def account(self, key: int) -> FrozenAccount:
        if key not in self.frozen.accounts:
            raise Http404("This version has no such account.")
        return self.frozen.accounts[key]

    def run(self, key: str) -> FrozenRun:
        if key not in self.frozen.run_keys:
            raise Http404("This version has no such run.")
        return self.frozen.run(key)

    def url(self, route: str, *arguments: Any) -> str:
        return reverse(route, args=[self.version.pk, *arguments])

    def log(self, verb: str, what: str) -> None:
        facts = {"exhibit": what}
        if self.share and self.share.is_link and self.user.is_authenticated:
            facts["through"] = str(self.share)
        audit.log(self.actor, verb, self.version, after=facts)


def hold_link(request: HttpRequest, share: Share) -> None:
    """Remembers a link in the session, so that later addresses need not hold its secret."""
    held = [pk for pk in request.session.get(_SESSION_KEY, []) if pk != share.pk]
    request.session.cycle_key()
    request.session[_SESSION_KEY] = [*held, share.pk][-_MAX_LINKS:]


def visible_versions(request: HttpRequest) -> QuerySet[Version]:
    return Visitor.of(request).versions()


def viewing_of(request: HttpRequest, version_id: int | str) -> Viewing:
    return Visitor.of(request).viewing(version_id)


def version_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Decorates a view whose route has `version_id`, and passes it a `Viewing` instead."""
    limited = throttled("share")(view)

    @login_not_required
    @never_cache
    @wraps(view)
    def resolved(request: HttpRequest, version_id: int, **arguments: Any) -> Any:
        visitor = Visitor.of(request)
        try:
            viewing = visitor.viewing(version_id)
        except Http404:
            if request.user.is_authenticated or visitor.shares().filter(version__id=version_id):
                raise
            return redirect_to_login(request.get_full_path())
        return (view if viewing.is_member else limited)(request, viewing, **arguments)

    return resolved
