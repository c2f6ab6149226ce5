from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from access.models import User
from access.rules import Owned
from accounts.models import Account
from analysis.depreciation import DepreciationParameters
from analysis.models import Run
from analysis.models.rules import UnderRules
from studies.models.studies import PARAMETER_LABELS, Study
from studies.schedules.declarations import Part

PARTS: dict[Part, tuple[str, ...]] = {
    "life": ("treatment", "curve", "fixed_rate_percent", "vintage_lives"),
    "salvage": ("net_salvage_percent", "gross_salvage_percent"),
}
"""The two judgments in a selection, each with its own reason and run, and their parameters."""


class Selection(Owned, UnderRules):
    """What the analyst has chosen for one account, and why. Write it with `selections.select`."""

    owner_path = "study__utility__organization_id"
    value_labels = PARAMETER_LABELS

    study = models.ForeignKey(Study, models.CASCADE, related_name="selections")
    account = models.ForeignKey(Account, models.PROTECT, related_name="selections")
    parameters = models.JSONField(default=dict, blank=True)
    is_proposal = models.BooleanField(
        default=False, help_text="Put forward by the program, and not yet accepted by an analyst."
    )
    proposed_parts = models.JSONField(
        default=list, blank=True, help_text="Which of `life` and `salvage` are still proposals."
    )

    life_reason = models.TextField(blank=True)
    life_run = models.ForeignKey(Run, models.RESTRICT, null=True, blank=True, related_name="+")
    life_digest = models.CharField(
        max_length=64, blank=True, editable=False, help_text="Of the ledger, when last selected."
    )
    salvage_reason = models.TextField(blank=True)
    salvage_run = models.ForeignKey(Run, models.RESTRICT, null=True, blank=True, related_name="+")
    salvage_digest = models.CharField(max_length=64, blank=True, editable=False)
    outdated_reasons = models.JSONField(
        default=dict,
        editable=False,
        blank=True,
        help_text="By part, the estimate that its reason was written for, if not the one selected.",
    )
    notes = models.TextField(blank=True, help_text="Private: never filed or shared.")

    book_reserve_cents = models.BigIntegerField(
        null=True, blank=True, help_text="Takes the place of an imported reserve."
    )
    present = models.JSONField(
        null=True, blank=True, help_text="Takes the place of imported present parameters and rate."
    )
    present_rate_percent = models.FloatField(
        "present rate",
        null=True,
        blank=True,
        validators=[MinValueValidator(-100), MaxValueValidator(100)],
        help_text="The rate now booked. Without one, it follows from the present parameters.",
    )
    planned_additions = models.JSONField(default=dict, blank=True, help_text="Dollars by year.")

    revision = models.PositiveIntegerField(
        default=0, editable=False, help_text="Rises with every change; 0 before the first."
    )
    updated_by = models.ForeignKey(
        User, models.SET_NULL, null=True, editable=False, related_name="+"
    )
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["study", "account"], name="one_selection_per_account")
        ]

    def __str__(self) -> str:
        return f"{self.account} in {self.study}"

    @property
    def proposed(self) -> DepreciationParameters:
        return DepreciationParameters.parse(self.parameters)

    @property
    def filled_parts(self) -> list[str]:
        return [part for part, names in PARTS.items() if self.parameters.keys() & set(names)]

    @property
    def book_reserve(self) -> float | None:
        return None if self.book_reserve_cents is None else self.book_reserve_cents / 100
