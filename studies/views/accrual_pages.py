"""What the pages of the Accrual step share."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from accounts.models import Account
from studies.models import Study
from studies.schedules.declarations import Keyed
from studies.schedules.layout import Link
from studies.status.states import proposal_warnings

_STUDY_PAGES = {
    "study": "Summary",
    "study-present": "Present and proposed",
    "study-change": "Why it changed",
    "study-components": "Rate components",
    "study-reserves": "Reserves",
    "study-life-spans": "Life spans",
    "study-ranges": "Range",
    "study-forecast": "Forecast",
    "study-settings": "Settings",
}
_ACCOUNT_PAGES = {
    "study-account-accrual": "Proposed",
    "study-account-present": "Present, and why it changed",
    "study-account-forecast": "Forecast",
    "study-account-sensitivity": "Sensitivity",
}


def accrual_page(
    request: HttpRequest, title: str, study: Study, account: Account | None = None, **context: Any
) -> HttpResponse:
    """Renders a page of the Accrual step.

    `lead` exhibits come before the `form`, and `exhibits` after it. `further` are buttons.
    """
    pages, ids = (_ACCOUNT_PAGES, [study.pk, account.pk]) if account else (_STUDY_PAGES, [study.pk])
    tabs = [(name, reverse(route, args=ids)) for route, name in pages.items()]
    frame = {"title": title, "study": study, "account": account, "step": "accrual", "pages": tabs}
    if account is None:
        frame["proposals"] = proposal_warnings(study)
    return render(request, "studies/accrual_page.html", frame | context)


def link_to(study: Study, route: str = "study-account-accrual") -> Link[Keyed]:
    def link(account: Keyed) -> str:
        return reverse(route, args=[study.pk, account["key"]])

    return link
