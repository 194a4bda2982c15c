"""Provide a circuit breaker, so that a service that hangs cannot block every thread of the server."""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

#: A failure that comes sooner than this holds nobody up, so the next call may try again at once.
SLOW_SECONDS = 0.5
#: After a slow failure, calls fail at once for this many times its duration, but no longer than the limit.
PAUSE_RATIO = 2
MAX_PAUSE_SECONDS = 10
logger = logging.getLogger(__name__)


@dataclass
class CircuitBreaker:
    """After a call fails slowly, this makes further calls fail at once for a while, with the same error."""

    #: What is logged, with the error, when `call_or_none` first finds the service down.
    warning: str = ""
    _error: Exception | None = None
    _seconds_to_fail: float = 0
    _paused_until: float = 0

    def call(self, function: Callable[[], T]) -> T:
        started, earlier = time.monotonic(), self._error
        if earlier and started < self._paused_until:
            raise earlier.with_traceback(None)
        self._paused_until = started + self._seconds_to_fail  # Others keep failing while this call tries.
        try:
            result = function()
        except Exception as error:  # Each client library has errors of its own.
            seconds = time.monotonic() - started
            self._error, self._seconds_to_fail = error, seconds if seconds >= SLOW_SECONDS else 0
            pause = min(PAUSE_RATIO * self._seconds_to_fail, MAX_PAUSE_SECONDS)
            self._paused_until = time.monotonic() + pause
            raise
        self._error, self._seconds_to_fail = None, 0
        return result

    def call_or_none(self, function: Callable[[], T]) -> T | None:
        """Return the result of the call, or None if it fails. Use it for a service that is optional."""
        was_down = self._error is not None
        try:
            return self.call(function)
        except Exception as error:
            if not was_down:
                logger.warning("%s: %s", self.warning, error)
            return None
