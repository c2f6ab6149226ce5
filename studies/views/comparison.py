"""An aged account's life by three methods, priced as the study would price it."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from access.models import UserRequest
from accounts.loading import load_ledger
from analysis.forms import ParametersForm
from analysis.kind import Inputs
from analysis.kinds.actuarial.life_comparison import KIND, ComparedBand, ComparisonParameters
from analysis.runs import new_run, start_run
from exhibits.forms import refusals_on
from studies.loading import load_inputs
from studies.schedules import StudyInputs
from studies.schedules.cases import calculation_of
from studies.views.lookup import fetch_study_account
from studies.wording import worth_saying


def comparison(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    """Shows the comparison for the band in the address. A POST records it as a run."""
    study, account = fetch_study_account(request, study_id, account_id)
    form = ParametersForm(ComparedBand, request.GET)
    context = {
        "title": KIND.title,
        "intro": f"{KIND.summary} Net salvage, reserve and procedure are the study's.",
        "study": study,
        "account": account,
        "step": "life",
        "form": form,
    }
    if form.is_valid():
        with refusals_on(form):
            inputs = load_inputs(study, account)
            parameters = _as_selected(inputs, account.pk, form.parameters)
            if request.method == "POST":
                run = new_run(request.user, KIND, parameters, account=account, year=study.year)
                return redirect(start_run(run))
            result = KIND.run(Inputs(load_ledger(account, study.year), inputs.curves), parameters)
            context["exhibits"] = KIND.exhibits(result)
            context["page_warnings"] = worth_saying(result["warnings"])
    return render(request, "studies/comparison.html", context)


def _as_selected(inputs: StudyInputs, key: int, band: ComparedBand) -> ComparisonParameters:
    calculation = calculation_of(inputs, key)
    return ComparisonParameters.parse(
        dict(calculation.parameters) | dict(band) | {"book_reserve": calculation.book_reserve}
    )
