"""Whether today's rules would change a filed version's figures. A worker finds that out, once."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from analysis.outdating import basis_of
from depmath.rules import CURRENT_RULES
from exhibits.plain import plain
from filings.archive import FrozenStudy
from filings.archive.corrections import CorrectedFigures, corrected_figures
from filings.archive.verifying import verify
from filings.models import ArchiveImport, Version
from jobs.models import Queue, Status
from jobs.queueing import QueueFullError, enqueue, jobs_of, new_job
from jobs.work import Work


@dataclass(frozen=True)
class UnderTodaysRules:
    """The figures of a version that today's rules would change.

    `figures` is None while they are not known, and stays so unless it `is_being_checked`.
    """

    figures: Sequence[CorrectedFigures] | None
    is_being_checked: bool = False

    @property
    def total(self) -> tuple[str, str] | None:
        """The annual accrual as filed and today, if they differ."""
        totals = (one.figures[0].texts for one in self.figures or () if one.account is None)
        return next(totals, None)


def under_todays_rules(version: Version, frozen: FrozenStudy) -> UnderTodaysRules:
    """Returns the stored answer for a version, or queues the job that finds it.

    A version of today's rules needs no job, since filing admits no run that those rules change.
    """
    if version.verdict.get("basis") == basis_of():
        found = version.verdict["figures"]
        return UnderTodaysRules(found and [CorrectedFigures(**one) for one in found])
    if frozen.contents.own_rules == CURRENT_RULES:
        return UnderTodaysRules([])
    arguments = {"version_id": version.pk, "basis": basis_of()}
    jobs = jobs_of(judge_version).filter(organization=version.owner_id)
    job = jobs.filter(**{f"arguments__{name}": v for name, v in arguments.items()}).first()
    if job is None or job.status == Status.CANCELLED:
        title = f"Checking {version} against today's rules"
        with suppress(QueueFullError):
            enqueue(new_job(judge_version, title, version.owner_id, None, arguments, Queue.LONG))
        return UnderTodaysRules(None, is_being_checked=True)
    return UnderTodaysRules(None, is_being_checked=not job.is_finished)


def verdict_of(figures: Sequence[CorrectedFigures] | None) -> dict[str, object]:
    """Builds a `Version.verdict`. Pass None if the version fails to verify under its own rules."""
    return {"basis": basis_of(), "figures": plain(figures)}


def judge_version(work: Work, version_id: int, basis: str) -> None:
    """Finds and stores what today's rules would change in a version.

    `basis` is not read. It tells this job apart from one that an earlier release queued.
    """
    version = Version.objects.get(pk=version_id)
    # Only the transactions of an earlier archive tell the classes of its retirements.
    frozen = version.frozen(detail=True)
    found, figures = verify(frozen, lambda done: work.progress(0.3 * done)), None
    if found.is_inconclusive or not found.differences:
        figures = corrected_figures(frozen, lambda done: work.progress(0.3 + 0.7 * done))
    with work.finishing():
        if not found.differences:
            # Release 0.2.0 imported under its own rules, and so found fault with honest archives.
            imports = ArchiveImport.objects.filter(study=version.study_id, digest=version.digest)
            imports.update(differences=[], difference_count=0, corrected_figures=plain(figures))
        Version.objects.filter(pk=version_id).update(verdict=verdict_of(figures))
