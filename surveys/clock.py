"""Give the present date and time. All code asks here, so that the demo can set another day."""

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
    """Make `now` and `today` return this day inside the block, so that the demo can create past surveys."""
    token = _pretended.set(day)
    try:
        yield
    finally:
        _pretended.reset(token)
