"""What the messages of several pages share."""

from collections.abc import Iterable, Sequence

from exhibits.declarations import StoredWarning
from exhibits.formats import format_value

NO_ACCOUNTS = "The study has no accounts yet. Import plant records under Data."


def listed(labels: Sequence[str], most: int = 5) -> str:
    rest = f" and {len(labels) - most} more" if len(labels) > most else ""
    return ", ".join(labels[:most]) + rest


def worth_saying(warnings: Iterable[StoredWarning]) -> list[StoredWarning]:
    """Drops the warning that records are simulated, which every page of a study already shows."""
    return [warning for warning in warnings if warning["code"] != "simulated_ledger"]


def percent_words(value: float) -> str:
    """Formats a percent, with a decimal place only if it is not whole."""
    return format_value(value, "percent", 0 if value == round(value) else 1)
