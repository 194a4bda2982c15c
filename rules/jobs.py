"""Running job rows: sent on commit, claimed by a conditional UPDATE, retried, and swept up if lost."""

import logging
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from typing import Any, TypeVar

from celery import current_app
from django.apps import apps
from django.conf import settings
from django.db import connection, transaction
from django.db.models import F, QuerySet
from django.dispatch import Signal
from django.utils import timezone
from kombu.exceptions import OperationalError

from .models import Job

J = TypeVar("J", bound=Job)
WAITING, RUNNING, FINISHED, FAILED = Job.JobState

MAX_ATTEMPTS = 3
RETRY_SECONDS = 2
#: The most jobs of one kind that a sweep sends.
SWEEP_SIZE = 500
#: Sent with `queue` where there is no broker, so that its worker need not wait for its next look.
enqueued = Signal()
logger = logging.getLogger(__name__)


class CannotBeDone(Exception):
    """Ends a job as failed at once, because trying again would not help. Users see the message."""


def enqueue(job: Job) -> None:
    """Send a saved job when its transaction commits. Where that fails, the sweep sends it."""
    if settings.EMBEDDED:
        transaction.on_commit(lambda: enqueued.send(type(job), queue=queue_of(job.TASK)), robust=True)
    else:
        transaction.on_commit(lambda: _send(type(job), job.pk), robust=True)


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
    try:
        work(job)
    except CannotBeDone as error:
        _held(job).update(job_state=FAILED, error=str(error))
    except Exception as error:
        logger.exception("%s failed on attempt %d", job, job.attempts)
        if not connection.in_atomic_block:
            connection.close()  # It may be the connection that failed.
        _release(_held(job), f"{type(error).__name__}: {error}"[:500], _after(RETRY_SECONDS * job.attempts))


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
    for model in _models(queue):
        due = _rows(model).filter(job_state=WAITING, due_at__lte=timezone.now()).order_by("due_at")
        for pk in due.values_list("pk", flat=True)[:SWEEP_SIZE]:
            if not _send(model, pk):
                return


def recover(queue: str) -> None:
    """For a queue's only worker, as it starts: nothing is running, and no message has survived."""
    for model in _models(queue):
        _release(_rows(model).filter(job_state=RUNNING), _DIED, timezone.now())
        _rows(model).filter(job_state=WAITING).update(due_at=timezone.now())


def publish(task: str, *arguments: int) -> bool:
    try:
        current_app.send_task(task, arguments, retry=False)
    except OperationalError as error:
        logger.warning("The broker did not take %s%s: %s", task, arguments, error)
        return False
    return True


def queue_of(task: str) -> str:
    name: str = current_app.amqp.router.route({}, task)["queue"].name
    return name


_DIED = "The worker stopped before it had finished."


def _send(model: type[Job], pk: int) -> bool:
    unsent = _rows(model).filter(pk=pk, job_state=WAITING)
    unsent.update(due_at=_after(settings.JOB_RESEND_SECONDS))
    if publish(model.TASK, pk):
        return True
    unsent.update(due_at=timezone.now())
    return False


def _claim(model: type[J], pk: int) -> J | None:
    with transaction.atomic():
        claimed = (
            _rows(model)
            .filter(pk=pk, job_state=WAITING)
            .update(job_state=RUNNING, attempts=F("attempts") + 1, due_at=_after(settings.JOB_LEASE_SECONDS))
        )
        return _rows(model).get(pk=pk) if claimed else None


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
        if issubclass(model, Job) and queue in (None, queue_of(model.TASK)):
            yield model


def _after(seconds: float) -> datetime:
    return timezone.now() + timedelta(seconds=seconds)
