"""One-time links that bring a person in, as a member or as a guest.

A link passed on by hand says nothing about who owns its address, so its sender could use it to
make a user under anyone's. That gains nothing: each invitation needs its own link, and the owner
of the address can take the user back (`access.passwords.confirm_address`).
"""

from datetime import datetime, timedelta

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from access import audit
from access.errors import ConflictError
from access.mail import plain_address, send_mail
from access.models import Invitation, Membership, Organization, User
from access.throttling import count_request
from access.tokens import digest_of, new_secret
from depmath.problems import InputError

LIFETIME = timedelta(days=14)


def pending_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(
        accepted_by=None, revoked_at=None, expires_at__gt=timezone.now()
    )


def find_invitation(secret: str) -> Invitation | None:
    return pending_invitations().filter(digest=digest_of(secret)).first()


def invite(
    actor: User,
    organization: Organization,
    email: str,
    *,
    site: str,
    purpose: str,
    destination: str = "/",
    role: str = "",
    expires_at: datetime | None = None,
) -> tuple[Invitation, str | None]:
    """Returns a new invitation, and its link unless mailed. The caller checks the actor's role."""
    email, secret = plain_address(email), new_secret()
    if count_request("invitation", actor.pk):
        raise InputError("You have sent as many invitations as one day allows. Try tomorrow.")
    invitation = Invitation(
        organization=organization,
        email=email,
        role=role,
        purpose=purpose,
        destination=destination,
        digest=digest_of(secret),
        invited_by=actor,
        expires_at=expires_at or timezone.now() + LIFETIME,
    )
    audit.save(actor, invitation, "issued")
    link = site + reverse("invitation", args=[secret])
    body = (
        f"{actor.email} has invited you to {purpose}.\n\n{link}\n\n"
        f"The link works once, until {invitation.expires_at:%Y-%m-%d}. Do not pass it on.\n"
    )
    if not send_mail(email, f"Invitation to {purpose}", body):
        return invitation, link
    invitation.emailed = True
    invitation.save(update_fields=["emailed"])
    return invitation, None


@transaction.atomic
def revoke_invitation(actor: User, invitation: Invitation) -> None:
    """Revokes the invitation, if it is still pending."""
    if pending_invitations().filter(pk=invitation.pk).update(revoked_at=timezone.now()):
        audit.log(actor, "revoked", invitation)
    invitation.refresh_from_db()


@transaction.atomic
def accept_invitation(invitation: Invitation, user: User) -> None:
    if user.email != invitation.email:
        raise InputError(f"This invitation is for {invitation.email}, not {user.email}.")
    if not pending_invitations().filter(pk=invitation.pk).update(accepted_by=user):
        raise ConflictError("This invitation has been used or revoked, or has expired.")
    invitation.refresh_from_db()
    if invitation.emailed:
        user.email_verified = True
        user.save(update_fields=["email_verified"])
    audit.log(user, "accepted", invitation)
    organization = invitation.organization
    if invitation.role and not user.memberships.filter(organization=organization).exists():
        audit.save(user, Membership(organization=organization, user=user, role=invitation.role))


@transaction.atomic
def accept_as_new_user(invitation: Invitation, name: str, password: str) -> User:
    try:
        user = User.objects.create_user(invitation.email, password, name=name)
    except IntegrityError as error:
        raise ConflictError(f"{invitation.email} already has a user. Sign in instead.") from error
    accept_invitation(invitation, user)
    return user
