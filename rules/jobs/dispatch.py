"""This module sends a job's message when its row is committed. A periodic sweep resends lost messages."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from django.apps import apps
from django.conf import settings
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone

from . import broker
from .rows import FAILED, RUNNING, WAITING, end_attempts, rows_of, seconds_from_now

if TYPE_CHECKING:
    from .models import Job

#: One sweep sends at most this many jobs to each queue.
SWEEP_SIZE = 500
#: Where there is no broker, this signal wakes the worker of the queue that its argument `queue` names.
enqueued = Signal()

_WORKER_DIED = "The worker stopped before it had finished."


def enqueue(job: "Job") -> None:
    """Send a saved job when its transaction commits. If that fails, the sweep sends it."""
    if settings.EMBEDDED:
        transaction.on_commit(lambda: enqueued.send(type(job), queue=broker.queue_of(job.TASK)), robust=True)
    else:
        transaction.on_commit(lambda: _send(type(job), [job.pk]), robust=True)


def enqueue_waiting(model: "type[Job]") -> None:
    """Send all of a model's waiting jobs on commit. With no broker, send none: the caller must run them."""
    if not settings.EMBEDDED:
        keys = list(rows_of(model).filter(job_state=WAITING).order_by("pk").values_list("pk", flat=True))
        transaction.on_commit(lambda: _send(model, keys), robust=True)


def retry(job: "Job") -> None:
    """Give a failed job a new set of attempts."""
    failed = rows_of(type(job)).filter(pk=job.pk, job_state=FAILED)
    if failed.update(job_state=WAITING, attempts=0, error="", due_at=timezone.now()):
        enqueue(job)


def sweep() -> None:
    """End each attempt whose worker has died. If there is a broker, also send it the jobs that are due."""
    for model in _job_models():
        expired = rows_of(model).filter(job_state=RUNNING, due_at__lte=timezone.now())
        end_attempts(expired, _WORKER_DIED, timezone.now())
    if not settings.EMBEDDED:
        send_due()


def send_due(queue: str | None = None) -> None:
    for name in [queue] if queue else sorted({broker.queue_of(model.TASK) for model in _job_models()}):
        # With no broker there are no priorities, so whoever queues a background job runs it.
        _refill(name, [each for each in _job_models(name) if not (settings.EMBEDDED and each.IN_BACKGROUND)])


def are_late(seconds: float) -> bool:
    """Return whether a job that a user waits for has been overdue for this long."""
    overdue = {"job_state__in": (WAITING, RUNNING), "due_at__lt": seconds_from_now(-seconds)}
    return any(rows_of(each).filter(**overdue).exists() for each in _job_models() if not each.IN_BACKGROUND)


def recover(queue: str) -> None:
    """Make all unfinished jobs of a queue due now.

    A worker calls this as it starts, and only if no other worker serves the queue.
    """
    for model in _job_models(queue):
        end_attempts(rows_of(model).filter(job_state=RUNNING), _WORKER_DIED, timezone.now())
        rows_of(model).filter(job_state=WAITING).update(due_at=timezone.now())


def _refill(queue: str, models: "list[type[Job]]") -> None:
    """Resend due jobs whose messages may be lost. With 10 jobs waiting and 7 messages queued, resend 3.

    While the queue is long, a job's message is probably late rather than lost.
    """
    waiting = {model: rows_of(model).filter(job_state=WAITING) for model in models}
    due = {model: rows.filter(due_at__lte=timezone.now()) for model, rows in waiting.items()}
    if not any(rows.exists() for rows in due.values()):
        return
    # With no broker every new job is sent from here, and must not wait until an outdated message has gone.
    if (queued := 0 if settings.EMBEDDED else broker.length_of(queue)) is None:
        return
    room = min(sum(rows.count() for rows in waiting.values()) - queued, SWEEP_SIZE)
    for model in sorted(models, key=lambda model: model.IN_BACKGROUND):
        if room > 0 and (keys := list(due[model].order_by("due_at").values_list("pk", flat=True)[:room])):
            _send(model, keys)
            room -= len(keys)


def _send(model: "type[Job]", keys: list[int]) -> None:
    waiting = rows_of(model).filter(job_state=WAITING)
    waiting.filter(pk__in=keys).update(due_at=seconds_from_now(settings.JOB_RESEND_SECONDS))
    for index, pk in enumerate(keys):
        if not broker.publish(model.TASK, pk, in_background=model.IN_BACKGROUND):
            waiting.filter(pk__in=keys[index:]).update(due_at=timezone.now())
            return


def _job_models(queue: str | None = None) -> "Iterator[type[Job]]":
    from .models import Job

    for model in apps.get_models():
        if issubclass(model, Job) and (queue is None or queue == broker.queue_of(model.TASK)):
            yield model
