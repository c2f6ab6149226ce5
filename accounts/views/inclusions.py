"""An account's special retirements and proceeds of sales, and the form that brings them in."""

from typing import Any

from django import forms
from django.http import HttpResponse

from access.models import UserRequest
from access.rules import fetch
from accounts import decisions
from accounts.forms import reason_field
from accounts.loading import load_ledgers
from accounts.models import Account
from accounts.records.classes import LEFT_OUT_LABELS, RetirementClass
from accounts.records.entries import CODE, Cells, EntryType
from accounts.views.frame import decided, decision_page
from depmath.bands import year_list
from exhibits import Column, Table
from exhibits.forms import posted, refusals_on

_AMOUNTS = {
    "Retired": (EntryType.RETIREMENT, EntryType.SALVAGE_BASE),
    "Gross salvage": (EntryType.GROSS_SALVAGE,),
    "Removal cost": (EntryType.COST_OF_REMOVAL,),
}


class IncludeForm(forms.Form):
    retirement_class = forms.ChoiceField(label="Class", choices=LEFT_OUT_LABELS)
    in_life = forms.BooleanField(label="Into life analysis", required=False)
    in_salvage = forms.BooleanField(label="Into salvage analysis", required=False)
    reason = reason_field()


def include(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    form = IncludeForm(posted(request), initial={"retirement_class": request.GET.get("class")})
    if form.is_valid():
        with refusals_on(form):
            decisions.include(request.user, account, **form.cleaned_data)
            return decided(request, account, "Brought in.")
    intro = (
        "A class that is brought in counts as ordinary retirements do, with its own salvage and "
        "removal cost. Proceeds of sales then count as gross salvage, but the plant sold is still "
        "no retirement. Exclusions still hold."
    )
    return decision_page(request, form, account, "Bring a class into analysis", "Bring in", intro)


def class_rows(accounts: list[Account]) -> list[tuple[Account, str, dict[str, Any]]]:
    """Returns (account, class, row of `classes_table`) for each class left out by default."""
    ledgers, found = load_ledgers(accounts), []
    for account in (account for account in accounts if account.pk in ledgers):
        record = ledgers[account.pk].attribution
        for name, cells in record.left_out_by_default().items():
            row = {"account": account.label, "class": LEFT_OUT_LABELS[name], **_figures(cells)}
            for analysis, names in record.brought_in._asdict().items():
                row[analysis] = "Brought in" if name in names else "Left out"
            if name == RetirementClass.SALE:
                del row["life"]
            found.append((account, name, row))
    return found


def classes_table(rows: list[dict[str, Any]]) -> Table:
    columns = [
        *(Column(key, key.capitalize()) for key in ("account", "class", "years")),
        *(Column(title, title, "dollars", 2) for title in _AMOUNTS),
        *(Column(key, f"{key.capitalize()} analysis") for key in ("life", "salvage")),
    ]
    note = "These stay out of analysis unless they are brought in. The plant balance counts them."
    return Table("Special retirements and sales", columns, rows, note)


def _figures(cells: Cells) -> dict[str, Any]:
    return {"years": year_list(cells["year"].tolist())} | {
        title: sum(int(cells["cents"][cells["type"] == CODE[kind]].sum()) for kind in kinds) / 100
        for title, kinds in _AMOUNTS.items()
    }
