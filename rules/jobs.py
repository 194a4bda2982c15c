"""Running job rows: sent on commit, claimed by a conditional UPDATE, retried, and swept up if lost."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any, TypeVar

from celery.exceptions import SoftTimeLimitExceeded
from django.apps import apps
from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from . import broker, tracing
from .models import Job

J = TypeVar("J", bound=Job)
WAITING, RUNNING, FINISHED, FAILED = Job.JobState

MAX_ATTEMPTS = 3
RETRY_SECONDS = 2
#: The most jobs that a sweep sends to one queue.
SWEEP_SIZE = 500
#: Sent with `queue` where there is no broker, so that its worker need not wait for its next look.
enqueued = Signal()
logger = logging.getLogger(__name__)


class CannotBeDone(Exception):
    """Ends a job as failed at once, because trying again would not help. Users see the message."""


def enqueue(job: Job) -> None:
    """Send a saved job when its transaction commits. Where that fails, the sweep sends it."""
    if settings.EMBEDDED:
        transaction.on_commit(lambda: enqueued.send(type(job), queue=broker.queue_of(job.TASK)), robust=True)
    else:
        transaction.on_commit(lambda: _send(type(job), [job.pk]), robust=True)


def enqueue_waiting(model: type[Job]) -> None:
    """The same for every waiting job of a background kind. With no broker, the caller runs them."""
    if not settings.EMBEDDED:
        keys = list(_rows(model).filter(job_state=WAITING).order_by("pk").values_list("pk", flat=True))
        transaction.on_commit(lambda: _send(model, keys), robust=True)


def retry(job: Job) -> None:
    """Give a failed job a fresh set of attempts."""
    failed = _rows(type(job)).filter(pk=job.pk, job_state=FAILED)
    if failed.update(job_state=WAITING, attempts=0, error="", due_at=timezone.now()):
        enqueue(job)


def run(model: type[J], pk: int, work: Callable[[J], object]) -> None:
    """Do `work`, which ends by calling `finish`, unless the job is gone, done or in other hands."""
    job = _claim(model, pk)
    if job is None:
        return
    with tracing.following(job.request_id), _lease_renewed(job):
        started = time.monotonic()
        try:
            work(job)
        except CannotBeDone as error:
            logger.info("%s cannot be done: %s", job, error)
            _held(job).update(job_state=FAILED, error=_reason(error))
        except Exception as error:
            logger.exception("%s failed on attempt %d", job, job.attempts)
            if not connection.in_atomic_block:
                connection.close()  # It may be the connection that failed.
            _release(_held(job), _reason(error), _after(RETRY_SECONDS * job.attempts))
        else:
            logger.info(
                "%s took %.0f ms on attempt %d", job, 1000 * (time.monotonic() - started), job.attempts
            )


def finish(job: Job, **values: Any) -> bool:
    """Save a job's work. False where the row was replaced or claimed again meanwhile."""
    return bool(_held(job).update(job_state=FINISHED, error="", **values))


def sweep() -> None:
    """Free the jobs of dead workers, and send those whose message is overdue."""
    for model in _models():
        _release(_rows(model).filter(job_state=RUNNING, due_at__lte=timezone.now()), _DIED, timezone.now())
    if not settings.EMBEDDED:
        send_due()


def send_due(queue: str | None = None) -> None:
    for name in [queue] if queue else sorted({broker.queue_of(model.TASK) for model in _models()}):
        # With no broker there are no priorities, and whoever queues a background job runs it.
        _fill(name, [model for model in _models(name) if not (settings.EMBEDDED and model.IN_BACKGROUND)])


def are_late(seconds: float) -> bool:
    """Whether a job that a user waits for has been overdue so long. Then workers or beat are missing."""
    overdue = {"job_state__in": (WAITING, RUNNING), "due_at__lt": _after(-seconds)}
    return any(_rows(model).filter(**overdue).exists() for model in _models() if not model.IN_BACKGROUND)


def recover(queue: str) -> None:
    """For a queue's only worker, as it starts: nothing is running, and no message has survived."""
    for model in _models(queue):
        _release(_rows(model).filter(job_state=RUNNING), _DIED, timezone.now())
        _rows(model).filter(job_state=WAITING).update(due_at=timezone.now())


_DIED = "The worker stopped before it had finished."


def _reason(error: Exception) -> str:
    if isinstance(error, SoftTimeLimitExceeded):
        return f"It had not finished after {settings.JOB_TIME_LIMIT_SECONDS:g} s, and was stopped."
    text = str(error) if isinstance(error, CannotBeDone) else f"{type(error).__name__}: {error}"[:500]
    # PostgreSQL refuses a NUL, and both databases half of a surrogate pair.
    return text.encode(errors="replace").decode().replace("\0", "?")


def _fill(queue: str, models: list[type[Job]]) -> None:
    """Send overdue jobs, but only as many as the queue lacks: in a long queue they are late, not lost."""
    waiting = {model: _rows(model).filter(job_state=WAITING) for model in models}
    due = {model: rows.filter(due_at__lte=timezone.now()) for model, rows in waiting.items()}
    if not any(rows.exists() for rows in due.values()):
        return
    # With no broker every new job comes this way, and must not wait for a stale message to clear.
    if (queued := 0 if settings.EMBEDDED else broker.length_of(queue)) is None:
        return
    room = min(sum(rows.count() for rows in waiting.values()) - queued, SWEEP_SIZE)
    for model in sorted(models, key=lambda model: model.IN_BACKGROUND):
        if room > 0 and (keys := list(due[model].order_by("due_at").values_list("pk", flat=True)[:room])):
            _send(model, keys)
            room -= len(keys)


def _send(model: type[Job], keys: list[int]) -> None:
    waiting = _rows(model).filter(job_state=WAITING)
    waiting.filter(pk__in=keys).update(due_at=_after(settings.JOB_RESEND_SECONDS))
    for index, pk in enumerate(keys):
        if not broker.publish(model.TASK, pk, in_background=model.IN_BACKGROUND):
            waiting.filter(pk__in=keys[index:]).update(due_at=timezone.now())
            return


def _claim(model: type[J], pk: int) -> J | None:
    with transaction.atomic():
        claimed = (
            _rows(model)
            .filter(pk=pk, job_state=WAITING)
            .update(job_state=RUNNING, attempts=F("attempts") + 1, due_at=_after(settings.JOB_LEASE_SECONDS))
        )
        return _rows(model).get(pk=pk) if claimed else None


@contextmanager
def _lease_renewed(job: Job) -> Iterator[None]:
    """So the lease can be short: a slow job keeps it, and a dead worker's job is soon free."""
    ended = threading.Event()

    def renew() -> None:
        while not ended.wait(settings.JOB_LEASE_SECONDS / 3):
            try:
                _held(job).update(due_at=_after(settings.JOB_LEASE_SECONDS))
            except DatabaseError as error:
                logger.warning("The lease of %s was not renewed: %s", job, error)
            finally:
                connection.close()

    if not connection.in_atomic_block:  # Else nobody sees the claim, and the thread would wait for our lock.
        threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _release(jobs: QuerySet[Any], error: str, due_at: datetime) -> None:
    """Let running jobs wait for another attempt, or fail those that have had their last."""
    if jobs.exists():
        jobs.filter(attempts__gte=MAX_ATTEMPTS).update(job_state=FAILED, error=error)
        jobs.update(job_state=WAITING, error=error, due_at=due_at)


def _held(job: Job) -> QuerySet[Any]:
    return _rows(type(job)).filter(pk=job.pk, job_state=RUNNING, attempts=job.attempts)


def _rows(model: type[J]) -> QuerySet[J]:
    return model._default_manager.all()


def _models(queue: str | None = None) -> Iterator[type[Job]]:
    for model in apps.get_models():
        if issubclass(model, Job) and (queue is None or queue == broker.queue_of(model.TASK)):
            yield model


def _after(seconds: float) -> datetime:
    return timezone.now() + timedelta(seconds=seconds)
