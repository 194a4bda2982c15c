"""The outside programs that tests use, and whether this machine has them."""

import os
import shutil
import socket
import time
from contextlib import contextmanager
from functools import cache
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg

#: A server on which tests may create and drop databases of their own.
POSTGRESQL_URL = os.environ.get(
    "HULLBOOK_TEST_POSTGRESQL_URL", "postgresql://postgres@127.0.0.1:5432/postgres"
)
ON_POSTGRESQL = os.environ.get("HULLBOOK_TEST_DATABASE") == "postgresql"


def chromium():
    """The headless shell comes first: with no window to dress, it takes half the processor time."""
    named = os.environ.get("HULLBOOK_TEST_CHROMIUM", "chromium-headless-shell")
    names = [named, "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@cache
def has(need):
    """`need` is "postgresql", "chromium", or the name of a program on the PATH."""
    if need == "postgresql":
        try:
            psycopg.connect(POSTGRESQL_URL, connect_timeout=5).close()
        except psycopg.OperationalError:
            return False
        return True
    return bool(chromium() if need == "chromium" else shutil.which(need))


def without_hullbook_settings():
    """The environment, less whatever could point a test at a real installation."""
    names = ("DATABASE_URL", "CELERY_", "SECRET_KEY", "EMAIL_URL", "DJANGO_SETTINGS_", "HULLBOOK_", "AWS_")
    return {
        name: value
        for name, value in os.environ.items()
        if name.startswith("HULLBOOK_TEST_") or not name.startswith(names)
    }


@contextmanager
def scratch_database():
    """The URL of a new, empty PostgreSQL database."""
    name = f"hullbook_test_{uuid4().hex}"
    with psycopg.connect(POSTGRESQL_URL, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(POSTGRESQL_URL)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=120):
    """The condition's first true value. The limit only ends a test that hangs."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {condition}"
        time.sleep(0.05)
    return value
