"""Each e-mail notice is sent by a job of its own, so that one refused address does not delay the rest."""

import logging
from datetime import timedelta
from typing import Any

from django.utils import timezone

from surveys import notices

from ..models import Notice
from . import FAILED, FINISHED, CannotBeDone, enqueue, finish

#: A notice that was not delivered is kept this long, so that an operator can look it up.
FAILED_KEPT_FOR = timedelta(days=30)
logger = logging.getLogger(__name__)


def queue_notice(recipient: str, subject: str, body: str, **signal: Any) -> None:
    enqueue(Notice.objects.create(recipient=recipient, subject=subject, body=body))


def deliver_notice(notice: Notice) -> None:
    try:
        notices.deliver(notice.recipient, notice.subject, notice.body)
    except notices.Undeliverable as error:
        logger.warning("%s to %s is given up: %s", notice, notice.recipient, error)
        raise CannotBeDone(str(error)) from None
    finish(notice)


def delete_old_notices() -> None:
    Notice.objects.filter(job_state=FINISHED).delete()
    Notice.objects.filter(job_state=FAILED, created_at__lt=timezone.now() - FAILED_KEPT_FOR).delete()
