"""An account's proposed and present parameters, and the accrual that they give."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from access.models import UserRequest
from access.rules import Action, fetch
from accounts.loading import book_reserves
from accounts.models import Account
from analysis.aging import AgingParameters
from analysis.depreciation import DepreciationParameters
from analysis.kinds import all_kinds
from depmath.problems import ResultWarning
from exhibits import Fact, Facts
from studies import schedules
from studies.forms import RevisedForm, advanced, reason_field, reserve_field
from studies.loading import load_inputs
from studies.models import Selection
from studies.schedules import AccountInputs
from studies.schedules.cases import present_conventions
from studies.schedules.layout import printed_change
from studies.selections import parameters_from, select, selection_of
from studies.status.states import account_states
from studies.views.accrual_pages import accrual_page
from studies.views.lookup import fetch_study_account

_RUNS_OFFERED = 30
_UNAGED_ONLY = ("simulated_vintages", *AgingParameters.model_fields)


def proposed(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    selection = selection_of(study, account)
    inputs = load_inputs(study, around=account)
    offered = _offered(request, account)
    form = _selection_form(request, selection, inputs.account(account.pk), offered)
    form.name_defaults(inputs.conventions, "as the study")
    if form.is_valid():
        with form.saving(lambda: selection_of(study, account).revision):
            select(request.user, study, account, parameters=form.values, **form.others)
            messages.success(request, "The selection is saved.")
            return redirect(request.path)

    figures = schedules.account_schedule(inputs, account.pk, explain=False)
    state = account_states(study, inputs, [figures])[account.pk]
    page_warnings = [*state.missing, *state.to_do, *figures["warnings"]]
    exhibits = schedules.account_exhibits(figures)
    lead, details = exhibits[:1], exhibits[1:]
    if offered and not form.is_bound:
        page_warnings = [
            ResultWarning("unsaved", f"{offered['curve']} is filled in below, and not yet saved.")
        ]
        lead = details = []
    return accrual_page(
        request,
        "Accrual",
        study,
        account,
        state=state,
        page_warnings=page_warnings,
        lead=lead,
        form=form,
        form_title="Selection",
        submit="Save and accept" if selection.is_proposal else "Save selection",
        exhibits=details,
    )


def _offered(request: UserRequest, account: Account) -> dict[str, Any]:
    """What a link from a run or a workbench asks to fill in."""
    curve, run_id = request.GET.get("curve") or None, request.GET.get("run", "")
    if not run_id.isdecimal():
        return {"curve": curve} if curve else {}
    run = fetch(request, account.runs.all(), Action.VIEW, pk=run_id)
    return parameters_from(run, curve) | {"life_run": run.pk}


def _selection_form(
    request: UserRequest, selection: Selection, own: AccountInputs, offered: dict[str, Any]
) -> RevisedForm[DepreciationParameters]:
    stored = ("revision", "book_reserve", "life_reason", "salvage_reason", "notes")
    initial = selection.proposed.model_dump(mode="json") | {"life_run": selection.life_run_id}
    initial |= {name: getattr(selection, name) for name in stored} | offered
    cents = book_reserves([selection.account], selection.study.year).get(selection.account_id)
    form = RevisedForm(
        DepreciationParameters,
        request,
        initial,
        book_reserve=reserve_field(selection.study.year, None if cents is None else cents / 100),
        life_run=_evidence_field(selection.account, initial["life_run"]),
        life_reason=reason_field("Reason for the life and curve"),
        salvage_reason=reason_field("Reason for the net salvage"),
        notes=advanced(reason_field("Private notes", "Never filed or shared.")),
    )
    _drop_unaged_fields(form, own)
    return form


def _evidence_field(account: Account, chosen: int | None) -> forms.Field:
    kinds = [kind.name for kind in all_kinds() if kind.topic not in ("data", "salvage", "accrual")]
    finished = account.runs.exclude(code_version="").defer("result")
    recent = finished.filter(kind__in=kinds).values_list("pk", flat=True)[:_RUNS_OFFERED]
    return forms.ModelChoiceField(
        finished.filter(pk__in=[*recent, chosen]),
        required=False,
        empty_label="No run",
        label="The life rests on",
        help_text="The run that a reviewer is shown as evidence.",
    )


def _drop_unaged_fields(form: forms.Form, own: AccountInputs) -> None:
    if own.ledger and own.ledger.knows_survivors:
        form.fields = {name: f for name, f in form.fields.items() if name not in _UNAGED_ONLY}


def _source(selection: Selection, own: AccountInputs) -> str:
    if selection.present is not None or selection.present_rate_percent is not None:
        return ", as set in this study, in place of any that are imported"
    return ", as imported" if own.present or own.present_rate_percent is not None else ""


def present(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    inputs = load_inputs(study, around=account)
    own = inputs.account(account.pk)
    initial = own.present.model_dump(mode="json") if own.present else {}
    selection = selection_of(study, account)
    initial |= {"rate": own.present_rate_percent, "revision": selection.revision}
    rate = forms.FloatField(
        label="Present rate (%)",
        required=False,
        min_value=-100,
        max_value=100,
        help_text="As approved. Empty every field to go back to what was imported.",
    )
    form = RevisedForm(DepreciationParameters, request, initial, rate=rate)
    form.name_defaults(present_conventions(inputs), "if not stated")
    _drop_unaged_fields(form, own)
    if form.is_valid():
        with form.saving(lambda: selection_of(study, account).revision):
            select(
                request.user,
                study,
                account,
                form.cleaned_data["revision"],
                present=None if form.parameters == DepreciationParameters() else form.values,
                present_rate_percent=form.cleaned_data["rate"],
            )
            messages.success(request, "The present parameters are saved.")
            return redirect(request.path)

    figures = schedules.account_schedule(inputs, account.pk)
    facts = [
        Fact("Present rate", figures["present_rate_percent"], "percent"),
        Fact("Present accrual", figures["present_accrual"], "dollars"),
        Fact("Proposed rate", figures["rate_percent"], "percent"),
        Fact("Proposed accrual", figures["annual_accrual"], "dollars"),
        Fact(
            "Change",
            printed_change(figures["present_accrual"], figures["annual_accrual"]),
            "dollars",
        ),
    ]
    refused = [w for w in figures["warnings"] if w["code"].startswith("present_")]
    return accrual_page(
        request,
        "Present and proposed",
        study,
        account,
        page_warnings=[*figures["missing"], *refused],
        lead=[Facts("Annual accrual", facts)],
        form=form,
        form_title=f"Present parameters{_source(selection, own)}",
        submit="Save present parameters",
        exhibits=[*schedules.waterfall_chart(figures), *schedules.waterfall_table(figures)],
    )
