"""The forecast of a whole study, or of one of its accounts."""

from collections.abc import Sequence

from analysis.kinds.accrual_grid import GridAxes, Sensitivity, grid_result
from analysis.kinds.reserve_forecast import Forecast, Horizon, forecast_result
from depmath.depreciation import forecast_reserve
from depmath.depreciation.rate_check import rate_notices
from depmath.problems import InputError, Notice, labelled
from exhibits.declarations import stored_warnings
from studies.schedules.cases import Proposal, proposal_of, proposals
from studies.schedules.inputs import StudyInputs
from studies.wording import NO_ACCOUNTS, listed


def study_forecast(study: StudyInputs, horizon: Horizon, key: int | str | None = None) -> Forecast:
    """Shaped like the `reserve-forecast` kind's result. It has no years until all is complete."""
    chosen = proposals(study) if key is None else [proposal_of(study, key)]
    if obstacle := _obstacle(chosen):
        incomplete = stored_warnings([Notice("incomplete", obstacle)])
        return {"opening": None, "years": [], "warnings": incomplete}
    runs, warnings = [], []
    for proposal, case in ((p, p.case) for p in chosen if p.case):
        account = proposal.account
        # A plan made before the study year moved on may list years that are now history.
        plan = {y: amount for y, amount in account.planned_additions.items() if y > study.year}
        run = forecast_reserve(case.accruals, horizon.years, plan, hold_rate=horizon.hold_rate)
        runs.append(run)
        warnings += labelled(account.label, (*rate_notices(case.accruals), *run.notices))
    return forecast_result(runs, warnings)


def account_grid(study: StudyInputs, key: int | str, axes: GridAxes) -> Sensitivity:
    """Shaped like the `accrual-grid` kind's result. A redistributed reserve is held as it is."""
    proposal = proposal_of(study, key)
    if proposal.case is None:
        raise InputError(_obstacle([proposal]))
    return grid_result(proposal.case, axes, rate_notices(proposal.case.accruals))


def _obstacle(chosen: Sequence[Proposal]) -> str:
    incomplete = [proposal for proposal in chosen if proposal.case is None]
    if len(incomplete) == 1:
        causes = " ".join(notice.message for notice in incomplete[0].missing)
        return f"Account {incomplete[0].account.label} is incomplete. {causes}"
    if incomplete:
        labels = listed([proposal.account.label for proposal in incomplete])
        return f"{len(incomplete)} accounts are incomplete: {labels}. Complete them first."
    return "" if chosen else NO_ACCOUNTS
