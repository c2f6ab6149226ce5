"""The record of corrections, exclusions, inclusions and combinations, and undoing them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from access.rules import fetch
from accounts import decisions
from accounts.checks.finding import money
from accounts.models import Account, Combination, Correction, Exclusion, Inclusion, Transaction
from accounts.models.decisions import Decision
from accounts.records.entries import entry_label
from accounts.views.frame import Owner, actions, data_page, fetch_owner, placed, tab_url
from accounts.views.inclusions import class_rows, classes_table
from exhibits import Column, Table
from exhibits.forms import form_page, posted, refusals_on

_ACCOUNT = Column("account", "Account")
_RECORD = [Column("reason", "Reason"), Column("made", "Made"), Column("state", "State")]
_LAPSED = {"state": "Lapsed: batch withdrawn", "action": "", "_style": "muted", "_links": {}}


@require_safe
def listing(request: UserRequest, **named: int) -> HttpResponse:
    owner = fetch_owner(request, named)
    own = Q(account=owner) if isinstance(owner, Account) else Q(account__utility=owner)
    related = ("account", "created_by")
    corrections = Correction.objects.filter(own).select_related(*related, "transaction__batch")
    live = Count("transactions", filter=Q(transactions__batch__withdrawn_at=None))
    exclusions = Exclusion.objects.filter(own).select_related(*related).annotate(live=live)
    combinations = owner.combinations.select_related("created_by").prefetch_related("accounts")
    inclusions = Inclusion.objects.filter(own).select_related(*related)
    exhibits = [
        _exclusions_table(exclusions.order_by("pk")),
        *(table for table in (_classes_table(owner), _inclusions_table(inclusions)) if table.rows),
        corrections_table(corrections),
        _combinations_table(combinations),
    ]
    exhibits = [replace(table, columns=[*table.columns, *actions(request)]) for table in exhibits]
    return data_page(request, owner, "-decisions", "decisions", exhibits=exhibits)


def corrections_table(corrections: Iterable[Correction]) -> Table:
    rows = []
    for correction in corrections:
        entry = correction.transaction
        links = {"before": reverse("transaction", args=[entry.pk])} if entry else {}
        row = _row(correction, links) | {
            "account": correction.account.label,
            "before": described(entry) if entry else "No entry",
            "after": described(correction) if correction.type else "Removed",
        }
        lapsed = entry and entry.batch.withdrawn_at and not correction.undone_at
        rows.append(row | _LAPSED if lapsed else row)
    columns = [_ACCOUNT, Column("before", "As imported"), Column("after", "As corrected"), *_RECORD]
    empty = "None. To correct an entry, open it under Transactions."
    return Table("Corrections", columns, rows, empty=empty)


def _exclusions_table(exclusions: Iterable[Any]) -> Table:
    rows = []
    for exclusion in exclusions:
        by_row = exclusion.scope == Exclusion.Scope.TRANSACTIONS
        field = exclusion.scope.removesuffix("s")
        span = f"{field}_from={exclusion.first}&{field}_to={exclusion.last}"
        query = f"exclusion={exclusion.pk}" if by_row else span
        counted = f"{exclusion.live:,} {field if exclusion.live == 1 else exclusion.scope}"
        row = _row(exclusion, {"what": f"{tab_url(exclusion.account, '-transactions')}?{query}"})
        row |= {
            "account": exclusion.account.label,
            "what": counted if by_row else exclusion.subject.capitalize(),
            "analyses": exclusion.analyses.capitalize(),
        }
        lapsed = by_row and not exclusion.live and not exclusion.undone_at
        rows.append(row | _LAPSED if lapsed else row)
    columns = [_ACCOUNT, Column("what", "Excluded"), Column("analyses", "From"), *_RECORD]
    empty = (
        "None. Exclude what is no guide to the future, such as a storm that the records do not "
        "code. Single transactions and vintages are excluded on their account's page."
    )
    return Table("Exclusions", columns, rows, empty=empty)


def _classes_table(owner: Owner) -> Table:
    accounts, rows = [owner] if isinstance(owner, Account) else list(owner.accounts.all()), []
    for account, name, row in class_rows(accounts):
        if "Left out" in (row.get("life"), row["salvage"]):
            url = f"{reverse('inclusion-new', args=[account.pk])}?class={name}"
            row |= {"action": "Bring in", "_links": {"action": url}}
        rows.append(row)
    return classes_table(rows)


def _inclusions_table(inclusions: Iterable[Inclusion]) -> Table:
    rows = [
        _row(inclusion, {})
        | {
            "account": inclusion.account.label,
            "what": inclusion.get_retirement_class_display(),
            "analyses": inclusion.analyses.capitalize(),
        }
        for inclusion in inclusions
    ]
    columns = [_ACCOUNT, Column("what", "Brought in"), Column("analyses", "Into"), *_RECORD]
    return Table("Inclusions", columns, rows)


def _combinations_table(combinations: Iterable[Combination]) -> Table:
    rows = [
        _row(c, {}) | {"accounts": ", ".join(account.label for account in c.accounts.all())}
        for c in combinations
    ]
    empty = "None. Combine accounts of like plant whose records are too thin to analyse alone."
    return Table("Combinations", [Column("accounts", "Accounts"), *_RECORD], rows, empty=empty)


def _row(decision: Decision, links: dict[str, str]) -> dict[str, Any]:
    author = f" by {decision.created_by.email}" if decision.created_by else ""
    row = {"reason": decision.reason, "made": f"{decision.created_at:%Y-%m-%d}{author}"}
    if decision.undone_at:
        return row | {"state": f"Undone {decision.undone_at:%Y-%m-%d}", "_style": "muted"}
    undo_url = reverse(f"{decision._meta.model_name}-undo", args=[decision.pk])
    return row | {"state": "In force", "action": "Undo", "_links": links | {"action": undo_url}}


def described(entry: Transaction | Correction) -> str:
    vintage = f", vintage {entry.vintage}" if entry.vintage else ""
    units = "" if entry.quantity is None else f" (quantity {entry.quantity:,.10g})"
    kind = entry_label(entry.type, entry.retirement_class)
    return f"{kind} of {money(entry.cents)}{units} in {entry.year}{vintage}"


class UndoForm(forms.Form):
    everywhere = forms.BooleanField(required=False)

    def __init__(self, others: int, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["everywhere"].label = f"Undo it in the other accounts too ({others:,})"
        if not others:
            del self.fields["everywhere"]


def undo(request: UserRequest, model: type[Decision], **named: int) -> HttpResponse:
    (pk,) = named.values()
    decision: Any = fetch(request, model, pk=pk)
    owner = getattr(decision, "account", None) or decision.utility
    back = tab_url(owner, "-decisions" if decision.changed_accounts() else "-findings")
    others = list(decision.in_other_accounts()) if isinstance(decision, Exclusion) else []
    form = UndoForm(len(others), posted(request))
    if form.is_valid():
        with refusals_on(form), transaction.atomic():
            for each in [decision, *(others if form.cleaned_data.get("everywhere") else [])]:
                decisions.undo(request.user, each)
            messages.success(request, "Undone. The record of it is kept.")
            return redirect(back)
    intro = f"{decision}. The reason given was: {decision.reason}"
    context = placed(owner) | {"intro": intro, "cancel_url": back}
    return form_page(request, form, f"Undo this {model._meta.verbose_name}?", "Undo", **context)
