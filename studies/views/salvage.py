"""The Salvage step: each account's record, and the selection made from it."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.depreciation import DepreciationParameters
from analysis.kind import Inputs
from analysis.kinds.net_salvage import KIND, NetSalvageParameters, headline
from analysis.runs import new_run, run_now
from depmath.problems import InputError, Notice
from exhibits import Column, Exhibit, Table
from studies.forms import RevisedForm, query_form, reason_field
from studies.loading import load_inputs
from studies.schedules import AccountInputs
from studies.schedules.layout import ACCOUNT_COLUMNS
from studies.selections import select, selection_of
from studies.views.accrual_pages import accrual_page, link_to
from studies.views.lookup import fetch_study, fetch_study_account

_STEP = {"step": "salvage", "pages": ()}
_COLUMNS = [
    *ACCOUNT_COLUMNS,
    Column("first_year", "Since", "year", help="The first year with salvage or removal cost."),
    Column("retirements", "Retirements", "dollars"),
    Column("net_salvage", "Net salvage", "dollars", help="Gross salvage less cost of removal."),
    Column("net_salvage_percent", "Overall", "percent", 1),
    Column("last_10", "Last 10 years", "percent", 1),
    Column("last_5", "Last 5 years", "percent", 1),
    Column("present", "Present", "percent", 1),
    Column("selected", "Selected", "percent", 1),
    Column("state", "State"),
]


@require_safe
def overview(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    link = link_to(study, "study-account-salvage")
    parts: dict[Any, Any] = dict(study.selections.values_list("account", "proposed_parts"))
    rows = [
        _row(account)
        | {"state": "Proposal" if "salvage" in parts.get(account.key, ()) else ""}
        | {"_links": {"label": link({"key": account.key})}}
        for account in load_inputs(study).accounts
    ]
    note = "Excluded entries are left out. Marked accounts have no net salvage selected yet."
    table = Table(
        "Net salvage by account", _COLUMNS, rows, note, "Import plant records under Data first."
    )
    return accrual_page(request, "Salvage", study, None, exhibits=[table], **_STEP)


def _row(account: AccountInputs) -> dict[str, Any]:
    wanted = any(notice.code == "no_net_salvage" for notice in account.proposed.missing)
    row = {
        "label": account.label,
        "title": account.title,
        "present": account.present.net_salvage_percent if account.present else None,
        "selected": account.proposed.net_salvage_percent,
        "_style": "flagged" if wanted else "",
    }
    if account.ledger is None:
        return row
    return row | (headline(account.ledger) or {"net_salvage": "None recorded"})


def of_account(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    selection = selection_of(study, account)
    own = load_inputs(study, around=account).account(account.pk)
    evidence = selection.salvage_run
    last_used = evidence.parsed_parameters if evidence and evidence.kind == KIND.name else None
    band_form, shown = query_form(NetSalvageParameters, request, last_used)
    exhibits: list[Exhibit] = []
    lead: list[Exhibit] = []
    try:
        result = KIND.run(Inputs(own.ledger), shown)
        exhibits, cautions = list(KIND.exhibits(result)), result["warnings"]
        # With nothing recorded, a headline of 0% would pass for an estimate.
        lead = exhibits[:2] if result["since_first_recorded"] or result["other_way"] else []
    except InputError as error:
        cautions = [Notice("refused", str(error))]

    fields = ["net_salvage_percent", "gross_salvage_percent"]
    if own.proposed.final_retirement:
        fields.append("terminal_net_salvage_percent")
    initial = {"salvage_reason": selection.salvage_reason, "revision": selection.revision}
    reason = reason_field("Reason for the net salvage", "The analysis shown is kept as evidence.")
    form = RevisedForm(
        DepreciationParameters,
        request,
        selection.parameters | initial,
        fields,
        salvage_reason=reason,
    )
    if own.present and own.present.net_salvage_percent is not None:
        hint = f"Present: {own.present.net_salvage_percent:g}"
        form.fields["net_salvage_percent"].widget.attrs["placeholder"] = hint
    if form.is_valid():
        with form.saving(lambda: selection_of(study, account).revision), transaction.atomic():
            run = new_run(request.user, KIND, shown, account=account, year=study.year)
            kept = run_now(run) if exhibits else None
            select(
                request.user,
                study,
                account,
                parameters=form.values,
                salvage_run=kept,
                **form.others,
            )
            messages.success(request, "The net salvage is saved.")
            return redirect(request.path)
    return accrual_page(
        request,
        "Net salvage",
        study,
        account,
        cautions=cautions,
        lead=lead,
        query_form=band_form,
        query_title="Analysis",
        form=form,
        form_title="Selection",
        submit="Save net salvage",
        exhibits=exhibits[2:],
        **_STEP,
    )
