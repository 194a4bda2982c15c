from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore

from surveys.api.base import idempotency


@shared_task
def tidy() -> None:
    """Delete what has expired. Staged files go sooner, with each sweep."""
    SessionStore.clear_expired()
    idempotency.drop_expired()
