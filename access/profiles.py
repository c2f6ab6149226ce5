"""Changing a user's own profile."""

from access.models import User


def set_name(user: User, name: str) -> None:
    user.name = name
    user.save(update_fields=["name"])
