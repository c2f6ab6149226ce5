from typing import Any

from django.db import models
from django.urls import reverse

from access.models import Organization
from access.rules import Owned
from accounts.ledger import Ledger
from accounts.models import Account
from analysis.kind import Kind
from analysis.kinds import kind_named
from analysis.models.rules import UnderRules
from depmath.curves import CurveLibrary
from jobs.models import Job


class Run(Owned, UnderRules):
    """One analysis and its result, with all that is needed to compute it again."""

    organization = models.ForeignKey(Organization, models.CASCADE, related_name="+")
    account = models.ForeignKey(Account, models.CASCADE, null=True, related_name="runs")
    year = models.PositiveSmallIntegerField(
        null=True, help_text="The ledger is read up to the end of this year; by default, all of it."
    )
    kind = models.CharField(max_length=40)
    parameters = models.JSONField(help_text="Defaults included, and the seed if there is one.")
    job = models.OneToOneField(Job, models.RESTRICT, related_name="run")

    ledger_digest = models.CharField(max_length=64, blank=True)
    curves_digest = models.CharField(max_length=64, blank=True)
    curve_source = models.TextField(blank=True)
    code_version = models.CharField(max_length=40, blank=True)
    result = models.JSONField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.declaration.title} (run {self.pk})"

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @property
    def declaration(self) -> Kind[Any]:
        return kind_named(self.kind)

    @property
    def parsed_parameters(self) -> Any:
        return self.declaration.parameters.parse(self.parameters)

    def has_read(self, ledger: Ledger) -> bool:
        """Whether, under the run's own rules, `ledger` shows what the run saw."""
        seen = (self.ledger_digest, self.declaration.experience)
        # Today's ledger is tried first: its digest is already computed, and usually the same.
        return ledger.has_digest(*seen) or ledger.under(self.own_rules).has_digest(*seen)

    def has_curves_of(self, library: CurveLibrary) -> bool:
        """Whether `library` gives this run the same curves as it was computed with."""
        kind = self.declaration
        # Imported runs and those of release 0.1.0 hold the digest of all the tables.
        return (
            not kind.uses_curves
            or self.curves_digest == library.digest
            or self.curves_digest == kind.curves_for(library, self.parameters).digest
        )
