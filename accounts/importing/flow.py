"""What an analyst does with an import. The reading and storing happen on a worker."""

import hashlib

from django.core.files import File
from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.importing import tasks
from accounts.models import Import, SavedMapping, Utility
from accounts.models.imports import Stage
from accounts.reading import ReadOptions, limits
from depmath.problems import InputError
from jobs import queueing
from jobs.models import Job, Queue

_MAX_QUICK_BYTES = 5 * limits.MEGABYTE


def upload(
    user: User,
    utility: Utility,
    file: File,
    options: ReadOptions | None = None,
    mapping: SavedMapping | None = None,
    *,
    commit: bool = False,
    allow_duplicates: bool = False,
) -> Import:
    """Saves the file and queues its reading. With `commit`, it is stored if nothing is asked."""
    limits.require_file_size(file.size)
    if mapping and mapping.owner_id != utility.owner_id:
        raise InputError("That mapping belongs to another organization.")
    record = Import(
        utility=utility,
        name=file.name or "upload",
        sha256=_digest(file),
        options=options.as_json() if options else {},
        mapping=mapping,
        created_by=user,
    )
    # Named by its digest, so that no name a user gives reaches the file system. It is written
    # before the transaction, which on SQLite holds up every other writer.
    record.source.save(f"{utility.owner_id}/{record.sha256}", file, save=False)
    try:
        with transaction.atomic():
            record.job = _enqueue(user, record, file.size, commit, allow_duplicates)
            audit.save(user, record, "uploaded")
    except Exception:
        record.source.delete(save=False)
        raise
    return record


def other_sheets(record: Import) -> list[str]:
    """The sheets of a committed workbook that are not in the ledger yet."""
    same = record.utility.imports.filter(sha256=record.sha256, batches__withdrawn_at=None)
    taken = {each.review["options"].get("sheet") for each in same.exclude(committed_at=None)}
    return [sheet for sheet in record.review["preview"]["sheets"] if sheet not in taken]


def upload_sheet(user: User, record: Import, sheet: str) -> Import:
    """Starts a new import of another sheet of a committed workbook."""
    if not record.committed_at or sheet not in other_sheets(record):
        raise InputError(f"{record} has no sheet “{sheet}” left to import.")
    with record.source.open("rb") as stored:
        similar = record.options.get("similar_accounts")
        options = ReadOptions.parse({"sheet": sheet, "similar_accounts": similar})
        return upload(user, record.utility, File(stored, record.name), options)


@transaction.atomic
def revise(user: User, record: Import, options: ReadOptions) -> Import:
    """Queues another reading of the file, with these options."""
    record = _uncommitted(record)
    queueing.cancel(record.job)
    record.options, record.review = options.as_json(), {}
    record.job = _enqueue(user, record, record.source.size)
    return audit.save(user, record)


@transaction.atomic
def commit(
    user: User, record: Import, *, allow_duplicates: bool = False, reviewed_job: int | None = None
) -> Import:
    """Queues the storing of the file. Refuses if it has been read again since `reviewed_job`."""
    record = _uncommitted(record)
    if record.stage != Stage.READY:
        raise ConflictError(f"{record} cannot be committed yet: {record.stage.label.lower()}.")
    if reviewed_job not in (None, record.job_id):
        raise ConflictError(f"{record} has been read again since you saw it. Look at it again.")
    record.job = _enqueue(user, record, record.source.size, True, allow_duplicates)
    record.save(update_fields=["job"])
    return record


@transaction.atomic
def discard(user: User, record: Import) -> None:
    record = _uncommitted(record)
    queueing.cancel(record.job)
    audit.delete(user, record)
    transaction.on_commit(lambda: record.source.delete(save=False))


def _uncommitted(record: Import) -> Import:
    record = Import.objects.select_for_update().get(pk=record.pk)
    if record.committed_at:
        raise ConflictError(f"{record} has been committed. To undo that, withdraw its batch.")
    return record


def _enqueue(
    user: User, record: Import, size: int, commit: bool = False, allow_duplicates: bool = False
) -> Job:
    job = queueing.new_job(
        tasks.process,
        f"{'Importing' if commit else 'Reading'} {record.name}",
        record.owner_id,
        user,
        {"is_first": record.pk is None, "commit": commit, "allow_duplicates": allow_duplicates},
        Queue.QUICK if size < _MAX_QUICK_BYTES else Queue.LONG,
    )
    queueing.enqueue(job)
    return job


def _digest(file: File) -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.hexdigest()
