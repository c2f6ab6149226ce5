"""What a worker does with an import."""

from typing import Any

from django.utils import timezone

from access.models import Organization
from accounts.importing import mappings
from accounts.importing.placement import Placement
from accounts.importing.review import review_of, review_of_refusal
from accounts.models import Import
from accounts.reading import Preview, Reading, ReadOptions, preview, read
from depmath.problems import InputError
from exhibits.plain import plain
from jobs.work import Superseded, Work


def process(work: Work, is_first: bool, commit: bool, allow_duplicates: bool) -> None:
    record = Import.objects.select_related("utility", "mapping").filter(job=work.job).first()
    if record is None:
        raise Superseded
    reading = _read(work, record, is_first)
    work.progress(0.4)
    if "totals" not in record.review or not commit:
        _review(work, record, reading)
    if not commit:
        return
    work.progress(0.6)
    with work.finishing():
        # One import at a time for an organization, so that two cannot both find the ledger clear.
        Organization.objects.select_for_update(no_key=True).get(pk=record.owner_id)
        if not Import.objects.filter(job=work.job).update(committed_at=timezone.now()):
            raise Superseded
        placement = Placement(record, reading)
        if placement.duplicates and not allow_duplicates:
            raise InputError(
                f"{placement.duplicates[0].message} To import it all the same, allow duplicates."
            )
        placement.store(work.job.created_by)
        mappings.remember(work.job.created_by, record)


def _read(work: Work, record: Import, is_first: bool) -> Reading:
    """Reads the file. A refusal is saved with the preview, so that the analyst can answer it."""
    with record.source.open("rb") as file:
        data = file.read()
    top: Preview | None = None
    try:
        if "totals" in record.review:
            return read(data, record.name, ReadOptions.parse(record.options))
        if is_first:
            mappings.apply(record, data)
        options = ReadOptions.parse(record.options)
        top = preview(data, record.name, options)
        record.review = {"preview": plain(top)}
        return read(data, record.name, options)
    except InputError as error:
        record.review = {"preview": plain(top)}
        _save_review(work, record, review_of_refusal(error))
        raise


def _review(work: Work, record: Import, reading: Reading) -> None:
    try:
        review = review_of(Placement(record, reading))
    except InputError as error:
        _save_review(work, record, review_of_refusal(error))
        raise
    _save_review(work, record, review)


def _save_review(work: Work, record: Import, review: dict[str, Any]) -> None:
    record.review |= plain(review)
    current = Import.objects.filter(job=work.job)
    if not current.update(review=record.review, options=record.options, mapping=record.mapping):
        raise Superseded
