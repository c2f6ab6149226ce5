"""Depreciation accruals: `accrue(Plant.of(year, vintages, costs), Basis(curve), book_reserve)`."""

from depmath.depreciation.accruals import Accruals, Totals, accrue
from depmath.depreciation.basis import Basis, Plant, Procedure, Rounding, Technique
from depmath.depreciation.cautions import accrual_notices
from depmath.depreciation.reserves import redistribute
from depmath.depreciation.rounding import apportion, round_half_up

__all__ = [
    "Accruals",
    "Basis",
    "Plant",
    "Procedure",
    "Rounding",
    "Technique",
    "Totals",
    "accrual_notices",
    "accrue",
    "apportion",
    "redistribute",
    "round_half_up",
]
