"""A filed version's schedules."""

from collections.abc import Callable, Iterable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from exhibits import Column, Exhibit, Table
from exhibits.formats import sentence_case
from filings.archive import OpenItem
from filings.report.ferc import ferc_table
from filings.viewing import Viewing, version_view, visible_versions
from filings.views.decisions import account_cell
from filings.views.frame import version_page
from studies import schedules
from studies.schedules.layout import Link, warnings_of

SCHEDULES: dict[str, tuple[str, Callable[[Any, Link], Table]]] = {
    "present": ("Present and proposed", schedules.comparison_table),
    "change": ("Why the expense changed", schedules.causes_table),
    "components": ("Rate components", schedules.components_table),
    "reserves": ("Reserves", schedules.reserves_table),
    "life-spans": ("Life spans", schedules.life_span_table),
    "ferc": ("FERC page 337", ferc_table),
}


@require_safe
@version_view
def summary(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    frozen = viewing.frozen
    data = frozen.schedules
    exhibits = [schedules.headline(data), _traced(schedules.summary_table, viewing)]
    cautions = [OpenItem(account=a["key"], **w) for a in data["accounts"] for w in warnings_of(a)]
    listed = {"Open when filed": frozen.contents.open_items, "Warnings": cautions}
    exhibits += [_items_table(viewing, title, items) for title, items in listed.items() if items]
    keys = {str(key) for key in frozen.accounts}
    narrative = [
        (sentence_case(k), v) for k, v in frozen.contents.narrative.items() if k not in keys
    ]
    context: dict[str, Any] = {"exhibits": exhibits, "narrative": narrative}
    if visible_versions(request).exclude(pk=viewing.version.pk).exists():
        context["comparison_url"] = viewing.url("version-comparison")
    return _schedule_page(request, viewing, "Summary", "filings/summary.html", **context)


@require_safe
@version_view
def schedule(request: HttpRequest, viewing: Viewing, schedule_name: str) -> HttpResponse:
    if schedule_name not in SCHEDULES:
        raise Http404("There is no such schedule.")
    title, draw = SCHEDULES[schedule_name]
    exhibits: list[Exhibit] = [_traced(draw, viewing)]
    if schedule_name == "change":
        exhibits[:0] = schedules.waterfall_chart(viewing.frozen.schedules["totals"])
    return _schedule_page(request, viewing, title, exhibits=exhibits)


def _schedule_page(request: HttpRequest, viewing: Viewing, *naming: Any, **context: Any) -> Any:
    pages = [("Summary", viewing.url("version"))]
    pages += [(title, viewing.url("version-schedule", n)) for n, (title, _) in SCHEDULES.items()]
    return version_page(request, viewing, *naming, pages=pages, **context)


def _traced(draw: Callable[[Any, Link], Table], viewing: Viewing) -> Table:
    """Every figure of an account leads to its calculation."""
    table = draw(viewing.frozen.schedules, lambda a: viewing.url("version-account", a["key"]))
    keys = [column.key for column in table.columns]
    for links in (row["_links"] for row in table.rows if row.get("_links")):
        links |= dict.fromkeys(keys, links["label"])
    return table


def _items_table(viewing: Viewing, title: str, items: Iterable[OpenItem]) -> Table:
    rows = [
        account_cell(viewing, (item.account,) if item.account else ()) | {"what": item.message}
        for item in items
    ]
    return Table(title, [Column("account", "Account"), Column("what", "What")], rows)
