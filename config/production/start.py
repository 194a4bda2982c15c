"""Check the settings of Hullbook and of PostgreSQL when gunicorn, a worker or Celery beat starts."""

import logging
import os
import sys
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import Error, connections

from config import data_folder

logger = logging.getLogger(__name__)


def require_settings() -> None:
    """Exit if a setting that has no safe default is missing."""
    if faults := list(_missing_settings()):
        sys.exit("\n  ".join(["Hullbook cannot start:", *faults]))


def prepare_database() -> None:
    """Limit how long this process waits for PostgreSQL, and warn if the server lacks a time-out."""
    database: Any = connections["default"]
    if database.vendor != "postgresql":
        return
    type(database).limits_statement_time = True
    try:
        for warning in _missing_safeguards(database):
            logger.warning(warning)
    except Error as error:
        logger.warning("The database does not answer, so its settings were not checked: %s", error)
    finally:
        database.close()  # A forked process must not inherit the connection.


def _missing_settings() -> Iterator[str]:
    site = urlsplit(os.environ.get("HULLBOOK_URL", ""))
    if not (os.environ.get("SECRET_KEY") or data_folder.stored_secret()):
        yield "Set SECRET_KEY to 50 or more random characters, as from: openssl rand -hex 32"
    if site.scheme not in ("http", "https") or not site.hostname or site.path.strip("/"):
        yield (
            "Set HULLBOOK_URL to the address that users reach, with no path, such as "
            "https://hullbook.example.org. Signed reports print it."
        )
    if settings.EMBEDDED:
        yield 'Set CELERY_BROKER_URL to a Redis server, or run "hullbook serve", which needs none.'


def _missing_safeguards(database: Any) -> Iterator[str]:
    with database.cursor() as cursor:
        cursor.execute("SELECT name, setting FROM pg_settings WHERE name = ANY(%s)", [list(_SAFEGUARDS)])
        unset = {name for name, value in cursor.fetchall() if value == "0"}
    if database.is_pooled:
        for name in sorted(unset):
            yield (
                f"The database is behind a pooler, and its role has no {name}. {_SAFEGUARDS[name]} "
                f"Run: ALTER ROLE CURRENT_USER SET {name} = '{_SUGGESTED[name]}'"
            )


_SUGGESTED = {"lock_timeout": "15s", "idle_in_transaction_session_timeout": "5min"}
#: Hullbook cannot make these PostgreSQL settings through a pooler. Each sentence says what is then at risk.
_SAFEGUARDS = {
    "lock_timeout": "Hullbook sets one in each transaction, but a lone statement can stay queued for a lock.",
    "idle_in_transaction_session_timeout": "If a server of Hullbook is lost, its locks can stay for hours.",
}
