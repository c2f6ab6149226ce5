"""Matching standard curves to an observed life table."""

from depmath.matching.criteria import Criterion
from depmath.matching.ranking import Match, Ranking, match_curves, match_tables, residual_measure

__all__ = [
    "Criterion",
    "Match",
    "Ranking",
    "match_curves",
    "match_tables",
    "residual_measure",
]
