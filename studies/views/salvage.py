"""The Salvage step: each account's record, and the selection made from it."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.depreciation import DepreciationParameters
from analysis.kind import Inputs
from analysis.kinds.salvage.net_salvage import KIND, NetSalvageParameters, headline
from depmath.problems import InputError, ResultWarning
from exhibits import Column, Fact, Facts, Table
from studies.forms import RevisedForm, query_form, reason_field
from studies.loading import load_inputs
from studies.models import Selection
from studies.schedules import AccountInputs, StudyInputs
from studies.schedules.cases import calculation_of
from studies.schedules.layout import ACCOUNT_COLUMNS
from studies.selections import select_salvage, selection_of
from studies.status.states import selection_statuses
from studies.views.lookup import fetch_study, fetch_study_account
from studies.views.step_lists import STATE, step_rows
from studies.wording import NO_ACCOUNTS, worth_saying

_STEP_POINTS = 5
_COLUMNS = [
    *ACCOUNT_COLUMNS,
    Column("first_year", "Since", "year", help="The first year with salvage or removal cost."),
    Column("retirements", "Retirements", "dollars"),
    Column("net_salvage", "Net salvage", "dollars", help="Gross salvage less cost of removal."),
    Column("net_salvage_percent", "Overall", "percent", 1, "Net salvage over retirements."),
    Column("last_10", "Last 10 years", "percent", 1),
    Column("last_5", "Last 5 years", "percent", 1),
    Column("present", "Present", "percent", 1),
    Column("selected", "Proposed", "percent", 1),
    STATE,
]


@require_safe
def overview(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    rows = [row | _cells(account) for account, row in step_rows(study, "salvage")]
    note = (
        "Excluded entries are left out, and so are outlier, final and reimbursed retirements and "
        "the proceeds of sales, unless they were brought in. A life span's percents are of its "
        "interim retirements."
    )
    table = Table("Net salvage by account", _COLUMNS, rows, note if rows else "", NO_ACCOUNTS)
    context = {"title": "Salvage", "study": study, "step": "salvage", "exhibits": [table]}
    return render(request, "exhibits/page.html", context)


def _cells(account: AccountInputs) -> dict[str, Any]:
    cells = {"present": _present(account), "selected": account.proposed.net_salvage_percent}
    if account.ledger is None:
        return cells
    return {**cells, **(headline(account.ledger) or {"net_salvage": "None recorded"})}


def _present(account: AccountInputs) -> float | None:
    return account.present.net_salvage_percent if account.present else None


def of_account(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    inputs = load_inputs(study, around=account)
    own = inputs.account(account.pk)
    status = selection_statuses(study, {account.pk: own.ledger})[account.pk]
    band_form, shown = query_form(NetSalvageParameters, request, _usual(status.selection, own))
    record = _record(own, shown)
    form = _selection_form(request, status.selection, own)
    if form.is_valid():
        with form.saving(lambda: selection_of(study, account).revision):
            evidence = shown if "exhibits" in record else None
            select_salvage(
                request.user, study, account, evidence, parameters=form.values, **form.others
            )
            messages.success(request, "The net salvage is saved.")
            return redirect(request.path)
    context = {
        "title": "Net salvage",
        "study": study,
        "account": account,
        "step": "salvage",
        "to_do": status.about("salvage"),
        "effect": _effect(inputs, own),
        "form": form,
        "band_form": band_form,
    }
    return render(request, "studies/salvage.html", context | record)


def _usual(selection: Selection, own: AccountInputs) -> NetSalvageParameters:
    """The analysis to show first: the one last cited, or else that of all years with salvage."""
    evidence = selection.salvage_run
    if evidence and evidence.kind == KIND.name:
        return NetSalvageParameters.parse(evidence.parameters)
    recorded = own.ledger and headline(own.ledger)
    band = (recorded["first_year"], recorded["last_year"]) if recorded else None
    return NetSalvageParameters(experience=band)


def _record(own: AccountInputs, shown: NetSalvageParameters) -> dict[str, Any]:
    try:
        result = KIND.run(Inputs(own.ledger), shown)
    except InputError as error:
        return {"page_warnings": [ResultWarning("refused", str(error))]}
    exhibits = KIND.exhibits(result)
    return {
        "page_warnings": worth_saying(result["warnings"]),
        "lead": [item for item in exhibits if not isinstance(item, Table)],
        "exhibits": [item for item in exhibits if isinstance(item, Table)],
    }


def _selection_form(
    request: UserRequest, selection: Selection, own: AccountInputs
) -> RevisedForm[DepreciationParameters]:
    fields = ["net_salvage_percent", "gross_salvage_percent"]
    if own.proposed.final_retirement:
        fields.append("terminal_net_salvage_percent")
    initial = {"salvage_reason": selection.salvage_reason, "revision": selection.revision}
    reason = reason_field("Reason for the net salvage", "The analysis shown is kept as evidence.")
    reason.widget.attrs["rows"] = 5
    return RevisedForm(
        DepreciationParameters,
        request,
        selection.parameters | initial,
        fields,
        salvage_reason=reason,
    )


def _effect(inputs: StudyInputs, own: AccountInputs) -> Facts:
    """The present and the saved percent, and what the choice is worth."""
    percent = own.proposed.net_salvage_percent
    facts = [Fact("Present", _present(own), "percent", 1), Fact("Proposed", percent, "percent", 1)]
    case = calculation_of(inputs, own.key).case
    if case and percent is not None:
        lower = own.proposed.model_copy(update={"net_salvage_percent": percent - _STEP_POINTS})
        other = calculation_of(inputs.with_account(replace(own, proposed=lower)), own.key).case
        worth = other and other.annual_accrual - case.annual_accrual
        facts += [
            Fact("Annual accrual", case.annual_accrual, "dollars"),
            Fact(f"{_STEP_POINTS} points lower adds", worth, "dollars"),
        ]
    return Facts("Present and proposed", facts)
