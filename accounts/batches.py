"""Storing rows in batches, and withdrawing them."""

from typing import Any

import pandas as pd
from django.db import connection, transaction
from django.db.models import Exists, Model, OuterRef, QuerySet
from django.utils import timezone

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.loading import mark_changed
from accounts.models import (
    Account,
    Batch,
    BookReserve,
    Correction,
    PresentParameters,
    Transaction,
    Utility,
)
from accounts.models.entries import BatchRow
from depmath.problems import InputError

_ROW_MODELS: tuple[type[BatchRow], ...] = (Transaction, BookReserve, PresentParameters)
_CHUNK_ROWS = 20_000
_MAX_SQLITE_VARIABLES = 999


def store_entries(user: User | None, utility: Utility, name: str, entries: pd.DataFrame) -> Batch:
    """Stores a new batch of transactions.

    `entries` has `account_id`, `vintage`, `year`, `type`, `cents`, and optionally `quantity`.
    """
    return store_batch(user, Batch(utility=utility, name=name), entries=entries)


@transaction.atomic
def store_batch(
    user: User | None,
    batch: Batch,
    *,
    entries: pd.DataFrame | None = None,
    reserves: pd.DataFrame | None = None,
    parameters: pd.DataFrame | None = None,
) -> Batch:
    """Saves a new batch and its rows. Each frame has `account_id`, and fields of its model."""
    batch.created_by = user
    audit.save(user, batch)
    for model, rows in zip(_ROW_MODELS, (entries, reserves, parameters), strict=True):
        if rows is not None and not rows.empty:
            _insert(model, batch, rows)
            ids = rows["account_id"].unique().tolist()
            Account.objects.filter(pk__in=ids, is_withdrawn=True).update(is_withdrawn=False)
            mark_changed(ids)
    return batch


@transaction.atomic
def withdraw(user: User | None, batch: Batch, reason: str) -> Batch:
    """Takes the batch's rows out of the ledger. They and their source file are kept."""
    if not reason.strip():
        raise InputError("Give the reason for withdrawing the batch.")
    batch = Batch.objects.select_for_update().get(pk=batch.pk)
    if batch.withdrawn_at:
        raise ConflictError(f"{batch} has been withdrawn already.")
    batch.withdrawn_at, batch.withdrawal_reason = timezone.now(), reason.strip()
    audit.save(user, batch, "withdrew")
    for model in _ROW_MODELS:
        rows = model.objects.filter(batch=batch).order_by()
        ids = list(rows.values_list("account", flat=True).distinct())
        mark_changed(ids)
        _with_nothing_left(ids).update(is_withdrawn=True)
    return batch


def _with_nothing_left(ids: list[int]) -> QuerySet[Account]:
    own = {"account": OuterRef("pk")}
    added = Exists(Correction.objects.filter(transaction=None, undone_at=None, **own))
    live = [Exists(model.objects.filter(batch__withdrawn_at=None, **own)) for model in _ROW_MODELS]
    return Account.objects.filter(~added, *(~rows for rows in live), pk__in=ids)


def _insert(model: type[Model], batch: Batch, rows: pd.DataFrame) -> None:
    """Inserts by SQL. The ORM is twenty times slower, and would hold SQLite's lock for minutes."""
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    absent = {f.attname: f.get_default() for f in fields if f.attname not in rows}
    rows = rows.assign(**absent | {"batch_id": batch.pk})[[field.attname for field in fields]]
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, rows.columns))})"
    write = _copy if connection.vendor == "postgresql" else _insert_in_groups
    with connection.cursor() as cursor, connection.wrap_database_errors:
        for first in range(0, len(rows), _CHUNK_ROWS):
            write(cursor, target, rows.iloc[first : first + _CHUNK_ROWS])


def _copy(cursor: Any, target: str, rows: pd.DataFrame) -> None:
    with cursor.copy(f"COPY {target} FROM STDIN") as copy:
        for row in rows.to_numpy(object, na_value=None).tolist():
            copy.write_row(row)


def _insert_in_groups(cursor: Any, target: str, rows: pd.DataFrame) -> None:
    """Inserts many rows per statement, since SQLite's cost is per statement. NaN becomes NULL.

    OR FAIL spares each statement a journal of its own; the transaction undoes a failure.
    """
    values = rows.to_numpy(object)
    marks = f"({', '.join(['%s'] * values.shape[1])})"
    group = _MAX_SQLITE_VARIABLES // values.shape[1]
    whole = len(values) // group * group
    for part, size in ((values[:whole], group), (values[whole:], 1)):
        statement = f"INSERT OR FAIL INTO {target} VALUES {', '.join([marks] * size)}"
        cursor.executemany(statement, part.reshape(-1, size * values.shape[1]).tolist())
