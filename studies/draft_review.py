"""Each account's draft beside its selection as it now stands, in the order to review them."""

from collections.abc import Callable
from math import inf
from typing import Any

from analysis.kind import Result
from analysis.models import Run
from analysis.runs import out_of_date
from studies.drafting import Doubt, draft_digest
from studies.loading import load_inputs
from studies.models import AccountDraft, Selection, Study
from studies.schedules import StudyInputs, study_schedules
from studies.states import with_states

_FIGURES = (
    *("label", "title", "cost", "parameters", "present_parameters", "annual_accrual", "change"),
    *("state", "missing", "to_do", "is_proposal", "proposed_parts"),
)


def _stake(row: Result) -> float:
    """An unknown stake comes first if there is a gap to fill, and otherwise last."""
    stake = row["draft"] and row["draft"]["at_stake"]
    return stake if stake is not None else inf if row["missing"] else -inf


def _doubt(row: Result) -> int:
    return Doubt(row["draft"]["doubt"]).rank if row["draft"] else -1


ORDERS: dict[str, Callable[[Result], Any]] = {
    "stake": lambda row: (-_stake(row), -_doubt(row)),
    "doubt": lambda row: (-_doubt(row), -_stake(row)),
    "account": lambda row: row["label"],
}


def review_rows(study: Study, order: str = "stake") -> list[Result]:
    inputs = load_inputs(study)
    accounts = with_states(study, inputs, study_schedules(inputs, explain=False)["accounts"])
    drafts = _drafts(study, inputs)
    selections = {s.account_id: s for s in study.selections.all()}
    rows = [
        {name: account[name] for name in _FIGURES}
        | {"account": key, "draft": drafts.get(key)}
        | {"revision": selections.get(key, Selection()).revision}
        for account in accounts
        for key in [account["key"]]
    ]
    return sorted(rows, key=ORDERS[order])


def _drafts(study: Study, inputs: StudyInputs) -> dict[int, Result]:
    """A draft made by release 0.1.0 has no digest, and is judged by its runs."""
    today = {account.key: draft_digest(inputs, account) for account in inputs.accounts}
    drafts = list(study.drafts.all())
    ids = [run["id"] for draft in drafts if not draft.digest for run in draft.result["runs"]]
    runs = Run.objects.filter(pk__in=ids).select_related("account").defer("result")
    stale_runs = out_of_date(runs)

    def is_stale(draft: AccountDraft) -> bool:
        if draft.digest:
            return draft.digest != today.get(draft.account_id)
        return any(run["id"] in stale_runs for run in draft.result["runs"])

    return {d.account_id: d.result | {"out_of_date": is_stale(d)} for d in drafts}
