"""Storing a frozen study as a version's two archives, with its documents."""

import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from django.core.files import File
from django.core.files.storage import default_storage

from analysis.depreciation.declarations import known
from analysis.kind import Inputs
from depmath import __version__
from filings.archive import FrozenStudy, write_archive
from filings.archive.showing import OTHER_SHAPE
from filings.archive.zipped import require_within_limits
from filings.documents import attachments_of
from filings.models import Version


@contextmanager
def stored_version(
    organization_id: int, frozen: FrozenStudy, progress: Callable[[float], None] = Inputs.progress
) -> Iterator[Version]:
    """Stores the archives and yields an unsaved version, which still needs its study.

    The archives are deleted if the block fails.
    """
    contents, attachments = frozen.contents, _attachments(frozen, progress)
    require_within_limits({name: len(data) for name, data in frozen.files.items()})
    stem, names = f"versions/{organization_id}/{frozen.digest}", []
    try:
        for suffix, detail in (("", True), ("-summed", False)):
            names.append(_store(frozen, f"{stem}{suffix}.zip", detail, attachments))
        yield Version(
            digest=frozen.digest,
            archive=names[0],
            summed_archive=names[1],
            utility_name=contents.utility,
            annual_accrual=known(frozen.schedules["totals"]["annual_accrual"]),
            **contents.model_dump(include={"number", "title", "year", "note", "filed_at"}),
        )
    except BaseException:
        # A commit whose answer was lost may have succeeded, and then its files must be kept.
        if not Version.objects.filter(archive__in=names).exists():
            for name in names:
                default_storage.delete(name)
        raise


def _attachments(frozen: FrozenStudy, progress: Callable[[float], None]) -> Mapping[str, bytes]:
    """Builds the documents, or none if the version is another release's and cannot be drawn."""
    try:
        return attachments_of(frozen, progress)
    except OTHER_SHAPE:
        if frozen.contents.code_version == __version__:
            raise
        return {}


def _store(frozen: FrozenStudy, name: str, detail: bool, attachments: Mapping[str, bytes]) -> str:
    with tempfile.TemporaryFile() as file:
        write_archive(frozen, file, detail=detail, attachments=attachments)
        return default_storage.save(name, File(file))
