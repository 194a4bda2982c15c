from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore


@shared_task
def tidy() -> None:
    """Delete what has expired. Staged files go sooner, with each sweep."""
    from surveys.api.base import idempotency  # A worker has no other use for the API's libraries.

    SessionStore.clear_expired()
    idempotency.drop_expired()
