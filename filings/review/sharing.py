"""Opening a version to someone outside its organization, and closing it again."""

from datetime import datetime

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from access import audit
from access.errors import ConflictError
from access.invitations import LIFETIME, invite, revoke_invitation
from access.mail import plain_address
from access.models import User
from access.rules import Action, require
from access.tokens import digest_of, new_secret
from depmath.problems import InputError
from filings.models import Share, ShareState, Version

MAX_SHARES = 500


def invite_reviewer(
    actor: User,
    version: Version,
    email: str,
    *,
    site: str,
    includes_detail: bool = False,
    expires_at: datetime | None = None,
) -> tuple[Share, str | None]:
    """Invites a reviewer. Returns the share, and the invitation's link unless that was mailed."""
    email, organization = plain_address(email), version.study.utility.organization
    share = _new_share(actor, version, email, includes_detail, expires_at)
    if organization.memberships.filter(user__email=email).exists():
        raise ConflictError(f"{email} is a member of {organization}, and sees all its studies.")
    earlier = version.shares.filter(invitation__email=email).select_related("invitation")
    if any(other.state in (ShareState.INVITED, ShareState.ACTIVE) for other in earlier):
        raise ConflictError(f"{email} is invited already. To change the terms, revoke that first.")
    accept_by = timezone.now() + LIFETIME
    share.invitation, link = invite(
        actor,
        organization,
        email,
        site=site,
        purpose=f"review “{version}” of {version.utility_name}",
        destination=version.get_absolute_url(),
        expires_at=min(accept_by, expires_at or accept_by),
    )
    return audit.save(actor, share), link


def issue_link(
    actor: User,
    version: Version,
    name: str,
    *,
    site: str,
    includes_detail: bool = False,
    expires_at: datetime | None = None,
) -> tuple[Share, str]:
    """Makes a read-only link, and returns its share and address. Only a digest of it is kept."""
    share, secret = _new_share(actor, version, name, includes_detail, expires_at), new_secret()
    share.digest = digest_of(secret)
    return audit.save(actor, share), site + reverse("shared-link", args=[secret])


def _new_share(
    actor: User, version: Version, name: str, includes_detail: bool, expires_at: datetime | None
) -> Share:
    require(actor, Action.CHANGE, version)
    if expires_at and expires_at <= timezone.now():
        raise InputError("The end of access is in the past. Choose a later date, or none.")
    if version.shares.count() >= MAX_SHARES:
        raise InputError(f"A version can be shared at most {MAX_SHARES} times.")
    return Share(
        version=version,
        name=name,
        includes_detail=includes_detail,
        expires_at=expires_at,
        created_by=actor,
    )


def find_link(secret: str) -> Share | None:
    shares = Share.objects.live().select_related("version")
    return shares.filter(digest=digest_of(secret)).first()


@transaction.atomic
def revoke(actor: User, share: Share) -> None:
    """Ends a share from the next request on, even in sessions that are already open."""
    require(actor, Action.CHANGE, share)
    if Share.objects.filter(pk=share.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.log(actor, "revoked", share, before={"version": str(share.version)})
    if share.invitation:
        revoke_invitation(actor, share.invitation)
    share.refresh_from_db()
