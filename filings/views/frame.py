"""What every page of a filed version has: its heading, its tabs, and a line in the audit log."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from filings.archive import FrozenAccount
from filings.viewing import Viewing

TABS = [
    ("version", "Schedules"),
    ("version-decisions", "Data decisions"),
    ("version-archive", "Archive"),
]
"""Routes that take only the version."""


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
    """Takes what `exhibits/page.html` does. `template` extends `filings/version_page.html`."""
    context |= {
        "title": title,
        "viewing": viewing,
        "version": viewing.version,
        "contents": viewing.frozen.contents,
        "filed_account": filed_account,
        "version_tabs": [(name, viewing.url(route), route == tab) for route, name in TABS],
    }
    response = render(request, template, context)
    if is_logged and request.method == "GET":
        what = f"{title}, account {filed_account.label}" if filed_account else title
        if "csv" in request.GET:
            viewing.log("downloaded", f"{what} (CSV)")
        else:
            viewing.log("opened", what)
    return response
