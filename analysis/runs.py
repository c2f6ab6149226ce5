"""Starting runs, and knowing when they are out of date."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from access.models import User
from accounts.ledger import Ledger
from accounts.loading import load_ledgers
from accounts.models import Account
from analysis.curve_tables import curve_library
from analysis.kind import Inputs, Kind, Result
from analysis.models import Run
from analysis.parameters import Parameters
from analysis.tasks import compute_run, inputs_of, store_result
from depmath.problems import InputError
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
    """An unsaved run that asks the same of today's ledger."""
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
    """Many runs under one progress bar. They keep off the quick queue."""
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


def record_run(run: Run, inputs: Inputs, result: Result) -> Run:
    """Saves a new run whose result was already computed from `inputs`."""
    with transaction.atomic():
        run.job.status, run.job.progress = Status.SUCCEEDED, 1.0
        run.job.started_at = run.job.finished_at = timezone.now()
        run.job.save()
        store_result(run, inputs, result)
    return run


def out_of_date(runs: Iterable[Run]) -> set[int]:
    """Ids of the finished runs whose ledger or curve tables have changed since.

    Fetch the runs with `select_related("account")`.
    """
    by_ledger_year: dict[int | None, list[Run]] = defaultdict(list)
    stale, libraries = set(), {}
    for run in (run for run in runs if run.code_version):
        owner = (run.organization_id, run.account.utility_id if run.account else None)
        if owner not in libraries:
            libraries[owner] = curve_library(*owner)
        if not run.has_curves_of(libraries[owner]):
            stale.add(run.pk)
        by_ledger_year[run.year].append(run)
    for year, group in by_ledger_year.items():
        ledgers = load_ledgers(list({run.account for run in group if run.account}), year)
        stale |= {r.pk for r in group if r.account_id and not _read(r, ledgers.get(r.account_id))}
    return stale


def _read(run: Run, ledger: Ledger | None) -> bool:
    return ledger is not None and ledger.has_digest(run.ledger_digest, run.declaration.experience)
