from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from access.models import UserRequest
from access.rules import fetch
from accounts.models import Account, Utility
from exhibits import Column, Table


@require_safe
def utility(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    rows = [
        {"label": a.label, "title": a.title, "_links": {"label": a.get_absolute_url()}}
        for a in utility.accounts.all()
    ]
    table = Table("Accounts", [Column("label", "Account"), Column("title", "Title")], rows)
    context = {"title": "Plant records", "utility": utility, "step": "data", "exhibits": [table]}
    return render(request, "exhibits/page.html", context)


@require_safe
def account(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    context = {"title": "Ledger", "account": account, "step": "data"}
    return render(request, "exhibits/page.html", context)
