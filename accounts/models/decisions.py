"""What the analyst decides about the records. None of it alters a source row."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from access.models import User
from access.rules import Owned
from accounts.models.entries import Transaction
from accounts.models.plant import Account, Utility
from accounts.records.classes import CLASS_LABELS, LEFT_OUT_LABELS
from accounts.records.entries import FIRST_YEAR, LAST_YEAR, NO_VINTAGE, TYPE_LABELS
from depmath.bands import year_list

MAX_REASON_LENGTH = 2000


def _year(**options: Any) -> Any:
    limits = [MinValueValidator(FIRST_YEAR), MaxValueValidator(LAST_YEAR)]
    return models.PositiveSmallIntegerField(null=True, blank=True, validators=limits, **options)


class Decision(Owned):
    """An analyst's decision, with its reason. Undoing it ends its effect but keeps the record."""

    reason = models.CharField(max_length=MAX_REASON_LENGTH)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    undone_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True
        ordering = ["id"]

    def changed_accounts(self) -> list[int]:
        """Returns the ids of the accounts whose ledgers depend on this decision."""
        return []


class Correction(Decision):
    """A new entry that takes the place of `transaction`.

    Without a transaction it only adds an entry, and without a `type` it only removes one.
    """

    owner_path = "account__utility__organization_id"

    account = models.ForeignKey(Account, models.PROTECT, related_name="corrections")
    transaction = models.ForeignKey(
        Transaction, models.PROTECT, null=True, blank=True, related_name="corrections"
    )
    vintage = models.PositiveSmallIntegerField(default=NO_VINTAGE)
    year = _year()
    type = models.CharField(max_length=16, blank=True, choices=TYPE_LABELS)
    cents = models.BigIntegerField(default=0)
    quantity = models.FloatField(null=True, blank=True)
    retirement_class = models.CharField(max_length=10, blank=True, default="", choices=CLASS_LABELS)

    class Meta(Decision.Meta):
        constraints = [
            models.UniqueConstraint(
                fields=["transaction"],
                condition=models.Q(undone_at=None),
                name="one_correction_per_entry",
                violation_error_message="This entry is corrected already. Undo that first.",
            )
        ]

    def __str__(self) -> str:
        return f"Correction of account {self.account.label}"

    def changed_accounts(self) -> list[int]:
        return [self.account_id]


class Exclusion(Decision):
    owner_path = "account__utility__organization_id"

    class Scope(models.TextChoices):
        TRANSACTIONS = "transactions"
        YEARS = "years"
        VINTAGES = "vintages"

    account = models.ForeignKey(Account, models.PROTECT, related_name="exclusions")
    scope = models.CharField(max_length=12, choices=Scope)
    first = _year(help_text="The first year or vintage excluded.")
    last = _year(help_text="By default, the same as the first.")
    transactions = models.ManyToManyField(Transaction, blank=True, related_name="exclusions")
    from_life = models.BooleanField(default=False)
    from_salvage = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Exclusion of {self.subject} of account {self.account.label}"

    @property
    def subject(self) -> str:
        if self.first is None:
            return self.scope
        noun = self.scope if self.last != self.first else self.scope.removesuffix("s")
        return f"{noun} {year_list(range(self.first, (self.last or self.first) + 1))}"

    @property
    def analyses(self) -> str:
        chosen = {"life": self.from_life, "salvage": self.from_salvage}
        return " and ".join(name for name, excluded in chosen.items() if excluded)

    def in_other_accounts(self) -> models.QuerySet["Exclusion"]:
        """Returns the exclusions in force of the same years and reason in the other accounts."""
        same = {f: getattr(self, f) for f in ("scope", "first", "last", "reason")}
        years = Exclusion.objects.filter(scope=self.Scope.YEARS, undone_at=None).filter(**same)
        return years.filter(account__utility=self.account.utility_id).exclude(account=self.account)

    def changed_accounts(self) -> list[int]:
        return [self.account_id]


class Inclusion(Decision):
    """Brings a class that is left out by default into an account's life or salvage analysis."""

    owner_path = "account__utility__organization_id"

    account = models.ForeignKey(Account, models.PROTECT, related_name="inclusions")
    retirement_class = models.CharField(max_length=10, choices=LEFT_OUT_LABELS)
    in_life = models.BooleanField(default=False)
    in_salvage = models.BooleanField(default=False)

    def __str__(self) -> str:
        what = self.get_retirement_class_display().lower()
        return f"Inclusion of the {what} of account {self.account.label}"

    @property
    def analyses(self) -> str:
        chosen = {"life": self.in_life, "salvage": self.in_salvage}
        return " and ".join(name for name, included in chosen.items() if included)

    def changed_accounts(self) -> list[int]:
        return [self.account_id]


class Combination(Decision):
    """Accounts whose life and salvage are analysed as one. Each keeps its own plant."""

    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="combinations")
    accounts = models.ManyToManyField(Account, related_name="combinations")

    def __str__(self) -> str:
        return f"Combination of accounts of {self.utility}"

    def changed_accounts(self) -> list[int]:
        return list(self.accounts.values_list("pk", flat=True))


class Explanation(Decision):
    """Why a finding needs no correction. It lapses if the finding's facts change."""

    owner_path = "utility__organization_id"

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="explanations")
    account = models.ForeignKey(Account, models.PROTECT, null=True, blank=True, related_name="+")
    key = models.CharField(max_length=16)
    message = models.TextField(help_text="The finding as it read when it was explained.")

    def __str__(self) -> str:
        return f"Explanation of a finding in {self.account or self.utility}"
