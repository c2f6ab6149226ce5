"""Downloads. Any table on any page is its own CSV export, under that page's access rule."""

from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from exhibits.tables import Table
from exhibits.text import csv_text

_WANTED = "exhibits.csv_table"


def attachment(content: str | bytes, filename: str, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(True, filename) or "attachment"
    return HttpResponse(
        content, content_type=content_type, headers={"Content-Disposition": disposition}
    )


def csv_download(table: Table) -> HttpResponse:
    # The byte-order mark is what makes Excel read the file as UTF-8.
    content = csv_text(table).encode("utf-8-sig")
    return attachment(content, f"{slugify(table.title)}.csv", "text/csv; charset=utf-8")


def offer_csv(request: HttpRequest, table: Table) -> str:
    """Returns the table's CSV address. If this request is for it, tells `csv_middleware` so."""
    slug = slugify(table.title)
    if request.GET.get("csv") == slug:
        request.META.setdefault(_WANTED, table)
    query = request.GET.copy()
    query["csv"] = slug
    return f"{request.path}?{query.urlencode()}"


def csv_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if "csv" not in request.GET or response.status_code != 200:
            return response
        if _WANTED in request.META:
            return csv_download(request.META[_WANTED])
        if response.get("Content-Type", "").startswith("text/html"):
            raise Http404("That table is no longer on this page.")
        return response

    return middleware
