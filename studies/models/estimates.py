from typing import cast

from django.db import models

from access.rules import Owned
from accounts.models import Account
from analysis.models.rules import UnderRules
from studies.estimates.declarations import StoredEstimates
from studies.models.studies import Study


class AccountEstimates(Owned, UnderRules):
    """An account's latest automatic estimates, whether or not they became its selection."""

    owner_path = "study__utility__organization_id"

    study = models.ForeignKey(Study, models.CASCADE, related_name="estimates")
    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    result = models.JSONField()
    digest = models.CharField(
        max_length=64, blank=True, help_text="Of what they were estimated from."
    )

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "account estimates"
        constraints = [
            models.UniqueConstraint(fields=["study", "account"], name="estimates_once_per_account")
        ]

    def __str__(self) -> str:
        return f"Automatic estimates of {self.account} in {self.study}"

    @property
    def estimates(self) -> StoredEstimates:
        """`result` with its declared type, so that mypy checks its fields."""
        return cast(StoredEstimates, self.result)
