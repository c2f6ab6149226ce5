"""Reading ledgers from the database."""

import uuid
from collections.abc import Iterable, Sequence

import pandas as pd
from django.core.cache import caches
from django.db.models import Count, Q, Sum

from accounts.ledger import Ledger
from accounts.models import Account, Transaction
from depmath.problems import InputError


def mark_changed(account_ids: Iterable[int]) -> None:
    """Call in the same transaction as any write that changes what these accounts' ledgers hold."""
    Account.objects.filter(pk__in=list(account_ids)).update(revision=uuid.uuid4())


def load_ledgers(accounts: Sequence[Account], year: int | None = None) -> dict[int, Ledger]:
    """By account id, at the end of `year`, in one query. An account with no entries is left out."""
    cache = caches["ledgers"]
    keys = {account.pk: f"{account.pk}:{account.revision}:{year}" for account in accounts}
    known = cache.get_many(keys.values())
    if unread := [account for account in accounts if keys[account.pk] not in known]:
        fresh = {keys[pk]: ledger for pk, ledger in _read(unread, year).items()}
        cache.set_many(fresh)
        known |= fresh
    return {pk: known[key] for pk, key in keys.items() if key in known}


def load_ledger(account: Account, year: int | None = None) -> Ledger:
    ledger = load_ledgers([account], year).get(account.pk)
    if ledger is None:
        span = f"up to {year}" if year else "yet"
        raise InputError(
            f"Account {account.label} has no entries {span}. Import its records first."
        )
    return ledger


def _read(accounts: Sequence[Account], year: int | None) -> dict[int, Ledger]:
    live = Transaction.objects.filter(account__in=accounts, batch__withdrawn_at=None)
    if year is not None:
        live = live.filter(year__lte=year)
    keys = ["account", "vintage", "year", "type"]
    sums = live.order_by().values_list(*keys)
    sums = sums.annotate(Sum("cents"), Sum("quantity"), n=Count("pk", filter=Q(quantity=None)))
    cells = pd.DataFrame(list(sums), columns=[*keys, "cents", "quantity", "uncounted"])
    cells["quantity"] = cells["quantity"].where(cells["uncounted"] == 0)
    simulated = {account.pk: account.is_simulated for account in accounts}
    ledgers = {pk: Ledger.of(own, simulated=simulated[pk]) for pk, own in cells.groupby("account")}
    return {pk: ledger.through(year) if year else ledger for pk, ledger in ledgers.items()}
