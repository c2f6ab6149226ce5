"""Batches and their rows. Amounts are whole cents, since SQLite stores a decimal as a float."""

from django.db import models
from django.urls import reverse

from access.models import User
from access.rules import Owned
from accounts.models.imports import Import
from accounts.models.plant import Account, Utility
from accounts.records.classes import CLASS_LABELS
from accounts.records.entries import NO_VINTAGE, TYPE_LABELS


class Batch(Owned):
    """Rows that arrived together. Withdrawing it takes them out of the ledger but keeps them."""

    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="batches")
    name = models.CharField(max_length=255)
    source = models.FileField(upload_to="sources/", blank=True)
    origin = models.ForeignKey(
        Import, models.PROTECT, null=True, blank=True, related_name="batches"
    )
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawal_reason = models.CharField(max_length=1000, blank=True)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "batches"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("batch", args=[self.pk])


class BatchRow(Owned):
    owner_path = "account__utility__organization_id"

    account = models.ForeignKey(Account, models.PROTECT)
    batch = models.ForeignKey(Batch, models.PROTECT)
    row = models.PositiveIntegerField(null=True, blank=True, help_text="In the source file.")

    class Meta:
        abstract = True


class Transaction(BatchRow):
    vintage = models.PositiveSmallIntegerField(default=NO_VINTAGE)
    year = models.PositiveSmallIntegerField()
    type = models.CharField(max_length=16, choices=TYPE_LABELS)
    cents = models.BigIntegerField()
    quantity = models.FloatField(null=True, blank=True)
    code = models.CharField(max_length=100, blank=True, default="", help_text="As in the source.")
    description = models.CharField(max_length=200, blank=True, default="")
    retirement_class = models.CharField(max_length=10, blank=True, default="", choices=CLASS_LABELS)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_type_display()} in {self.year}"


class BookReserve(BatchRow):
    """Accumulated depreciation at the end of a year. The latest batch's figure holds."""

    year = models.PositiveSmallIntegerField()
    cents = models.BigIntegerField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Book reserve at {self.year}"


class PresentParameters(BatchRow):
    """What the regulator last approved. The latest batch's row holds."""

    curve = models.CharField(max_length=200, blank=True)
    net_salvage_percent = models.FloatField(null=True, blank=True)
    rate_percent = models.FloatField(null=True, blank=True)
    final_retirement = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "present parameters"

    def __str__(self) -> str:
        return f"Present parameters of {self.account}"
