"""Formulas fitted to a life table: polynomials, Gompertz–Makeham, Weibull and hazard regression."""

from depmath.graduation.fitted import Deviations, Graduation, TooThinError
from depmath.graduation.hazard import HazardFit, HazardRegression, regress_hazards
from depmath.graduation.krane import fit_krane
from depmath.graduation.makeham import fit_makeham
from depmath.graduation.methods import METHODS, compare_methods
from depmath.graduation.polynomial import PolynomialFit, VintageTables, Weighting, fit_polynomial
from depmath.graduation.weibull import (
    WeibullEstimate,
    weibull_by_likelihood,
    weibull_by_order_statistics,
    weibull_of_lifetimes,
)

__all__ = [
    "METHODS",
    "Deviations",
    "Graduation",
    "HazardFit",
    "HazardRegression",
    "PolynomialFit",
    "TooThinError",
    "VintageTables",
    "WeibullEstimate",
    "Weighting",
    "compare_methods",
    "fit_krane",
    "fit_makeham",
    "fit_polynomial",
    "regress_hazards",
    "weibull_by_likelihood",
    "weibull_by_order_statistics",
    "weibull_of_lifetimes",
]
