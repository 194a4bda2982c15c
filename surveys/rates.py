"""Limit how many requests a sender may make in one minute.

The processes share their counts through Redis. If Redis is absent or down, each process counts for itself.
"""

import time

from django.conf import settings
from django.core.cache import caches

from .outages import CircuitBreaker

WINDOW_SECONDS = 60
_redis = CircuitBreaker("Redis is down, so each process counts requests for itself")


def seconds_to_wait(key: str, limit: int) -> int:
    """Count a request, and return the seconds that its sender must wait, or 0 if it is within the limit."""
    window, elapsed = divmod(int(time.time()), WINDOW_SECONDS)
    counter = f"rate:{key}:{window}"
    count = _add_one("counts", counter)
    if "shared_counts" in settings.CACHES:
        count = max(count, _redis.call_or_none(lambda: _add_one("shared_counts", counter)) or 0)
    return WINDOW_SECONDS - elapsed if count > limit else 0


def _add_one(cache: str, counter: str) -> int:
    return 1 if caches[cache].add(counter, 1, 2 * WINDOW_SECONDS) else caches[cache].incr(counter)
