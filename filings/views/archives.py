"""A filed version's archive: its record, and its downloads."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from analysis.depreciation import Conventions
from filings.archive.wording import terms_in_force
from filings.documents import TITLES
from filings.downloads import version_download
from filings.viewing import Viewing, version_view
from filings.views.frame import version_page


@require_safe
@version_view
def record(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    conventions = terms_in_force(Conventions, viewing.frozen.contents.conventions)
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
    )


@require_safe
@version_view
def download(request: HttpRequest, viewing: Viewing) -> FileResponse:
    return version_download(viewing, request.GET.get("file", ""))
