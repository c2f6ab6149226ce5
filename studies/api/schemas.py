"""The declarations of computed responses, from which OpenAPI describes them.

Tests check real responses against that description.
"""

from analysis.api.declared import DeclaredField
from analysis.depreciation.declarations import VintageAccrual
from analysis.kinds.accruals.accrual_grid import Sensitivity
from analysis.kinds.accruals.reserve_forecast import Forecast, ForecastYear, YearEnd
from exhibits.declarations import Dollars, Percent, Years
from exhibits.declarations import DollarsAYear as Yearly
from exhibits.declarations import StoredWarning as ResultWarning
from studies.estimates.declarations import (
    EstimatesWithStatus,
    EvidenceRun,
    ReviewRow,
    StoredEstimate,
)
from studies.schedules.declarations import (
    AccountSchedule,
    AccountStatus,
    CandidateFigures,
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
    "AccountSchedule",
    "AccountStatus",
    "CandidateFigures",
    "Change",
    "DeclaredField",
    "Dollars",
    "EstimatesWithStatus",
    "EvidenceRun",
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
    "ReviewRow",
    "Schedules",
    "Sensitivity",
    "StoredEstimate",
    "StudyTotals",
    "Totals",
    "VintageAccrual",
    "YearEnd",
    "Yearly",
    "Years",
]
