"""Reading ledgers, book reserves and present parameters from the database."""

import uuid
from collections.abc import Iterable, Sequence

from accounts.caching import per_account
from accounts.exporting import read_records
from accounts.ledger import Ledger
from accounts.models import Account, BookReserve, Combination, PresentParameters
from depmath.problems import InputError


def mark_changed(account_ids: Iterable[int]) -> None:
    """Outdates these accounts' cached ledgers. Call it in the transaction that changes them."""
    Account.objects.filter(pk__in=_with_partners(account_ids)).update(revision=uuid.uuid4())


def load_ledgers(accounts: Sequence[Account], year: int | None = None) -> dict[int, Ledger]:
    """Returns ledgers at the end of `year`, by account id. An account with no entries has none.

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


def book_reserves(accounts: Iterable[Account], year: int) -> dict[int, int]:
    """Returns book reserves in cents at the end of `year`, by id, for accounts that have one."""
    live = BookReserve.objects.filter(account__in=accounts, year=year, batch__withdrawn_at=None)
    return dict(live.order_by("batch_id", "pk").values_list("account", "cents"))


def present_parameters(accounts: Iterable[Account]) -> dict[int, PresentParameters]:
    """Returns the latest present parameters, by id, for the accounts that have any."""
    live = PresentParameters.objects.filter(account__in=accounts, batch__withdrawn_at=None)
    return {row.account_id: row for row in live.order_by("batch_id", "pk")}


def latest_reserves(accounts: Iterable[Account]) -> dict[int, BookReserve]:
    """Returns each account's book reserve for the last year that has one, by account id."""
    live = BookReserve.objects.filter(account__in=accounts, batch__withdrawn_at=None)
    return {row.account_id: row for row in live.order_by("year", "batch_id", "pk")}


def _with_partners(account_ids: Iterable[int]) -> list[int]:
    ids = set(account_ids)
    combinations = Combination.objects.filter(undone_at=None, accounts__in=ids).values("pk")
    links = Combination.accounts.through.objects.filter(combination__in=combinations)
    return sorted(ids.union(links.values_list("account", flat=True)))
