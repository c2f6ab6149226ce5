"""Starting a scenario, and its own page. The filing organization's log gets nothing from these."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from access.mail import site_of
from access.models import Organization, UserRequest
from access.rules import Action, fetch
from depmath.problems import InputError
from exhibits.forms import posted, refusals_on
from filings.models import Case, CaseKind, Scenario
from filings.review import cases, side_by_side
from filings.review.comparison.declarations import AccountDifference
from filings.review.comparison.exhibits import difference_exhibits
from filings.review.scenarios import delete_scenario, is_private, kind_for, start_scenario
from filings.review.viewing import Viewing, version_view
from filings.versions.filing import MAX_NOTE_LENGTH
from filings.views.frame import version_page


class ScenarioForm(forms.Form):
    title = forms.CharField(max_length=200)
    start_from = forms.ModelChoiceField(
        Case.objects.none(), required=False, empty_label="The filed version"
    )
    organization = forms.ModelChoiceField(
        Organization.objects.none(),
        label="Who can see it",
        required=False,
        empty_label="Only you",
        help_text="An organization's members can all open it.",
    )

    def __init__(self, viewing: Viewing, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: Any = self.fields
        fields["start_from"].queryset = side_by_side.cases_beside(viewing).defer("difference")
        fields["organization"].queryset = Organization.objects.restrict(viewing.user, Action.CHANGE)


class ShareForm(forms.Form):
    note = forms.CharField(
        max_length=MAX_NOTE_LENGTH,
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text="What this case proposes.",
    )
    for_everyone = forms.BooleanField(
        label="Show it to the version's other reviewers and link holders too", required=False
    )


@version_view
def new_scenario(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    viewing.require_part()
    kind = kind_for(viewing).label
    initial = {
        "title": kind,
        "start_from": request.GET.get("case"),
        "organization": viewing.version.owner_id if viewing.is_member else None,
    }
    form = ScenarioForm(viewing, posted(request), initial=initial)
    if form.is_valid():
        with refusals_on(form):
            return redirect(start_scenario(viewing, **form.cleaned_data))
    return version_page(
        request,
        viewing,
        f"Start a {kind.lower()}",
        "filings/scenario_new.html",
        tab="version-cases",
        is_logged=False,
        form=form,
    )


def scenario_page(request: UserRequest, scenario_id: int) -> HttpResponse:
    scenario = fetch(request, Scenario, pk=scenario_id)
    is_settled = scenario.kind == CaseKind.SETTLED
    form = ShareForm(posted(request), initial={"for_everyone": is_settled})
    if form.is_valid():
        with refusals_on(form):
            cases.share_scenario(request.user, scenario, **form.cleaned_data, site=site_of(request))
            return redirect(scenario)
    filed = cases.filed_viewing(request.user, scenario)
    is_busy = scenario.job is not None and not scenario.job.is_finished
    context: dict[str, Any] = {
        "title": scenario.title,
        "scenario": scenario,
        "study": scenario.study,
        "filed": filed,
        "no_access": cases.NO_ACCESS,
        "is_private": is_private(scenario.organization),
        "cases": scenario.cases.select_related("frozen_as").defer("difference"),
    }

    def link(account: AccountDifference) -> str | None:
        key = account["key"]
        return reverse("study-account-accrual", args=[scenario.study_id, key]) if key else None

    if filed and scenario.study and not is_busy:
        difference = side_by_side.scenario_difference(filed, scenario)
        sides = ("Filed", side_by_side.side_name(scenario))
        accruals, estimates, *causes = difference_exhibits(difference, sides, link)
        context |= {
            "form": form if cases.may_share(filed, scenario) else None,
            "page_warnings": difference["warnings"],
            "inherited": list(side_by_side.inherited_reasons(filed, scenario, difference)),
            "overview": [accruals, estimates],
            "is_unchanged": not causes,
            "exhibits": causes,
        }
    context["refusals"] = [] if context.get("form") else form.non_field_errors()
    return render(request, "filings/scenario.html", context)


@require_POST
def delete(request: UserRequest, scenario_id: int) -> HttpResponse:
    scenario = fetch(request, Scenario, pk=scenario_id)
    try:
        delete_scenario(request.user, scenario)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("scenario", scenario_id)
    messages.success(request, f"“{scenario}” has been deleted.")
    return redirect("home")


@require_POST
def withdraw_case(request: UserRequest, case_id: int) -> HttpResponse:
    case = fetch(request, Case, pk=case_id)
    cases.withdraw(request.user, case)
    messages.success(request, f"“{case}” has been withdrawn.")
    return redirect(case.scenario)
