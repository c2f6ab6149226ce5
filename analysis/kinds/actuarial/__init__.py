"""Kinds that estimate life from aged records."""
