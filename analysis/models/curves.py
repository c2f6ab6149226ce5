from django.db import models

from access.models import Organization
from access.rules import Owned
from accounts.models import Utility
from depmath.curves import CurveTable


class UploadedCurve(Owned):
    """A survivor table that an organization supplies. Save it with `save_curves`."""

    organization = models.ForeignKey(Organization, models.CASCADE, related_name="+")
    name = models.CharField(max_length=40)
    source = models.CharField(
        max_length=300, help_text="Where the figures come from. Exhibits cite this."
    )
    replaces_iowa = models.BooleanField(
        default=False, help_text="It is named as an Iowa curve, and is used in that curve's place."
    )
    ages = models.JSONField(help_text="In years, or in percent of average life.")
    percent_surviving = models.JSONField()

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["organization", "name"], name="one_curve_per_name")
        ]

    def __str__(self) -> str:
        return f"Curve table {self.name}"

    @property
    def table(self) -> CurveTable:
        columns = (tuple(self.ages), tuple(self.percent_surviving))
        return CurveTable(self.name, *columns, self.source, self.replaces_iowa)


class UtilityCurves(Owned):
    """The tables that an imported utility was filed with, used in place of its organization's."""

    owner_path = "utility__organization_id"

    utility = models.OneToOneField(Utility, models.CASCADE, related_name="+")
    library = models.JSONField(help_text="As `CurveLibrary.to_json` gives it.")

    class Meta:
        verbose_name = "utility's curve tables"
        verbose_name_plural = "utilities' curve tables"

    def __str__(self) -> str:
        return f"Curve tables of {self.utility}"
