from django.db import models
from django.urls import reverse

from access.models import Organization
from access.rules import Owned
from jobs.models import Job
from studies.models import Study


class ArchiveImport(Owned):
    """An archive from another installation, and the study that it became."""

    organization = models.ForeignKey(Organization, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255, help_text="Of the uploaded file.")
    source = models.FileField(max_length=200)
    digest = models.CharField(max_length=64, help_text="Compare it with the one in the filing.")
    job = models.OneToOneField(Job, models.RESTRICT, related_name="+")
    study = models.ForeignKey(Study, models.SET_NULL, null=True, blank=True, related_name="+")
    differences = models.JSONField(
        default=list,
        editable=False,
        help_text="The first filed figures that this release does not reproduce.",
    )
    difference_count = models.PositiveIntegerField(default=0)
    corrected_figures = models.JSONField(
        default=list,
        blank=True,
        editable=False,
        help_text="What the rules in force at the import would change in the archive's figures.",
    )

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Import of {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("archive-import", args=[self.pk])
