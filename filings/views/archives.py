"""A filed version's archive: its record, and its downloads."""

from collections.abc import Sequence

from django.http import FileResponse, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from analysis.depreciation import Conventions
from exhibits import Table
from filings.archive.corrections import CorrectedFigures, corrections_table
from filings.archive.wording import terms_in_force
from filings.documents import TITLES
from filings.models import Version
from filings.review.viewing import Viewing, version_view
from filings.versions.downloads import version_download
from filings.views.frame import version_page


@require_safe
@version_view
def record(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    conventions = terms_in_force(Conventions, viewing.frozen.contents.conventions)
    corrected = viewing.today.figures
    return version_page(
        request,
        viewing,
        "Archive",
        "filings/archive.html",
        tab="version-archive",
        conventions=conventions.items(),
        documents=[
            (name, TITLES.get(name, name), digest)
            for name, digest in viewing.frozen.attachment_digests.items()
        ],
        download_url=viewing.url("version-download"),
        exhibits=[corrected_table(corrected, viewing.version)] if corrected else [],
    )


def corrected_table(corrected: Sequence[CorrectedFigures], version: Version | None) -> Table:
    def link(one: CorrectedFigures) -> str | None:
        if version is None or one.account is None:
            return None
        route, key = ("version-run", one.run) if one.run else ("version-account", one.account)
        return reverse(route, args=[version.pk, key])

    return corrections_table(corrected, link)


@require_safe
@version_view
def download(request: HttpRequest, viewing: Viewing) -> FileResponse:
    return version_download(viewing, request.GET.get("file", ""))
