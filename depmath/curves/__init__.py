"""Survivor curves. A `CurveType` is a shape; with an average life it is a `Curve`."""

from depmath.curves.base import Curve, CurveType
from depmath.curves.formulas import H_NAMES, weibull_curve
from depmath.curves.hazards import (
    gompertz_makeham_curve,
    polynomial_hazard_curve,
    polynomial_ratio_curve,
)
from depmath.curves.iowa import BASE_NAMES, STANDARD_NAMES, iowa_type
from depmath.curves.library import BUILT_IN, CurveLibrary
from depmath.curves.names import CurveName, parse_curve_name
from depmath.curves.uploaded import CurveTable

__all__ = [
    "BASE_NAMES",
    "BUILT_IN",
    "H_NAMES",
    "STANDARD_NAMES",
    "Curve",
    "CurveLibrary",
    "CurveName",
    "CurveTable",
    "CurveType",
    "gompertz_makeham_curve",
    "iowa_type",
    "parse_curve_name",
    "polynomial_hazard_curve",
    "polynomial_ratio_curve",
    "weibull_curve",
]
