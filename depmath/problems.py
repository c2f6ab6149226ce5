"""The two ways a calculation speaks to its user: it refuses, or it answers with a caution."""

from collections.abc import Iterable
from dataclasses import dataclass


class InputError(ValueError):
    """The input cannot be used. The message names the cause and is fit to show as it is."""


@dataclass(frozen=True)
class Notice:
    """A warning that travels with a result. The message says what to try next."""

    code: str
    message: str


def labelled(label: str, notices: Iterable[Notice]) -> list[Notice]:
    return [Notice(notice.code, f"{label}: {notice.message}") for notice in notices]
