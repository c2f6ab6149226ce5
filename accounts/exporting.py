"""Reading a utility's records from the database as `PlantRecords`, which need no Django."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd
from django.db.models import Count, F, Min, Q, QuerySet, Sum
from django.db.models.functions import Floor

from accounts.caching import per_account
from accounts.models import (
    Account,
    Batch,
    Combination,
    Correction,
    Exclusion,
    Explanation,
    Inclusion,
    Transaction,
    Utility,
)
from accounts.records.decisions import Decisions, PlainAccount, PlainEntry, PlainInclusion
from accounts.records.entries import QUANTITY_STEPS, EntryType
from accounts.records.plant_records import ENTRY_COLUMNS, PlantRecords, entry_frame

_PAGE_ROWS = 100_000
_CELL = ["account", "batch", "vintage", "year", "type", "retirement_class"]


def export_records(utility: Utility, year: int | None = None, *, detail: bool) -> PlantRecords:
    """The utility's records up to `year`: row by row, or summed to vintage-year cells.

    Call it inside a transaction. `export_records(...).ledgers(year)` has the digests that
    `load_ledgers` gives.
    """
    records = read_records(list(utility.accounts.values_list("pk", flat=True)), year, detail)
    records = records if detail else records.summed()
    explanations = Explanation.objects.filter(utility=utility, undone_at=None)
    batches = Batch.objects.filter(utility=utility, withdrawn_at=None).order_by("pk")
    used = set(records.entries["batch"].tolist())
    decisions = records.decisions.model_dump() | {
        "batches": [batch for batch in batches.values("id", "name") if batch["id"] in used],
        "explanations": list(explanations.values("account", "key", "message", "reason")),
    }
    return PlantRecords(records.entries[list(ENTRY_COLUMNS)], Decisions.model_validate(decisions))


def read_records(ids: Sequence[int], year: int | None = None, detail: bool = False) -> PlantRecords:
    """Reads these accounts' entries and decisions, up to `year`.

    Without `detail`, the database sums all rows that no decision names, except the retirements of
    vintages that have a reversal. Each entry's `rows` is then how many non-zero rows it stands for.
    """
    accounts = list(Account.objects.filter(pk__in=ids))
    corrections = live_corrections(ids)
    if year is not None:
        corrections = corrections.filter(Q(year__lte=year) | Q(transaction__year__lte=year))
    if detail:
        entries = _listed(source_rows(ids))
    elif parts := per_account("sums", accounts, _sums_by_account):
        entries = pd.concat(parts.values(), ignore_index=True)
    else:
        entries = _listed(Transaction.objects.none()).assign(rows=0)
    if year is not None:
        # A correction may bring an entry back from a later year.
        entries = entries[(entries["year"] <= year) | entries["id"].isin(_corrected(corrections))]
    inclusions = Inclusion.objects.filter(account__in=ids, undone_at=None)
    decisions = {
        "accounts": [{f: getattr(a, f) for f in PlainAccount.model_fields} for a in accounts],
        "corrections": [_plain_correction(correction) for correction in corrections],
        "exclusions": _plain_exclusions(ids, year),
        "inclusions": list(inclusions.values(*PlainInclusion.model_fields)),
        "combinations": _plain_combinations(ids),
    }
    return PlantRecords(entries, Decisions.model_validate(decisions))


def source_rows(ids: Iterable[int]) -> QuerySet[Transaction]:
    """Returns these accounts' transactions, corrected or not, from batches not withdrawn."""
    return Transaction.objects.filter(account__in=ids, batch__withdrawn_at=None)


def uncorrected_rows(ids: Sequence[int]) -> QuerySet[Transaction]:
    return source_rows(ids).exclude(pk__in=_corrected(live_corrections(ids)))


def live_corrections(ids: Iterable[int]) -> QuerySet[Correction]:
    """Returns the corrections in force. One lapses with its batch, or a new import doubles it."""
    in_force = Correction.objects.filter(account__in=ids, undone_at=None)
    return in_force.filter(transaction__batch__withdrawn_at=None)


def _exclusion_links(ids: Iterable[int]) -> QuerySet[Any]:
    return Exclusion.transactions.through.objects.filter(
        exclusion__account__in=ids,
        exclusion__undone_at=None,
        transaction__batch__withdrawn_at=None,
    )


def _corrected(corrections: QuerySet[Correction]) -> QuerySet[Correction, int]:
    return corrections.exclude(transaction=None).values_list("transaction", flat=True)


def _sums_by_account(ids: Sequence[int]) -> dict[Any, pd.DataFrame]:
    named = Q(pk__in=_corrected(live_corrections(ids)))
    named |= Q(pk__in=_exclusion_links(ids).values("transaction"))
    named |= _in_reversed_vintages(ids)
    apart = _listed(source_rows(ids).filter(named))
    apart["rows"] = (apart["cents"] != 0).astype("int64")
    entries = pd.concat([_summed(source_rows(ids).exclude(named)), apart], ignore_index=True)
    return dict(iter(entries.groupby("account")))


def _in_reversed_vintages(ids: Sequence[int]) -> Q:
    """Matches the retirements of vintages with a reversal, which must be read row by row.

    It matches each such vintage in each such account: more than is needed, but a shorter query.
    """
    negative = Q(type=EntryType.RETIREMENT, cents__lt=0)
    places = [
        place
        for rows in (source_rows(ids), live_corrections(ids))
        for place in rows.filter(negative).order_by().values_list("account", "vintage").distinct()
    ]
    accounts, vintages = ({place[at] for place in places} for at in (0, 1))
    # A warning names the retirement of another vintage that an unexplained reversal equals.
    sizes = source_rows(ids).filter(negative).order_by().annotate(size=-F("cents")).values("size")
    wanted = Q(vintage__in=vintages) | Q(cents__in=sizes)
    return Q(wanted, type=EntryType.RETIREMENT, account__in=accounts)


def _listed(rows: QuerySet[Transaction]) -> pd.DataFrame:
    names, pages = list(ENTRY_COLUMNS), []
    page: list[Any] = []
    for row in rows.order_by("pk").values_list(*names).iterator(_PAGE_ROWS):
        page.append(row)
        if len(page) == _PAGE_ROWS:
            pages.append(entry_frame(pd.DataFrame(page, columns=names)))
            page = []
    return pd.concat([*pages, entry_frame(pd.DataFrame(page, columns=names))], ignore_index=True)


def _summed(rows: QuerySet[Transaction]) -> pd.DataFrame:
    sums = {
        "first": Min("pk"),
        "total": Sum("cents"),
        "steps": Sum(Floor(F("quantity") * float(QUANTITY_STEPS) + 0.5)),
        "uncounted": Count("pk") - Count("quantity"),
        "rows": Count("pk", filter=~Q(cents=0)),
    }
    found = rows.order_by().values_list(*_CELL).annotate(**sums)
    cells = pd.DataFrame(list(found), columns=[*_CELL, "id", "cents", "steps", "uncounted", "rows"])
    quantity = cells.pop("steps").astype("float64").where(cells.pop("uncounted") == 0)
    return entry_frame(cells.assign(quantity=quantity / QUANTITY_STEPS)).astype({"rows": "int64"})


def _plain_correction(correction: Correction) -> dict[str, Any]:
    fields = PlainEntry.model_fields
    return {
        "account": correction.account_id,
        "entry": correction.transaction_id,
        "replacement": {f: getattr(correction, f) for f in fields} if correction.type else None,
        "reason": correction.reason,
    }


def _plain_exclusions(ids: Sequence[int], year: int | None) -> list[Any]:
    entries, links = defaultdict(list), _exclusion_links(ids)
    for exclusion, entry in links.order_by("transaction_id").values_list(
        "exclusion", "transaction"
    ):
        entries[exclusion].append(entry)
    exclusions = Exclusion.objects.filter(account__in=ids, undone_at=None)
    if year is not None:
        exclusions = exclusions.exclude(first__gt=year)
    fields = ("id", "account", "scope", "first", "last", "from_life", "from_salvage", "reason")
    return [
        row | {"entries": entries[row["id"]]}
        for row in exclusions.values(*fields)
        if row["first"] or entries[row["id"]]
    ]


def _plain_combinations(ids: Sequence[int]) -> list[Any]:
    members = defaultdict(list)
    links = Combination.accounts.through.objects.filter(
        account__in=ids, combination__undone_at=None
    )
    for pk, reason, account in links.order_by("combination_id", "account_id").values_list(
        "combination", "combination__reason", "account"
    ):
        members[pk, reason].append(account)
    return [{"accounts": accounts, "reason": reason} for (_, reason), accounts in members.items()]
