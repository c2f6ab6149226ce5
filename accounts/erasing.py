"""Removing a utility with all its records, which are otherwise protected from deletion."""

from functools import partial

from django.db import transaction

from access import audit
from access.models import User
from accounts.models import (
    BookReserve,
    Correction,
    Exclusion,
    Inclusion,
    PresentParameters,
    Transaction,
    Utility,
)


@transaction.atomic
def erase_utility(user: User | None, utility: Utility) -> None:
    """Deletes a utility that has no study. Use it only on a copy of records kept elsewhere."""
    for model in (Correction, Exclusion, Inclusion, Transaction, BookReserve, PresentParameters):
        model._default_manager.filter(account__utility=utility).delete()
    for upload in utility.imports.all():
        transaction.on_commit(partial(upload.source.delete, save=False))
    utility.explanations.all().delete()
    utility.combinations.all().delete()
    utility.batches.all().delete()
    utility.imports.all().delete()
    utility.accounts.all().delete()
    audit.delete(user, utility)
