from django.db import models

from rules.models import Job
from surveys.models import User


class Digest(Job):
    """A user's reminders: what has been told so far, and the job that tells what is new."""

    TASK = "reports.tasks.send_digest"

    user = models.OneToOneField(User, models.CASCADE, related_name="digest")
    #: By IMO number. See `reports.fleet.news.Told`.
    told = models.JSONField(default=dict)
    sent_on = models.DateField(null=True)

    def __str__(self) -> str:
        return f"Digest of user {self.user_id}"
