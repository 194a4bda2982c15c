"""This package runs background jobs. A job is a database row, and a Celery message only points at the row.

A message may therefore arrive twice, or never. Logging imports this package before Django has loaded the
models, so only `models` may import them at its top.
"""

from .rows import FAILED, FINISHED, RUNNING, WAITING
from .running import CannotBeDone, finish, run, still_claimed
from .sending import are_late, enqueue, enqueue_waiting, enqueued, recover, retry, send_due, sweep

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
