"""Working out a study's ranges on the workers, one account to a part. The job keeps the result."""

from typing import Any

from django.db import transaction

from access.models import User
from analysis.kind import Result
from depmath.problems import InputError
from exhibits.plain import plain
from jobs.models import Job, Queue
from jobs.queueing import enqueue_group, new_job
from jobs.work import Work
from studies.account_jobs import account_ids, study_and_account
from studies.loading import load_inputs
from studies.models import Study
from studies.ranges import (
    LifeRuns,
    RangeParameters,
    account_range,
    digest_of,
    study_range,
)
from studies.schedules.cases import proposal_of, proposals


@transaction.atomic
def start_ranges(user: User | None, study: Study, asked: RangeParameters) -> Job:
    ids = account_ids(study)
    shared = {"study_id": study.pk, "parameters": asked.model_dump(mode="json")}
    owner = ("Range of the total accrual", study.owner_id, user)
    job = new_job(add_ranges, *owner, shared)
    parts = [new_job(find_range, *owner, shared | {"account_id": pk}, Queue.LONG) for pk in ids]
    enqueue_group(job, parts)
    return job


def latest_job(study: Study) -> Job | None:
    return study.latest_job(add_ranges)


def is_out_of_date(study: Study, job: Job) -> bool:
    """Whether a ledger, selection, reserve or curve table has changed since a finished job."""
    output: Any = job.output
    inputs, runs = load_inputs(study), _life_runs(study)
    asked = RangeParameters.parse(job.arguments["parameters"])
    digests = {p.account.key: digest_of(p, runs, inputs.curves, asked) for p in proposals(inputs)}
    return digests != {account["key"]: account["digest"] for account in output["accounts"]}


def find_range(work: Work, study_id: int, parameters: Result, account_id: int) -> Any:
    if (found := study_and_account(study_id, account_id)) is None:
        raise InputError("The study or one of its accounts was deleted meanwhile.")
    study, account = found
    inputs = load_inputs(study, around=account)
    proposal = proposal_of(inputs, account_id)
    runs = _life_runs(study, account=account)
    return plain(account_range(proposal, runs, inputs.curves, RangeParameters.parse(parameters)))


def add_ranges(work: Work, study_id: int, parameters: Result) -> None:
    result = study_range(list(work.part_outputs()), RangeParameters.parse(parameters))
    with work.finishing(plain(result)):
        work.job.parts.all().delete()


def _life_runs(study: Study, **only: Any) -> LifeRuns:
    resting = study.selections.filter(life_run__isnull=False, **only)
    return dict(resting.values_list("account", "life_run__parameters"))
