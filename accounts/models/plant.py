import uuid
from typing import Any

from django.db import models
from django.urls import reverse

from access.models import Organization
from access.rules import Owned
from accounts.records.functions import FUNCTIONS


class Utility(Owned):
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="utilities")
    name = models.CharField(max_length=200)
    is_simulated = models.BooleanField(default=False, editable=False)

    class Meta:
        ordering = ["name", "id"]
        verbose_name_plural = "utilities"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("utility", args=[self.pk])


class Account(Owned):
    """A depreciable group: a plant account, or its part at one site or generating unit."""

    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="accounts")
    number = models.CharField(max_length=40)
    title = models.CharField(max_length=200, blank=True)
    function = models.CharField(max_length=20, choices=FUNCTIONS, default="unclassified")
    site = models.CharField("plant site", max_length=100, blank=True, default="")
    unit = models.CharField(max_length=100, blank=True, default="")
    is_simulated = models.BooleanField(default=False, editable=False)
    is_withdrawn = models.BooleanField(
        default=False, editable=False, help_text="All its records are in withdrawn batches."
    )
    revision = models.UUIDField(
        default=uuid.uuid4, editable=False, help_text="Replaced whenever the ledger changes."
    )

    class Meta:
        ordering = ["number", "site", "unit", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["utility", "number", "site", "unit"],
                name="one_account_per_group",
                violation_error_message="An account has this number, site and unit already.",
            )
        ]

    def __str__(self) -> str:
        return f"{self.label} {self.title}".strip()

    def save(self, *args: Any, **kwargs: Any) -> None:
        # Writing back the revision that was read could revive a ledger cached before an import.
        self.revision = uuid.uuid4()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("account", args=[self.pk])

    @property
    def label(self) -> str:
        return " / ".join(part for part in (self.number, self.site, self.unit) if part)
