"""Kinds that describe the records."""
