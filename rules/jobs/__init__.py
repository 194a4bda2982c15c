"""This package runs background jobs. A job is a database row, and a Celery message only points at the row.

A message may therefore arrive twice, or never. Logging and the embedded worker import this package before
Django has loaded the models, so the modules that are imported here must not import a model at their top.
"""

from .attempts import CannotBeDone, finish, run, still_claimed
from .dispatch import are_late, enqueue, enqueue_waiting, enqueued, recover, retry, send_due, sweep
from .rows import FAILED, FINISHED, RUNNING, WAITING

__all__ = [
    "FAILED",
    "FINISHED",
    "RUNNING",
    "WAITING",
    "CannotBeDone",
    "are_late",
    "enqueue",
    "enqueue_waiting",
    "enqueued",
    "finish",
    "recover",
    "retry",
    "run",
    "send_due",
    "still_claimed",
    "sweep",
]
