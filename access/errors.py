"""Refusals that are not about the values given."""

from depmath.problems import InputError


class ConflictError(InputError):
    """The record changed, or is in a state that forbids this."""

    status = 409
