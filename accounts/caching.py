"""A cache of values computed from an account's records, kept until the records change."""

import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from cachetools import LRUCache
from django.conf import settings

from accounts.models import Account

T = TypeVar("T")

# Not Django's cache, which would pickle a ledger and so forget all that was derived from it.
# Threads share these values, so nothing may change one.
KEPT: LRUCache[tuple[Any, ...], Any] = LRUCache(settings.CACHED_ACCOUNT_VALUES)
_lock = threading.Lock()


def per_account(
    name: str, accounts: Iterable[Account], compute: Callable[[list[int]], Mapping[Any, T]]
) -> dict[int, T]:
    """Returns a cached value for each account, by id.

    `compute` gets the ids that are not cached. An account that it gives no value is left out.
    """
    keys = {account.pk: (name, account.pk, account.revision) for account in accounts}
    with _lock:
        known = {pk: KEPT[key] for pk, key in keys.items() if key in KEPT}
    if unread := [pk for pk in keys if pk not in known]:
        computed = compute(unread)
        with _lock:
            for pk in unread:
                known[pk] = KEPT[keys[pk]] = computed.get(pk)
    return {pk: known[pk] for pk in keys if known[pk] is not None}
