"""Phrases that several messages share."""

from collections.abc import Sequence

from exhibits.formats import format_value

NO_ACCOUNTS = "The study has no accounts yet. Import plant records under Data."


def listed(labels: Sequence[str], most: int = 5) -> str:
    rest = f" and {len(labels) - most} more" if len(labels) > most else ""
    return ", ".join(labels[:most]) + rest


def percent_words(value: float) -> str:
    """With a decimal only where it has one."""
    return format_value(value, "percent", 0 if value == round(value) else 1)
