"""Transactions, filtered, each down to its source file and row."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, QuerySet, Sum
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from accounts.checks.finding import money
from accounts.exporting import live_corrections
from accounts.filters import TransactionFilter, with_decisions
from accounts.findings import AccountFinding, finding_with_id
from accounts.models import Account, Correction, Transaction
from accounts.records.entries import EntryType, entry_label, type_words
from accounts.views.decisions import corrections_table
from accounts.views.frame import Owner, actions, data_page, fetch_owner, tab_url, utility_of
from exhibits import Column, Row, Table
from exhibits.downloads import csv_download

PAGE_ROWS = 100
MAX_CSV_ROWS = 100_000

_FROM_LINKS = ("id", "account", "utility", "year", "vintage", "exclusion")
ROW_COLUMNS = [
    Column("account", "Account"),
    Column("year", "Year", "year"),
    Column("vintage", "Vintage", "year"),
    Column("type", "Type"),
    Column("amount", "Amount", "dollars", 2),
    Column("quantity", "Quantity", "general", 6),
    Column("code", "Code"),
    Column("description", "Description"),
    Column("batch", "Source file"),
    Column("row", "Row", "year"),
    Column("state", "State"),
]


@dataclass(frozen=True)
class Chosen:
    """The transactions that a query string picks out. There are none if the query is invalid."""

    form: forms.Form
    rows: QuerySet[Transaction]
    finding: AccountFinding | None
    is_lost: bool
    """The query names a finding that the records no longer have."""


def chosen_by(query: QueryDict, owner: Owner) -> Chosen:
    path = "account" if isinstance(owner, Account) else "account__utility"
    chosen = TransactionFilter(query, Transaction.objects.filter(**{path: owner}))
    finding = (
        finding_with_id(utility_of(owner), str(query["finding"])) if query.get("finding") else None
    )
    is_lost = bool(query.get("finding")) and finding is None
    rows = chosen.qs if chosen.is_valid() and not is_lost else chosen.qs.none()
    return Chosen(chosen.form, rows.filter(finding.filter) if finding else rows, finding, is_lost)


@require_safe
def listing(request: UserRequest, **named: int) -> HttpResponse:
    owner = fetch_owner(request, named)
    chosen = chosen_by(request.GET, owner)
    if chosen.is_lost:
        messages.info(request, "The records no longer have that finding.")
        return redirect(tab_url(owner, "-findings"))
    rows = with_decisions(chosen.rows).prefetch_related("account")
    page = Paginator(rows, PAGE_ROWS).get_page(request.GET.get("page"))
    count = page.paginator.count
    columns = ROW_COLUMNS[isinstance(owner, Account) :]
    if request.GET.get("csv") == "transactions":
        if count <= MAX_CSV_ROWS:
            return csv_download(Table("Transactions", columns, [*map(_row, rows.iterator(2000))]))
        messages.error(request, f"A download holds up to {MAX_CSV_ROWS:,} rows. Narrow the filter.")
        return redirect(f"{request.path}?{_filters(request)}")

    shown = [_linked(entry) for entry in page]
    columns = [c for c in columns if any(row.get(c.key) not in (None, "") for row in shown)]
    empty = "No transactions match. Clear the filter, or import plant records."
    columns += actions(request)
    exhibits = [
        Table("Transactions", columns, shown, empty=empty, is_one_page=page.has_other_pages())
    ]
    if page.number == 1 and (corrections := _corrections_among(chosen, owner, request.GET)):
        exhibits.append(corrections_table(corrections))
    context = {"exhibits": exhibits, "page": page, "count": count, "filters": _filters(request)}
    context |= {"form": _for_page(chosen.form, owner), "found": chosen.finding}
    if QueryDict(_filters(request)).keys() - {"order"}:
        context |= {"is_filtered": True, "totals": totals_in_words(chosen.rows)}
    return data_page(request, owner, "-transactions", "transactions", **context)


def totals_in_words(rows: QuerySet[Transaction]) -> list[str]:
    """Describes the imported total of each type. Balances are left out: their sum means nothing."""
    flows = rows.exclude(type=EntryType.BALANCE).order_by("type")
    return [
        f"{money(cents)} of {type_words(kind)} in {count:,} row{pluralize(count)}"
        for kind, count, cents in flows.values_list("type").annotate(Count("pk"), Sum("cents"))
    ]


def _filters(request: UserRequest) -> str:
    query = request.GET.copy()
    for name in [name for name in query if name in ("page", "csv") or not query[name]]:
        del query[name]
    return query.urlencode()


def _for_page(form: forms.Form, owner: Owner) -> forms.Form:
    for name in _FROM_LINKS:
        form.fields[name].widget = forms.HiddenInput()
    batches = utility_of(owner).batches.values_list("pk", "name")
    form.fields["batch"].widget = forms.Select(choices=[("", "Any"), *batches])
    return form


def _corrections_among(chosen: Chosen, owner: Owner, query: QueryDict) -> list[Correction]:
    """Returns the corrections whose new entries match the query's years, vintages and types."""
    if not chosen.form.is_valid() or any(map(query.get, ("id", "exclusion", "batch", "search"))):
        return []
    ids = [owner.pk] if isinstance(owner, Account) else owner.accounts.values_list("pk", flat=True)
    corrections = live_corrections(ids).exclude(type="").select_related("transaction", "account")
    for name, value in chosen.form.cleaned_data.items():
        if value not in (None, "") and name.startswith(("year", "vintage", "type", "retirement")):
            corrections = TransactionFilter.base_filters[name].filter(corrections, value)
    corrections = corrections.filter(chosen.finding.filter) if chosen.finding else corrections
    return list(corrections.select_related("created_by", "transaction__batch"))


def state_of(entry: Transaction) -> str:
    if entry.batch.withdrawn_at:
        return "Withdrawn"
    states = ["Corrected" if c.type else "Removed" for c in entry.corrections.all()]
    states += [f"Excluded from {exclusion.analyses}" for exclusion in entry.exclusions.all()]
    return "; ".join(dict.fromkeys(states))


def _row(entry: Transaction) -> dict[str, Any]:
    row = {
        "account": entry.account.label,
        "year": entry.year,
        "vintage": entry.vintage or None,
        "type": entry_label(entry.type, entry.retirement_class),
        "amount": entry.cents / 100,
        "quantity": entry.quantity,
        "code": "" if entry.code == entry.type else entry.code,
        "description": entry.description,
        "batch": entry.batch.name,
        "row": entry.row,
        "state": state_of(entry),
    }
    return {key: value for key, value in row.items() if value is not None}


def _linked(entry: Transaction) -> Row:
    row = _row(entry)
    links = {
        "account": entry.account.get_absolute_url(),
        "batch": entry.batch.get_absolute_url(),
        "action": reverse("transaction", args=[entry.pk]),
    }
    style = "flagged" if row["state"] else ""
    return row | {"action": "Correct or exclude", "_links": links, "_style": style}
