"""A utility's accounts, and adding and editing them."""

from collections import Counter
from typing import Any

from django import forms
from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from access import audit
from access.models import Organization, User, UserRequest
from access.rules import Action, fetch
from accounts.checks.finding import span
from accounts.findings import utility_findings
from accounts.ledger import Ledger
from accounts.loading import latest_reserves, load_ledgers, present_parameters
from accounts.models import Account, Utility
from accounts.records.functions import FUNCTIONS, likely_functions
from accounts.statements import record_kind, salvage_years
from accounts.views.batches import batch_tables
from accounts.views.frame import data_page, placed, tab_url
from depmath.problems import InputError
from exhibits import Column, Row, Table
from exhibits.formats import format_value
from exhibits.forms import form_page, posted, refusals_on

_COLUMNS = [
    Column("label", "Account"),
    Column("title", "Title"),
    Column("function", "Function"),
    Column("years", "Years"),
    Column("kind", "Records", help="Aged records give the vintage of each retirement."),
    Column("balance", "Balance", "dollars", help="At the end of the account's last year."),
    Column("reserve", "Book reserve", "dollars", help="The latest imported."),
    Column("reserve_year", "At", "year"),
    Column("salvage", "Salvage", help="The years with gross salvage or cost of removal."),
    Column("present", "Present", help="The approved curve or rate."),
    Column("findings", "Open findings", "number", 0),
]
_DECISIONS = Column("decisions", "For analysis", help="Exclusions or a combination in force.")


@require_safe
def utility(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    empty = "No accounts yet. Choose “Import records”: accounts are made from the file."
    rows = _account_rows(utility)
    columns = [*_COLUMNS, *([_DECISIONS] if any(row.get("decisions") for row in rows) else [])]
    exhibits = [Table("Accounts", columns, rows, empty=empty), *batch_tables(utility)]
    return data_page(request, utility, "", "utility", exhibits=exhibits)


def _account_rows(utility: Utility) -> list[Row]:
    accounts = list(utility.accounts.all())
    ledgers = load_ledgers(accounts)
    reserves, present = latest_reserves(accounts), present_parameters(accounts)
    findings = Counter(f.account for f in utility_findings(utility) if f.is_open)
    excluding = set(utility.accounts.filter(exclusions__isnull=False, exclusions__undone_at=None))
    rows: list[Row] = []
    for account in accounts:
        row = _account_row(account)
        if ledger := ledgers.get(account.pk):
            row |= _ledger_cells(ledger, has_exclusions=account in excluding)
        if reserve := reserves.get(account.pk):
            row |= {"reserve": reserve.cents / 100, "reserve_year": reserve.year}
        if approved := present.get(account.pk):
            row["present"] = approved.curve or format_value(approved.rate_percent, "percent")
        rows.append(row | ({"findings": findings[account]} if findings[account] else {}))
    total = {"balance": sum(ledger.balance_cents for ledger in ledgers.values()) / 100}
    if len({reserve.year for reserve in reserves.values()}) == 1:
        total["reserve"] = sum(reserve.cents for reserve in reserves.values()) / 100
    return [*rows, {"label": "Total", "_style": "total", **total}] if rows else []


def _account_row(account: Account) -> dict[str, Any]:
    url = account.get_absolute_url()
    return {
        "label": account.label,
        "title": account.title,
        "function": account.get_function_display(),
        "kind": "Withdrawn" if account.is_withdrawn else "No entries",
        "_links": {
            "label": url,
            "title": url,
            "findings": tab_url(account, "-findings"),
            "decisions": tab_url(account, "-decisions"),
        },
    }


def _ledger_cells(ledger: Ledger, *, has_exclusions: bool) -> dict[str, Any]:
    decisions = {"Combined": bool(ledger.partners), "Exclusions": has_exclusions}
    decisions["Special retirements or sales"] = bool(ledger.attribution.left_out_by_default())
    return {
        "years": span(ledger.first_year, ledger.last_year),
        "kind": record_kind(ledger),
        "balance": ledger.balance_cents / 100,
        "salvage": salvage_years(ledger),
        "decisions": ", ".join(name for name, applies in decisions.items() if applies),
    }


class RenameUtilityForm(forms.Form):
    name = forms.CharField(max_length=200)


class UtilityForm(RenameUtilityForm):
    organization = forms.ModelChoiceField(
        Organization.objects.none(), empty_label=None, help_text="Whose members can see it."
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choice: Any = self.fields["organization"]
        choice.queryset = Organization.objects.restrict(user, Action.CHANGE)


class AccountForm(forms.Form):
    number = forms.CharField(max_length=40, help_text="As the utility writes it, such as 364.10.")
    title = forms.CharField(max_length=200, required=False)
    function = forms.ChoiceField(
        choices={"": "By its FERC number"} | FUNCTIONS,
        required=False,
        help_text="Schedules are subtotalled by function.",
    )
    site = forms.CharField(
        label="Plant site", max_length=100, required=False, help_text="If it is studied by site."
    )
    unit = forms.CharField(max_length=100, required=False, help_text="The generating unit, if any.")

    def apply(self, account: Account) -> Account:
        for name, value in self.cleaned_data.items():
            setattr(account, name, value)
        if not account.function:
            numbers = [account.number, *account.utility.accounts.values_list("number", flat=True)]
            account.function = likely_functions(numbers)[account.number]
        return account


def new_utility(request: UserRequest) -> HttpResponse:
    form = UtilityForm(request.user, posted(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(audit.save(request.user, Utility(**form.cleaned_data)))
    return form_page(request, form, "New utility", "Create utility", cancel_url="/")


def rename_utility(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    form = RenameUtilityForm(posted(request), initial={"name": utility.name})
    if form.is_valid():
        with refusals_on(form):
            utility.name = form.cleaned_data["name"]
            return redirect(audit.save(request.user, utility))
    back = utility.get_absolute_url()
    return form_page(request, form, "Rename utility", "Save", cancel_url=back, **placed(utility))


def new_account(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    form = AccountForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(audit.save(request.user, form.apply(Account(utility=utility))))
    back = utility.get_absolute_url()
    return form_page(
        request, form, "New account", "Add account", cancel_url=back, **placed(utility)
    )


def edit_account(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    form = AccountForm(posted(request), initial=model_to_dict(account))
    if form.is_valid():
        with refusals_on(form):
            return redirect(audit.save(request.user, form.apply(account)))
        account.refresh_from_db()
    back = account.get_absolute_url()
    return form_page(request, form, "Edit account", "Save", cancel_url=back, **placed(account))


@require_POST
def delete_account(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    try:
        audit.delete(request.user, account)
    except InputError as error:
        messages.error(request, str(error))
        return redirect(account)
    return redirect(account.utility)
