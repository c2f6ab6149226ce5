"""What one study gives against another."""

from analysis.kind import Result
from depmath.depreciation import explain_change
from exhibits.plain import plain
from studies.schedules.cases import Proposal, proposals
from studies.schedules.figures import (
    change_figures,
    identity,
    in_schedule_order,
    with_totals,
)
from studies.schedules.inputs import StudyInputs


def compare_studies(before: StudyInputs, after: StudyInputs) -> Result:
    """The difference in proposed accrual by account and by cause, shaped like a study's schedules.

    `present_accrual` is that of `before`. Accounts are matched by number, site and unit, and one
    that only one side has accrues nothing on the other.
    """
    old, new = (
        {(p.account.number, p.account.site, p.account.unit): p for p in proposals(study)}
        for study in (before, after)
    )
    accounts = [
        identity(either) | _difference(old.get(name), new.get(name))
        for name, either in (old | new).items()
    ]
    return with_totals(in_schedule_order(plain(accounts)))


def _accrual(proposal: Proposal | None) -> float | None:
    if proposal is None:
        return 0.0
    return proposal.case.annual_accrual if proposal.case else None


def _difference(old: Proposal | None, new: Proposal | None) -> Result:
    before, after = _accrual(old), _accrual(new)
    parts = explain_change(old.case, new.case) if old and old.case and new and new.case else {}
    return change_figures(before, after, parts) | {
        "complete": None not in (before, after),
        "present_curve": old.parameters.curve if old else None,
        "curve": new.parameters.curve if new else None,
        "present_accrual": before,
        "annual_accrual": after,
    }
