"""Looking ahead: the forecast of a study or an account, and an accrual's sensitivity."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from access.models import UserRequest
from accounts.models import Account
from analysis.kinds.accruals import accrual_grid, reserve_forecast
from analysis.kinds.accruals.reserve_forecast import Horizon, Plan
from depmath.problems import InputError, ResultWarning
from studies.forms import RevisedForm, query_form
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import account_grid, study_forecast
from studies.selections import select, selection_of
from studies.views.accrual_pages import accrual_page
from studies.views.lookup import fetch_study, fetch_study_account


@require_safe
def of_study(request: UserRequest, study_id: int) -> HttpResponse:
    return _forecast_page(request, fetch_study(request, study_id), None)


def of_account(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    selection = selection_of(study, account)
    plan = dict(sorted(selection.planned_additions.items()))
    form = RevisedForm(Plan, request, {"planned_additions": plan, "revision": selection.revision})
    if form.is_valid():
        with form.saving(lambda: selection_of(study, account).revision):
            select(request.user, study, account, **form.values, **form.others)
            messages.success(request, "The planned additions are saved.")
            return redirect(request.get_full_path())
    return _forecast_page(request, study, account, form=form, form_title="Plan", submit="Save plan")


def _forecast_page(
    request: UserRequest, study: Study, account: Account | None, **context: Any
) -> HttpResponse:
    form, horizon = query_form(Horizon, request)
    result = study_forecast(load_inputs(study, account), horizon, account.pk if account else None)
    note = "Only planned additions are counted."
    if not any(year["additions"] for year in result["years"]):
        note = "No additions are planned, so this is today's plant running off."
    return accrual_page(
        request,
        "Forecast",
        study,
        account,
        page_warnings=result["warnings"],
        query_form=form,
        query_title="Horizon",
        query_note=note if account else f"{note} Plan them on each account's own Forecast page.",
        exhibits=reserve_forecast.exhibits(result),
        **context,
    )


@require_safe
def sensitivity(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    form, axes = query_form(accrual_grid.GridAxes, request)
    context: dict[str, Any] = {"query_form": form, "query_title": "Grid"}
    try:
        grid = account_grid(load_inputs(study, account), account.pk, axes)
        context["exhibits"] = accrual_grid.exhibits(grid)
    except InputError as error:
        context["page_warnings"] = [ResultWarning("refused", str(error))]
    return accrual_page(request, "Sensitivity", study, account, **context)
