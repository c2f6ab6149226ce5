"""Telling people that a review needs them: in the product, and by mail where that is set up."""

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet

from access.mail import can_send_mail, send_mail
from access.models import User
from access.rules import Role
from filings.models import Notification, Version
from filings.review.viewing import Visitor
from jobs.queueing import add_parts, new_job
from jobs.work import Work


def analysts_of(version: Version) -> QuerySet[User]:
    return User.objects.filter(
        memberships__organization=version.owner_id,
        memberships__role__in=[Role.ADMIN, Role.ANALYST],
    )


def reviewers_of(version: Version) -> QuerySet[User]:
    shares: Any = version.shares
    return User.objects.filter(pk__in=shares.live().values("invitation__accepted_by"))


def notify(
    actor: User, people: Iterable[User], version: Version, deed: str, page: str, *, site: str
) -> None:
    """Tells `people` what `actor` did, replacing their unread notifications of that page.

    `deed` is the rest of a sentence that starts with the actor's email address.
    """
    told, text = {u for u in people if u != actor and u.is_active}, f"{actor.email} {deed}"
    Notification.objects.filter(user__in=told, page=page).delete()
    Notification.objects.bulk_create(
        Notification(user=user, version=version, text=text, page=page) for user in told
    )
    if told and can_send_mail():
        # Only the fact and a link, as mail is neither private nor revocable.
        body = f"{text}\n\n{version.utility_name}: {version}\n{site}{page}\n"
        arguments = {"addresses": sorted(u.email for u in told), "subject": text, "body": body}
        job = new_job(mail, f"Mail about {version}", version.owner_id, None, arguments)
        add_parts(None, [job])


def mail(work: Work, addresses: list[str], subject: str, body: str) -> dict[str, int]:
    return {"sent": sum(send_mail(address, subject, body) for address in addresses)}


def unread(user: User) -> QuerySet[Notification]:
    """Returns the user's notifications, except those of versions that they can no longer open."""
    own = Notification.objects.filter(user=user)
    # Every page asks, most users have none, and the query of visible versions is slow to build.
    return own.filter(version__in=Visitor(user).versions()) if own.exists() else own.none()


def mark_read(user: User, page: str = "") -> None:
    """Removes the user's notifications about one page, or all of them."""
    own = Notification.objects.filter(user=user)
    (own.filter(page=page) if page else own).delete()
