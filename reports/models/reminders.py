from django.db import models

from rules.models import Job
from surveys.models import User


class Digest(Job):
    """This job sends a user's reminders, and remembers what the user has been told."""

    TASK = "reports.tasks.send_digest"

    user = models.OneToOneField(User, models.CASCADE, related_name="digest")
    #: This maps each ship's IMO number to a `reports.fleet.news.LastNotified`.
    told = models.JSONField(default=dict)
    sent_on = models.DateField(null=True)

    def __str__(self) -> str:
        return f"Digest of user {self.user_id}"
