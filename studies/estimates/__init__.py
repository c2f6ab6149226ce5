"""The rules of a first draft, as a pure function of an account's inputs. No Django is needed."""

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
