"""Kinds that analyse net salvage."""
