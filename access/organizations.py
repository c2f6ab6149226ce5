"""Organizations and their members."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.invitations import invite, pending_invitations, revoke_invitation
from access.mail import plain_address
from access.models import Invitation, Membership, Organization, User
from access.rules import Action, Role, require


@transaction.atomic
def create_organization(user: User, name: str) -> Organization:
    organization = audit.save(user, Organization(name=name))
    audit.save(user, Membership(organization=organization, user=user, role=Role.ADMIN))
    return organization


def rename_organization(actor: User, organization: Organization, name: str) -> None:
    require(actor, Action.ADMINISTER, organization)
    organization.name = name
    audit.save(actor, organization)


def require_operator(user: User) -> None:
    """Refuses all but the operator, or any guest could add an organization and queue work."""
    if not user.is_operator:
        raise PermissionDenied("Only the operator of this installation can add an organization.")


def invite_member(
    actor: User, organization: Organization, email: str, role: str, *, site: str
) -> tuple[Invitation, str | None]:
    """Invites an address to be a member, and revokes any earlier such invitation of it."""
    require(actor, Action.ADMINISTER, organization)
    email = plain_address(email)
    if organization.memberships.filter(user__email=email).exists():
        raise ConflictError(f"{email} is already a member.")
    purpose = f"join {organization} on depstudy"
    invitation, link = invite(actor, organization, email, site=site, purpose=purpose, role=role)
    _revoke_offers(actor, organization, email=email, pk__lt=invitation.pk)
    return invitation, link


@transaction.atomic
def change_role(actor: User, membership: Membership, role: str) -> Membership:
    _lock(membership)
    require(actor, Action.ADMINISTER, membership)
    if role != Role.ADMIN:
        _step_down(actor, membership)
    membership.role = role
    return audit.save(actor, membership)


@transaction.atomic
def remove_member(actor: User, membership: Membership) -> None:
    """Removes a member. An admin may remove anyone, and anyone may leave."""
    _lock(membership)
    if membership.user_id != actor.pk:
        require(actor, Action.ADMINISTER, membership)
    _step_down(actor, membership)
    audit.delete(actor, membership)


def _lock(membership: Membership) -> None:
    """Locks the organization, so that its last two admins cannot both step down at once."""
    Organization.objects.select_for_update().get(pk=membership.organization_id)
    try:
        membership.refresh_from_db()
    except Membership.DoesNotExist as error:
        raise ConflictError("This member has already been removed.") from error


def _step_down(actor: User, membership: Membership) -> None:
    if membership.role != Role.ADMIN:
        return
    organization = membership.organization
    admins = organization.memberships.filter(role=Role.ADMIN, user__is_active=True)
    if not admins.exclude(pk=membership.pk).exists():
        raise ConflictError(
            f"{membership.user.email} is the only admin of {organization}. "
            "Make someone else an admin first."
        )
    # A former admin may have kept the links of their invitations, and could rejoin by one.
    _revoke_offers(actor, organization, invited_by=membership.user)


def _revoke_offers(actor: User, organization: Organization, **lookup: object) -> None:
    offers = pending_invitations().filter(organization=organization, **lookup).exclude(role="")
    for invitation in offers:
        revoke_invitation(actor, invitation)
