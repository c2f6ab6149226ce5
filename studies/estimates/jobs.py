"""Estimating a study's accounts on the workers, one to a part, and accepting the proposals."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.models import Account
from analysis.depreciation import DepreciationParameters
from analysis.kind import Inputs
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.runs import new_run, record_run
from depmath.problems import InputError
from depmath.rules import codes_of, rules_in_force
from exhibits.declarations import stored_warnings
from exhibits.plain import plain
from jobs.models import Job, Queue, Status
from jobs.queueing import enqueue_group, new_job
from jobs.work import Work
from studies.account_jobs import account_ids, study_and_account
from studies.estimates import (
    AutomaticEstimates,
    Source,
    UnsavedRun,
    estimate_account,
    estimates_digest,
)
from studies.estimates.declarations import StoredEstimate, StoredEstimates
from studies.estimates.results import Estimate
from studies.loading import load_inputs
from studies.models import PARTS, AccountEstimates, Selection, Study
from studies.schedules import StudyInputs
from studies.schedules.declarations import Part
from studies.selections import lock, select, selection_of
from studies.wording import listed

_TITLE = "Estimating all accounts"

_Earlier = Mapping[Part, StoredEstimate]


@transaction.atomic
def start_estimates(user: User | None, study: Study) -> Job:
    """Queues a job that estimates every account, or returns the one already under way."""
    lock(study)
    if (running := latest_estimates_job(study)) and not running.is_finished:
        return running
    ids = account_ids(study)
    owner, shared = (_TITLE, study.owner_id, user), {"study_id": study.pk}
    job = new_job(close_estimates, *owner, shared)
    enqueue_group(
        job, [new_job(estimate_part, *owner, shared | {"account_id": pk}, Queue.BULK) for pk in ids]
    )
    audit.log(user, "estimated", study)
    return job


def latest_estimates_job(study: Study) -> Job | None:
    return study.latest_job(close_estimates)


def estimate_part(work: Work, study_id: int, account_id: int) -> None:
    if (found := study_and_account(study_id, account_id)) is None:
        return
    study, account = found
    inputs, estimates = _estimated(study, account)
    with work.finishing():
        _store(study, account, inputs, estimates)


def close_estimates(work: Work, study_id: int) -> None:
    failed = work.job.parts.exclude(status=Status.SUCCEEDED)
    if first := failed.first():
        ids = [arguments["account_id"] for arguments in failed.values_list("arguments", flat=True)]
        labels = listed([account.label for account in Account.objects.filter(pk__in=ids)])
        raise InputError(
            f"{len(ids)} of the accounts could not be estimated ({labels}); the rest were. "
            f"{first.error}"
        )
    with work.finishing():
        work.job.parts.all().delete()


def estimate_now(study: Study) -> None:
    """Estimates every account in this process."""
    for account in study.accounts():
        _store(study, account, *_estimated(study, account))


@transaction.atomic
def accept(user: User | None, study: Study, revisions: Mapping[int, int]) -> list[Selection]:
    """Accepts these accounts' proposals: all of them, or none.

    `revisions` has, by account id, the revision of the selection that the user saw.
    Accepting does not renew a proposal that is out of date.
    """
    if not revisions:
        raise InputError("Choose the proposals to accept.")
    lock(study)
    found = {s.account_id: s for s in study.selections.select_related("account")}
    for key, revision in revisions.items():
        if key not in found:
            raise InputError(f"The study has no selection for the account with id {key}.")
        if found[key].revision != revision:
            raise ConflictError(
                f"Account {found[key].account.label} was changed after you looked at it, so "
                "nothing was accepted. Look again."
            )
    proposals = [found[key] for key in revisions if found[key].is_proposal]
    return [select(user, study, s.account, s.revision, is_proposal=False) for s in proposals]


def _estimated(study: Study, account: Account) -> tuple[StudyInputs, AutomaticEstimates]:
    inputs = load_inputs(study, around=account)
    own = _own_parameters(selection_of(study, account), _earlier(study, account))
    heeded = replace(inputs.account(account.pk), proposed=DepreciationParameters.parse(own))
    return inputs, estimate_account(inputs.with_account(heeded), account.pk)


@transaction.atomic
def _store(
    study: Study, account: Account, inputs: StudyInputs, estimates: AutomaticEstimates
) -> None:
    if lock(study).year != inputs.year:
        raise InputError("The study's year was changed meanwhile. Estimate again.")
    read, runs = Inputs(inputs.account(account.pk).ledger, inputs.curves), {}
    for analysis in estimates.analyses:
        kind = kind_named(analysis.kind)
        run = new_run(None, kind, analysis.parameters, account=account, year=study.year)
        runs[analysis] = record_run(run, read, analysis.result)
    # Read again under the lock: an analyst may have saved while the analyses ran.
    selection, earlier = selection_of(study, account), _earlier(study, account)
    if changes := _changes(selection, earlier, estimates, runs):
        select(None, study, account, selection.revision, is_proposal=True, **changes)
    found = {
        "result": _result(estimates, runs),
        "digest": estimates_digest(inputs, inputs.account(account.pk)),
        "rules": codes_of(rules_in_force()),
        "verdict": {},
    }
    AccountEstimates.objects.update_or_create(study=study, account=account, defaults=found)


def _earlier(study: Study, account: Account) -> _Earlier:
    """The account's last automatic estimates by part; empty if it has had none."""
    last = study.estimates.filter(account=account).first()
    return {part: found for part in PARTS if last and (found := last.estimates[part])}


def _open_parts(selection: Selection, earlier: _Earlier) -> list[Part]:
    """The parts in which an analyst has neither chosen anything nor written a reason."""
    return [
        part
        for part in PARTS
        if (part in selection.proposed_parts or part not in selection.filled_parts)
        and getattr(selection, f"{part}_reason")
        in ("", earlier[part]["basis"] if part in earlier else "")
    ]


def _own_parameters(selection: Selection, earlier: _Earlier) -> dict[str, Any]:
    """The selection's parameters, less those that estimating again may replace."""
    own = dict(selection.parameters)
    for part in _open_parts(selection, earlier):
        estimated = earlier[part]["parameters"] if part in earlier else {}
        own = {k: v for k, v in own.items() if k not in PARTS[part] and estimated.get(k) != v}
    return own


def _changes(
    selection: Selection,
    earlier: _Earlier,
    estimates: AutomaticEstimates,
    runs: Mapping[UnsavedRun, Run],
) -> dict[str, Any]:
    own, parts = _own_parameters(selection, earlier), _open_parts(selection, earlier)
    if "life" not in parts:
        # Net salvage that was estimated for another treatment or life span would not suit.
        suits = own.get("treatment") == estimates.parameters.get("treatment")
        dated = "final_retirement" in estimates.parameters and "final_retirement" not in own
        parts = parts if suits and not dated else []
        own = own if parts else selection.parameters
    parameters = dict.fromkeys(selection.parameters.keys() - own.keys())
    changes: dict[str, Any] = {}
    for part in parts:
        estimate = estimates.parts.get(part)
        if estimate:
            parameters |= {k: v for k, v in estimate.parameters.items() if k not in own}
        if estimate and estimate.source != Source.NOTHING:
            run = runs[estimate.evidence] if estimate.evidence else None
            changes |= {f"{part}_reason": estimate.basis, f"{part}_run": run}
        elif part in selection.proposed_parts:
            changes |= {f"{part}_reason": "", f"{part}_run": None}
    return changes | {"parameters": parameters} if parameters else {}


def _result(estimates: AutomaticEstimates, runs: Mapping[UnsavedRun, Run]) -> StoredEstimates:
    def stored(estimate: Estimate) -> StoredEstimate:
        return {
            "source": estimate.source.value,
            "doubt": estimate.doubt.value,
            "basis": estimate.basis,
            "parameters": plain(estimate.parameters),
            "range": plain(estimate.range),
            "warnings": stored_warnings(estimate.warnings),
            "run": runs[estimate.evidence].pk if estimate.evidence else None,
        }

    return {
        "life": stored(estimates.life),
        "salvage": stored(estimates.salvage) if estimates.salvage else None,
        "doubt": estimates.doubt.value,
        "at_stake": plain(estimates.at_stake),
        "runs": [{"id": run.pk, "kind": run.kind} for run in runs.values()],
    }
