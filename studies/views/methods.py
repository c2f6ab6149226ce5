"""Any analysis, for all of a study's accounts."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.curve_tables import curve_library
from analysis.kinds import all_kinds
from analysis.views.catalogue import by_topic, run_history
from analysis.views.runs import kind_or_404, parameters_form
from exhibits.forms import form_page, refusals_on
from studies.analyses import groups_at_work, run_on_study_terms, runs_of, term_names
from studies.views.lookup import fetch_study


@require_safe
def methods(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    context = {
        "title": "All methods",
        "intro": "Each runs for every account whose records allow it. Land is not analysed.",
        "study": study,
        "step": "methods",
        "jobs": groups_at_work(study),
        "topics": by_topic(kind for kind in all_kinds() if kind.needs != "nothing"),
    }
    return render(request, "studies/methods.html", context | run_history(request, runs_of(study)))


def start(request: UserRequest, study_id: int, kind_name: str) -> HttpResponse:
    study, kind = fetch_study(request, study_id), kind_or_404(kind_name)
    form, intro = parameters_form(request, kind), kind.summary
    if by_account := term_names(kind):
        form.fields = {name: f for name, f in form.fields.items() if name not in by_account}
        intro += " What the study sets for each account is taken from its Accrual page."
    if form.is_valid() and form.can_run_with(curve_library(study.owner_id, study.utility_id)):
        with refusals_on(form):
            run_on_study_terms(request.user, study, kind, form.parameters)
            return redirect("study-methods", study.pk)
    context = {"intro": intro, "study": study, "step": "methods"}
    return form_page(request, form, kind.title, "Run for all accounts", **context)
