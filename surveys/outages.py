"""Doing without a service while it is down."""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
#: A service that took a second to fail is left alone for this many.
REST_RATIO = 10
MOST_REST_SECONDS = 10
logger = logging.getLogger(__name__)


@dataclass
class Dispensable:
    """A service that hangs costs each process a time-out now and then, not one for every request."""

    warning: str
    _resting_until: float = 0
    _is_down: bool = False

    def ask(self, question: Callable[[], T]) -> T | None:
        """None where the service fails."""
        started = time.monotonic()
        if started < self._resting_until:
            return None
        try:
            answer = question()
        except Exception as error:  # each client library has errors of its own
            if not self._is_down:
                logger.warning("%s: %s", self.warning, error)
            now = time.monotonic()
            self._is_down = True
            self._resting_until = now + min(REST_RATIO * (now - started), MOST_REST_SECONDS)
            return None
        self._is_down = False
        return answer
