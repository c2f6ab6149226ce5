from typing import cast

from django.db import models
from django.urls import reverse

from access.models import Organization, User
from access.rules import Owned
from filings.models.versions import Version
from filings.review.comparison.declarations import StudyDifference
from jobs.models import Job
from studies.models import Study


class CaseKind(models.TextChoices):
    COUNTER = "counter", "Counter-study"
    SETTLED = "settled", "Settled case"


class Scenario(Owned):
    """An ordinary study that began as a copy of a filed version, and belongs to whoever made it."""

    organization = models.ForeignKey(Organization, models.CASCADE, related_name="+")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=CaseKind)
    title = models.CharField(max_length=200)
    includes_detail = models.BooleanField("includes transactions")
    study = models.OneToOneField(
        Study, models.CASCADE, null=True, blank=True, help_text="Empty until it has been copied."
    )
    job = models.ForeignKey(
        Job,
        models.SET_NULL,
        null=True,
        editable=False,
        related_name="+",
        help_text="The latest copying or sharing.",
    )
    created_by = models.ForeignKey(
        User, models.SET_NULL, null=True, editable=False, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("scenario", args=[self.pk])


class Case(Owned):
    """A scenario as it stood when it was shared, frozen as a version of the scenario's study."""

    owner_path = "scenario__organization_id"

    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="cases")
    version = models.ForeignKey(
        Version, models.PROTECT, related_name="cases", help_text="The filed version it answers."
    )
    frozen_as = models.OneToOneField(Version, models.PROTECT, related_name="as_case")
    kind = models.CharField(max_length=10, choices=CaseKind)
    for_everyone = models.BooleanField(
        default=False, help_text="Also for the version's other reviewers and link holders."
    )
    difference = models.JSONField(editable=False)
    shared_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    withdrawn_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.frozen_as)

    def get_absolute_url(self) -> str:
        return reverse("case", args=[self.version_id, self.pk])

    @property
    def stored_difference(self) -> StudyDifference:
        """Returns `difference` with its declared type."""
        return cast(StudyDifference, self.difference)
