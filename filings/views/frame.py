"""What every page of a filed version has: its heading, its tabs, and a line in the audit log."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from filings.archive import FrozenAccount
from filings.models import ArchiveImport, Case, Version
from filings.review.viewing import Viewing

_TABS = [
    ("version", "Schedules"),
    ("version-decisions", "Data decisions"),
    ("version-archive", "Archive"),
]
"""The route and title of each tab that every viewer gets."""


def version_page(
    request: HttpRequest,
    viewing: Viewing,
    title: str,
    template: str = "filings/version_page.html",
    *,
    tab: str = "version",
    filed_account: FrozenAccount | None = None,
    is_logged: bool = True,
    **context: Any,
) -> HttpResponse:
    """Renders a page of a version, and logs that it was opened.

    `context` is as for `exhibits/page.html`. `template` extends `filings/version_page.html`.
    """
    as_case = Case.objects.filter(frozen_as=viewing.version).defer("difference").first()
    tabs = [*_TABS, *_review_tabs(viewing, is_filing=as_case is None)]
    context |= {
        "title": f"Account {filed_account}" if filed_account else title,
        "subject": title,
        "viewing": viewing,
        "version": viewing.version,
        "contents": viewing.frozen.contents,
        "as_case": as_case,
        "shared_as": as_case.get_kind_display() if as_case else viewing.frozen.contents.shared_as,
        "amendment": None if as_case else _amendment(viewing),
        "unverified": _unverified_import(viewing),
        "today": viewing.today,
        "filed_account": filed_account,
        "version_tabs": [(name, viewing.url(route), route == tab) for route, name in tabs],
    }
    response = render(request, template, context)
    if is_logged and request.method == "GET":
        what = f"{title}, account {filed_account.label}" if filed_account else title
        if "csv" in request.GET:
            viewing.log("downloaded", f"{what} (CSV)")
        else:
            viewing.log("opened", what)
    return response


def _amendment(viewing: Viewing) -> Version | None:
    """The study's latest version, if it is a later one and this viewer may read it."""
    version = viewing.version
    later = viewing.visitor.versions().filter(study=version.study_id, number__gt=version.number)
    return later.order_by("number").last()


def _unverified_import(viewing: Viewing) -> ArchiveImport | None:
    version = viewing.version
    imports = ArchiveImport.objects.filter(study=version.study_id, digest=version.digest)
    return imports.filter(difference_count__gt=0).defer("differences").first()


def _review_tabs(viewing: Viewing, *, is_filing: bool) -> list[tuple[str, str]]:
    """Returns this viewer's review tabs. A shared case has no questions or cases of its own."""
    offered = {
        ("version-questions", "Questions"): is_filing
        and (viewing.is_member or viewing.is_reviewer),
        ("version-cases", "Cases"): is_filing,
        ("version-sharing", "Sharing"): viewing.is_member,
    }
    return [tab for tab, is_offered in offered.items() if is_offered]
