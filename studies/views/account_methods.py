"""From an account in a study to the form of any analysis, filled in with the study's terms."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.views.runs import kind_or_404
from studies.analyses import terms_of
from studies.loading import load_inputs
from studies.ranges import curves_at_issue
from studies.schedules.cases import calculation_of
from studies.views.lookup import fetch_study_account

# Maps a field in either workbench's address to the same field of the uncertainty form.
_CARRIED = {
    **{name: name for name in ("curve_set", "curves", "measure", "placement_0", "placement_1")},
    **{
        f"{band}_{end}": f"experience_{end}" for band in ("experience", "test_band") for end in "01"
    },
}
_FIELD_FOR_CURVES = {"uncertainty": "compare", "back-test": "curves"}


@require_safe
def start(request: UserRequest, study_id: int, account_id: int, kind_name: str) -> HttpResponse:
    """Redirects to the kind's form, filled in from the account's selection.

    A kind that tests curves also gets the candidate, the pins, and the present and proposed curves.
    """
    study, account = fetch_study_account(request, study_id, account_id)
    kind, inputs = kind_or_404(kind_name), load_inputs(study, around=account)
    calculation = calculation_of(inputs, account.pk)
    values = {name: _typed(value) for name, value in terms_of(kind, calculation).items()}
    values["year"] = study.year
    if kind.name == "uncertainty":
        values |= {ours: request.GET[own] for own, ours in _CARRIED.items() if request.GET.get(own)}
    if field := _FIELD_FOR_CURVES.get(kind.name):
        names = [request.GET.get(name, "") for name in ("curve", "pins")]
        names += [curve.name for _, curve in curves_at_issue(calculation, inputs.curves)]
        values[field] = ", ".join(dict.fromkeys(filter(None, names)))
    return redirect(reverse("run-start", args=[account.pk, kind.name], query=values))


def _typed(value: Any) -> Any:
    if isinstance(value, dict):
        return "\n".join(f"{year}: {number:.15g}" for year, number in value.items())
    return f"{value:.15g}" if isinstance(value, float) else value
