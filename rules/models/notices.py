from django.db import models
from django.utils import timezone

from rules.jobs.models import Job


class Notice(Job):
    """This job delivers one e-mail to one recipient."""

    TASK = "rules.tasks.send_notice"
    #: With the delays below, delivery is tried for about two days.
    MAX_ATTEMPTS = 54

    recipient = models.CharField(max_length=254)
    subject = models.TextField()
    body = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Notice {self.pk}"

    def retry_delay(self) -> float:
        """Return the seconds until the next attempt. The delay starts at 30 s, and doubles up to an hour."""
        return min(30 * 2.0 ** (self.attempts - 1), 3600)
