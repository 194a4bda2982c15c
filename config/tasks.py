from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore

from rules.jobs import mail
from surveys.api.base import idempotency
from surveys.services import files


@shared_task
def tidy() -> None:
    """Delete expired sessions and idempotency keys, sent e-mail notices, and notices that failed long ago."""
    SessionStore.clear_expired()
    idempotency.drop_expired()
    mail.delete_old_notices()


@shared_task
def delete_unused_files() -> None:
    files.delete_unused_files()
