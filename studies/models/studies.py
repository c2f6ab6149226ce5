from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from access.rules import Owned
from accounts.models import Account, Utility
from analysis.depreciation import Conventions, DepreciationParameters
from analysis.parameters import Declared
from jobs.models import Job
from jobs.queueing import Handler, jobs_of

PARAMETER_LABELS = {
    name: {value: declared.label(value) for value in declared.choices}
    for model in (Conventions, DepreciationParameters)
    for name, field in model.model_fields.items()
    if (declared := Declared.of(field)).choices
}


class Study(Owned):
    owner_path = "utility__organization_id"
    value_labels = PARAMETER_LABELS

    utility = models.ForeignKey(Utility, models.PROTECT, related_name="studies")
    title = models.CharField(max_length=200)
    year = models.PositiveSmallIntegerField(
        validators=[MinValueValidator(1800), MaxValueValidator(2300)],
        help_text="The study is of plant in service at the end of this year.",
    )
    conventions = models.JSONField(
        default=dict, blank=True, help_text="For every account that does not override them."
    )
    previous = models.ForeignKey(
        "self",
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        help_text="The study that this one started from.",
    )
    revision = models.PositiveIntegerField(default=1, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-year", "-id"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.pk])

    @property
    def parsed_conventions(self) -> Conventions:
        return Conventions.parse(self.conventions)

    def accounts(self) -> models.QuerySet[Account]:
        """All of the utility's accounts, so that one imported later is not overlooked.

        One whose records were all withdrawn stays only if something was selected for it.
        """
        selected = self.selections.values("account")
        counted = models.Q(is_withdrawn=False) | models.Q(pk__in=selected)
        return Account.objects.filter(counted, utility=self.utility_id).select_related("utility")

    def latest_job(self, handler: Handler) -> Job | None:
        """The latest job of that handler whose `study_id` argument is this study."""
        own = jobs_of(handler).filter(organization=self.owner_id)
        return own.filter(arguments__study_id=self.pk).first()
