"""The audit of plant records. It needs no database."""

from accounts.checks.finding import TITLES, Finding, Rows
from accounts.checks.review import contradictions, find

__all__ = ["TITLES", "Finding", "Rows", "contradictions", "find"]
