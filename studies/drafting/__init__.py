"""The rules of a first draft, as a pure function of an account's inputs. No Django is needed."""

from studies.drafting.account import draft_account, draft_digest
from studies.drafting.estimates import LEVEL, Analysis, Doubt, Draft, Estimate, Source

__all__ = [
    "LEVEL",
    "Analysis",
    "Doubt",
    "Draft",
    "Estimate",
    "Source",
    "draft_account",
    "draft_digest",
]
