"""Utilities, plant accounts, their transactions, and importing them."""

import former_names  # noqa: F401
