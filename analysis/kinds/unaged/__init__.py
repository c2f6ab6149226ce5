"""Kinds that estimate life from yearly totals."""
