"""Encrypting authenticators' keys and recovery codes, so that a copy of the database is useless."""

import base64
from collections.abc import Callable
from typing import Any

from allauth.mfa.models import Authenticator
from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.db import transaction
from django.utils.crypto import salted_hmac

from access.models import User
from depmath.problems import InputError

# No key in the clear has a colon: they are base 32 or hexadecimal.
_PREFIX = "encrypted:"
_SECRET_FIELDS = ("secret", "seed")


def encrypt(text: str) -> str:
    return _PREFIX + _cipher().encrypt(text.encode()).decode()


def decrypt(stored: str) -> str:
    text = _in_the_clear(stored)
    if text.startswith(_PREFIX):
        raise InputError(
            "Your second factor was stored under an earlier SECRET_KEY. Ask whoever runs this "
            "installation to set OLD_SECRET_KEY, or to use “depstudy reset-password "
            "--remove-second-factor”."
        )
    return text


def for_backup(data: dict[str, Any]) -> dict[str, Any]:
    """An authenticator's data in the clear, since a backup must restore under any secret key."""
    return _with_secrets(data, _in_the_clear)


@transaction.atomic
def encrypt_second_factors() -> None:
    """Encrypts with `SECRET_KEY` any second factor that is unencrypted or under the old key."""
    for authenticator in Authenticator.objects.select_for_update():
        authenticator.data = _with_secrets(authenticator.data, _under_present_key)
        authenticator.save(update_fields=["data"])


def remove_second_factor(user: User) -> None:
    Authenticator.objects.filter(user=user).delete()


def _with_secrets(data: dict[str, Any], change: Callable[[str], str]) -> dict[str, Any]:
    return data | {name: change(data[name]) for name in _SECRET_FIELDS if name in data}


def _in_the_clear(stored: str) -> str:
    """Decrypts `stored`. Returns it unchanged if it is not encrypted, or if no key opens it."""
    if not stored.startswith(_PREFIX):
        return stored
    try:
        return _cipher().decrypt(stored.removeprefix(_PREFIX)).decode()
    except InvalidToken:
        return stored


def _under_present_key(stored: str) -> str:
    text = _in_the_clear(stored)
    return text if text.startswith(_PREFIX) else encrypt(text)


def _cipher() -> MultiFernet:
    secrets = filter(None, [settings.SECRET_KEY, settings.OLD_SECRET_KEY])
    keys = (salted_hmac("access.second_factors", "", s, algorithm="sha256") for s in secrets)
    return MultiFernet([Fernet(base64.urlsafe_b64encode(key.digest())) for key in keys])
