"""Correcting, excluding, including, combining and explaining; and undoing each."""

import math
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.exporting import live_corrections
from accounts.findings import finding_with_id
from accounts.loading import load_ledger, load_ledgers, mark_changed
from accounts.models import (
    Account,
    Combination,
    Correction,
    Exclusion,
    Explanation,
    Inclusion,
    Transaction,
    Utility,
)
from accounts.models.decisions import Decision
from accounts.records.classes import LEFT_OUT_LABELS, RetirementClass, fitting
from accounts.records.decisions import PlainEntry
from accounts.records.entries import (
    FIRST_YEAR,
    LAST_YEAR,
    MAX_CENTS,
    NO_VINTAGE,
    PLANT_EFFECT,
    type_words,
)
from accounts.records.plant_records import AFFECTED_TYPES
from depmath.problems import InputError

MAX_EXCLUDED = 20_000
MAX_COMBINED = 200

D = TypeVar("D", bound=Decision)


@transaction.atomic
def correct(user: User | None, entry: Transaction, reason: str, **changes: Any) -> Correction:
    """Replaces the entry with one that differs by `changes`, which are fields of a `PlainEntry`.

    It keeps its class, unless that is changed or its new type can have none.
    """
    before = {name: getattr(entry, name) for name in PlainEntry.model_fields}
    if changes.get("retirement_class", entry.retirement_class) == entry.retirement_class:
        kind = changes.get("type", entry.type)
        changes["retirement_class"] = fitting(kind, entry.retirement_class)
    if before | changes == before:
        raise InputError("The correction is the same as the entry. Change what is wrong with it.")
    return _save(user, _checked(_correction_of(entry, **before | changes)), reason)


@transaction.atomic
def remove_entry(user: User | None, entry: Transaction, reason: str) -> Correction:
    return _save(user, _correction_of(entry), reason)


@transaction.atomic
def add_entry(user: User | None, account: Account, reason: str, **fields: Any) -> Correction:
    if not {"year", "type", "cents"} <= set(fields):
        raise InputError("A new entry needs a year, a type and an amount.")
    Account.objects.filter(pk=account.pk).update(is_withdrawn=False)
    return _save(user, _checked(Correction(account=account, **fields)), reason)


@transaction.atomic
def exclude(
    user: User | None,
    account: Account,
    scope: str,
    reason: str,
    *,
    from_life: bool = False,
    from_salvage: bool = False,
    first: int | None = None,
    last: int | None = None,
    transactions: QuerySet[Transaction] | None = None,
) -> Exclusion:
    """Excludes `transactions`, or the years or vintages from `first` to `last`, from analysis."""
    if not (from_life or from_salvage):
        raise InputError("Choose life analysis, salvage analysis or both.")
    exclusion = Exclusion(
        account=account, scope=scope, from_life=from_life, from_salvage=from_salvage
    )
    if scope == Exclusion.Scope.TRANSACTIONS:
        if transactions is None or first or last:
            raise InputError("Name the transactions to exclude, and no years.")
        ids = _excludable(exclusion, transactions)
        return _save(user, exclusion, reason, transactions=ids)
    if first is None or transactions is not None:
        raise InputError(f"Give the first of the {scope} to exclude, and no transactions.")
    exclusion.first, exclusion.last = first, last or first
    _require_something_to_exclude(exclusion, first, last or first)
    return _save(user, exclusion, reason)


@transaction.atomic
def exclude_years(
    user: User | None,
    accounts: Sequence[Account],
    reason: str,
    first: int,
    last: int | None = None,
    **analyses: bool,
) -> list[Exclusion]:
    """Excludes the years from each of these accounts whose records reach them."""
    _require_in_order(Exclusion.Scope.YEARS, first, last or first)
    ledgers = load_ledgers(accounts)
    reached = [
        account
        for account in accounts
        if (ledger := ledgers.get(account.pk))
        and ledger.first_year <= (last or first)
        and first <= ledger.last_year
    ]
    if not reached:
        raise InputError("None of those accounts has entries in those years.")
    span: dict[str, Any] = {"first": first, "last": last, **analyses}
    return [exclude(user, account, Exclusion.Scope.YEARS, reason, **span) for account in reached]


@transaction.atomic
def include(
    user: User | None,
    account: Account,
    retirement_class: str,
    reason: str,
    *,
    in_life: bool = False,
    in_salvage: bool = False,
) -> Inclusion:
    """Brings into analysis a retirement class that is left out by default. Exclusions hold."""
    if not (in_life or in_salvage):
        raise InputError("Choose life analysis, salvage analysis or both.")
    if retirement_class not in LEFT_OUT_LABELS:
        raise InputError(f"The class must be one of {', '.join(LEFT_OUT_LABELS)}.")
    if in_life and retirement_class == RetirementClass.SALE:
        raise InputError(
            "Proceeds can be brought into salvage analysis only. To count a sale as a retirement, "
            "correct its type."
        )
    what = LEFT_OUT_LABELS[retirement_class].lower()
    locked = Account.objects.select_for_update().get(pk=account.pk)
    if retirement_class not in load_ledger(locked).attribution.left_out_by_default():
        raise InputError(f"Account {account.label} has no {what}.")
    for earlier in account.inclusions.filter(undone_at=None, retirement_class=retirement_class):
        if (in_life and earlier.in_life) or (in_salvage and earlier.in_salvage):
            raise ConflictError(f"The {what} are in {earlier.analyses} analysis already.")
    chosen = {"retirement_class": retirement_class, "in_life": in_life, "in_salvage": in_salvage}
    return _save(user, Inclusion(account=account, **chosen), reason)


@transaction.atomic
def combine(user: User | None, accounts: Sequence[Account], reason: str) -> Combination:
    ids = sorted({account.pk for account in accounts})
    if not 2 <= len(ids) <= MAX_COMBINED:
        raise InputError(f"Choose between 2 and {MAX_COMBINED} accounts to combine.")
    if len({account.utility_id for account in accounts}) > 1:
        raise InputError("Only accounts of one utility can be combined.")
    utility = Utility.objects.select_for_update().get(pk=accounts[0].utility_id)
    combined = utility.combinations.filter(undone_at=None)
    if taken := Account.objects.filter(pk__in=ids, combinations__in=combined).first():
        raise ConflictError(f"Account {taken.label} is combined already. Undo that first.")
    combination = _save(user, Combination(utility=utility), reason, accounts=ids)
    _refresh(*accounts)
    return combination


def explain(user: User | None, utility: Utility, finding_id: str, reason: str) -> Explanation:
    found = finding_with_id(utility, finding_id)
    if found is None:
        raise ConflictError("The records no longer have this finding.")
    finding = found.finding
    place = {"utility": utility, "account": found.account, "key": finding.key}
    with transaction.atomic():
        Utility.objects.select_for_update().get(pk=utility.pk)
        if Explanation.objects.filter(undone_at=None, **place).exists():
            raise ConflictError("This finding is explained already.")
        return _save(user, Explanation(message=finding.message, **place), reason)


@transaction.atomic
def undo(user: User | None, decision: D) -> D:
    decision = type(decision).objects.select_for_update().get(pk=decision.pk)
    if decision.undone_at:
        raise ConflictError("This has been undone already.")
    decision.undone_at = timezone.now()
    audit.save(user, decision, "undid")
    mark_changed(decision.changed_accounts())
    return decision


def _save(user: User | None, decision: D, reason: str, **members: list[int]) -> D:
    if not reason.strip():
        raise InputError("Give the reason. A reviewer will read it.")
    decision.reason, decision.created_by = reason.strip(), user
    audit.save(user, decision)
    for name, ids in members.items():
        getattr(decision, name).add(*ids)
        audit.log(user, "changed", decision, after={name: ids})
    mark_changed(decision.changed_accounts())
    if isinstance(decision, Correction | Exclusion | Inclusion):
        _refresh(decision.account)
    return decision


def _refresh(*accounts: Account) -> None:
    """Updates these objects' `revision`, so that the caller does not get an old cached ledger."""
    fresh = Account.objects.in_bulk([account.pk for account in accounts])
    for account in accounts:
        account.revision = fresh[account.pk].revision


def _correction_of(entry: Transaction, **fields: Any) -> Correction:
    Account.objects.select_for_update().get(pk=entry.account_id)
    if entry.batch.withdrawn_at:
        raise ConflictError("This entry's batch has been withdrawn.")
    if entry.corrections.filter(undone_at=None).exists():
        raise ConflictError("This entry is corrected already. Undo that correction first.")
    return Correction(account=entry.account, transaction=entry, **fields)


def _checked(entry: Correction) -> Correction:
    if not entry.type or entry.year is None:
        raise InputError("An entry needs a year and a type.")
    if entry.vintage != NO_VINTAGE and not FIRST_YEAR <= entry.vintage <= LAST_YEAR:
        raise InputError(f"The vintage must be from {FIRST_YEAR} to {LAST_YEAR}, or left blank.")
    if entry.year < entry.vintage and entry.type in PLANT_EFFECT:
        raise InputError(f"Vintage {entry.vintage} cannot have an entry in {entry.year}.")
    if (name := entry.retirement_class) != fitting(entry.type, name):
        raise InputError(
            f"An entry of the type “{type_words(entry.type)}” cannot have the class “{name}”. "
            "Leave the class blank."
        )
    if abs(entry.cents) > MAX_CENTS:
        raise InputError(f"An amount cannot be more than ${MAX_CENTS // 100:,}.")
    if entry.quantity is not None and not math.isfinite(entry.quantity):
        raise InputError("The quantity must be a number.")
    return entry


def _excludable(exclusion: Exclusion, rows: QuerySet[Transaction]) -> list[int]:
    """Returns the ids of the rows whose type, as imported or corrected, the exclusion affects."""
    account = exclusion.account
    if rows.exclude(account=account).exists():
        raise InputError(f"Not all of those transactions are of account {account.label}.")
    types = AFFECTED_TYPES["salvage" if exclusion.from_salvage else "life"]
    retyped = live_corrections([account.pk]).filter(type__in=types).values("transaction")
    affected = rows.filter(Q(type__in=types) | Q(pk__in=retyped), batch__withdrawn_at=None)
    ids = list(affected.values_list("pk", flat=True)[: MAX_EXCLUDED + 1])
    if not ids:
        raise InputError(
            "Only a retirement can be excluded from life analysis, and only a retirement, salvage "
            "or removal cost from salvage analysis. To leave out an addition, exclude its vintage."
        )
    if len(ids) > MAX_EXCLUDED:
        raise InputError(
            f"One exclusion can name at most {MAX_EXCLUDED:,} transactions. "
            "Exclude their year or vintage, or take them in parts."
        )
    return ids


def _require_in_order(scope: str, first: int, last: int) -> None:
    if last < first:
        raise InputError(f"The last of the {scope} is before the first.")


def _require_something_to_exclude(exclusion: Exclusion, first: int, last: int) -> None:
    _require_in_order(exclusion.scope, first, last)
    account = Account.objects.get(pk=exclusion.account_id)
    books = load_ledger(account).books
    if exclusion.scope == Exclusion.Scope.YEARS:
        present = books.years
    elif exclusion.from_life and not books.has_life_table:
        raise InputError(
            "The account is unaged, so a vintage's retirements cannot be told from the rest. "
            "Exclude years or transactions instead."
        )
    else:
        present = np.append(books.movements.moves["vintage"], books.sums["vintage"])
    if not ((present >= first) & (present <= last)).any():
        raise InputError(f"Account {account.label} has no entries of {exclusion.subject}.")
