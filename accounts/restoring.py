"""Storing `PlantRecords` in the database: the reverse of `accounts.exporting`."""

from django.db import transaction

from access import audit
from access.models import User
from accounts.batches import store_entries
from accounts.loading import mark_changed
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
from accounts.records.plant_records import ENTRY_COLUMNS, PlantRecords
from depmath.problems import InputError


@transaction.atomic
def store_records(user: User | None, utility: Utility, records: PlantRecords) -> dict[int, Account]:
    """Copies records into a utility that has none of their accounts, keeping every digest.

    Returns the new accounts by the ids that they have in `records`.
    """
    decisions = records.decisions
    accounts = {
        plain.id: audit.save(user, Account(utility=utility, **plain.model_dump(exclude={"id"})))
        for plain in decisions.accounts
    }
    stored = _store_entries(user, utility, records, accounts)
    for correction in decisions.corrections:
        if correction.entry and correction.entry not in stored:
            raise InputError(f"A correction is of entry {correction.entry}, which is not listed.")
        fields = (
            correction.replacement.model_dump(exclude_none=True) if correction.replacement else {}
        )
        fields |= {"account": accounts[correction.account], "reason": correction.reason}
        entry = stored.get(correction.entry or 0)
        audit.save(user, Correction(transaction_id=entry, created_by=user, **fields))
    for exclusion in decisions.exclusions:
        fields = exclusion.model_dump(exclude={"entries"}) | {
            "account": accounts[exclusion.account]
        }
        saved = audit.save(user, Exclusion(created_by=user, **fields))
        saved.transactions.add(*(stored[pk] for pk in exclusion.entries if pk in stored))
    for inclusion in decisions.inclusions:
        fields = inclusion.model_dump() | {"account": accounts[inclusion.account]}
        audit.save(user, Inclusion(created_by=user, **fields))
    for combination in decisions.combinations:
        combined = Combination(utility=utility, reason=combination.reason, created_by=user)
        audit.save(user, combined).accounts.add(*(accounts[pk] for pk in combination.accounts))
    for explanation in decisions.explanations:
        fields = explanation.model_dump() | {"account": accounts.get(explanation.account or 0)}
        audit.save(user, Explanation(utility=utility, created_by=user, **fields))
    mark_changed(account.pk for account in accounts.values())
    fresh = utility.accounts.in_bulk()
    return {pk: fresh[account.pk] for pk, account in accounts.items()}


def _store_entries(
    user: User | None, utility: Utility, records: PlantRecords, accounts: dict[int, Account]
) -> dict[int, int]:
    """Stores the entries. Returns the new ids of those that decisions name, by their old ids."""
    decisions = records.decisions
    named = [pk for exclusion in decisions.exclusions for pk in exclusion.entries]
    named += [correction.entry for correction in decisions.corrections if correction.entry]
    names = {batch.id: batch.name for batch in decisions.batches}
    new_ids = {pk: account.pk for pk, account in accounts.items()}
    stored: dict[int, int] = {}
    for _, rows in records.entries[list(ENTRY_COLUMNS)].groupby("batch"):
        fields = rows.drop(columns=["id", "account", "batch"])
        fields["account_id"] = rows["account"].map(new_ids)
        fields["row"] = rows["row"].to_numpy(object, na_value=None)
        batch = store_entries(user, utility, names[rows["batch"].iloc[0]], fields)
        if (wanted := rows["id"].isin(named).to_numpy()).any():
            # A batch's rows are stored, and so numbered, in the order given.
            keys = list(Transaction.objects.filter(batch=batch).values_list("pk", flat=True))
            stored |= rows.assign(key=keys)[wanted].set_index("id")["key"].to_dict()
    return stored
