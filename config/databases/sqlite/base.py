"""Make writers to SQLite wait in a queue, so that they are served in the order of their arrival.

SQLite has one write lock and no queue for it. A writer that finds it taken sleeps and tries again, ever
more seldom, so under load the newest writer usually wins and the oldest can wait for many seconds.
"""

import sqlite3
import threading
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from django.db.backends.sqlite3 import base
from filelock import FileLock, Timeout

_WRITES = ("INSERT", "UPDATE", "DELETE")


class FairLock:
    """Threads get this lock in the order in which they asked for it."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._queue: deque[object] = deque()

    @contextmanager
    def held(self, seconds: float) -> Iterator[None]:
        ticket = object()
        try:
            with self._changed:
                self._queue.append(ticket)
                if not self._changed.wait_for(lambda: self._queue[0] is ticket, seconds):
                    raise _locked_error()
            yield
        finally:
            with self._changed:
                self._queue.remove(ticket)
                self._changed.notify_all()


#: This holds this process's queue of writers for each database file.
_writers: defaultdict[str, FairLock] = defaultdict(FairLock)


class DatabaseWrapper(base.DatabaseWrapper):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._turn = ExitStack()
        self.execute_wrappers.append(self._queue_lone_write)

    @contextmanager
    def _next_in_line(self) -> Iterator[None]:
        """Wait until this thread may write. The caller must take SQLite's write lock inside the block.

        Other threads wait until `_turn` is closed. Other processes wait for a lock file, which is held only
        until the block ends.
        """
        name, seconds = str(self.settings_dict["NAME"]), self.settings_dict["OPTIONS"]["timeout"]
        try:
            with self.wrap_database_errors, ExitStack() as waiting:
                self._turn.enter_context(_writers[name].held(seconds))
                if not self.is_in_memory_db():
                    try:
                        waiting.enter_context(FileLock(f"{name}-queue").acquire(seconds, poll_interval=0.002))
                    except Timeout:
                        raise _locked_error() from None
                yield
        except BaseException:
            self._turn.close()
            raise

    def _start_transaction_under_autocommit(self) -> None:
        begin = super()._start_transaction_under_autocommit  # type: ignore[misc]
        if self.transaction_mode == "DEFERRED":  # type: ignore[attr-defined]
            begin()  # A backup only reads.
        else:
            with self._next_in_line():
                begin()

    def _queue_lone_write(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        """Run an SQL statement, and make it queue with the other writers if it writes in autocommit mode."""
        if self.connection.in_transaction or not sql.startswith(_WRITES):
            return execute(sql, *arguments)
        with self._turn, self._next_in_line():
            return execute(sql, *arguments)

    def _commit(self) -> None:
        super()._commit()  # type: ignore[misc]
        self._turn.close()  # If the commit fails, Django rolls back, which ends the turn.

    def _rollback(self) -> None:
        with self._turn:
            super()._rollback()  # type: ignore[misc]

    def _close(self) -> None:
        with self._turn:
            super()._close()  # type: ignore[misc]


def _locked_error() -> sqlite3.OperationalError:
    error = sqlite3.OperationalError("database is locked")
    error.sqlite_errorname = "SQLITE_BUSY"
    return error
