from django.db import models

from access.rules import Owned
from accounts.models import Account
from filings.documents.captions import NARRATIVE_SECTIONS
from studies.models import Study

MAX_NARRATIVE_LENGTH = 50_000


class Narrative(Owned):
    """What the analyst wrote for one section of a draft's report, or about one account."""

    owner_path = "study__utility__organization_id"

    study = models.ForeignKey(Study, models.CASCADE, related_name="narratives")
    section = models.CharField(max_length=20, choices=NARRATIVE_SECTIONS, blank=True)
    account = models.ForeignKey(Account, models.CASCADE, null=True, blank=True, related_name="+")
    text = models.TextField(blank=True, help_text="Plain text. A blank line starts a paragraph.")
    revision = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["study", "section"],
                condition=models.Q(account=None),
                name="one_narrative_per_section",
            ),
            models.UniqueConstraint(fields=["study", "account"], name="one_narrative_per_account"),
        ]

    def __str__(self) -> str:
        return f"{self.subject} ({self.study})"

    @property
    def subject(self) -> str:
        return f"Account {self.account}" if self.account else NARRATIVE_SECTIONS[self.section]


class Preview(Owned):
    """A draft's report or workpapers, as last built."""

    owner_path = "study__utility__organization_id"

    study = models.ForeignKey(Study, models.CASCADE, related_name="previews")
    name = models.CharField(max_length=40)
    content = models.BinaryField()
    built_at = models.DateTimeField(help_text="When the draft was read.")

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["study", "name"], name="one_preview_per_document")
        ]

    def __str__(self) -> str:
        return f"Preview of {self.name} ({self.study})"
