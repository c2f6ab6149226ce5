"""Starting a run, and reading its result."""

from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from access.models import Organization, UserRequest
from access.rules import Action, fetch
from accounts.models import Account
from analysis.curve_tables import curve_library
from analysis.forms import ParametersForm
from analysis.kind import Kind
from analysis.kinds import kind_named, kind_names
from analysis.models import Run
from analysis.outdating import why_out_of_date
from analysis.runs import new_run, repeat_of, start_run
from analysis.views.catalogue import year_in
from exhibits.forms import form_page, posted, refusals_on


def kind_or_404(name: str) -> Kind[Any]:
    if name not in kind_names():
        raise Http404("There is no such analysis.")
    return kind_named(name)


def parameters_form(request: UserRequest, kind: Kind[Any]) -> ParametersForm[Any]:
    """Makes a run's form, filled from the run in `?like=` and any parameters in the address."""
    like = request.GET.get("like", "")
    initial = kind.parameters.suggested()
    if like.isdecimal():
        initial = fetch(request, Run, Action.VIEW, pk=like).parameters
    form = ParametersForm(kind.parameters, posted(request), initial=initial)
    for name, field in form.fields.items():
        if field.widget.value_omitted_from_data(request.GET, request.FILES, name):
            continue
        if value := field.widget.value_from_datadict(request.GET, request.FILES, name):
            form.initial[name] = value
    return form


def start(request: UserRequest, account_id: int, kind_name: str) -> HttpResponse:
    account, kind = fetch(request, Account, pk=account_id), kind_or_404(kind_name)
    form, year = parameters_form(request, kind), year_in(request)
    if form.is_valid() and form.can_run_with(curve_library(account.owner_id, account.utility_id)):
        with refusals_on(form):
            run = new_run(request.user, kind, form.parameters, account=account, year=year)
            return redirect(start_run(run))
    context = {"intro": kind.summary, "account": account, "year": year, "step": "methods"}
    return form_page(request, form, kind.title, "Run", **context)


def start_in_lab(request: UserRequest, kind_name: str) -> HttpResponse:
    kind = kind_or_404(kind_name)
    form = parameters_form(request, kind)
    writable = Organization.objects.restrict(request.user, Action.CHANGE)
    form.fields["organization"] = forms.ModelChoiceField(
        writable, label="Keep the run in", empty_label=None
    )
    owner = form.cleaned_data["organization"].pk if form.is_valid() else None
    if owner and form.can_run_with(curve_library(owner)):
        with refusals_on(form):
            run = new_run(request.user, kind, form.parameters, organization_id=owner)
            return redirect(start_run(run))
    return form_page(request, form, kind.title, "Run", intro=kind.summary)


@require_POST
def again(request: UserRequest, run_id: int) -> HttpResponse:
    return redirect(start_run(repeat_of(request.user, fetch(request, Run, pk=run_id))))


@require_safe
def run(request: UserRequest, run_id: int) -> HttpResponse:
    run = fetch(request, Run.objects.select_related("job", "account"), pk=run_id)
    kind = run.declaration
    context = {
        "title": kind.title,
        "intro": kind.summary,
        "run": run,
        "account": run.account,
        "year": run.year,
        "step": "methods",
        "parameters": run.parsed_parameters.described(),
    }
    if run.result is not None:
        context |= {
            "outdated": why_out_of_date([run]).get(run.pk),
            "warnings": run.result["warnings"],
            "exhibits": kind.exhibits(run.result),
            "candidates": kind.candidates(run.result),
        }
    # A kind with actions of its own extends the common page.
    return render(request, [f"analysis/runs/{kind.name}.html", "analysis/run.html"], context)
