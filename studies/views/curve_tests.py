"""From a workbench to the analyses that test its curves, with their forms filled in."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.kinds.uncertainty import UncertaintyParameters
from studies.loading import load_inputs
from studies.ranges import curves_at_issue
from studies.schedules.cases import Proposal, proposal_of
from studies.views.lookup import fetch_study_account

# The address of either workbench, and the uncertainty form's name for the same thing.
_CARRIED = {
    **{name: name for name in ("curve_set", "curves", "measure", "placement_0", "placement_1")},
    **{
        f"{band}_{end}": f"experience_{end}" for band in ("experience", "test_band") for end in "01"
    },
}


@require_safe
def uncertainty(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    year, proposal, curves = _at_issue(request, study_id, account_id)
    terms = set(UncertaintyParameters.model_fields)
    values = proposal.parameters.model_dump(mode="json", include=terms, exclude_none=True)
    reserve = proposal.case.book_reserve if proposal.case else proposal.account.book_reserve
    values |= {ours: request.GET[own] for own, ours in _CARRIED.items() if request.GET.get(own)}
    values |= {"book_reserve": reserve, "compare": curves, "year": year}
    return _form(account_id, "uncertainty", values)


@require_safe
def back_test(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    year, _, curves = _at_issue(request, study_id, account_id)
    return _form(account_id, "back-test", {"curves": curves, "year": year})


def _at_issue(request: UserRequest, study_id: int, account_id: int) -> tuple[int, Proposal, str]:
    """The curves are the candidate, the pins, the present and the proposed."""
    study, account = fetch_study_account(request, study_id, account_id)
    inputs = load_inputs(study, around=account)
    proposal = proposal_of(inputs, account.pk)
    names = [request.GET.get(name, "") for name in ("curve", "pins")]
    names += [curve.name for _, curve in curves_at_issue(proposal, inputs.curves)]
    return study.year, proposal, ", ".join(dict.fromkeys(filter(None, names)))


def _form(account_id: int, kind_name: str, values: dict[str, Any]) -> HttpResponse:
    query = urlencode({name: value for name, value in values.items() if value is not None})
    return redirect(f"{reverse('run-start', args=[account_id, kind_name])}?{query}")
