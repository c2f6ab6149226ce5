"""The declarations of computed responses, from which OpenAPI describes them.

Tests check real responses against that description.
"""

from analysis.depreciation.declarations import VintageAccrual
from analysis.kinds.accruals.accrual_grid import Sensitivity
from analysis.kinds.accruals.reserve_forecast import Forecast, ForecastYear, YearEnd
from exhibits.declarations import Dollars, Percent, Years
from exhibits.declarations import DollarsAYear as Yearly
from exhibits.declarations import StoredWarning as ResultWarning
from studies.api.declared import DeclaredField
from studies.estimates.declarations import AccountDraft, DraftedAccount, DraftRun, Estimate
from studies.schedules.declarations import (
    AccountSchedule,
    AccountStatus,
    CandidateAccrual,
    Change,
    Figures,
    FiledAccountSchedule,
    FiledSchedules,
    GroupTotals,
    Identity,
    Part,
    Schedules,
    StudyTotals,
    Totals,
)

__all__ = [
    "AccountDraft",
    "AccountSchedule",
    "AccountStatus",
    "CandidateAccrual",
    "Change",
    "DeclaredField",
    "Dollars",
    "DraftRun",
    "DraftedAccount",
    "Estimate",
    "Figures",
    "FiledAccountSchedule",
    "FiledSchedules",
    "Forecast",
    "ForecastYear",
    "GroupTotals",
    "Identity",
    "Part",
    "Percent",
    "ResultWarning",
    "Schedules",
    "Sensitivity",
    "StudyTotals",
    "Totals",
    "VintageAccrual",
    "YearEnd",
    "Yearly",
    "Years",
]
