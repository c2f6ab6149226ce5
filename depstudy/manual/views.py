"""The manual's views. They need no sign-in, so that a reader on a shared link can use them."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from depmath.version import __version__
from depstudy.manual.files import ATTACHMENT_TYPES
from depstudy.manual.loading import Manual, bundled_manual
from depstudy.manual.search import MAX_QUERY_LENGTH, MAX_RESULTS


@login_not_required
@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    return _render(request, bundled_manual(), "contents", title="Manual", release=__version__)


@login_not_required
@require_safe
def search(request: HttpRequest) -> HttpResponse:
    manual, query = bundled_manual(), request.GET.get("q", "").strip()[:MAX_QUERY_LENGTH]
    found = {"query": query, "results": manual.index.search(query), "max_results": MAX_RESULTS}
    return _render(request, manual, "search", title="Search the manual", **found)


@login_not_required
@require_safe
def page(request: HttpRequest, address: str) -> HttpResponseBase:
    manual = bundled_manual()
    if shown := manual.pages.get(address):
        outline = [section for section in shown.sections if section.level in (2, 3)]
        return _render(request, manual, "page", title=shown.title, shown=shown, outline=outline)
    if path := manual.attachments.get(address):
        return FileResponse(path.open("rb"), content_type=ATTACHMENT_TYPES[path.suffix])
    if meant := manual.pages.get(f"{address.removesuffix('.md')}/"):
        return redirect(meant.url)
    raise Http404("The manual has no such page.")


def _render(request: HttpRequest, manual: Manual, template: str, **context: Any) -> HttpResponse:
    context |= {"contents": manual.contents, "max_query_length": MAX_QUERY_LENGTH}
    return render(request, f"depstudy/manual/{template}.html", context)
