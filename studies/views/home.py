"""The list of studies, and starting one."""

import datetime
from typing import Any

from django import forms
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from access.models import Organization, User, UserRequest
from access.rules import Action
from accounts.models import Utility
from exhibits import Column, Table
from exhibits.forms import form_page, posted, refusals_on
from studies.models import Study
from studies.setting_up import create_study


@require_safe
def home(request: UserRequest) -> HttpResponse:
    studies = Study.objects.restrict(request.user).select_related("utility__organization")
    rows = [
        {
            "title": study.title,
            "utility": f"{study.utility}",
            "year": study.year,
            "accounts": study.account_count,
            "organization": study.utility.organization.name,
            "_links": {
                "title": study.get_absolute_url(),
                "utility": study.utility.get_absolute_url(),
            },
        }
        for study in studies.annotate(account_count=Count("utility__accounts")).order_by("-id")
    ]
    columns = [
        Column("title", "Study"),
        Column("utility", "Utility"),
        Column("organization", "Organization"),
        Column("year", "Plant at the end of", "year"),
        Column("accounts", "Accounts", "number", 0),
    ]
    may_start = Organization.objects.restrict(request.user, Action.CHANGE).exists()
    empty = (
        "No studies yet. Choose “New study”." if may_start else "You have no studies of your own."
    )
    table = Table("Your studies", columns, rows, empty=empty)
    context = {"title": "Studies", "exhibits": [table], "may_start": may_start}
    return render(request, "studies/home.html", context)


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
        if bool(self.cleaned_data.get("utility")) == bool(self.cleaned_data.get("utility_name")):
            self.add_error("utility_name", "Either choose a utility or name a new one.")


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
    return form_page(request, form, "New study", "Create study", cancel_url="/")
