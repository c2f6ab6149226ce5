"""Survivor curves. A `CurveType` is a shape; with an average life it is a `Curve`."""

from depmath.curves.base import Curve, CurveType, survivor_grid
from depmath.curves.iowa import BASE_NAMES, STANDARD_NAMES, iowa_type
from depmath.curves.library import BUILT_IN, CurveLibrary
from depmath.curves.names import CurveName, parse_curve_name
from depmath.curves.tabulated import TabulatedType

__all__ = [
    "BASE_NAMES",
    "BUILT_IN",
    "STANDARD_NAMES",
    "Curve",
    "CurveLibrary",
    "CurveName",
    "CurveType",
    "TabulatedType",
    "iowa_type",
    "parse_curve_name",
    "survivor_grid",
]
