"""Starting runs, and knowing when they are out of date."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from access.models import User
from accounts.models import Account
from analysis.kind import Inputs, Kind
from analysis.models import Run
from analysis.outdating import why_out_of_date
from analysis.parameters import Parameters
from analysis.tasks import compute_run, inputs_of, store_result
from depmath.problems import InputError
from exhibits.declarations import HasWarnings
from jobs.models import Job, Queue, Status
from jobs.queueing import enqueue, enqueue_group, new_job
from jobs.tasks import close_group


def new_run(
    user: User | None,
    kind: Kind[Any],
    parameters: Parameters,
    *,
    account: Account | None = None,
    year: int | None = None,
    organization_id: int | None = None,
) -> Run:
    """An unsaved run of an account or, for a kind that needs none, of an organization."""
    if account is None and kind.needs != "nothing":
        raise InputError(f"“{kind.title}” needs an account.")
    owner = account.owner_id if account else organization_id
    if owner is None:
        raise InputError(f"“{kind.title}” needs an organization to keep the run in.")
    title = f"{kind.title}, account {account.label}" if account else kind.title
    queue = Queue.LONG if kind.is_long else Queue.QUICK
    return Run(
        organization_id=owner,
        account=None if kind.needs == "nothing" else account,
        year=year,
        kind=kind.name,
        parameters=parameters.model_dump(mode="json"),
        job=new_job(compute_run, title, owner, user, queue=queue),
    )


def repeat_of(user: User | None, run: Run) -> Run:
    """Returns an unsaved run with the same kind and parameters, to compute on today's ledger."""
    return new_run(
        user,
        run.declaration,
        run.parsed_parameters,
        account=run.account,
        year=run.year,
        organization_id=run.organization_id,
    )


@transaction.atomic
def start_run(run: Run) -> Run:
    enqueue(run.job)
    run.save()
    return run


@transaction.atomic
def start_runs(runs: Sequence[Run], title: str) -> Job:
    """Queues many runs as one job with one progress bar, leaving the quick queue free."""
    if not runs:
        raise InputError("No account has the records that this analysis needs.")
    group = new_job(close_group, title, runs[0].organization_id, runs[0].job.created_by)
    for run in runs:
        run.job.queue = Queue.LONG if run.declaration.is_long else Queue.BULK
    enqueue_group(group, [run.job for run in runs])
    Run.objects.bulk_create(runs, batch_size=500)
    return group


def run_now(run: Run) -> Run:
    """Computes and records a run in this process. Only for kinds that take a moment."""
    inputs = inputs_of(run)
    return record_run(run, inputs, run.declaration.run(inputs, run.parsed_parameters))


def record_run(run: Run, inputs: Inputs, result: HasWarnings) -> Run:
    """Saves a new run whose result was already computed from `inputs`."""
    with transaction.atomic():
        run.job.status, run.job.progress = Status.SUCCEEDED, 1.0
        run.job.started_at = run.job.finished_at = timezone.now()
        run.job.save()
        store_result(run, inputs, result)
    return run


def out_of_date(runs: Iterable[Run]) -> set[int]:
    """Returns the ids of the runs that are out of date, or may be."""
    return set(why_out_of_date(runs))
