from celery import shared_task

from rules import jobs

from .issuing import previews
from .models import Preview, Report


@shared_task
def issue(pk: int) -> None:
    from .issuing import work  # Only the workers that sign need to load pyHanko.

    jobs.run(Report, pk, work.issue)


@shared_task
def preview(pk: int) -> None:
    jobs.run(Preview, pk, previews.print_preview)
