"""Limits on wrong passwords and second-factor codes, wherever either is asked for.

django-axes locks out one user at one address. These slow the guesses that it would not notice: at
one user from many addresses, at many users from one, and at second factors.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.http import HttpRequest

from access.known_browsers import is_known_browser
from access.models import User
from access.throttling import add_to_recent_count, client_address


@dataclass(frozen=True)
class _Limit:
    max_failures: int
    minutes: int


_BY_ADDRESS = _Limit(max_failures=60, minutes=5)
_BY_USER = _Limit(max_failures=10, minutes=10)


@dataclass
class Attempt:
    """One try at a password or a code. It counts as a failure unless `is_right` is set."""

    is_right: bool = False


@contextmanager
def password_attempt(request: HttpRequest, email: str) -> Iterator[Attempt]:
    email = email.lower()
    browser = "known" if is_known_browser(request, email) else "unknown"
    with _attempt(request, f"password:{browser}:{email}") as attempt:
        yield attempt


@contextmanager
def code_attempt(request: HttpRequest, user: User) -> Iterator[Attempt]:
    with _attempt(request, f"code:{user.pk}") as attempt:
        yield attempt


@contextmanager
def _attempt(request: HttpRequest, guessed: str) -> Iterator[Attempt]:
    """Counts a failure first and undoes that on success, so simultaneous guesses gain nothing."""
    limits = {f"address:{client_address(request)}": _BY_ADDRESS, guessed: _BY_USER}
    with ExitStack() as taking_back:
        for name, limit in limits.items():
            count, take_back = add_to_recent_count(name, limit.minutes)
            taking_back.callback(take_back)
            if count > limit.max_failures:
                raise ValidationError("Too many failed sign-in attempts. Try again later.")
        attempt = Attempt()
        try:
            yield attempt
        finally:
            if not attempt.is_right:
                taking_back.pop_all()
