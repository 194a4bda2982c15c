from typing import ClassVar

from django.db import models
from django.utils import timezone

from . import rows, tracing


class Job(models.Model):
    """The base of every model whose rows are work for a Celery task."""

    JobState = rows.JobState

    #: The name of the Celery task, which is called with the row's primary key.
    TASK: ClassVar[str]
    #: Whether the job waits behind every job that a user is waiting for.
    IN_BACKGROUND: ClassVar[bool] = False
    MAX_ATTEMPTS: ClassVar[int] = 3

    job_state = models.CharField(max_length=10, choices=JobState, default=JobState.WAITING, db_index=True)
    #: A worker may save its work only while this is still the number of its own attempt.
    attempts = models.PositiveSmallIntegerField(default=0)
    #: For a waiting job, when its message is next sent. For a running job, when its lease ends.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    #: The id of the request that queued the job. The worker's log lines repeat it.
    request_id = models.CharField(max_length=64, blank=True, default=tracing.request_id)

    class Meta:
        abstract = True

    def retry_delay(self) -> float:
        """Return the seconds to wait after the present attempt has failed."""
        return 2 * self.attempts
