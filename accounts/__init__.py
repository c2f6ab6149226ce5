"""Utilities, plant accounts, their transactions, and importing them."""
