from typing import ClassVar

from django.db import models
from django.utils import timezone


class Job(models.Model):
    """Work for a Celery task. The row is the truth, and a message is only a nudge. See `rules.jobs`."""

    class JobState(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        FINISHED = "finished"
        FAILED = "failed"

    #: The name of the task that takes the row's key.
    TASK: ClassVar[str]

    job_state = models.CharField(max_length=10, choices=JobState, default=JobState.WAITING, db_index=True)
    #: Also the claim's token: only the latest attempt may save its work.
    attempts = models.PositiveSmallIntegerField(default=0)
    #: While waiting, when to send its message (again). While running, when to take it for dead.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)

    class Meta:
        abstract = True
