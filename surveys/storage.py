"""Make all calls to the file storage. Each raises `Unavailable`, with the cause, if the storage fails.

A call can take seconds, so never make one inside a transaction that holds a lock.
"""

import logging
import time
from collections.abc import Callable
from hashlib import sha256
from typing import TypeVar

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from .errors import Unavailable
from .outages import SLOW_SECONDS, CircuitBreaker

T = TypeVar("T")

_breaker = CircuitBreaker()
logger = logging.getLogger(__name__)


def save(name: str, content: bytes) -> str:
    """Store a file, and return the name under which it is kept."""
    return _call(lambda: default_storage.save(name, ContentFile(content)))


def read(name: str) -> bytes | None:
    """Return a file's content, or None if the storage has no such file."""

    def attempt() -> bytes | None:
        try:
            with default_storage.open(name) as file:
                return bytes(file.read())
        except FileNotFoundError:
            return None

    return _call(attempt)


def read_verified(name: str, checksum: str, title: str) -> bytes:
    """Return a file's content only if it has this SHA-256. `title` names the file for the user."""
    content = read(name)
    if content is None or sha256(content).hexdigest() != checksum:
        fault = "cannot be read, because it is missing" if content is None else "is damaged"
        logger.error("The stored copy of %s at %s %s", title, name, fault)
        raise Unavailable(f"The stored copy of {title} {fault}. The installation's operator must restore it.")
    return content


def delete(name: str) -> None:
    _call(lambda: default_storage.delete(name))


def names_in(folder: str) -> list[str]:
    return [f"{folder}/{name}" for name in _call(lambda: default_storage.listdir(folder))[1]]


def check() -> None:
    """Raise `Unavailable` unless a file can be written. It writes a few bytes and deletes them."""
    delete(save("readiness-check", b"ok"))


def _call(function: Callable[[], T]) -> T:
    def with_one_retry() -> T:
        started = time.monotonic()
        try:
            return function()
        except Exception:
            if time.monotonic() - started >= SLOW_SECONDS:
                raise
        return function()  # A quick failure is often a connection that the server had closed.

    try:
        return _breaker.call(with_one_retry)
    except Exception as error:  # Each storage backend has errors of its own.
        logger.error("The file storage failed: %s: %s", type(error).__name__, error)
        raise Unavailable(f"The file storage {_cause(error)}.") from error


def _cause(error: Exception) -> str:
    """Return words for a storage error that users may see. They do not reveal the storage's address."""
    kinds = {kind.__name__ for kind in type(error).__mro__}
    if kinds & {"ReadTimeoutError", "ConnectTimeoutError", "TimeoutError", "RetriesExceededError"}:
        return "did not answer in time"
    if kinds & {"ConnectionError", "HTTPClientError"}:
        return "cannot be reached"
    if isinstance(reply := getattr(error, "response", None), dict):
        return f"refused the request ({reply.get('Error', {}).get('Code', 'no reason given')})"
    return f"failed ({getattr(error, 'strerror', None) or type(error).__name__})"
