"""This module holds the current request's id. A job stores the id, so that the worker's log repeats it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_request_id = ContextVar("request_id", default="")


def request_id() -> str:
    return _request_id.get()


@contextmanager
def using_request_id(request_id: str) -> Iterator[None]:
    token = _request_id.set(request_id)
    try:
        yield
    finally:
        _request_id.reset(token)
