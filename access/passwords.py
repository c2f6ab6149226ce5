"""Links that reset a password: mailed to its user, handed over by an admin, or printed."""

from dataclasses import dataclass

from axes.utils import reset as lift_lockout
from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from access import audit
from access.mail import can_send_mail, send_mail
from access.models import Membership, Organization, User
from access.rules import Action, require
from access.second_factors import remove_second_factor
from access.throttling import count_request
from access.tokens import revoke_all_tokens
from depmath.problems import InputError

_SALT = "access.passwords"


@dataclass(frozen=True)
class Reset:
    user: User
    mailed: bool


def reset_path(user: User, *, mailed: bool = False, admin: User | None = None) -> str:
    """Returns a reset link's path, good for a day or until a sign-in or a change of password."""
    token = default_token_generator.make_token(user)
    key = signing.dumps([user.pk, token, mailed, admin.pk if admin else None], salt=_SALT)
    return reverse("password-reset", args=[key])


def find_reset(key: str) -> Reset | None:
    try:
        user_id, token, mailed, admin_id = signing.loads(key, salt=_SALT)
    except signing.BadSignature:
        return None
    users = User.objects.filter(is_active=True)
    user = users.filter(pk=user_id).first()
    if user is None or not default_token_generator.check_token(user, token):
        return None
    if admin_id:
        # Checked again, as the user may have joined another organization since the link was issued.
        admin = users.filter(pk=admin_id).first()
        if admin is None or not _answers_only_to(user, admin):
            return None
    return Reset(user, mailed)


def mail_reset_link(email: str, *, site: str) -> bool:
    """Mails a reset link, and returns whether it was sent.

    A user with only single sign-on gets none, so that the provider can still shut them out.
    """
    user = User.objects.filter(email=email.lower(), is_active=True).first()
    if user is None or not user.has_usable_password() or count_request("reset mail", user.pk):
        return False
    body = (
        f"Choose a new password for depstudy here:\n\n{site}{reset_path(user, mailed=True)}\n\n"
        "The link works once, for a day. If you do not want a new password, ignore it.\n"
    )
    return send_mail(user.email, "Reset your depstudy password", body)


def reset_for_member(actor: User, membership: Membership, *, site: str) -> str | None:
    """Issues a member's reset link. Returns it for the admin to pass on, or None if mailed."""
    require(actor, Action.ADMINISTER, membership)
    user, link = membership.user, None
    if not user.has_usable_password():
        raise InputError(f"{user.email} uses single sign-on, and has no password here.")
    if can_send_mail():
        if not mail_reset_link(user.email, site=site):
            raise InputError("The mail could not be sent, or too many have been. Try again later.")
    elif _answers_only_to(user, actor):
        link = site + reset_path(user, admin=actor)
    else:
        raise PermissionDenied(
            f"{user.email} has access beyond the organizations that you administer. "
            "Ask whoever runs this installation to use “depstudy reset-password”."
        )
    audit.log(actor, "issued a password link for", membership)
    return link


@transaction.atomic
def reset_password(reset: Reset, password: str) -> None:
    """Sets the new password, which ends the user's sessions and revokes their API tokens."""
    user = reset.user
    if reset.mailed:
        confirm_address(user)
    set_password(user, password, revoke_tokens=True)
    lift_lockout(username=user.email)
    for membership in user.memberships.all():
        audit.log(user, "reset the password of", membership)


@transaction.atomic
def set_password(user: User, password: str | None, *, revoke_tokens: bool) -> None:
    user.set_password(password)
    user.save(update_fields=["password"])
    if revoke_tokens:
        revoke_all_tokens(user)


@transaction.atomic
def confirm_address(user: User) -> None:
    """Marks the user's address as verified. The first time, it removes all their credentials.

    Someone else may have created the user, from an invitation that was passed on by hand.
    """
    if not user.email_verified:
        set_password(user, None, revoke_tokens=True)
        remove_second_factor(user)
        user.email_verified = True
        user.save(update_fields=["email_verified"])


def _answers_only_to(user: User, admin: User) -> bool:
    """Whether the user has access only to organizations that `admin` administers."""
    administered = Organization.objects.restrict(admin, Action.ADMINISTER)
    return (
        not user.is_operator
        and user.memberships.exists()
        and not user.memberships.exclude(organization__in=administered).exists()
        # A guest's work is private, even from the organization that invited them.
        and not user.accepted_invitations.filter(role="").exists()
    )
