"""What is computed from an account's records, kept until they change."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from django.core.cache import caches

from accounts.models import Account

T = TypeVar("T")


def per_account(
    name: str, accounts: Iterable[Account], compute: Callable[[list[int]], Mapping[Any, T]]
) -> dict[int, T]:
    """By account id. `compute` gets the ids not yet known, and may leave some without a value."""
    cache = caches["ledgers"]
    keys = {account.pk: f"{account.pk}:{account.revision}:{name}" for account in accounts}
    known = cache.get_many(keys.values())
    if unread := [pk for pk, key in keys.items() if key not in known]:
        computed = compute(unread)
        fresh = {keys[pk]: computed.get(pk) for pk in unread}
        cache.set_many(fresh)
        known |= fresh
    return {pk: known[key] for pk, key in keys.items() if known[key] is not None}
