"""What a worker does for a run."""

from dataclasses import replace
from typing import Any

from accounts.loading import load_ledger
from analysis.curve_tables import curve_library
from analysis.kind import Chunked, Inputs
from analysis.models import Run
from depmath import __version__
from depmath.problems import InputError
from depmath.rules import codes_of, rules_in_force
from exhibits.declarations import HasWarnings
from exhibits.plain import plain
from jobs.models import Queue
from jobs.queueing import new_job
from jobs.work import Work


def inputs_of(run: Run) -> Inputs:
    ledger = load_ledger(run.account, run.year) if run.account else None
    utility_id = run.account.utility_id if run.account else None
    library = curve_library(run.organization_id, utility_id)
    return Inputs(ledger, run.declaration.curves_for(library, run.parameters))


def store_result(run: Run, inputs: Inputs, result: HasWarnings) -> None:
    ledger = inputs.given_ledger
    run.ledger_digest = ledger.digest_for(run.declaration.experience) if ledger else ""
    curves = run.declaration.curves_for(inputs.curves, run.parameters)
    run.curves_digest, run.curve_source = curves.digest, curves.source
    run.code_version, run.rules = __version__, codes_of(rules_in_force())
    run.result = result
    run.save()


def compute_run(work: Work) -> None:
    job = work.job
    run = Run.objects.select_related("account").get(job=job)
    kind, parameters = run.declaration, run.parsed_parameters
    inputs = replace(inputs_of(run), progress=work.progress)

    if not isinstance(kind.compute, Chunked):
        result = kind.run(inputs, parameters)
    elif first_part := job.parts.first():
        _require_unchanged(inputs, first_part.arguments["digests"])
        result = kind.finished(
            kind.compute.combine(inputs, parameters, work.part_outputs()), inputs
        )
    elif (count := kind.compute.count(inputs, parameters)) > 1:
        shared = {"run_id": run.pk, "digests": _digests(inputs)}
        owner = (job.title, job.organization_id, job.created_by)
        work.split(
            [
                new_job(compute_chunk, *owner, shared | {"index": i}, Queue.LONG)
                for i in range(count)
            ]
        )
        return
    else:
        result = kind.run(inputs, parameters)

    with work.finishing():
        store_result(run, inputs, result)
        job.parts.all().delete()


def compute_chunk(work: Work, run_id: int, digests: list[str], index: int) -> Any:
    run = Run.objects.select_related("account").get(pk=run_id)
    inputs = replace(inputs_of(run), progress=work.progress)
    _require_unchanged(inputs, digests)
    chunked: Any = run.declaration.compute
    return plain(chunked.chunk(inputs, run.parsed_parameters, index))


def _digests(inputs: Inputs) -> list[str]:
    return [inputs.given_ledger.digest if inputs.given_ledger else "", inputs.curves.digest]


def _require_unchanged(inputs: Inputs, digests: list[str]) -> None:
    if _digests(inputs) != digests:
        raise InputError("The ledger or the curve tables changed during the run. Run it again.")
