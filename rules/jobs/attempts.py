"""A worker uses this module to claim a job's row, keep its lease, and record how the attempt ended."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet

from surveys.errors import Unavailable

from . import tracing
from .rows import FAILED, FINISHED, RUNNING, WAITING, J, end_attempts, rows_of, seconds_from_now

if TYPE_CHECKING:
    from .models import Job

logger = logging.getLogger("rules.jobs")


class CannotBeDone(Exception):
    """Raise this to fail a job at once, when another attempt would not help. Users see the message."""


def run(model: type[J], pk: int, work: Callable[[J], object]) -> None:
    """Call `work` with the job, unless the job is gone or no longer waiting. `work` must call `finish`."""
    job = _claim(model, pk)
    if job is None:
        return
    with tracing.using_request_id(job.request_id), _lease_renewed(job):
        started = time.monotonic()
        try:
            work(job)
        except CannotBeDone as error:
            logger.info("%s cannot be done: %s", job, error)
            still_claimed(job).update(job_state=FAILED, error=_reason(error))
        except Exception as error:
            logger.exception("%s failed on attempt %d", job, job.attempts)
            if not connection.in_atomic_block:
                connection.close()  # It may be the connection that failed.
            end_attempts(still_claimed(job), _reason(error), seconds_from_now(job.retry_delay()))
        else:
            milliseconds = 1000 * (time.monotonic() - started)
            logger.info("%s took %.0f ms on attempt %d", job, milliseconds, job.attempts)


def finish(job: "Job", **values: Any) -> bool:
    """Mark a job finished and save `values` in its row.

    Return False, and save nothing, if the row was replaced or another worker claimed it meanwhile.
    """
    return bool(still_claimed(job).update(job_state=FINISHED, error="", **values))


def _reason(error: Exception) -> str:
    if isinstance(error, SoftTimeLimitExceeded):
        return f"It had not finished after {settings.JOB_TIME_LIMIT_SECONDS:g} s, and was stopped."
    is_for_users = isinstance(error, CannotBeDone | Unavailable)
    text = str(error) if is_for_users else f"{type(error).__name__}: {error}"[:500]
    # PostgreSQL cannot store a NUL character, and neither database can store half of a surrogate pair.
    return text.encode(errors="replace").decode().replace("\0", "?")


def _claim(model: type[J], pk: int) -> J | None:
    row, lease_end = rows_of(model).filter(pk=pk), seconds_from_now(settings.JOB_LEASE_SECONDS)
    waiting = row.filter(job_state=WAITING)
    if not waiting.exists():  # On SQLite, even an update of no row would queue for the write lock.
        return None
    with transaction.atomic():
        claimed = waiting.update(job_state=RUNNING, attempts=F("attempts") + 1, due_at=lease_end)
        return row.get() if claimed else None


@contextmanager
def _lease_renewed(job: "Job") -> Iterator[None]:
    """Keep extending the job's lease while the block runs, so that the lease ends only if the worker dies."""
    ended = threading.Event()

    def renew() -> None:
        while not ended.wait(settings.JOB_LEASE_SECONDS / 3):
            try:
                still_claimed(job).update(due_at=seconds_from_now(settings.JOB_LEASE_SECONDS))
            except DatabaseError as error:
                logger.warning("The lease of %s was not renewed: %s", job, error)
            finally:
                connection.close()

    # Inside a transaction nobody else sees the claim, and the thread would wait for our own lock.
    if not connection.in_atomic_block:
        threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def still_claimed(job: "Job") -> QuerySet[Any]:
    """Return a queryset that finds the job's row only while this attempt is the running one."""
    return rows_of(type(job)).filter(pk=job.pk, job_state=RUNNING, attempts=job.attempts)
