"""Kinds that calculate accruals and reserves."""
