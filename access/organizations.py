"""Organizations and their members."""

from django.db import transaction

from access import audit
from access.models import Membership, Organization, User
from access.rules import Role


@transaction.atomic
def create_organization(user: User, name: str) -> Organization:
    organization = audit.save(user, Organization(name=name))
    audit.save(user, Membership(organization=organization, user=user, role=Role.ADMIN))
    return organization
