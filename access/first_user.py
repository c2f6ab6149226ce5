"""Creating a new installation's first user, by a signed link that works until a user exists."""

from datetime import timedelta

from django.core import signing
from django.db import transaction
from django.urls import reverse

from access.errors import ConflictError
from access.models import Membership, Organization, User
from access.organizations import create_organization
from access.rules import Role

_SALT = "access.first_user"
_LIFETIME = timedelta(days=1)


def awaits_first_user() -> bool:
    return not User.objects.exists()


def setup_path() -> str | None:
    """The one-time link's path, or None once it has been used."""
    if not awaits_first_user():
        return None
    return reverse("setup", args=[signing.dumps("setup", salt=_SALT)])


def is_setup_key(key: str) -> bool:
    try:
        signing.loads(key, salt=_SALT, max_age=_LIFETIME)
    except signing.BadSignature:
        return False
    return awaits_first_user()


@transaction.atomic
def create_first_user(email: str, name: str, password: str, organization_name: str) -> User:
    """Creates the operator, as admin of a new organization and of any that exist (the demo's)."""
    if not awaits_first_user():
        raise ConflictError("The first user has already been created. Sign in instead.")
    user = User.objects.create_user(
        email, password, name=name, is_operator=True, email_verified=True
    )
    for organization in Organization.objects.all():
        Membership.objects.create(organization=organization, user=user, role=Role.ADMIN)
    create_organization(user, organization_name)
    return user
