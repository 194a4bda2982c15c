"""The app's one source of the date."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime

from django.utils import timezone

_pretended: ContextVar[date | None] = ContextVar("pretended", default=None)


def now() -> datetime:
    moment = timezone.localtime()
    day = _pretended.get()
    return datetime.combine(day, moment.timetz()) if day else moment


def today() -> date:
    return now().date()


@contextmanager
def pretend(day: date) -> Iterator[None]:
    """Act as on another day. The sample fleet gets its history this way."""
    token = _pretended.set(day)
    try:
        yield
    finally:
        _pretended.reset(token)
