from django.db import models
from django.urls import reverse
from django.utils.text import slugify

from access.models import User
from access.rules import Owned
from filings.archive import FrozenStudy, read_archive
from filings.archive.frozen import AlteredError
from studies.models import Study


class Version(Owned):
    """A filed study. The archive is the record, and other fields repeat parts of it for lists."""

    owner_path = "study__utility__organization_id"

    study = models.ForeignKey(Study, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    digest = models.CharField(max_length=64, help_text="The SHA-256 of the archive's manifest.")
    archive = models.FileField(max_length=200)
    summed_archive = models.FileField(max_length=200, help_text="Without transaction detail.")

    utility_name = models.CharField(max_length=200)
    title = models.CharField(max_length=200)
    year = models.PositiveSmallIntegerField()
    note = models.TextField(blank=True, help_text="What this version is, or what it amends.")
    annual_accrual = models.FloatField(help_text="The total proposed, in dollars.")
    filed_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    filed_at = models.DateTimeField()
    verdict = models.JSONField(
        default=dict,
        blank=True,
        editable=False,
        help_text="What today's rules would change. It is no part of what was filed.",
    )

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="one_version_per_number")
        ]

    def __str__(self) -> str:
        return f"{self.title}, version {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("version", args=[self.pk])

    @property
    def file_stem(self) -> str:
        return f"{slugify(self.title) or 'study'}-v{self.number}"

    def stored_file(self, *, detail: bool) -> models.fields.files.FieldFile:
        return self.archive if detail else self.summed_archive

    def frozen(self, *, detail: bool = False) -> FrozenStudy:
        stored = self.stored_file(detail=detail)
        frozen = read_archive(lambda: stored.storage.open(str(stored.name)))
        if frozen.digest != self.digest:
            raise AlteredError(
                f"The stored archive of {self} is not the one filed. Restore it from a backup."
            )
        return frozen
