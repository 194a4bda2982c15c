"""Add time-outs to Django's PostgreSQL backend. They also work behind a pooler such as PgBouncer.

A pooler refuses or ignores settings that are sent with the login, and gives each transaction another
session. So the settings are made after the login, or behind a pooler in each transaction.
"""

from typing import Any

import psycopg
from django.conf import settings
from django.db.backends.postgresql import base

from surveys.outages import CircuitBreaker

#: This query finds the settings that the server's administrator has chosen. Hullbook does not override them.
_OPERATORS_SETTINGS = """
    SELECT pg_backend_pid(), array(
        SELECT name FROM pg_settings
        WHERE name = ANY(%s) AND source IN ('client', 'user', 'database', 'database user') AND setting <> '0'
    )
"""
_SET = "SELECT set_config(name, value, false) FROM unnest(%s::text[], %s::text[]) AS wanted(name, value)"
_breaker = CircuitBreaker()


class Connection(psycopg.Connection[Any]):
    """This connection raises an error if the server does not answer within `answer_seconds`."""

    answer_seconds: float | None = None

    def wait(self, gen: Any, interval: float = 0.1, timeout: float | None = None) -> Any:
        try:
            return super().wait(gen, interval, timeout or self.answer_seconds)
        except psycopg.errors._WaitTimeout:
            self.close()
            message = f"The database did not answer within {self.answer_seconds} s"
            raise psycopg.OperationalError(message) from None


class _Driver:
    """This object replaces the psycopg module in Django's backend, so that Django uses our `Connection`."""

    connect = staticmethod(Connection.connect)

    def __getattr__(self, name: str) -> Any:
        return getattr(psycopg, name)


class DatabaseWrapper(base.DatabaseWrapper):
    Database: Any = _Driver()
    #: The web server and the workers turn this on. A migration or a backup may need long statements.
    limits_statement_time = False

    is_pooled = False
    #: These are the settings of `POSTGRESQL_SESSION` that the server's administrator has not chosen.
    own_settings: dict[str, str] = {}

    def get_new_connection(self, conn_params: Any) -> Any:
        return _breaker.call(lambda: self._connect(conn_params))

    def _connect(self, conn_params: Any) -> Connection:
        connection: Connection = super().get_new_connection(conn_params)
        connection.autocommit, connection.answer_seconds = True, settings.SERVICE_TIMEOUT_SECONDS
        wanted = settings.POSTGRESQL_SESSION
        [(process, chosen)] = connection.execute(_OPERATORS_SETTINGS, [list(wanted)]).fetchall()
        # A pooler logs the client in itself, and makes up the server's process id.
        self.is_pooled = process != connection.info.backend_pid
        self.own_settings = {name: str(value) for name, value in wanted.items() if name not in chosen}
        if not self.is_pooled:
            connection.execute(_SET, [list(self.own_settings), list(self.own_settings.values())])
        connection.answer_seconds = self._statement_seconds()
        return connection

    def _statement_seconds(self) -> float | None:
        longest = settings.LOCK_TIMEOUT_SECONDS + settings.SERVICE_TIMEOUT_SECONDS
        return longest if self.limits_statement_time else None

    def _set_autocommit(self, autocommit: bool) -> None:
        """Switch autocommit. Behind a pooler, also set the lock time-out for the transaction that starts."""
        super()._set_autocommit(autocommit)  # type: ignore[misc]
        if self.is_pooled and not autocommit and (value := self.own_settings.get("lock_timeout")):
            # Unlike set_config(), SET takes no snapshot, so the isolation level can still be chosen.
            with self.wrap_database_errors:
                self.connection.execute(f"SET LOCAL lock_timeout = {int(value)}")

    def is_usable(self) -> bool:
        if self.connection is None:
            return False
        self.connection.answer_seconds = settings.SERVICE_TIMEOUT_SECONDS
        try:
            return super().is_usable()
        finally:
            self.connection.answer_seconds = self._statement_seconds()
