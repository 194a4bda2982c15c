from typing import ClassVar

from django.db import models
from django.utils import timezone

from . import rows, tracing


class Job(models.Model):
    """This is the base of every model whose rows are work for a Celery task."""

    JobState = rows.JobState

    #: This names the Celery task, which is called with the row's primary key.
    TASK: ClassVar[str]
    #: A background job waits behind every job that a user is waiting for.
    IN_BACKGROUND: ClassVar[bool] = False
    MAX_ATTEMPTS: ClassVar[int] = 3

    job_state = models.CharField(max_length=10, choices=JobState, default=JobState.WAITING, db_index=True)
    #: This counts the attempts. A worker may save its work only if no later attempt has started.
    attempts = models.PositiveSmallIntegerField(default=0)
    #: A waiting job's message is sent again at this time. A running job is taken to have died at this time,
    #: unless its worker extends the lease.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    #: This is the id of the HTTP request that queued the job. The worker's log lines repeat it.
    request_id = models.CharField(max_length=64, blank=True, default=tracing.request_id)

    class Meta:
        abstract = True

    def retry_delay(self) -> float:
        """Return the seconds to wait after the present attempt has failed."""
        return 2 * self.attempts
