"""What a draft lacks before it is filed."""

from collections.abc import Iterator
from dataclasses import dataclass

from accounts.findings import open_findings
from analysis.outdating import CHANGED, state_of
from depmath.rules import CURRENT_RULES
from filings.archive import OpenItem
from filings.versions.evidence import checkable_runs, cited_runs, corrected_runs
from studies.estimates.review import outdated_estimates
from studies.loading import load_inputs
from studies.models import Study
from studies.ranges import jobs as range_jobs
from studies.ranges.corrections import rules_of_ranges
from studies.schedules import StudyInputs, study_schedules
from studies.schedules.declarations import FiledSchedules
from studies.status.states import account_states


@dataclass(frozen=True)
class Readiness:
    """What a draft lacks. With anything `missing` there is no total, and so no filing.

    `open_items` may be filed as they stand. The version then lists them for its readers.
    """

    missing: tuple[OpenItem, ...]
    open_items: tuple[OpenItem, ...]


def draft_readiness(study: Study) -> Readiness:
    inputs = load_inputs(study)
    return readiness_of(study, inputs, study_schedules(inputs, explain=False))


def readiness_of(study: Study, inputs: StudyInputs, schedules: FiledSchedules) -> Readiness:
    missing, open_items = [], [OpenItem(**warning) for warning in schedules["warnings"]]
    if not inputs.accounts:
        message = "The study has no accounts. Import its plant records under Data."
        missing.append(OpenItem(code="no_accounts", message=message))
    for key, state in account_states(study, inputs, schedules["accounts"]).items():
        missing += [OpenItem(account=key, code=n.code, message=n.message) for n in state.missing]
        open_items += [OpenItem(account=key, code=n.code, message=n.message) for n in state.to_do]
    open_items += [
        OpenItem(account=account["key"], **warning)
        for account in schedules["accounts"]
        for warning in account["warnings"]
        if warning["code"] == "rate_out_of_line"
    ]
    open_items += [*_runs_left_out(study, inputs), *_corrected_estimates_and_ranges(study, inputs)]
    for found in open_findings(study.utility, study.year):
        finding, owner = found.finding, found.account.pk if found.account else None
        message = f"{finding.title}. {finding.message}"
        open_items.append(OpenItem(account=owner, code="open_finding", message=message))
    return Readiness(tuple(missing), tuple(open_items))


def _runs_left_out(study: Study, inputs: StudyInputs) -> Iterator[OpenItem]:
    runs = cited_runs(study).defer("result").order_by("pk")
    checkable = checkable_runs(runs, inputs)
    left_out = [run for run in runs if run.pk not in checkable]
    reasons = corrected_runs(left_out, inputs)
    for run in left_out:
        message = (
            f"Run {run.pk} did not read the records as they stand at the end of {study.year}, or "
            "used other curve tables. It cannot be checked, so it is left out of the version."
        )
        if why := reasons.get(run.pk):
            message = f"Run {run.pk} is left out of the version. {why.message}"
        yield OpenItem(account=run.account_id, code="run_left_out", message=message)


def _corrected_estimates_and_ranges(study: Study, inputs: StudyInputs) -> Iterator[OpenItem]:
    """Automatic estimates and ranges are not filed, but the analyst may have relied on them."""
    earlier = [own for own in study.estimates.all() if own.own_rules != CURRENT_RULES]
    for key, why in outdated_estimates(study, inputs, earlier).items():
        if why.code != CHANGED:
            state = state_of(why).lower()
            message = f"Its automatic estimates: {state}. {why.message} Estimate again."
            yield OpenItem(account=key, code="draft_out_of_date", message=message)
    job = range_jobs.latest_job(study)
    if job and job.output and rules_of_ranges(range_jobs.stored_ranges(job)) != CURRENT_RULES:
        reason = range_jobs.why_out_of_date(study, job, inputs)
        if reason and reason.code != CHANGED:
            message = f"The ranges: {state_of(reason).lower()}. {reason.message} Find them again."
            yield OpenItem(code="ranges_out_of_date", message=message)
