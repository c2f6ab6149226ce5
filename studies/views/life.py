"""The Life step: where each account's life analysis stands."""

from typing import Any

from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST, require_safe

from access.models import UserRequest
from accounts.loading import load_ledgers
from analysis.models import Run
from analysis.outdating import state_of, why_out_of_date
from depmath.problems import ResultWarning
from exhibits import Column, Table
from exhibits.declarations import HasWarnings
from studies.analyses import best_of, groups_at_work, run_for_study, runs_of, usual_life_analysis
from studies.schedules.layout import ACCOUNT_COLUMNS
from studies.status.reasons import estimate_words
from studies.views.lookup import fetch_study, fetch_study_account
from studies.views.step_lists import STATE, step_rows
from studies.wording import NO_ACCOUNTS, worth_saying

_COLUMNS = [
    *ACCOUNT_COLUMNS,
    Column("records", "Records"),
    Column("balance", "Plant in service", "dollars"),
    Column(
        "best", "Best fit", help="The first in the latest ranking, which is not yet a judgment."
    ),
    Column("run", "Latest run"),
    Column("present", "Present"),
    Column("selected", "Proposed"),
    STATE,
]


@require_safe
def overview(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    latest = runs_of(study).filter(kind__in=["curve-fit", "spr"]).values("account", "kind")
    runs = Run.objects.filter(pk__in=latest.annotate(last=Max("pk")).values("last"))
    by_account = {(run.account_id, run.kind): run for run in runs.select_related("job", "account")}
    stale = why_out_of_date(by_account.values())

    rows = []
    for account, row in step_rows(study, "life"):
        row |= {
            "records": "None",
            "present": account.present and account.present.curve,
            "selected": estimate_words(account.proposed, "life") or None,
        }
        if ledger := account.ledger:
            row["records"] = "Aged" if ledger.is_aged else "Unaged"
            row["balance"] = ledger.balance_cents / 100
            if run := by_account.get((int(account.key), usual_life_analysis(ledger))):
                row |= _run_cells(run, stale.get(run.pk))
                row["_links"]["run"] = run.get_absolute_url()
        rows.append(row)
    table = Table("Life by account", _COLUMNS, rows, empty=NO_ACCOUNTS)
    context = {"title": "Life", "study": study, "step": "life", "exhibits": [table]}
    return render(request, "studies/life.html", context | {"jobs": groups_at_work(study)})


def _run_cells(run: Run, outdated: ResultWarning | None) -> dict[str, Any]:
    if run.result is None:
        failed = {"_style": "flagged"} if run.job.error else {}
        return {"run": run.job.get_status_display()} | failed
    if outdated:
        return {"run": state_of(outdated)}
    result: HasWarnings = run.result
    count = len(worth_saying(result["warnings"]))
    return {"best": best_of(run), "run": f"{count or 'No'} warning{pluralize(count)}"}


@require_POST
def run_all(request: UserRequest, study_id: int) -> HttpResponse:
    run_for_study(request.user, fetch_study(request, study_id))
    return redirect("study-life", study_id)


@require_safe
def account_life(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    """Sends an aged account to the curve-fitting workbench, and an unaged one to SPR's."""
    study, account = fetch_study_account(request, study_id, account_id)
    ledger = load_ledgers([account], study.year).get(account.pk)
    if ledger is None:
        return redirect("study-account-data", study.pk, account.pk)
    return redirect("study-workbench" if ledger.is_aged else "study-spr", study.pk, account.pk)
