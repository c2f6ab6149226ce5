"""Matching standard curves to an observed life table."""

from depmath.matching.criteria import Criterion
from depmath.matching.ranking import Match, Ranking, match_curves, match_tables, residual_measure
from depmath.matching.stragglers import Stragglers, find_stragglers, without_stragglers

__all__ = [
    "Criterion",
    "Match",
    "Ranking",
    "Stragglers",
    "find_stragglers",
    "match_curves",
    "match_tables",
    "residual_measure",
    "without_stragglers",
]
