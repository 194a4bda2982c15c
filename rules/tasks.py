from celery import shared_task

from surveys.services import staging

from . import jobs
from .jobs import mail
from .models import Assessment, Notice
from .services import assessments


@shared_task
def assess(pk: int) -> None:
    jobs.run(Assessment, pk, assessments.calculate)


@shared_task
def send_notice(pk: int) -> None:
    jobs.run(Notice, pk, mail.deliver_notice)


@shared_task
def sweep() -> None:
    jobs.sweep()
    staging.drop_expired()
