"""A study's schedules as pure functions of plain values. Nothing here needs Django."""

from studies.schedules.candidates import CandidateAccrual, candidate_accrual
from studies.schedules.comparisons import compare_studies
from studies.schedules.figures import account_schedule, study_schedules
from studies.schedules.forecasts import account_grid, study_forecast
from studies.schedules.inputs import AccountInputs, StudyInputs
from studies.schedules.tables import (
    account_exhibits,
    comparison_table,
    components_table,
    headline,
    life_span_table,
    reserves_table,
    summary_table,
)
from studies.schedules.waterfalls import causes_table, waterfall_chart, waterfall_table

__all__ = [
    "AccountInputs",
    "CandidateAccrual",
    "StudyInputs",
    "account_exhibits",
    "account_grid",
    "account_schedule",
    "candidate_accrual",
    "causes_table",
    "compare_studies",
    "comparison_table",
    "components_table",
    "headline",
    "life_span_table",
    "reserves_table",
    "study_forecast",
    "study_schedules",
    "summary_table",
    "waterfall_chart",
    "waterfall_table",
]
