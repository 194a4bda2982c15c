from celery import shared_task

from rules import jobs

from .fleet import reassessment, reminders
from .issuing import previews
from .models import Digest, Preview, Reassessment, Report


@shared_task
def issue(pk: int) -> None:
    from .issuing import work  # Only the workers that sign need to load pyHanko.

    jobs.run(Report, pk, work.issue)


@shared_task
def preview(pk: int) -> None:
    jobs.run(Preview, pk, previews.print_preview)


@shared_task
def reassess(pk: int) -> None:
    jobs.run(Reassessment, pk, reassessment.reassess)


@shared_task
def remind() -> None:
    reminders.queue_digests()


@shared_task
def send_digest(pk: int) -> None:
    jobs.run(Digest, pk, reminders.send)
