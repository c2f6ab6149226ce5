"""An account's depreciation parameters, and the accrual that is calculated from them."""

from analysis.depreciation.account import TREATMENTS, DepreciationParameters
from analysis.depreciation.conventions import (
    PROCEDURES,
    RESERVE_TREATMENTS,
    TECHNIQUES,
    USUAL_CONVENTIONS,
    Conventions,
    ProcedureName,
    TechniqueName,
)
from analysis.depreciation.life_span import LifeSpan
from analysis.depreciation.limits import MAX_DOLLARS, Dollars, Life, NetPercent
from analysis.depreciation.standalone import AccrualParameters

__all__ = [
    "MAX_DOLLARS",
    "PROCEDURES",
    "RESERVE_TREATMENTS",
    "TECHNIQUES",
    "TREATMENTS",
    "USUAL_CONVENTIONS",
    "AccrualParameters",
    "Conventions",
    "DepreciationParameters",
    "Dollars",
    "Life",
    "LifeSpan",
    "NetPercent",
    "ProcedureName",
    "TechniqueName",
]
