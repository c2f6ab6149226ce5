"""The filed version beside its counter-studies and settled cases."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from exhibits.declarations import StoredWarning
from filings.models import Case
from filings.review.comparison.declarations import AccountDifference
from filings.review.comparison.exhibits import (
    causes_side_by_side,
    changes_table,
    difference_exhibits,
    side_by_side,
)
from filings.review.comparison.statements import changed_statements
from filings.review.side_by_side import Compared, cases_beside, compare, scenarios_beside, side_name
from filings.review.viewing import Viewing, version_view
from filings.views.frame import version_page

_TAB = "version-cases"


class ChoiceForm(forms.Form):
    case = forms.TypedMultipleChoiceField(coerce=int, required=False)
    scenario = forms.TypedMultipleChoiceField(coerce=int, required=False)


@require_safe
@version_view
def case_list(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    cases = list(cases_beside(viewing).defer("difference"))
    scenarios = list(scenarios_beside(viewing))
    form = ChoiceForm(request.GET)
    fields: Any = form.fields
    fields["case"].choices = [(case.pk, "") for case in cases]
    fields["scenario"].choices = [(scenario.pk, "") for scenario in scenarios]
    if not form.is_valid():
        raise Http404("This version has no such case or scenario.")
    compared = compare(viewing, form.cleaned_data["case"], form.cleaned_data["scenario"])
    shown = {side.source: side.title for side in compared}
    sides = [(side.title, side.difference) for side in compared]
    return version_page(
        request,
        viewing,
        "Cases",
        "filings/cases.html",
        tab=_TAB,
        cases=[(case, shown.get(case)) for case in cases],
        scenarios=[(scenario, shown.get(scenario)) for scenario in scenarios],
        warnings=[warning for side in compared for warning in _warnings(side)],
        exhibits=[causes_side_by_side("Filed", sides), side_by_side("Filed", sides)]
        if sides
        else [],
    )


def _warnings(side: Compared) -> list[StoredWarning]:
    return [w | {"message": f"{side.title}: {w['message']}"} for w in side.difference["warnings"]]


@require_safe
@version_view
def case_detail(request: HttpRequest, viewing: Viewing, case_id: int) -> HttpResponse:
    case: Case | None = cases_beside(viewing).filter(pk=case_id).first()
    if case is None:
        raise Http404("There is no such case. It may have been withdrawn.")

    def link(account: AccountDifference) -> str | None:
        key = account["key"]
        return reverse("version-account", args=[case.frozen_as_id, key]) if key else None

    sides = ("Filed", side_name(case))
    changes = changed_statements(viewing.frozen, case.frozen_as.frozen(), with_prose=False)
    return version_page(
        request,
        viewing,
        str(case),
        "filings/case.html",
        tab=_TAB,
        case=case,
        warnings=case.stored_difference["warnings"],
        exhibits=difference_exhibits(
            case.stored_difference, sides, link, changes_table(changes, sides)
        ),
    )
