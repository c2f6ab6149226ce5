"""A filed version as a whole: its schedules, its decisions, its archive, and what it changed."""

from collections.abc import Callable, Iterable
from typing import Any

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from analysis.depreciation import Conventions
from exhibits import Column, Exhibit, Table
from exhibits.formats import sentence_case
from filings.archive import OpenItem
from filings.archive.wording import decisions_of, in_words, labels_of
from filings.comparing import compare_versions
from filings.differences import difference_exhibits
from filings.downloads import version_download
from filings.report.ferc import ferc_table
from filings.viewing import Viewing, version_view, viewing_of, visible_versions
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
        _account_cell(viewing, (item.account,) if item.account else ()) | {"what": item.message}
        for item in items
    ]
    return Table(title, [Column("account", "Account"), Column("what", "What")], rows)


def _account_cell(viewing: Viewing, keys: tuple[int, ...], route: str = "version-account") -> Any:
    links = {"account": viewing.url(route, keys[0])} if keys else {}
    return {"account": labels_of(viewing.frozen, keys), "_links": links}


@require_safe
@version_view
def decisions(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    exhibits = [decisions_table(viewing)]
    return version_page(
        request, viewing, "Data decisions", tab="version-decisions", exhibits=exhibits
    )


def decisions_table(viewing: Viewing, keys: Iterable[int] | None = None) -> Table:
    """Of these accounts, or of all."""
    rows = [
        vars(decided) | _account_cell(viewing, decided.accounts, "version-rows")
        for decided in decisions_of(viewing.frozen)
        if keys is None or set(decided.accounts).intersection(keys)
    ]
    titles = {"account": "Account", "kind": "Decision", "what": "What", "reason": "Reason"}
    columns = [Column(key, title) for key, title in titles.items()]
    empty = "Nothing was excluded, corrected or combined: the records were used as imported."
    return Table("Exclusions, corrections and explanations", columns, rows, empty=empty)


@require_safe
@version_view
def archive(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    conventions = in_words(Conventions, viewing.frozen.contents.conventions)
    return version_page(
        request,
        viewing,
        "Archive",
        "filings/archive.html",
        tab="version-archive",
        conventions=conventions.items(),
        download_url=viewing.url("version-download"),
    )


@require_safe
@version_view
def download(request: HttpRequest, viewing: Viewing) -> FileResponse:
    return version_download(viewing, request.GET.get("file", ""))


@require_safe
@version_view
def comparison(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    version, asked = viewing.version, request.GET.get("with", "")
    others = list(visible_versions(request).exclude(pk=version.pk))
    own = [other for other in others if other.study_id == version.study_id]
    usual = next((other for other in own if other.number < version.number), next(iter(own), None))
    context: dict[str, Any] = {"others": others}
    if other_id := (asked if asked.isdecimal() and len(asked) < 19 else usual and usual.pk):
        other = viewing_of(request, other_id)
        context |= _compared(other, viewing) | {"other": other.version}
        other.log("opened", "Comparison with another version")
    return version_page(request, viewing, "Compare versions", "filings/comparison.html", **context)


def _compared(before: Viewing, after: Viewing) -> dict[str, Any]:
    data = compare_versions(before.frozen, after.frozen)
    sides = (f"Version {before.version.number}", f"Version {after.version.number}")
    if before.version.study_id != after.version.study_id:
        sides = ("The other version", "This version")

    def link(account: Any) -> str:
        side, key = (after, "key") if account["key"] else (before, "present_key")
        return side.url("version-account", account[key])

    columns = [Column("account", "Account"), Column("subject", "What")]
    columns += [Column("before", sides[0]), Column("after", sides[1])]
    empty = "Both have the same records, selections, reasons and narrative."
    changes = Table("What changed", columns, data["changes"], empty=empty)
    *in_dollars, _ = difference_exhibits(data, sides, link)
    return {"warnings": data["warnings"], "exhibits": [changes, *in_dollars]}
