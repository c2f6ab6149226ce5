"""What an account would accrue on a curve or a net salvage that is only being tried."""

from dataclasses import dataclass, replace
from typing import Any

from analysis.depreciation import DepreciationParameters
from depmath.curves import parse_curve_name
from depmath.depreciation.rate_check import rate_warnings
from depmath.problems import InputError, ResultWarning
from exhibits.declarations import stored_warnings
from exhibits.plain import plain
from studies.schedules.cases import calculation_of
from studies.schedules.declarations import CandidateFigures
from studies.schedules.figures import account_schedule
from studies.schedules.inputs import StudyInputs


@dataclass(frozen=True)
class CandidateAccrual:
    """An account's accrual on one curve. `warnings` say what was assumed or would also change."""

    curve: str
    annual_accrual: float
    rate_percent: float | None
    remaining_life: float | None
    present_accrual: float | None
    warnings: tuple[ResultWarning, ...]

    @property
    def change(self) -> float | None:
        return None if self.present_accrual is None else self.annual_accrual - self.present_accrual

    def as_json(self) -> CandidateFigures:
        return {
            "curve": self.curve,
            "annual_accrual": plain(self.annual_accrual),
            "rate_percent": plain(self.rate_percent),
            "remaining_life": plain(self.remaining_life),
            "present_accrual": plain(self.present_accrual),
            "change": self.change,
            "warnings": stored_warnings(self.warnings),
        }


def taking_curve(proposed: DepreciationParameters, curve: str) -> dict[str, Any]:
    """The changes by which an account comes to accrue on `curve` and on nothing else."""
    changes: dict[str, Any] = {"curve": curve, "vintage_lives": {}}
    is_period = proposed.treatment == "amortized" and parse_curve_name(curve).type_name == "SQ"
    if proposed.treatment != "depreciated" and not is_period:
        changes |= {"treatment": "depreciated", "fixed_rate_percent": None}
    return changes


def candidate_accrual(
    study: StudyInputs, key: int | str, curve: str, net_salvage_percent: float | None = None
) -> CandidateAccrual:
    """The accrual that selecting `curve` on a workbench would give."""
    proposed, warnings = study.account(key).proposed, []
    changes = taking_curve(proposed, curve)
    if net_salvage_percent not in (None, proposed.net_salvage_percent):
        changes |= {"net_salvage_percent": net_salvage_percent, "gross_salvage_percent": None}
    if "treatment" in changes:
        message = "This is as if the account were depreciated, as selecting the curve makes it."
        warnings.append(ResultWarning("assumed_treatment", message))
    if proposed.vintage_lives:
        warnings.append(
            ResultWarning("one_life", "This one life takes the place of the lives by vintage.")
        )
    return _priced(study, key, changes, warnings)


def selected_accrual(study: StudyInputs, key: int | str) -> CandidateAccrual:
    """The accrual on the selected curve, assuming any net salvage or reserve that is missing."""
    return _priced(study, key, {}, [])


def _priced(
    study: StudyInputs, key: int | str, changes: dict[str, Any], warnings: list[ResultWarning]
) -> CandidateAccrual:
    account = study.account(key)
    if account.ledger is None:
        raise InputError(f"Account {account.label} has no plant records up to {study.year}.")
    values = dict(account.proposed) | changes
    if values["net_salvage_percent"] is None and values["treatment"] == "depreciated":
        assumed = (account.present and account.present.net_salvage_percent) or 0.0
        values |= {"net_salvage_percent": assumed, "gross_salvage_percent": None}
        message = f"No net salvage is selected yet, so this assumes {assumed:g}%."
        warnings = [ResultWarning("assumed_net_salvage", message), *warnings]
    trial = replace(account, proposed=DepreciationParameters.parse(values))

    calculation = calculation_of(study.with_account(trial), key)
    case = calculation.case
    if case is None:
        case = calculation.parameters.case(account.ledger, study.curves, account.book_reserve)
        message = (
            "There is no book reserve yet, so this assumes the theoretical reserve."
            if account.book_reserve is None
            else "This is on the account's own reserve, since its function is incomplete."
        )
        warnings = [*warnings, ResultWarning("assumed_reserve", message)]
    totals = case.accruals.totals
    return CandidateAccrual(
        curve=values["curve"],
        annual_accrual=totals.annual_accrual,
        rate_percent=totals.rate_percent,
        remaining_life=totals.remaining_life,
        present_accrual=account_schedule(study, key, explain=False)["present_accrual"],
        warnings=(*warnings, *rate_warnings(case.accruals)),
    )
