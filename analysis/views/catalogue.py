"""Choosing an analysis, and the runs made so far."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from access.models import UserRequest
from access.rules import fetch
from accounts.ledger import Ledger
from accounts.loading import load_ledgers
from accounts.models import Account
from analysis.kind import TOPICS, Kind
from analysis.kinds import all_kinds
from analysis.models import Run
from analysis.outdating import state_of, why_out_of_date
from depmath.problems import InputError
from exhibits import Column, Table

_RUN_COLUMNS = [
    Column("id", "Run", "year"),
    Column("title", "Analysis"),
    Column("state", "State"),
    Column("by", "By"),
    Column("at", "Started (UTC)"),
]


def year_in(request: HttpRequest) -> int | None:
    """The study year that a link passed along, up to which the ledger is read."""
    text = request.GET.get("year", "")
    if text and not (text.isdecimal() and len(text) == 4 and 1800 <= int(text) <= 2300):
        raise InputError(f"“{text}” is not a year.")
    return int(text) if text else None


def by_topic(kinds: Iterable[Kind[Any]]) -> dict[str, list[Kind[Any]]]:
    kinds = list(kinds)
    groups = {title: [k for k in kinds if k.topic == topic] for topic, title in TOPICS.items()}
    return {title: group for title, group in groups.items() if group}


def run_history(request: HttpRequest, runs: QuerySet[Run]) -> dict[str, Any]:
    """Context for a page of runs."""
    listed = runs.select_related("job__created_by", "account").defer("result")
    page = Paginator(listed, 100).get_page(request.GET.get("page"))
    stale = why_out_of_date(page)
    rows = [
        {
            "id": run.pk,
            "title": run.job.title,
            "state": state_of(stale[run.pk]) if run.pk in stale else run.job.get_status_display(),
            "why": stale[run.pk].message if run.pk in stale else "",
            "by": str(run.job.created_by or ""),
            "at": f"{run.job.created_at:%Y-%m-%d %H:%M}",
            "_links": {"title": run.get_absolute_url()},
            "_style": "flagged" if run.pk in stale or run.job.error else "",
        }
        for run in page
    ]
    empty = "No runs yet. Choose an analysis above."
    columns = [*_RUN_COLUMNS, *([Column("why", "Why out of date")] if stale else [])]
    table = Table("Runs", columns, rows, empty=empty, is_one_page=page.has_other_pages())
    return {"page": page, "exhibits": [table]}


def _why_some_are_missing(ledger: Ledger | None) -> str:
    if ledger is None:
        return "This account has no entries yet. Import its records first."
    if ledger.has_life_table:
        return ""
    return (
        "The vintages of this account's retirements are not all known, so the methods for aged "
        "records are left out. Start with the simulated plant record."
    )


@require_safe
def account_analyses(request: UserRequest, account_id: int) -> HttpResponse:
    account, year = fetch(request, Account, pk=account_id), year_in(request)
    ledger = load_ledgers([account], year).get(account.pk)
    context = {
        "title": "All methods",
        "intro": _why_some_are_missing(ledger),
        "account": account,
        "year": year,
        "step": "methods",
        "topics": by_topic(kind for kind in all_kinds() if ledger and kind.suits(ledger)),
    }
    history = run_history(request, account.runs.all())
    return render(request, "analysis/catalogue.html", context | history)


@require_safe
def lab(request: UserRequest) -> HttpResponse:
    context = {
        "title": "Lab",
        "intro": "Simulate accounts whose true life is known, and see how the methods fare.",
        "topics": by_topic(kind for kind in all_kinds() if kind.needs == "nothing"),
    }
    history = run_history(request, Run.objects.restrict(request.user).filter(account=None))
    return render(request, "analysis/catalogue.html", context | history)
