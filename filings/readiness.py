"""What a draft lacks before it is filed."""

from collections.abc import Iterator
from dataclasses import dataclass

from accounts.findings import open_findings
from analysis.kind import Result
from filings.archive import OpenItem
from filings.evidence import checkable_runs, cited_runs
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import StudyInputs, study_schedules
from studies.states import account_states


@dataclass(frozen=True)
class Readiness:
    """With anything `missing` there is no total, and so no filing.

    `open_items` may be filed as they stand. The version then lists them for its readers.
    """

    missing: tuple[OpenItem, ...]
    open_items: tuple[OpenItem, ...]


def draft_readiness(study: Study) -> Readiness:
    inputs = load_inputs(study)
    return readiness_of(study, inputs, study_schedules(inputs, explain=False))


def readiness_of(study: Study, inputs: StudyInputs, schedules: Result) -> Readiness:
    missing, open_items = [], [OpenItem(**warning) for warning in schedules["warnings"]]
    if not inputs.accounts:
        message = "The study has no accounts. Import its plant records under Data."
        missing.append(OpenItem(code="no_accounts", message=message))
    for key, state in account_states(study, inputs, schedules["accounts"]).items():
        missing += [OpenItem(account=key, code=n.code, message=n.message) for n in state.missing]
        open_items += [OpenItem(account=key, code=n.code, message=n.message) for n in state.to_do]
    open_items += _runs_left_out(study, inputs)
    for standing in open_findings(study.utility, study.year):
        finding, owner = standing.finding, standing.account.pk if standing.account else None
        message = f"{finding.title}. {finding.message}"
        open_items.append(OpenItem(account=owner, code="open_finding", message=message))
    return Readiness(tuple(missing), tuple(open_items))


def _runs_left_out(study: Study, inputs: StudyInputs) -> Iterator[OpenItem]:
    runs = cited_runs(study).defer("result").order_by("pk")
    checkable = checkable_runs(runs, inputs)
    for run in (run for run in runs if run.pk not in checkable):
        message = (
            f"Run {run.pk} did not read the records as they stand at the end of {study.year}, or "
            "used other curve tables. It cannot be checked, so it is left out of the version."
        )
        yield OpenItem(account=run.account_id, code="run_left_out", message=message)
