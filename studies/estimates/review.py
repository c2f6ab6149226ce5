"""Each account's automatic estimates beside its selection, in the order to review them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf
from typing import Any

from analysis.models import Run
from analysis.outdating import CHANGED, CORRECTED, why_out_of_date
from depmath.problems import ResultWarning
from depmath.rules import CURRENT_RULES
from exhibits.plain import plain
from studies.estimates import Doubt, estimates_digest
from studies.estimates.declarations import EstimatesWithStatus, ReviewRow
from studies.loading import load_inputs
from studies.models import AccountEstimates, Selection, Study
from studies.schedules import StudyInputs, study_schedules
from studies.status.outdating import correction_of, judge_estimates
from studies.status.states import with_states

_CHANGED = ResultWarning(
    CHANGED, "Records, a reserve, present parameters or settings have changed since."
)


def _stake(row: ReviewRow) -> float:
    """The dollars to sort by. An unknown stake is first if the account is incomplete, else last."""
    stake = row["draft"]["at_stake"] if row["draft"] else None
    return stake if stake is not None else inf if row["missing"] else -inf


def _doubt(row: ReviewRow) -> int:
    return Doubt(row["draft"]["doubt"]).rank if row["draft"] else -1


ORDERS: dict[str, Callable[[ReviewRow], Any]] = {
    "stake": lambda row: (-_stake(row), -_doubt(row)),
    "doubt": lambda row: (-_doubt(row), -_stake(row)),
    "account": lambda row: row["label"],
}


def review_rows(study: Study, order: str = "stake") -> list[ReviewRow]:
    inputs = load_inputs(study)
    accounts = with_states(study, inputs, study_schedules(inputs, explain=False)["accounts"])
    estimates = _with_status(study, inputs)
    selections = {s.account_id: s for s in study.selections.all()}
    rows: list[ReviewRow] = [
        {
            "label": account["label"],
            "title": account["title"],
            "cost": account["cost"],
            "parameters": account["parameters"],
            "present_parameters": account["present_parameters"],
            "annual_accrual": account["annual_accrual"],
            "change": account["change"],
            "state": account["state"],
            "missing": account["missing"],
            "to_do": account["to_do"],
            "is_proposal": account["is_proposal"],
            "proposed_parts": account["proposed_parts"],
            "account": account["key"],
            "draft": estimates.get(account["key"]),
            "revision": selections.get(account["key"], Selection()).revision,
        }
        for account in accounts
    ]
    return sorted(rows, key=ORDERS[order])


def outdated_estimates(
    study: Study, inputs: StudyInputs, records: Sequence[AccountEstimates]
) -> dict[int, ResultWarning]:
    """Why automatic estimates are out of date, by account id. Current ones are left out.

    Those made by release 0.1.0 have no digest, and are judged by their runs.
    """
    earlier = [
        record for record in records if not record.digest or record.own_rules != CURRENT_RULES
    ]
    ids = [run["id"] for record in earlier for run in record.estimates["runs"]]
    runs = Run.objects.filter(pk__in=ids).select_related("account").defer("result")
    stale_runs, accounts = why_out_of_date(runs), {a.key: a for a in inputs.accounts}
    judge_estimates(study, inputs, earlier)

    def reason(record: AccountEstimates) -> ResultWarning | None:
        account = accounts.get(record.account_id)
        own = {
            r["id"]: stale_runs[r["id"]] for r in record.estimates["runs"] if r["id"] in stale_runs
        }
        if account is None or any(why.code == CHANGED for why in own.values()):
            return _CHANGED
        if record.digest and record.digest != estimates_digest(inputs, account):
            then = replace(
                account, ledger=account.ledger and account.ledger.under(record.own_rules)
            )
            if record.digest != estimates_digest(inputs, then):
                return _CHANGED
        priced = correction_of(record, "the accrual of its estimates")
        of_runs = (
            ResultWarning(w.code, f"It rests on run {pk}. {w.message}") for pk, w in own.items()
        )
        found = filter(None, [priced, *of_runs])
        return min(found, key=lambda why: why.code != CORRECTED, default=None)

    return {record.account_id: why for record in records if (why := reason(record))}


def _with_status(study: Study, inputs: StudyInputs) -> dict[int, EstimatesWithStatus]:
    records = list(study.estimates.all())
    reasons = outdated_estimates(study, inputs, records)
    return {
        record.account_id: {
            **record.estimates,
            "out_of_date": record.account_id in reasons,
            "out_of_date_reason": plain(reasons.get(record.account_id)),
            "rules": record.rules,
        }
        for record in records
    }
