"""Life analysis of unaged records: the simulated plant record (SPR) and its relatives."""

from depmath.spr.covariance import balance_covariance
from depmath.spr.drift import DriftRanking, fit_drifting_lives
from depmath.spr.indices import SprFit
from depmath.spr.noise import Noise, chi_square, estimate_noise
from depmath.spr.placements import Aging, Placements
from depmath.spr.search import SprRanking, conformance_grid, judge_curve, rank_bands, rank_curves
from depmath.spr.vintages import SimulatedVintages, simulate_vintages

__all__ = [
    "Aging",
    "DriftRanking",
    "Noise",
    "Placements",
    "SimulatedVintages",
    "SprFit",
    "SprRanking",
    "balance_covariance",
    "chi_square",
    "conformance_grid",
    "estimate_noise",
    "fit_drifting_lives",
    "judge_curve",
    "rank_bands",
    "rank_curves",
    "simulate_vintages",
]
