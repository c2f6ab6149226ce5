"""The forecast of a whole study, or of one of its accounts."""

from collections.abc import Sequence

from analysis.kinds.accruals.accrual_grid import GridAxes, Sensitivity, grid_result
from analysis.kinds.accruals.reserve_forecast import Forecast, Horizon, forecast_result
from depmath.depreciation import forecast_reserve
from depmath.depreciation.rate_check import rate_warnings
from depmath.problems import InputError, ResultWarning, labelled
from exhibits.declarations import stored_warnings
from studies.schedules.cases import Calculation, calculation_of, calculations
from studies.schedules.inputs import StudyInputs
from studies.wording import NO_ACCOUNTS, listed


def study_forecast(study: StudyInputs, horizon: Horizon, key: int | str | None = None) -> Forecast:
    """Forecasts the study, or the account `key`, in the shape of a `reserve-forecast` result.

    It has no years while any of those accounts is incomplete.
    """
    chosen = calculations(study) if key is None else [calculation_of(study, key)]
    if obstacle := _obstacle(chosen):
        incomplete = stored_warnings([ResultWarning("incomplete", obstacle)])
        return {"opening": None, "years": [], "warnings": incomplete}
    runs, warnings = [], []
    for calculation, case in ((c, c.case) for c in chosen if c.case):
        account = calculation.account
        # A plan made before the study year moved on may list years that are now history.
        plan = {y: amount for y, amount in account.planned_additions.items() if y > study.year}
        run = forecast_reserve(case.accruals, horizon.years, plan, hold_rate=horizon.hold_rate)
        runs.append(run)
        warnings += labelled(account.label, (*rate_warnings(case.accruals), *run.warnings))
    return forecast_result(runs, warnings)


def account_grid(study: StudyInputs, key: int | str, axes: GridAxes) -> Sensitivity:
    """The account's accrual by life and net salvage, in the shape of an `accrual-grid` result.

    A redistributed reserve is held as it is.
    """
    calculation = calculation_of(study, key)
    if calculation.case is None:
        raise InputError(_obstacle([calculation]))
    return grid_result(calculation.case, axes, rate_warnings(calculation.case.accruals))


def _obstacle(chosen: Sequence[Calculation]) -> str:
    incomplete = [calculation for calculation in chosen if calculation.case is None]
    if len(incomplete) == 1:
        causes = " ".join(warning.message for warning in incomplete[0].missing)
        return f"Account {incomplete[0].account.label} is incomplete. {causes}"
    if incomplete:
        labels = listed([calculation.account.label for calculation in incomplete])
        return f"{len(incomplete)} accounts are incomplete: {labels}. Complete them first."
    return "" if chosen else NO_ACCOUNTS
