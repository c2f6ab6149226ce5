"""Comparing the accruals of two studies."""

from depmath.depreciation import explain_change
from exhibits.plain import plain
from studies.schedules.cases import Calculation, calculations
from studies.schedules.declarations import AccountChange, Totalled
from studies.schedules.figures import (
    change_figures,
    cost_of,
    identity,
    in_schedule_order,
    with_totals,
)
from studies.schedules.inputs import StudyInputs


def compare_studies(before: StudyInputs, after: StudyInputs) -> Totalled[AccountChange]:
    """The difference in proposed accrual by account and by cause, shaped like a study's schedules.

    `present_accrual` is that of `before`. Accounts are matched by number, site and unit, and one
    that only one side has accrues nothing on the other.
    """
    old, new = (
        {(c.account.number, c.account.site, c.account.unit): c for c in calculations(study)}
        for study in (before, after)
    )
    accounts = [
        _difference(either, old.get(name), new.get(name)) for name, either in (old | new).items()
    ]
    return with_totals(in_schedule_order(accounts))


def _accrual(calculation: Calculation | None) -> float | None:
    if calculation is None:
        return 0.0
    return plain(calculation.case.annual_accrual) if calculation.case else None


def _difference(
    either: Calculation, old: Calculation | None, new: Calculation | None
) -> AccountChange:
    before, after = _accrual(old), _accrual(new)
    parts = explain_change(old.case, new.case) if old and old.case and new and new.case else {}
    return {
        **identity(either),
        "cost": cost_of(either.account),
        **change_figures(before, after, parts),
        "complete": None not in (before, after),
        "present_curve": old.parameters.curve if old else None,
        "curve": new.parameters.curve if new else None,
        "present_accrual": before,
        "annual_accrual": after,
    }
