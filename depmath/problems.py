"""The two ways a calculation speaks to its user: it refuses, or it answers with a warning."""

from collections.abc import Iterable
from dataclasses import dataclass


class InputError(ValueError):
    """The input cannot be used. The message names the cause and is fit to show as it is."""


@dataclass(frozen=True)
class ResultWarning:
    """A doubt that travels with a result.

    `code` is for programs and never changes. `message` is for people, and says what to try next.
    """

    code: str
    message: str


def labelled(label: str, warnings: Iterable[ResultWarning]) -> list[ResultWarning]:
    """The warnings, with “label: ” put before each message."""
    return [ResultWarning(warning.code, f"{label}: {warning.message}") for warning in warnings]
