"""What the Data pages share: their tabs, and the page on which a decision is made."""

from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from access.models import UserRequest
from access.rules import fetch
from accounts.findings import AccountFinding, utility_findings
from accounts.models import Account, Utility
from exhibits import Column

Owner = Utility | Account
"""Whose records a page shows."""

_TABS = {
    "utility": {"": "Accounts", "-roll-forward": "Roll-forward"},
    "account": {"": "Ledger", "-vintages": "Vintages"},
}
_COMMON_TABS = {
    "-transactions": "Transactions",
    "-findings": "Findings",
    "-decisions": "Corrections and exclusions",
}


def fetch_owner(request: UserRequest, named: dict[str, int]) -> Owner:
    """Returns the account or the utility that the page's address names."""
    if "account_id" in named:
        return fetch(request, Account, pk=named["account_id"])
    return fetch(request, Utility, pk=named["utility_id"])


def utility_of(owner: Owner) -> Utility:
    return owner.utility if isinstance(owner, Account) else owner


def tab_url(owner: Owner, tab: str) -> str:
    return reverse(f"{owner._meta.model_name}{tab}", args=[owner.pk])


def placed(owner: Owner) -> dict[str, Any]:
    """The context that puts a page under the Data step."""
    account = owner if isinstance(owner, Account) else None
    return {"utility": utility_of(owner), "account": account, "step": "data"}


def findings_about(owner: Owner) -> list[AccountFinding]:
    findings = utility_findings(utility_of(owner))
    return [f for f in findings if f.account == owner] if isinstance(owner, Account) else findings


def actions(request: UserRequest) -> list[Column]:
    """Returns the table column for links that change something, or no column for a viewer."""
    return [] if request.is_read_only() else [Column("action", "Action")]


def data_page(
    request: UserRequest, owner: Owner, tab: str, template: str = "data", **context: Any
) -> HttpResponse:
    titles = _TABS[str(owner._meta.model_name)] | _COMMON_TABS
    context |= placed(owner) | {
        "title": f"{titles[tab]}: {owner}",
        "owner": owner,
        "tabs": [(title, tab_url(owner, name), name == tab) for name, title in titles.items()],
        "open_findings": sum(found.is_open for found in findings_about(owner)),
    }
    return render(request, f"accounts/{template}.html", context)


def decision_page(
    request: UserRequest, form: BaseForm, owner: Owner, title: str, submit: str, intro: str
) -> HttpResponse:
    context = {"form": form, "title": title, "submit": submit, "intro": intro}
    context |= placed(owner) | {"cancel_url": tab_url(owner, "-decisions")}
    return render(request, "accounts/decision_form.html", context)


def decided(request: UserRequest, owner: Owner, outcome: str) -> HttpResponse:
    messages.success(request, f"{outcome} Runs made before this are now out of date.")
    return redirect(tab_url(owner, "-decisions"))
