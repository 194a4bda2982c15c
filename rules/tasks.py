from celery import shared_task

from surveys.services import staging

from . import jobs
from .models import Assessment
from .services import assessments


@shared_task
def assess(pk: int) -> None:
    jobs.run(Assessment, pk, assessments.calculate)


@shared_task
def sweep() -> None:
    jobs.sweep()
    staging.drop_expired()
