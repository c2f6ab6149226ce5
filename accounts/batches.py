"""Storing rows in batches."""

import pandas as pd
from django.db import transaction

from access import audit
from access.models import User
from accounts.loading import mark_changed
from accounts.models import Batch, Transaction, Utility


@transaction.atomic
def store_entries(user: User | None, utility: Utility, name: str, entries: pd.DataFrame) -> Batch:
    """`entries` has `account_id`, `vintage`, `year`, `type`, `cents`, and optionally `quantity`."""
    batch = audit.save(user, Batch(utility=utility, name=name, created_by=user))
    rows = entries.astype(object).where(entries.notna(), None).to_dict("records")
    Transaction.objects.bulk_create((Transaction(batch=batch, **row) for row in rows), 2000)
    mark_changed(entries["account_id"].unique().tolist())
    return batch
