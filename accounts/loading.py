"""Reading ledgers from the database."""

import uuid
from collections.abc import Iterable, Sequence

from accounts.caching import per_account
from accounts.exporting import read_records
from accounts.ledger import Ledger
from accounts.models import Account, Combination
from depmath.problems import InputError


def mark_changed(account_ids: Iterable[int]) -> None:
    """Call in the same transaction as any write that changes what these accounts' ledgers hold."""
    Account.objects.filter(pk__in=_with_partners(account_ids)).update(revision=uuid.uuid4())


def load_ledgers(accounts: Sequence[Account], year: int | None = None) -> dict[int, Ledger]:
    """By account id, at the end of `year`. An account with no entries is left out.

    The number of queries does not depend on the number of accounts.
    """
    return per_account(
        f"ledger:{year}",
        accounts,
        lambda ids: read_records(_with_partners(ids), year).ledgers(year),
    )


def load_ledger(account: Account, year: int | None = None) -> Ledger:
    ledger = load_ledgers([account], year).get(account.pk)
    if ledger is None:
        span = f"up to {year}" if year else "yet"
        raise InputError(
            f"Account {account.label} has no entries {span}. Import its records first."
        )
    return ledger


def _with_partners(account_ids: Iterable[int]) -> list[int]:
    ids = set(account_ids)
    combinations = Combination.objects.filter(undone_at=None, accounts__in=ids).values("pk")
    links = Combination.accounts.through.objects.filter(combination__in=combinations)
    return sorted(ids.union(links.values_list("account", flat=True)))
