"""Which of a study's schedules and automatic estimates a correction affects.

Each record stores its verdict. A request judges for only a moment, and a worker does the rest.
"""

import math
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from analysis import outdating
from analysis.corrections import Effect
from analysis.depreciation import DepreciationParameters
from analysis.outdating import BEING_CHECKED, CORRECTED, basis_of, may_store_verdicts
from depmath.problems import InputError, ResultWarning
from depmath.rules import CURRENT_RULES
from jobs.models import Queue
from jobs.queueing import QueueFullError, enqueue, new_job
from jobs.work import Work
from studies.loading import load_inputs
from studies.models import PARTS, AccountEstimates, Selection, Study
from studies.schedules import StudyInputs
from studies.schedules.corrections import priced_with, schedule_effects

Judged = Selection | AccountEstimates

_WAITING = {"basis": "", "effect": None}


def judge_schedules(study: Study, inputs: StudyInputs, selections: Iterable[Selection]) -> None:
    """Renews each selection's verdict on whether later corrections change its schedule."""
    earlier = _earlier(inputs, selections)
    _keep(study, _judge(inputs, earlier, _for_a_moment()))


def judge_estimates(study: Study, inputs: StudyInputs, records: Iterable[AccountEstimates]) -> None:
    """Renews each record's verdict on whether corrections change the accrual of its estimates."""
    _keep(study, _judge_estimates(inputs, records, _for_a_moment()))


def correction_of(record: Judged, subject: str) -> ResultWarning | None:
    """The record's stored verdict as a warning, if it is affected. Nothing is computed."""
    if record.own_rules == CURRENT_RULES or not record.verdict:
        return None
    if record.verdict == _WAITING:
        return BEING_CHECKED
    effect = Effect(**record.verdict["effect"])
    return ResultWarning(CORRECTED, effect.reason(subject)) if effect else None


def judge_study(work: Work, study_id: int) -> None:
    if (study := Study.objects.filter(pk=study_id).first()) is None:
        return

    def go_on() -> bool:
        work.progress(0)
        return True

    inputs = load_inputs(study)
    _keep(study, _judge(inputs, _earlier(inputs, study.selections.all()), go_on))
    _keep(study, _judge_estimates(inputs, study.estimates.all(), go_on))


def _for_a_moment() -> Callable[[], bool]:
    """Returns a test of whether time is left. Freezing a study cannot wait, so has no limit."""
    seconds = outdating.SECONDS_IN_A_REQUEST if may_store_verdicts() else math.inf
    deadline = time.monotonic() + seconds
    return lambda: time.monotonic() < deadline


def _earlier(inputs: StudyInputs, records: Iterable[Judged]) -> dict[Any, Judged]:
    keys = {account.key for account in inputs.accounts}
    return {
        own.account_id: own
        for own in records
        if own.account_id in keys and own.own_rules != CURRENT_RULES
    }


def _judge_estimates(
    inputs: StudyInputs, records: Iterable[AccountEstimates], go_on: Callable[[], bool]
) -> list[Judged]:
    earlier: dict[Any, Any] = _earlier(inputs, records)
    return [
        renewed
        for key, record in earlier.items()
        for renewed in _judge(_as_estimated(inputs, record), {key: record}, go_on)
    ]


def _as_estimated(inputs: StudyInputs, record: AccountEstimates) -> StudyInputs:
    account = inputs.account(record.account_id)
    estimated = {name for names in PARTS.values() for name in names}
    values = account.proposed.model_dump(mode="json", exclude_defaults=True, exclude=estimated)
    for part in PARTS:
        if estimate := record.estimates[part]:
            values |= estimate["parameters"]
    try:
        return inputs.with_account(replace(account, proposed=DepreciationParameters.parse(values)))
    except InputError:
        return inputs


def _judge(
    inputs: StudyInputs, records: Mapping[Any, Judged], go_on: Callable[[], bool]
) -> list[Judged]:
    """Renews the verdicts that are stale, or marks them as waiting, and returns their records."""
    bases = _bases(inputs, records)
    due = {key: own for key, own in records.items() if own.verdict.get("basis") != bases[key]}
    found = schedule_effects(inputs, {key: own.own_rules for key, own in due.items()}, go_on=go_on)
    for key, own in due.items():
        is_found = key in found
        own.verdict = (
            {"basis": bases[key], "effect": found[key].model_dump()} if is_found else _WAITING
        )
    return list(due.values())


def _keep(study: Study, renewed: Sequence[Any]) -> None:
    if not renewed or not may_store_verdicts():
        return
    # A worker may have answered meanwhile, so only what has no verdict at all is marked waiting.
    records, found = type(renewed[0]).objects, [own for own in renewed if own.verdict != _WAITING]
    records.bulk_update(found, ["verdict"], batch_size=200)
    if waiting := [own.pk for own in renewed if own.verdict == _WAITING]:
        records.filter(pk__in=waiting, verdict={}).update(verdict=_WAITING)
        job = study.latest_job(judge_study)
        if job is None or job.is_finished:
            owner = ("Checking earlier schedules against today's rules", study.owner_id, None)
            with suppress(QueueFullError):
                enqueue(new_job(judge_study, *owner, {"study_id": study.pk}, Queue.BULK))


def _bases(inputs: StudyInputs, records: Mapping[Any, Judged]) -> dict[Any, str]:
    shared = (inputs.year, inputs.conventions, inputs.curves.digest)
    pools = {key: priced_with(inputs, key) for key in records}
    own = {
        a.key: basis_of(replace(a, ledger=None), a.ledger and a.ledger.digest)
        for a in {a.key: a for pool in pools.values() for a in pool}.values()
    }
    return {
        key: basis_of(shared, records[key].rules, [own[a.key] for a in pool])
        for key, pool in pools.items()
    }
