"""Life analysis of unaged records: the simulated plant record (SPR) and its relatives."""

from depmath.spr.diagnostics import diagnose
from depmath.spr.drift import DriftRanking, fit_drifting_lives
from depmath.spr.indices import SprFit
from depmath.spr.mortality import ComputedMortality, compute_mortality
from depmath.spr.noise import chi_square
from depmath.spr.placements import Aging, Placements
from depmath.spr.search import SprRanking, conformance_grid, judge_curve, rank_bands, rank_curves
from depmath.spr.turnover import Turnover, turnover_lives
from depmath.spr.vintages import SimulatedVintages, simulate_vintages

__all__ = [
    "Aging",
    "ComputedMortality",
    "DriftRanking",
    "Placements",
    "SimulatedVintages",
    "SprFit",
    "SprRanking",
    "Turnover",
    "chi_square",
    "compute_mortality",
    "conformance_grid",
    "diagnose",
    "fit_drifting_lives",
    "judge_curve",
    "rank_bands",
    "rank_curves",
    "simulate_vintages",
    "turnover_lives",
]
