"""Collect garbage after a request or a job has ended, so that no user waits for the collector.

An assessment leaves tens of thousands of objects in reference cycles. Without this, they would add up to the
threshold in `config/__init__.py`, and every third upload would stop for a tenth of a second.
"""

import gc
import threading
from typing import Any

_NEW_OBJECTS = 20_000
#: As in Python's own collector, an older generation has its turn after so many turns of the younger one.
_TURNS = 10
_request = threading.local()


def note_request(environ: dict[str, Any] | None = None, **signal: object) -> None:
    _request.is_read = (environ or {}).get("REQUEST_METHOD") == "GET"


def collect_after_read(**signal: object) -> None:
    """Collect garbage unless the request was a write, whose user is still waiting for the next page."""
    if getattr(_request, "is_read", False):
        collect()


def collect(**signal: object) -> None:
    new_objects, young_turns, middle_turns = gc.get_count()
    if new_objects > _NEW_OBJECTS:
        gc.collect(2 if middle_turns >= _TURNS else 1 if young_turns >= _TURNS else 0)
