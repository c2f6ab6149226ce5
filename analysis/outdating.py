"""Why a stored run is out of date: its records or curves have changed, or a correction affects it.

A run of earlier rules is recomputed once, and keeps the verdict. A request spends only a moment
on that, and leaves the rest to a worker.
"""

import hashlib
import logging
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache

from accounts.loading import load_ledgers
from analysis.corrections import Effect, run_effect
from analysis.curve_tables import curve_library
from analysis.kind import Chunked, Inputs
from analysis.models import Run
from depmath.curves import CurveLibrary
from depmath.problems import ResultWarning
from depmath.rules import CURRENT_RULES, codes_of
from jobs.models import UNFINISHED, Queue
from jobs.queueing import QueueFullError, enqueue, jobs_of, new_job
from jobs.work import Work

logger = logging.getLogger(__name__)

CHANGED, CORRECTED, UNCHECKED = "inputs_changed", "corrected", "may_be_corrected"
SECONDS_IN_A_REQUEST = 1.0

_CHANGED = ResultWarning(CHANGED, "The ledger or the curve tables have changed since this run.")
_MAY = "It was computed under earlier rules, and a correction may change it."
BEING_CHECKED = ResultWarning(UNCHECKED, f"{_MAY} It is being checked against today's rules.")
CANNOT_CHECK = ResultWarning(UNCHECKED, f"{_MAY} Only computing it again can tell.")

_is_read_only = ContextVar("is_read_only", default=False)


class _OutOfTimeError(Exception):
    pass


@contextmanager
def storing_no_verdicts() -> Iterator[None]:
    """Stores no verdicts inside the block. Use it in a snapshot, where nothing may be written."""
    token = _is_read_only.set(True)
    try:
        yield
    finally:
        _is_read_only.reset(token)


def may_store_verdicts() -> bool:
    return not _is_read_only.get()


def basis_of(*parts: object) -> str:
    """Returns a digest of `parts` and today's rules. A stored verdict holds until it changes."""
    return hashlib.sha256(repr((parts, codes_of(CURRENT_RULES))).encode()).hexdigest()


def why_out_of_date(runs: Iterable[Run]) -> dict[int, ResultWarning]:
    """Returns, by id, why each finished run that is out of date is so.

    Fetch the runs with `select_related("account")`.
    """
    stale, current = _by_digests(runs)
    return stale | corrected(current)


def state_of(reason: ResultWarning) -> str:
    return "May be out of date" if reason.code == UNCHECKED else "Out of date"


def corrected(runs: Mapping[Run, Inputs]) -> dict[int, ResultWarning]:
    """Returns, by id, a warning for each run that a correction changes or may change.

    `runs` maps each run to today's inputs, which must be those that it read.
    """
    if (waiting := _unjudged(runs)) and may_store_verdicts():
        _judge_or_hand_over(waiting)
    return {run.pk: warning for run, read in runs.items() if (warning := _warning(run, read))}


def judge_now(runs: Iterable[Run], progress: Callable[[float], None] = Inputs.progress) -> None:
    """Checks runs against today's rules, however long it takes. Call it only on a worker."""
    waiting = _unjudged(_by_digests(runs)[1])
    for done, (run, inputs) in enumerate(waiting.items()):
        _judge(run, inputs, lambda _, done=done: progress(done / len(waiting)))  # type: ignore[misc]


def judge_runs(work: Work, run_ids: list[int]) -> None:
    """Checks the given runs against today's rules, and then the other runs of their utilities."""
    runs = Run.objects.select_related("account").defer("result")
    asked = runs.filter(pk__in=run_ids)
    judge_now(asked, lambda fraction: work.progress(fraction / 2))
    others = runs.filter(account__utility__in=asked.values("account__utility"))
    judge_now(others, lambda fraction: work.progress((1 + fraction) / 2))


def _by_digests(runs: Iterable[Run]) -> tuple[dict[int, ResultWarning], dict[Run, Inputs]]:
    """The runs whose ledger or curves have changed, and the others with what they read."""
    by_ledger_year: dict[int | None, list[Run]] = defaultdict(list)
    for run in (run for run in runs if run.code_version):
        by_ledger_year[run.year].append(run)
    stale, current = {}, {}
    library: Callable[..., CurveLibrary] = cache(curve_library)
    for year, group in by_ledger_year.items():
        ledgers = load_ledgers(list({run.account for run in group if run.account}), year)
        for run in group:
            curves = library(run.organization_id, run.account.utility_id if run.account else None)
            ledger = ledgers.get(run.account_id or 0)
            has_read = run.has_read(ledger) if ledger else not run.account_id
            if has_read and run.has_curves_of(curves):
                current[run] = Inputs(ledger, curves)
            else:
                stale[run.pk] = _CHANGED
    return stale, current


def _basis(run: Run, inputs: Inputs) -> str:
    ledger = inputs.given_ledger
    return basis_of(ledger and ledger.digest_for(run.declaration.experience))


def _is_judged(run: Run, inputs: Inputs) -> bool:
    return bool(run.verdict) and run.verdict["basis"] == _basis(run, inputs)


def _unjudged(runs: Mapping[Run, Inputs]) -> dict[Run, Inputs]:
    return {
        run: inputs
        for run, inputs in runs.items()
        if run.own_rules != CURRENT_RULES
        and not run.declaration.is_long
        and not _is_judged(run, inputs)
    }


def _warning(run: Run, inputs: Inputs) -> ResultWarning | None:
    if run.own_rules == CURRENT_RULES:
        return None
    is_judged = _is_judged(run, inputs)
    if not is_judged and not run.declaration.is_long:
        return BEING_CHECKED
    if not is_judged or run.verdict["effect"] is None:
        return CANNOT_CHECK
    effect = Effect(**run.verdict["effect"])
    return ResultWarning(CORRECTED, effect.reason("its figures")) if effect else None


def _judge_or_hand_over(waiting: Mapping[Run, Inputs]) -> None:
    owners = {run.organization_id for run in waiting}
    at_work = jobs_of(judge_runs).filter(status__in=UNFINISHED)
    busy = set(at_work.filter(organization__in=owners).values_list("organization", flat=True))
    deadline = time.monotonic() + SECONDS_IN_A_REQUEST

    def stop_when_late(fraction: float) -> None:
        if time.monotonic() > deadline:
            raise _OutOfTimeError

    with suppress(_OutOfTimeError):
        for run, inputs in waiting.items():
            if run.organization_id not in busy and not isinstance(run.declaration.compute, Chunked):
                _judge(run, inputs, stop_when_late)
    left = _unjudged(waiting)
    for owner in owners - busy:
        _hand_over(owner, [run.pk for run in left if run.organization_id == owner])


def _hand_over(organization_id: int, run_ids: Sequence[int]) -> None:
    if run_ids:
        title, arguments = "Checking earlier runs against today's rules", {"run_ids": run_ids}
        with suppress(QueueFullError):
            enqueue(new_job(judge_runs, title, organization_id, None, arguments, Queue.LONG))


def _judge(run: Run, read: Inputs, progress: Callable[[float], None]) -> None:
    kind, effect = run.declaration, None
    inputs = Inputs(read.given_ledger, kind.curves_for(read.curves, run.parameters), progress)
    try:
        effect = run_effect(kind, run.parsed_parameters, inputs, run.own_rules).model_dump()
    except (ValueError, LookupError, TypeError, ArithmeticError):
        # One run that cannot be recomputed must not break every page that lists it.
        logger.exception("Run %s could not be checked against today's rules", run.pk)
    run.verdict = {"basis": _basis(run, read), "effect": effect}
    Run.objects.filter(pk=run.pk).update(verdict=run.verdict)
