"""This module defines the states of a job, and the database queries that `attempts` and `dispatch` share."""

from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any, TypeVar

from django.db.models import QuerySet, TextChoices
from django.utils import timezone

if TYPE_CHECKING:
    from .models import Job

J = TypeVar("J", bound="Job")


class JobState(TextChoices):
    WAITING = "waiting"
    RUNNING = "running"
    FINISHED = "finished"
    FAILED = "failed"


WAITING, RUNNING, FINISHED, FAILED = JobState


def rows_of(model: type[J]) -> QuerySet[J]:
    return model._default_manager.all()


def seconds_from_now(seconds: float) -> datetime:
    return timezone.now() + timedelta(seconds=seconds)


def end_attempts(jobs: QuerySet[Any], error: str, due_at: datetime) -> None:
    """Make running jobs wait for another attempt, or mark them failed if they have no attempts left."""
    if jobs.exists():
        jobs.filter(attempts__gte=jobs.model.MAX_ATTEMPTS).update(job_state=FAILED, error=error)
        jobs.update(job_state=WAITING, error=error, due_at=due_at)
