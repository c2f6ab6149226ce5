"""The declarations of computed responses, from which OpenAPI describes them.

Tests check real responses against that description.
"""

from analysis.depreciation.declarations import VintageAccrual
from analysis.kinds.accrual_grid import Sensitivity
from analysis.kinds.reserve_forecast import Forecast, ForecastYear, YearEnd
from exhibits.declarations import Dollars, Percent, Years
from exhibits.declarations import DollarsAYear as Yearly
from exhibits.declarations import StoredWarning as Notice
from studies.api.declared import DeclaredField
from studies.drafting.declarations import AccountDraft, DraftedAccount, DraftRun, Estimate
from studies.schedules.declarations import (
    AccountSchedule,
    CandidateAccrual,
    Change,
    Figures,
    FiledAccountSchedule,
    FiledSchedules,
    GroupTotals,
    Identity,
    Part,
    Schedules,
    Standing,
    StudyTotals,
    Totals,
)

__all__ = [
    "AccountDraft",
    "AccountSchedule",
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
    "Notice",
    "Part",
    "Percent",
    "Schedules",
    "Sensitivity",
    "Standing",
    "StudyTotals",
    "Totals",
    "VintageAccrual",
    "YearEnd",
    "Yearly",
    "Years",
]
