"""Depreciation accruals: `accrue(Plant.of(year, vintages, costs), Basis(curve), book_reserve)`."""

from depmath.depreciation.accruals import Accruals, Totals, accrue
from depmath.depreciation.basis import (
    NO_INTERIM_RETIREMENTS,
    Basis,
    Plant,
    Procedure,
    Rounding,
    Technique,
)
from depmath.depreciation.cases import AccrualCase, UnagedPlant, accrual_grid
from depmath.depreciation.forecasts import ReserveForecast, forecast_reserve
from depmath.depreciation.partly_aged import PartlyAgedPlant
from depmath.depreciation.reserves import redistribute
from depmath.depreciation.warnings import accrual_warnings
from depmath.depreciation.waterfall import Cause, explain_change

__all__ = [
    "NO_INTERIM_RETIREMENTS",
    "AccrualCase",
    "Accruals",
    "Basis",
    "Cause",
    "PartlyAgedPlant",
    "Plant",
    "Procedure",
    "ReserveForecast",
    "Rounding",
    "Technique",
    "Totals",
    "UnagedPlant",
    "accrual_grid",
    "accrual_warnings",
    "accrue",
    "explain_change",
    "forecast_reserve",
    "redistribute",
]
