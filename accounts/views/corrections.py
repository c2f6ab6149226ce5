"""One entry, and the forms that correct, remove or add one."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render

from access.models import UserRequest
from access.rules import fetch
from accounts import decisions
from accounts.filters import with_decisions
from accounts.forms import ReasonForm, reason_field, year_field
from accounts.models import Account, Transaction
from accounts.records.classes import CLASS_LABELS, LEFT_OUT_LABELS
from accounts.records.entries import NO_VINTAGE, TYPE_LABELS
from accounts.records.plant_records import AFFECTED_TYPES
from accounts.views.decisions import corrections_table, described
from accounts.views.frame import actions, decided, decision_page, placed
from accounts.views.transactions import state_of
from exhibits.forms import posted, refusals_on


class EntryForm(forms.Form):
    type = forms.ChoiceField(choices=TYPE_LABELS)
    retirement_class = forms.ChoiceField(
        label="Class",
        choices={"": "None"} | CLASS_LABELS,
        required=False,
        help_text="Of a retirement, or of its salvage or removal cost. Sale and Regular are only "
        "for salvage and removal cost.",
    )
    year = year_field("Year")
    vintage = year_field("Vintage", required=False, help_text="Blank if it is not known.")
    amount = forms.DecimalField(
        max_digits=15, decimal_places=2, help_text="Dollars. A retirement or a sale is positive."
    )
    quantity = forms.FloatField(required=False, help_text="Units, if they are counted.")
    reason = reason_field()

    @staticmethod
    def initial_for(entry: Transaction) -> dict[str, Any]:
        return {
            "type": entry.type,
            "retirement_class": entry.retirement_class,
            "year": entry.year,
            "vintage": entry.vintage or None,
            "amount": Decimal(entry.cents).scaleb(-2),
            "quantity": entry.quantity,
        }

    def values(self) -> dict[str, Any]:
        """Returns the form's values as arguments for `decisions.correct` or `add_entry`."""
        values = dict(self.cleaned_data)
        if "retirement_class" not in self.data:
            del values["retirement_class"]
        cents = int(values.pop("amount") * 100)
        return values | {"cents": cents, "vintage": values["vintage"] or NO_VINTAGE}


def entry(request: UserRequest, transaction_id: int) -> HttpResponse:
    """One transaction, with the form that corrects it."""
    entry = fetch(request, with_decisions(Transaction.objects.all()), pk=transaction_id)
    form = EntryForm(posted(request), initial=EntryForm.initial_for(entry))
    if form.is_valid():
        with refusals_on(form):
            decisions.correct(request.user, entry, **form.values())
            return decided(request, entry.account, "Corrected.")
    corrections, is_live = list(entry.corrections.all()), not entry.batch.withdrawn_at
    table = corrections_table(corrections)
    table = replace(table, columns=[*table.columns, *actions(request)])
    is_special = entry.retirement_class in LEFT_OUT_LABELS
    usual = (
        "Out of analysis, unless its class is brought in" if is_special else "Counted as entered"
    )
    context = placed(entry.account) | {
        "title": described(entry),
        "entry": entry,
        "state": state_of(entry) or usual,
        "exhibits": [table] if corrections else [],
        "form": form,
        "can_correct": form.is_bound or (is_live and not corrections),
        "can_exclude": is_live and entry.type in AFFECTED_TYPES["salvage"],
    }
    return render(request, "accounts/transaction.html", context)


def remove_entry(request: UserRequest, transaction_id: int) -> HttpResponse:
    entry = fetch(request, Transaction, pk=transaction_id)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            decisions.remove_entry(request.user, entry, **form.cleaned_data)
            return decided(request, entry.account, "Removed from the ledger.")
    intro = f"{described(entry)}. It leaves the ledger and the balance; its source row is kept."
    return decision_page(request, form, entry.account, "Remove an entry", "Remove", intro)


def add_entry(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    form = EntryForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            decisions.add_entry(request.user, account, **form.values())
            return decided(request, account, "Added.")
    intro = "For an entry that the imported records lack. It is listed among the corrections."
    return decision_page(request, form, account, "Add an entry", "Add entry", intro)
