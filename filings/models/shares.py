from typing import Self

from django.db import models
from django.utils import timezone

from access.models import Invitation, InvitationState, User
from access.rules import Owned, OwnedQuerySet
from filings.models.versions import Version


class ShareState(models.TextChoices):
    INVITED = "invited"
    ACTIVE = "active"
    EXPIRED = "expired"
    REVOKED = "revoked"


class ShareQuerySet(OwnedQuerySet["Share"]):
    def live(self) -> Self:
        return self.filter(revoked_at=None).exclude(expires_at__lte=timezone.now())


class Share(Owned):
    """One version, opened to whoever accepted `invitation`, or else to whoever holds a link."""

    owner_path = "version__study__utility__organization_id"

    version = models.ForeignKey(Version, models.CASCADE, related_name="shares")
    name = models.CharField(
        max_length=254, help_text="A reviewer's address, or whom a link is for."
    )
    invitation = models.OneToOneField(
        Invitation, models.CASCADE, null=True, editable=False, related_name="+"
    )
    digest = models.CharField(max_length=64, blank=True, db_index=True, editable=False)
    includes_detail = models.BooleanField(
        "includes transactions", default=False, help_text="Else entries are summed by vintage-year."
    )
    expires_at = models.DateTimeField(null=True, blank=True, help_text="Never, if empty.")
    revoked_at = models.DateTimeField(null=True, editable=False)
    created_by = models.ForeignKey(
        User, models.SET_NULL, null=True, editable=False, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    objects = ShareQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Link {self.pk} for {self.name}" if self.is_link else self.name

    @property
    def is_link(self) -> bool:
        return self.invitation_id is None

    @property
    def kind(self) -> str:
        return "link" if self.is_link else "reviewer"

    @property
    def state(self) -> ShareState:
        offer = self.invitation.state if self.invitation else InvitationState.ACCEPTED
        if self.revoked_at or offer == InvitationState.REVOKED:
            return ShareState.REVOKED
        has_ended = self.expires_at is not None and self.expires_at <= timezone.now()
        if has_ended or offer == InvitationState.EXPIRED:
            return ShareState.EXPIRED
        return ShareState.INVITED if offer == InvitationState.PENDING else ShareState.ACTIVE
