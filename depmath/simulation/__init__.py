"""Accounts built from a known curve, by expected values or at random."""

from depmath.simulation.accounts import Simulation, simulate, simulate_to_balances
from depmath.simulation.costs import UnitCosts
from depmath.simulation.draws import chunk_rng, draw_retirements
from depmath.simulation.patterns import random_lives, stepped, trend, uneven

__all__ = [
    "Simulation",
    "UnitCosts",
    "chunk_rng",
    "draw_retirements",
    "random_lives",
    "simulate",
    "simulate_to_balances",
    "stepped",
    "trend",
    "uneven",
]
