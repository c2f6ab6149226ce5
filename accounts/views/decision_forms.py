"""Forms that correct, exclude and combine."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Sum
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

from access.models import UserRequest
from access.rules import Action, fetch, may
from accounts import decisions
from accounts.checks.finding import money
from accounts.filters import with_decisions
from accounts.forms import (
    CombineForm,
    EntryForm,
    ExcludeForm,
    ExcludeSpanForm,
    ExcludeYearsForm,
    ReasonForm,
)
from accounts.models import Account, Transaction, Utility
from accounts.records.plant_records import AFFECTED_TYPES
from accounts.views.decisions import corrections_table, described
from accounts.views.frame import Owner, placed, tab_url
from accounts.views.transactions import chosen_by, state_of
from exhibits.forms import posted, refusals_on

_SPAN_INTROS = {
    "years": "Life tables lose these years' exposures and retirements; salvage analysis loses "
    "their retirements, salvage and removal cost. For one event, exclude its transactions.",
    "vintages": "These vintages leave the analysis wholly, with their exposures. Their plant stays "
    "in the account and goes on accruing.",
}


def entry(request: UserRequest, transaction_id: int) -> HttpResponse:
    """One transaction, with the form that corrects it."""
    entry = fetch(request, with_decisions(Transaction.objects.all()), pk=transaction_id)
    form = EntryForm(posted(request), initial=EntryForm.initial_for(entry))
    if form.is_valid():
        with refusals_on(form):
            decisions.correct(request.user, entry, **form.values())
            return _done(request, entry.account, "Corrected.")
    corrections = list(entry.corrections.all())
    context = placed(entry.account) | {
        "title": described(entry),
        "entry": entry,
        "state": state_of(entry) or "Counted as entered",
        "exhibits": [corrections_table(corrections)] if corrections else [],
        "form": form,
        "can_change": may(request.user, Action.CHANGE, entry) and not entry.batch.withdrawn_at,
        "can_correct": not corrections or form.is_bound,
        "can_exclude": entry.type in AFFECTED_TYPES["salvage"],
    }
    return render(request, "accounts/transaction.html", context)


def remove_entry(request: UserRequest, transaction_id: int) -> HttpResponse:
    entry = fetch(request, Transaction, pk=transaction_id)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            decisions.remove_entry(request.user, entry, **form.cleaned_data)
            return _done(request, entry.account, "Removed from the ledger.")
    intro = f"{described(entry)}. It leaves the ledger and the balance; its source row is kept."
    return _form(request, form, entry.account, "Remove an entry", "Remove", intro)


def add_entry(request: UserRequest, account_id: int) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    form = EntryForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            decisions.add_entry(request.user, account, **form.values())
            return _done(request, account, "Added.")
    intro = "For an entry that the imported records lack. It is listed among the corrections."
    return _form(request, form, account, "Add an entry", "Add entry", intro)


def exclude_span(request: UserRequest, account_id: int, scope: str) -> HttpResponse:
    account = fetch(request, Account, pk=account_id)
    form = ExcludeSpanForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            decisions.exclude(request.user, account, scope, **form.cleaned_data)
            return _done(request, account, "Excluded.")
    return _form(request, form, account, f"Exclude {scope}", "Exclude", _SPAN_INTROS[scope])


def exclude_years(request: UserRequest, utility_id: int) -> HttpResponse:
    """Of several accounts at once, as for a storm."""
    utility = fetch(request, Utility, pk=utility_id)
    form = ExcludeYearsForm(utility, posted(request))
    if form.is_valid():
        with refusals_on(form):
            asked = form.cleaned_data
            accounts = list(asked.pop("accounts") or utility.accounts.all())
            count = len(decisions.exclude_years(request.user, accounts, **asked))
            return _done(request, utility, f"Excluded from {count:,} account{pluralize(count)}.")
    return _form(request, form, utility, "Exclude years", "Exclude", _SPAN_INTROS["years"])


def exclude_transactions(request: UserRequest, account_id: int) -> HttpResponse:
    """Those that the query string picks out, as on the page of transactions."""
    account = fetch(request, Account, pk=account_id)
    rows, form = chosen_by(request.GET, account).rows, ExcludeForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            asked = form.cleaned_data
            decisions.exclude(request.user, account, "transactions", transactions=rows, **asked)
            return _done(request, account, "Excluded.")
    affected = rows.filter(type__in=AFFECTED_TYPES["salvage"]).order_by("-type")
    sums = affected.values_list("type").annotate(Count("pk"), Sum("cents"))
    chosen = [f"{money(cents)} of {kind.replace('_', ' ')} ({n:,})" for kind, n, cents in sums]
    intro = (
        f"Chosen, with the number of rows: {', '.join(chosen) or 'nothing that can be excluded'}. "
        "An excluded retirement still leaves the plant, but is no evidence of life. For salvage, "
        "exclude a retirement together with its salvage and removal cost."
    )
    return _form(request, form, account, "Exclude transactions", "Exclude", intro)


def combine(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    form = CombineForm(utility, posted(request), initial={"accounts": request.GET.getlist("with")})
    if form.is_valid():
        with refusals_on(form):
            asked = form.cleaned_data
            decisions.combine(request.user, list(asked["accounts"]), asked["reason"])
            return _done(request, utility, "Combined.")
    intro = (
        "Life and salvage analyses of any of these accounts will use the records of them all. Each "
        "keeps its own plant, selection and accruals. If one is unaged, so is the combination."
    )
    return _form(request, form, utility, "Combine accounts for analysis", "Combine", intro)


def _form(
    request: UserRequest, form: Any, owner: Owner, title: str, submit: str, intro: str
) -> HttpResponse:
    context = {"form": form, "title": title, "submit": submit, "intro": intro}
    context |= placed(owner) | {"cancel_url": tab_url(owner, "-decisions")}
    return render(request, "accounts/decision_form.html", context)


def _done(request: UserRequest, owner: Owner, outcome: str) -> HttpResponse:
    messages.success(request, f"{outcome} Runs made before this are now out of date.")
    return redirect(tab_url(owner, "-decisions"))
