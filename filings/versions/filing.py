"""Filing a study: freezing its next version on a worker."""

from collections.abc import Callable, Collection
from typing import Any

from django.db import transaction
from django.db.models import Max

from access import audit
from access.errors import ConflictError
from access.models import User
from depmath.problems import InputError
from filings.archive import OpenItem
from filings.versions.capture import capture
from filings.versions.readiness import draft_readiness
from filings.versions.storing import stored_version
from jobs.models import Job, Queue
from jobs.queueing import enqueue, new_job
from jobs.work import Work
from studies.models import Study
from studies.selections import lock

MAX_NOTE_LENGTH = 2_000
MAX_FURTHER_RUNS = 1_000


def start_filing(
    user: User | None,
    study: Study,
    note: str = "",
    *,
    accept_open_items: bool = False,
    further_runs: Collection[int] = (),
) -> Job:
    """Queues the filing of the next version. The job's output names the new `version`."""
    if len(note) > MAX_NOTE_LENGTH or len(further_runs) > MAX_FURTHER_RUNS:
        raise InputError(
            f"A version has a note of at most {MAX_NOTE_LENGTH:,} characters, and at most "
            f"{MAX_FURTHER_RUNS:,} further runs."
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
    return study.latest_job(handler)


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
    seen = {_gist(OpenItem(**item)) for item in accepted}
    if unseen := [item for item in frozen.contents.open_items if _gist(item) not in seen]:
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


def _gist(item: OpenItem) -> tuple[int | None, str, str]:
    """Returns what identifies an open item between its acceptance and the freezing.

    The message of an out-of-date item is left out, since it may gain its reason meanwhile.
    """
    is_reworded = item.code.endswith(("_out_of_date", "run_left_out"))
    return item.account, item.code, "" if is_reworded else item.message


def _first_of(items: Collection[OpenItem], study: Study) -> str:
    first = next(iter(items))
    account = study.accounts().filter(pk=first.account or 0).first()
    others = f" There are {len(items):,} such items in all." if len(items) > 1 else ""
    return f"{f'Account {account.label}: ' if account else ''}{first.message}{others}"
