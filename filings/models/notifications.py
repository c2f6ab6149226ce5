from django.db import models

from access.models import User
from filings.models.versions import Version


class Notification(models.Model):
    """Something that its user has not seen yet. Reading it removes it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    version = models.ForeignKey(Version, models.CASCADE, related_name="+")
    text = models.TextField()
    page = models.CharField(max_length=200, help_text="The path at which to see it.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.text
