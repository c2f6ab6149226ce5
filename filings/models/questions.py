from django.db import models
from django.urls import reverse

from access.models import User
from access.rules import Owned
from filings.models.versions import Version

MAX_MESSAGE_LENGTH = 20_000


class QuestionStatus(models.TextChoices):
    OPEN = "open"
    ANSWERED = "answered"


class Question(Owned):
    """A thread between whoever asked it and the organization that filed the version."""

    owner_path = "version__study__utility__organization_id"

    version = models.ForeignKey(Version, models.CASCADE, related_name="questions")
    asked_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    number = models.PositiveIntegerField(help_text="Each person's questions count from 1.")
    subject = models.CharField(max_length=200)
    account_key = models.PositiveBigIntegerField(
        null=True, blank=True, help_text="The account's key in the version."
    )
    account_name = models.TextField(blank=True)
    exhibit = models.CharField(max_length=200, blank=True, help_text="A table, chart or page.")
    page = models.CharField(max_length=500, blank=True, help_text="The path at which to see it.")
    status = models.CharField(max_length=10, choices=QuestionStatus, default=QuestionStatus.OPEN)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["version", "asked_by", "number"], name="one_question_per_number"
            )
        ]

    def __str__(self) -> str:
        return f"Question {self.number}: {self.subject}"

    def get_absolute_url(self) -> str:
        return reverse("question", args=[self.version_id, self.pk])

    @property
    def about(self) -> str:
        return ": ".join(filter(None, [self.account_name, self.exhibit]))


class Message(models.Model):
    """One message of a thread. It is never edited or removed, since it may become evidence."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="messages")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.author.email} on {self.question}"
