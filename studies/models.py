from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from access.rules import Owned
from accounts.models import Account, Utility
from analysis.models import Run


class Study(Owned):
    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="studies")
    title = models.CharField(max_length=200)
    year = models.PositiveSmallIntegerField(
        validators=[MinValueValidator(1800), MaxValueValidator(2300)],
        help_text="The study is of plant in service at the end of this year.",
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-year", "-id"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.pk])

    def accounts(self) -> models.QuerySet[Account]:
        """All of the utility's, so that one imported later is not overlooked."""
        return Account.objects.filter(utility=self.utility_id).select_related("utility")


class Selection(Owned):
    """What the analyst has chosen for one account, and why."""

    owner_path = "study__utility__organization_id"

    study = models.ForeignKey(Study, models.CASCADE, related_name="selections")
    account = models.ForeignKey(Account, models.PROTECT, related_name="selections")
    parameters = models.JSONField(default=dict, blank=True)
    life_reason = models.TextField(blank=True)
    life_run = models.ForeignKey(Run, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["study", "account"], name="one_selection_per_account")
        ]

    def __str__(self) -> str:
        return f"{self.account} in {self.study}"
