from celery import shared_task

from surveys.steps import staging

from . import assessments, jobs
from .models import Assessment


@shared_task
def assess(pk: int) -> None:
    jobs.run(Assessment, pk, assessments.calculate)


@shared_task
def sweep() -> None:
    jobs.sweep()
    staging.drop_expired()
