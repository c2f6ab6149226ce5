"""A file on its way into the ledger, and the ways of reading files that are kept for next year."""

from django.db import models
from django.urls import reverse

from access.models import User
from access.rules import Owned
from accounts.models.plant import Utility
from jobs.models import Job


class SavedMapping(Owned):
    """Options for reading a file, applied to this utility's next file with the same `headers`."""

    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.CASCADE, related_name="mappings")
    name = models.CharField(max_length=255)
    headers = models.JSONField(default=list, blank=True)
    options = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class Stage(models.TextChoices):
    WORKING = "working", "Being read"
    QUESTION = "question", "Needs an answer"
    REFUSED = "refused", "Not imported"
    READY = "ready", "Ready to commit"
    COMMITTED = "committed"


class Import(Owned):
    """An uploaded file. It enters the ledger when committed, as one batch for each utility."""

    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="imports")
    name = models.CharField(max_length=255)
    source = models.FileField(upload_to="sources/")
    sha256 = models.CharField(max_length=64)
    options = models.JSONField(default=dict, blank=True, help_text="Those that were chosen.")
    mapping = models.ForeignKey(SavedMapping, models.SET_NULL, null=True, blank=True)
    review = models.JSONField(default=dict, editable=False)
    job = models.ForeignKey(Job, models.PROTECT, editable=False, related_name="+")
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    committed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.pk])

    @property
    def full_name(self) -> str:
        """The file's name, with the sheet's if there are several, as row numbers depend on it."""
        sheets = (self.review.get("preview") or {}).get("sheets", [])
        sheet = self.review.get("options", {}).get("sheet") or self.options.get("sheet")
        if not sheet or len(sheets) < 2:
            return self.name
        return f"{self.name[:200]} ({sheet[:50]})"

    @property
    def stage(self) -> Stage:
        if self.committed_at:
            return Stage.COMMITTED
        if not self.job.is_finished:
            return Stage.WORKING
        if self.review.get("question"):
            return Stage.QUESTION
        return Stage.READY if "totals" in self.review else Stage.REFUSED
