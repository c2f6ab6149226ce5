"""A filed version's schedules."""

from collections.abc import Callable, Iterable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from exhibits import Column, Exhibit, Table
from filings.archive import OpenItem
from filings.archive.showing import drawn_or_listed
from filings.documents import TITLES
from filings.documents.captions import NARRATIVE_SECTIONS
from filings.documents.report.ferc import ferc_table
from filings.review.viewing import Viewing, version_view, visible_versions
from filings.views.decisions import account_cell
from filings.views.frame import version_page
from studies import schedules
from studies.schedules.declarations import FiledSchedules
from studies.schedules.layout import Link, warnings_of

SCHEDULES: dict[str, tuple[str, Callable[[FiledSchedules, Link], Table]]] = {
    "present": ("Present and proposed", schedules.comparison_table),
    "change": ("Why it changed", schedules.causes_table),
    "components": ("Rate components", schedules.components_table),
    "reserves": ("Reserves", schedules.reserves_table),
    "life-spans": ("Life spans", schedules.life_span_table),
    "ferc": ("FERC page 337", ferc_table),
}


@require_safe
@version_view
def summary(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    frozen, written = viewing.frozen, viewing.frozen.contents.narrative

    def draw() -> list[Exhibit]:
        data = frozen.schedules
        page_warnings = [
            OpenItem(account=a["key"], **w) for a in data["accounts"] for w in warnings_of(a)
        ]
        table = _traced(schedules.summary_table, viewing)
        return [schedules.headline(data), table, *_items_tables(viewing, "Warnings", page_warnings)]

    context: dict[str, Any] = _drawn(viewing, draw) | {
        "documents": [(name, TITLES[name]) for name in TITLES if name in frozen.attachment_names],
        "narrative": [
            (t, written[name]) for name, t in NARRATIVE_SECTIONS.items() if name in written
        ],
        "has_others": visible_versions(request).exclude(pk=viewing.version.pk).exists(),
    }
    context["exhibits"] += _items_tables(viewing, "Open when filed", frozen.contents.open_items)
    return _schedule_page(request, viewing, "Summary", "filings/summary.html", **context)


@require_safe
@version_view
def schedule(request: HttpRequest, viewing: Viewing, schedule_name: str) -> HttpResponse:
    if schedule_name not in SCHEDULES:
        raise Http404("There is no such schedule.")
    title, table = SCHEDULES[schedule_name]

    def draw() -> list[Exhibit]:
        totals = viewing.frozen.schedules["totals"]
        charts = schedules.waterfall_chart(totals) if schedule_name == "change" else []
        return [*charts, _traced(table, viewing)]

    return _schedule_page(request, viewing, title, **_drawn(viewing, draw))


def _drawn(viewing: Viewing, draw: Callable[[], list[Exhibit]]) -> dict[str, Any]:
    figures = viewing.frozen.schedules
    accounts = [{k: v for k, v in a.items() if k != "vintages"} for a in figures["accounts"]]
    listed = {**figures, "accounts": accounts}
    return drawn_or_listed(viewing.frozen, lambda: {"exhibits": draw()}, "Schedules", listed)


def _schedule_page(request: HttpRequest, viewing: Viewing, *naming: Any, **context: Any) -> Any:
    pages = [("Summary", viewing.url("version"))]
    pages += [(title, viewing.url("version-schedule", n)) for n, (title, _) in SCHEDULES.items()]
    return version_page(request, viewing, *naming, pages=pages, **context)


def _traced(draw: Callable[[FiledSchedules, Link], Table], viewing: Viewing) -> Table:
    """Draws a schedule in which each of an account's figures links to its calculation."""
    table = draw(viewing.frozen.schedules, lambda a: viewing.url("version-account", a["key"]))
    keys = [column.key for column in table.columns]
    for links in (row["_links"] for row in table.rows if row.get("_links")):
        links |= dict.fromkeys(keys, links["label"])
    return table


def _items_tables(viewing: Viewing, title: str, items: Iterable[OpenItem]) -> list[Exhibit]:
    rows = [
        account_cell(viewing, (item.account,) if item.account else ()) | {"what": item.message}
        for item in items
    ]
    columns = [Column("account", "Account"), Column("what", "What")]
    return [Table(title, columns, rows)] if rows else []
