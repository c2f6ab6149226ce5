"""A workbench as a page, as live updates to that page, and as the target of its buttons.

The address holds the whole view. The page's script asks for that same address with the header
`Bench-Update`, and gets the panels and charts as JSON: `all` of them, or only those that follow
the `candidate`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.cache import patch_vary_headers

from access.models import UserRequest
from access.rules import Action, fetch
from accounts.models import Account
from analysis.forms import ParametersForm
from analysis.outdating import why_out_of_date
from analysis.runs import start_run
from depmath.problems import InputError
from studies.analyses import best_of
from studies.benches.bench import MAX_PINS, Bench
from studies.models import Study
from studies.selections import MAX_REASON_LENGTH, selection_of
from studies.views.lookup import fetch_study_account

_UPDATE_HEADER = "Bench-Update"
_CANDIDATE_PANELS = {
    "candidate": "studies/bench/_candidate.html",
    "compared": "studies/bench/_compared.html",
}


class SelectForm(forms.Form):
    revision = forms.IntegerField(min_value=0)
    reason = forms.CharField(max_length=MAX_REASON_LENGTH, required=False)


@dataclass(frozen=True)
class BenchPage:
    """Serves one workbench.

    `panels` are the templates that a step of the candidate leaves as they are.
    `charts` gives plotly figures by name, and is told whether more than the candidate changed.
    """

    route: str
    title: str
    template: str
    bench_class: type[Bench[Any]]
    panels: Mapping[str, str]
    charts: Callable[[Any, bool], dict[str, Any]]

    def respond(self, request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
        study, account = fetch_study_account(request, study_id, account_id)
        form = self._form(request, study, account)
        if request.method == "POST":
            return self._act(request, study, account, form)
        if update := request.headers.get(_UPDATE_HEADER):
            whole = update != "candidate"
            response: HttpResponse = JsonResponse(self._drawn(request, study, account, form, whole))
        else:
            response = self._page(request, study, account, form)
        patch_vary_headers(response, [_UPDATE_HEADER])
        return response

    def _form(self, request: UserRequest, study: Study, account: Account) -> ParametersForm[Any]:
        """The form of the view: from the address, the run that it names, or the selection."""
        data: Mapping[str, Any] = request.GET
        if (like := request.GET.get("like", "")).isdecimal():
            runs = account.runs.filter(kind=self.bench_class.kind_name)
            run = fetch(request, runs, Action.VIEW, pk=like)
            data = _as_typed(run.parameters | {"curve": run.parameters.get("candidate")})
        elif request.GET.keys() <= {"csv"}:
            data = _as_typed(self.bench_class.view_of(selection_of(study, account)))
        form = ParametersForm(self.bench_class.view_class, data)
        for field in form.fields.values():
            field.widget.attrs["form"] = "view"
            if isinstance(field.initial, str):
                field.widget.attrs["data-default"] = field.initial
        return form

    def _bench(self, study: Study, account: Account, form: ParametersForm[Any]) -> Bench[Any]:
        if not form.is_valid():
            labels = {name: f"{field.label}: " for name, field in form.fields.items()}
            raise InputError(
                " ".join(f"{labels.get(name, '')}{texts[0]}" for name, texts in form.errors.items())
            )
        return self.bench_class(study, account, form.parameters)

    def _drawn(
        self,
        request: UserRequest,
        study: Study,
        account: Account,
        form: ParametersForm[Any],
        whole: bool,
    ) -> dict[str, Any]:
        try:
            bench = self._bench(study, account, form)
            curve = bench.candidate
            templates = _CANDIDATE_PANELS | (dict(self.panels) if whole else {})
            context = {"bench": bench, "study": study, "account": account}
            return {
                "candidate": curve and {"type": curve.type.name, "life": curve.life},
                "pins": [line.curve.name for line in bench.compared if line.role == "Pinned"],
                "charts": self.charts(bench, whole),
                "panels": {n: render_to_string(t, context, request) for n, t in templates.items()},
            }
        except InputError as error:
            return {"error": str(error)}

    def _page(
        self,
        request: UserRequest,
        study: Study,
        account: Account,
        form: ParametersForm[Any],
        refusal: str = "",
    ) -> HttpResponse:
        drawn = self._drawn(request, study, account, form, whole=True)
        bench = self.bench_class(study, account, self.bench_class.view_class())
        runs = account.runs.filter(kind=bench.kind_name, year=study.year)
        latest = runs.select_related("job", "account").first()
        context = {
            "title": self.title,
            "study": study,
            "account": account,
            "step": "life",
            "form": form,
            "panels": drawn.pop("panels", {}),
            "drawn": drawn,
            "type_choices": bench.type_choices(),
            "is_aged": bench.is_aged,
            "max_pins": MAX_PINS,
            "selection": bench.selection,
            "page_warnings": bench.page_warnings(),
            "reason": request.POST.get("reason", bench.selection.life_reason),
            "refusal": refusal,
            "latest_run": latest,
            "latest_best": latest and best_of(latest),
            "latest_outdated": latest and why_out_of_date([latest]).get(latest.pk),
        }
        return render(request, self.template, context, status=400 if refusal else 200)

    def _act(
        self, request: UserRequest, study: Study, account: Account, form: ParametersForm[Any]
    ) -> HttpResponse:
        try:
            bench, choice = self._bench(study, account, form), SelectForm(request.POST)
            if "record" in request.POST:
                start_run(bench.new_run(request.user))
            elif choice.is_valid():
                selection = bench.select_candidate(request.user, **choice.cleaned_data)
                curve, run = selection.parameters["curve"], selection.life_run_id
                messages.success(request, f"Selected {curve}, with run {run} as its evidence.")
            else:
                raise InputError(f"The reason is at most {MAX_REASON_LENGTH:,} characters of text.")
        except InputError as error:
            return self._page(request, study, account, form, str(error))
        address = reverse(self.route, args=[study.pk, account.pk])
        return redirect(f"{address}?{request.GET.urlencode()}")


def _as_typed(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """A run's parameters as its form would send them."""
    typed: dict[str, Any] = {}
    for name, value in parameters.items():
        if isinstance(value, list) and value and isinstance(value[0], int):
            typed |= {f"{name}_{end}": year for end, year in enumerate(value)}
        elif value not in (None, []):
            typed[name] = ", ".join(value) if isinstance(value, list) else value
    return typed
