"""Receiving another installation's archive: it is verified and imported on a worker."""

import re
from contextlib import ExitStack, nullcontext

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction

from access import audit
from access.models import Organization, User
from accounts.reading.limits import require_file_size
from depmath import __version__
from depmath.problems import InputError
from exhibits.plain import plain
from filings.archive import FrozenStudy, read_archive
from filings.archive.corrections import corrected_figures
from filings.archive.verifying import verify
from filings.models import ArchiveImport
from filings.review.importing import import_study
from filings.versions.outdating import verdict_of
from filings.versions.storing import stored_version
from jobs.models import Queue
from jobs.queueing import enqueue, new_job
from jobs.work import Work

_MAX_DIFFERENCES_KEPT = 200
_ESCAPED_NUL = re.compile(rb"(?<!\\)(?:\\\\)*\\u0000")


def upload_archive(user: User, organization: Organization, file: File) -> ArchiveImport:
    """Stores an upload and queues its import. What is plainly no archive is refused at once."""
    require_file_size(file.size)
    digest = read_archive(lambda: nullcontext(file)).digest
    record = ArchiveImport(organization=organization, name=file.name or "archive", digest=digest)
    record.job = new_job(import_archive, str(record), organization.pk, user, queue=Queue.LONG)
    record.source.name = default_storage.save(f"archives/{organization.pk}/{digest}.zip", file)
    try:
        with transaction.atomic():
            enqueue(record.job)
            record.job_id = record.job.pk
            return audit.save(user, record, "uploaded")
    except InputError:
        default_storage.delete(record.source.name)
        raise


def import_archive(work: Work) -> None:
    """Verifies an uploaded archive, and imports it as a study.

    The filed version is kept too, unless this very release filed it and finds its figures wrong.
    """
    record, user = ArchiveImport.objects.get(job=work.job), work.job.created_by
    # The digest does not cover attachments, so they are dropped and built again.
    frozen = read_archive(lambda: default_storage.open(str(record.source.name)), attachments=False)
    _require_no_nul(frozen)
    found = verify(frozen, lambda fraction: work.progress(0.3 * fraction))
    if faults := found.files + found.ledgers:
        raise InputError(f"The archive has been altered, so nothing was imported. {faults[0]}.")
    differences = found.differences
    record.differences = [
        {"place": one.place, "detail": one.detail} for one in differences[:_MAX_DIFFERENCES_KEPT]
    ]
    record.difference_count = len(differences)
    corrected = []
    if not differences:
        corrected = corrected_figures(frozen, lambda done: work.progress(0.3 + 0.4 * done))
    record.corrected_figures = plain(corrected)
    failed = [key for key, own in found.runs.items() if own]
    with ExitStack() as stack:
        is_excused = found.is_inconclusive or frozen.contents.code_version != __version__
        is_filed = frozen.contents.number > 0 and (is_excused or not differences)
        is_filed = is_filed and frozen.schedules["totals"]["complete"]
        version = is_filed and stack.enter_context(stored_version(record.organization_id, frozen))
        with work.finishing():
            record.study = import_study(
                user, frozen, record.organization, without_runs=failed
            ).study
            record.save()
            if version:
                version.study = record.study
                version.verdict = verdict_of(None if differences else corrected)
                audit.save(user, version, "imported")


def _require_no_nul(frozen: FrozenStudy) -> None:
    for name, data in frozen.files.items():
        if b"\0" in data or (name.endswith(".json") and _ESCAPED_NUL.search(data)):
            raise InputError(f"{name} holds a NUL character, which a database cannot store.")
