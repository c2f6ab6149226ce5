"""Working out a study's ranges on the workers, one account to a part. The job keeps the result."""

from contextlib import suppress
from typing import Any, cast

from django.db import transaction
from typing_extensions import TypedDict

from access.models import User
from analysis.corrections import Effect
from analysis.outdating import (
    BEING_CHECKED,
    CANNOT_CHECK,
    CHANGED,
    CORRECTED,
    basis_of,
    may_store_verdicts,
)
from depmath.problems import InputError, ResultWarning
from depmath.rules import CURRENT_RULES, under_rules
from exhibits.plain import plain
from jobs.models import Job, Queue, Status
from jobs.queueing import QueueFullError, enqueue, enqueue_group, new_job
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
from studies.ranges.corrections import range_effects, rules_of_ranges
from studies.ranges.declarations import AccountDraws, StudyRange
from studies.schedules import StudyInputs
from studies.schedules.cases import calculation_of, calculations
from studies.wording import listed


class RangeVerdict(TypedDict):
    """Why today's rules change the ranges; empty if they do not."""

    reason: str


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


def stored_ranges(job: Job) -> StudyRange:
    """The ranges that a successful job stored as its output."""
    return cast(StudyRange, job.output)


def is_out_of_date(study: Study, job: Job) -> bool:
    return why_out_of_date(study, job) is not None


def why_out_of_date(
    study: Study, job: Job, inputs: StudyInputs | None = None
) -> ResultWarning | None:
    """Why a finished job's ranges are out of date, or None if they are current.

    Ranges found under earlier rules are checked once, by a worker.
    """
    output = stored_ranges(job)
    inputs, runs = inputs or load_inputs(study), _life_runs(study)
    asked, rules = RangeParameters.parse(job.arguments["parameters"]), rules_of_ranges(output)
    with under_rules(rules):
        then = calculations(inputs.under(rules))
        digests = {c.account.key: digest_of(c, runs, inputs.curves, asked) for c in then}
    if digests != {account["key"]: account["digest"] for account in output["accounts"]}:
        return ResultWarning(CHANGED, "A ledger, selection or reserve has changed since.")
    if rules == CURRENT_RULES:
        return None
    basis = basis_of(job.pk, [a.ledger and a.ledger.digest for a in inputs.accounts])
    check = study.latest_job(judge_ranges)
    if check is None or check.arguments["basis"] != basis or check.status == Status.CANCELLED:
        arguments = {"study_id": study.pk, "job_id": job.pk, "basis": basis}
        owner = ("Checking earlier ranges against today's rules", study.owner_id, None)
        if may_store_verdicts():
            with suppress(QueueFullError):
                enqueue(new_job(judge_ranges, *owner, arguments, Queue.LONG))
        return BEING_CHECKED
    if not check.succeeded:
        return CANNOT_CHECK if check.is_finished else BEING_CHECKED
    found = cast(RangeVerdict, check.output)
    return ResultWarning(CORRECTED, found["reason"]) if found["reason"] else None


def judge_ranges(work: Work, study_id: int, job_id: int, basis: str) -> RangeVerdict:
    """Finds whether today's rules change a job's ranges. The answer holds until `basis` changes."""
    if (study := Study.objects.filter(pk=study_id).first()) is None:
        raise InputError("The study was deleted meanwhile.")
    job = Job.objects.get(pk=job_id)
    inputs, asked = load_inputs(study), RangeParameters.parse(job.arguments["parameters"])
    if (why := why_out_of_date(study, job, inputs)) and why.code == CHANGED:
        raise InputError(why.message)
    effects = range_effects(inputs, _life_runs(study), asked, stored_ranges(job), work.progress)
    if not effects:
        return {"reason": ""}
    label, first = next(iter(effects.items()))
    every = Effect(corrections=list({code for e in effects.values() for code in e.corrections}))
    reason = every.reason(f"the range of {listed(list(effects))}")
    return {"reason": f"{reason} In account {label}: {'. '.join(map(str, first.figures))}."}


def find_range(
    work: Work, study_id: int, parameters: dict[str, Any], account_id: int
) -> AccountDraws:
    if (found := study_and_account(study_id, account_id)) is None:
        raise InputError("The study or one of its accounts was deleted meanwhile.")
    study, account = found
    inputs = load_inputs(study, around=account)
    calculation = calculation_of(inputs, account_id)
    runs = _life_runs(study, account=account)
    return account_range(calculation, runs, inputs.curves, RangeParameters.parse(parameters))


def add_ranges(work: Work, study_id: int, parameters: dict[str, Any]) -> None:
    accounts = cast("list[AccountDraws]", list(work.part_outputs()))
    result = study_range(accounts, RangeParameters.parse(parameters))
    with work.finishing(plain(result)):
        work.job.parts.all().delete()


def _life_runs(study: Study, **only: Any) -> LifeRuns:
    resting = study.selections.filter(life_run__isnull=False, **only)
    return dict(resting.values_list("account", "life_run__parameters"))
