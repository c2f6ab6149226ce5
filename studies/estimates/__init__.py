"""The rules of the automatic estimates: pure functions of an account's inputs, without Django."""

from studies.estimates.account import estimate_account, estimates_digest
from studies.estimates.results import LEVEL, AutomaticEstimates, Doubt, Estimate, Source, UnsavedRun

__all__ = [
    "LEVEL",
    "AutomaticEstimates",
    "Doubt",
    "Estimate",
    "Source",
    "UnsavedRun",
    "estimate_account",
    "estimates_digest",
]
