from typing import ClassVar

from django.db import models
from django.utils import timezone

from rules import tracing


class Job(models.Model):
    """Work for a Celery task. The row is the truth, and a message is only a nudge. See `rules.jobs`."""

    class JobState(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        FINISHED = "finished"
        FAILED = "failed"

    #: The name of the task that takes the row's key.
    TASK: ClassVar[str]
    #: Whether it gives way to every job that a user is waiting for.
    IN_BACKGROUND: ClassVar[bool] = False

    job_state = models.CharField(max_length=10, choices=JobState, default=JobState.WAITING, db_index=True)
    #: Also the claim's token: only the latest attempt may save its work.
    attempts = models.PositiveSmallIntegerField(default=0)
    #: While waiting, when to send its message (again). While running, when to take it for dead.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    #: Of the request that queued it, for the logs.
    request_id = models.CharField(max_length=64, blank=True, default=tracing.request_id)

    class Meta:
        abstract = True
