from django.db import models


class Heartbeat(models.Model):
    """A worker or sweep process, and when it last showed that it is alive."""

    host = models.CharField(max_length=255)
    process_id = models.PositiveIntegerField()
    role = models.CharField(max_length=100)
    seen_at = models.DateTimeField()

    class Meta:
        ordering = ["host", "process_id"]

    def __str__(self) -> str:
        return f"{self.host}:{self.process_id}"
