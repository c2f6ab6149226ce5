"""Matching standard curves to an observed life table."""

from depmath.matching.criteria import Criterion, comparable_curve, comparable_surviving
from depmath.matching.ranking import (
    LIFE_RANGE,
    Match,
    Ranking,
    match_curves,
    match_tables,
    residual_measure,
)

__all__ = [
    "LIFE_RANGE",
    "Criterion",
    "Match",
    "Ranking",
    "comparable_curve",
    "comparable_surviving",
    "match_curves",
    "match_tables",
    "residual_measure",
]
