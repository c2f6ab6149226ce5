from typing import cast

from django.db import models

from access.rules import Owned
from accounts.models import Account
from analysis.models.rules import UnderRules
from studies.drafting.declarations import DraftResult
from studies.models.studies import Study


class AccountDraft(Owned, UnderRules):
    """What the latest draft found for an account, whether or not it became the selection."""

    owner_path = "study__utility__organization_id"

    study = models.ForeignKey(Study, models.CASCADE, related_name="drafts")
    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    result = models.JSONField()
    digest = models.CharField(max_length=64, blank=True, help_text="Of what it was drafted from.")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["study", "account"], name="one_draft_per_account")
        ]

    def __str__(self) -> str:
        return f"Draft of {self.account} in {self.study}"

    @property
    def estimates(self) -> DraftResult:
        """`result`, for mypy to check."""
        return cast(DraftResult, self.result)
