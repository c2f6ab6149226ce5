"""Life analysis of unaged records: the simulated plant record (SPR) and its relatives."""

from depmath.spr.covariance import balance_covariance
from depmath.spr.diagnostics import diagnose
from depmath.spr.drift import DriftRanking, fit_drifting_lives
from depmath.spr.indices import SprFit
from depmath.spr.mortality import ComputedMortality, compute_mortality
from depmath.spr.noise import Noise, chi_square, estimate_noise
from depmath.spr.placements import Aging, Placements
from depmath.spr.search import SprRanking, conformance_grid, judge_curve, rank_bands, rank_curves
from depmath.spr.turnover import Turnover, turnover_lives
from depmath.spr.vintages import SimulatedVintages, simulate_vintages

__all__ = [
    "Aging",
    "ComputedMortality",
    "DriftRanking",
    "Noise",
    "Placements",
    "SimulatedVintages",
    "SprFit",
    "SprRanking",
    "Turnover",
    "balance_covariance",
    "chi_square",
    "compute_mortality",
    "conformance_grid",
    "diagnose",
    "estimate_noise",
    "fit_drifting_lives",
    "judge_curve",
    "rank_bands",
    "rank_curves",
    "simulate_vintages",
    "turnover_lives",
]
