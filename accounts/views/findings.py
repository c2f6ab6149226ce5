"""Findings, and explaining them."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from access.rules import fetch
from accounts import decisions
from accounts.findings import AccountFinding, finding_with_id
from accounts.forms import ReasonForm
from accounts.models import Account, Utility
from accounts.views.frame import (
    actions,
    data_page,
    fetch_owner,
    findings_about,
    placed,
    tab_url,
    utility_of,
)
from exhibits import Column, Row, Table
from exhibits.forms import form_page, posted, refusals_on

_COLUMNS = [
    Column("account", "Account"),
    Column("title", "Finding"),
    Column("year", "Year", "year"),
    Column("amount", "Amount", "dollars"),
    Column("message", "What was found"),
]


@require_safe
def listing(request: UserRequest, **named: int) -> HttpResponse:
    owner = fetch_owner(request, named)
    findings = findings_about(owner)
    columns = _COLUMNS[isinstance(owner, Account) :]
    links = [Column("rows", "Rows"), *actions(request)]
    exhibits = [
        Table(
            "Open findings",
            [*columns, *links],
            [_row(found, owner) for found in findings if found.is_open],
            note="A finding closes when its rows are corrected, or when it is explained. "
            "Filing lists those still open.",
            empty="Nothing is open. The checks run again whenever the records change.",
        )
    ]
    if explained := [_row(found, owner) for found in findings if not found.is_open]:
        columns = [*columns, Column("reason", "Explanation"), *links]
        exhibits.append(Table("Explained findings", columns, explained))
    return data_page(request, owner, "-findings", exhibits=exhibits)


def _row(found: AccountFinding, listed_for: Account | Utility) -> Row:
    finding, explanation, utility = found.finding, found.explanation, utility_of(listed_for)
    owner, query = found.account or utility, f"?finding={found.id}"
    way_back = "&list=all" if listed_for is utility else ""
    return {
        "account": found.account.label if found.account else "All",
        "title": finding.title,
        "year": finding.year,
        "amount": finding.cents / 100 or None,
        "message": finding.message,
        "reason": explanation.reason if explanation else "",
        "rows": "Show",
        "action": "Reopen" if explanation else "Explain",
        "_links": {
            "account": owner.get_absolute_url(),
            "rows": tab_url(owner, "-transactions") + query,
            "action": reverse("explanation-undo", args=[explanation.pk])
            if explanation
            else reverse("finding-explain", args=[utility.pk]) + query + way_back,
        },
    }


def explain(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    found = finding_with_id(utility, request.GET.get("finding", ""))
    if found is None:
        messages.info(request, "The records no longer have that finding.")
        return redirect(tab_url(utility, "-findings"))
    owner = found.account or utility
    form = ReasonForm(posted(request))
    back = tab_url(utility if "list" in request.GET else owner, "-findings")
    if form.is_valid():
        with refusals_on(form):
            decisions.explain(request.user, utility, found.id, form.cleaned_data["reason"])
            return redirect(back)
    context = placed(owner) | {"intro": found.finding.message, "cancel_url": back}
    return form_page(request, form, f"Explain: {found.finding.title}", "Explain", **context)
