"""Filing a study: freezing its next version on a worker."""

import tempfile
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Max

from access import audit
from access.errors import ConflictError
from access.models import User
from analysis.kind import Inputs
from depmath import __version__
from depmath.problems import InputError
from filings.archive import FrozenStudy, OpenItem, write_archive
from filings.archive.showing import OTHER_SHAPE
from filings.archive.zipped import require_within_limits
from filings.capture import capture
from filings.documents import attachments_of
from filings.models import Version
from filings.readiness import draft_readiness
from jobs.models import Job, Queue
from jobs.queueing import enqueue, new_job
from jobs.work import Work
from studies.models import Study
from studies.selections import lock

LONGEST_NOTE = 2_000
MOST_FURTHER_RUNS = 1_000


def start_filing(
    user: User | None,
    study: Study,
    note: str = "",
    *,
    accept_open_items: bool = False,
    further_runs: Collection[int] = (),
) -> Job:
    """The job's output names the new `version`."""
    if len(note) > LONGEST_NOTE or len(further_runs) > MOST_FURTHER_RUNS:
        raise InputError(
            f"A version has a note of at most {LONGEST_NOTE:,} characters, and at most "
            f"{MOST_FURTHER_RUNS:,} further runs."
        )
    readiness = draft_readiness(study)
    if readiness.missing:
        raise InputError(f"The study has no total yet. {_first_of(readiness.missing, study)}")
    if readiness.open_items and not accept_open_items:
        raise InputError(
            "Settle the open items, or accept them: the version will then list them. "
            + _first_of(readiness.open_items, study)
        )
    arguments = {
        "study_id": study.pk,
        "note": note,
        "accepted": [item.model_dump() for item in readiness.open_items],
        "further_runs": sorted(set(further_runs)),
    }
    with transaction.atomic():
        lock(study)
        if (latest := latest_filing(study)) and not latest.is_finished:
            raise ConflictError("This study is being filed already. Wait for that to end.")
        if not note.strip() and study.versions.exists():
            raise InputError("An amendment needs a note that says what it changes.")
        job = new_job(file_study, f"Filing {study}", study.owner_id, user, arguments, Queue.BULK)
        enqueue(job)
    return job


def latest_filing(study: Study) -> Job | None:
    return latest_job(file_study, study)


def latest_job(handler: Callable[..., Any], study: Study) -> Job | None:
    name = f"{handler.__module__}.{handler.__name__}"
    jobs = Job.objects.filter(organization=study.owner_id, handler=name)
    return jobs.filter(arguments__study_id=study.pk).first()


def next_number(study: Study) -> int:
    return (study.versions.aggregate(last=Max("number"))["last"] or 0) + 1


def file_study(
    work: Work, study_id: int, note: str, accepted: list[Any], further_runs: list[int]
) -> None:
    study, user = Study.objects.get(pk=study_id), work.job.created_by
    frozen = capture(
        study,
        number=next_number(study),
        note=note,
        filed_by=user,
        further_runs=further_runs,
        detail=True,
        progress=lambda fraction: work.progress(0.4 * fraction),
    )
    if unseen := [item for item in frozen.contents.open_items if item.model_dump() not in accepted]:
        raise InputError(f"The study changed before it was frozen. {_first_of(unseen, study)}")
    output: dict[str, int] = {}
    with (
        stored_version(
            study.owner_id, frozen, lambda done: work.progress(0.4 + 0.6 * done)
        ) as version,
        work.finishing(output),
    ):
        version.study, version.filed_by = study, user
        output["version"] = audit.save(user, version, "filed").pk


@contextmanager
def stored_version(
    organization_id: int, frozen: FrozenStudy, progress: Callable[[float], None] = Inputs.progress
) -> Iterator[Version]:
    """A version to give a study and save. Its archives are stored, and go if the block fails."""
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
            annual_accrual=frozen.schedules["totals"]["annual_accrual"],
            **contents.model_dump(include={"number", "title", "year", "note", "filed_at"}),
        )
    except BaseException:
        # A commit whose answer was lost may have succeeded, and then the files are the version.
        if not Version.objects.filter(archive__in=names).exists():
            for name in names:
                default_storage.delete(name)
        raise


def _attachments(frozen: FrozenStudy, progress: Callable[[float], None]) -> Mapping[str, bytes]:
    """Another release's version is kept even if this one cannot draw its documents."""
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


def _first_of(items: Collection[OpenItem], study: Study) -> str:
    first = next(iter(items))
    account = study.accounts().filter(pk=first.account or 0).first()
    others = f" There are {len(items):,} such items in all." if len(items) > 1 else ""
    return f"{f'Account {account.label}: ' if account else ''}{first.message}{others}"
