"""The list of studies, and starting one."""

import datetime
from collections import Counter
from typing import Any

from django import forms
from django.db.models import Count, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from access.models import Organization, User, UserRequest
from access.rules import Action
from accounts.models import Account, Utility
from exhibits import Column, Table
from exhibits.forms import form_page, posted, refusals_on
from studies.models import Selection, Study
from studies.setting_up import create_study

_COLUMNS = [
    Column("title", "Study"),
    Column("utility", "Utility"),
    Column("organization", "Organization"),
    Column("year", "Plant at the end of", "year"),
    Column("accounts", "Accounts", "number", 0),
    Column("begun", "With a selection", "number", 0),
    Column("proposals", "Proposals to review", "number", 0),
]


@require_safe
def home(request: UserRequest) -> HttpResponse:
    visible = Study.objects.restrict(request.user)
    studies = list(visible.select_related("utility__organization").order_by("-id"))
    accounts = Account.objects.filter(utility__in=visible.values("utility"), is_withdrawn=False)
    selections = Selection.objects.filter(study__in=visible)
    counts = _counts(accounts, "utility")
    begun = _counts(selections.exclude(parameters={}), "study")
    proposals = _counts(selections.filter(is_proposal=True), "study")
    rows = [
        {
            "title": study.title,
            "utility": f"{study.utility}",
            "organization": study.utility.organization.name,
            "year": study.year,
            "accounts": counts[study.utility_id],
            "begun": begun[study.pk],
            "proposals": proposals[study.pk],
            "_links": {
                "title": study.get_absolute_url(),
                "utility": study.utility.get_absolute_url(),
            },
        }
        for study in studies
    ]
    may_start = _may_start(request.user)
    empty = "No studies yet." if may_start else "You have no studies of your own."
    context = {
        "title": "Studies",
        "exhibits": [Table("Your studies", _COLUMNS, rows, empty=empty)],
        "may_start": may_start,
        "is_new": all(study.utility.is_simulated for study in studies),
        # A reviewer's copy of a filed study has no automatic estimates, and is no example.
        "example": visible.filter(estimates__isnull=False).order_by("id").first(),
    }
    return render(request, "studies/home.html", context)


def _may_start(user: User) -> bool:
    return Organization.objects.restrict(user, Action.CHANGE).exists()


def _counts(records: QuerySet[Any], by: str) -> Counter[int]:
    return Counter(dict(records.order_by().values_list(by).annotate(Count("pk"))))


class NewStudyForm(forms.Form):
    title = forms.CharField(max_length=200, initial="Depreciation study")
    year = forms.IntegerField(
        label="Study year",
        min_value=1800,
        max_value=2300,
        initial=lambda: datetime.date.today().year - 1,
        help_text="Plant in service at the end of this year. Later entries are left out.",
    )
    utility = forms.ModelChoiceField(
        Utility.objects.none(), required=False, empty_label="A new utility"
    )
    utility_name = forms.CharField(label="Name of the new utility", max_length=200, required=False)
    organization = forms.ModelChoiceField(
        Organization.objects.none(),
        empty_label=None,
        help_text="Whose members can see a new utility.",
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices: Any = self.fields
        choices["utility"].queryset = Utility.objects.restrict(user, Action.CHANGE)
        choices["organization"].queryset = Organization.objects.restrict(
            user, Action.CHANGE
        ).order_by("-id")

    def clean(self) -> None:
        chosen, named = (self.cleaned_data.get(name) for name in ("utility", "utility_name"))
        if chosen and named:
            self.add_error("utility_name", f"Leave this empty for a study of {chosen}.")
        elif not (chosen or named):
            self.add_error("utility_name", "Name the new utility, or choose one from the list.")


def new_study(request: UserRequest) -> HttpResponse:
    initial = {name: request.GET[name] for name in ("utility", "year") if name in request.GET}
    form = NewStudyForm(request.user, posted(request), initial=initial)
    if form.is_valid():
        asked = form.cleaned_data
        with refusals_on(form):
            new = Utility(organization=asked["organization"], name=asked["utility_name"])
            study = create_study(
                request.user, asked["utility"] or new, asked["title"], asked["year"]
            )
            return redirect("study-data", study.pk)
    intro = "" if _may_start(request.user) else "Ask an admin for the analyst role to start one."
    return form_page(request, form, "New study", "Create study", cancel_url="/", intro=intro)
