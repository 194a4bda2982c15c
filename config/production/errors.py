"""Answer with status 503 and the cause when the database or another service fails during a request."""

import logging
import sqlite3
import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.views.defaults import server_error as crash_page

from surveys.api.base.problems import problem
from surveys.errors import Unavailable

RETRY_SECONDS = 10

_BUSY = "The database is busy with another change. Nothing was saved."
_FULL = "The database's disk is full. Nothing was saved."
_DOWN = "The database does not answer. If you were saving a change, check whether it was saved."
#: Each key is the start of a PostgreSQL SQLSTATE or an SQLite error name. Any other error counts as a bug.
_DATABASE_CAUSES = {
    **dict.fromkeys(("55P03", "40", "57014", "SQLITE_BUSY", "SQLITE_LOCKED"), _BUSY),
    **dict.fromkeys(("53100", "SQLITE_FULL"), _FULL),
    **dict.fromkeys(("08", "53", "57", "58", "SQLITE_IOERR", "SQLITE_CANTOPEN"), _DOWN),
}
logger = logging.getLogger(__name__)


class UnavailableMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if cause := _cause_of(exception):
            logger.error("A service failed: %s: %s", type(exception).__name__, exception)
            return _unavailable(request, cause)
        return None


def server_error(request: HttpRequest) -> HttpResponse:
    """Answer an uncaught exception with 503 if a service is down, and otherwise with the 500 page."""
    cause = _cause_of(sys.exception())
    return _unavailable(request, cause) if cause else crash_page(request)


def _cause_of(error: BaseException | None) -> str | None:
    if isinstance(error, Unavailable):
        return str(error)
    if not isinstance(error, OperationalError | InterfaceError):
        return None
    if isinstance(error.__cause__, sqlite3.Error):
        code = getattr(error.__cause__, "sqlite_errorname", "")
    else:
        code = getattr(error.__cause__, "sqlstate", None) or "08"  # A lost connection has no code.
    return next((cause for start, cause in _DATABASE_CAUSES.items() if code.startswith(start)), None)


def _unavailable(request: HttpRequest, cause: str) -> HttpResponse:
    headers = {"Retry-After": str(RETRY_SECONDS)}
    if request.path_info.startswith("/api/"):
        return problem(503, cause, headers)
    # The page is rendered without the request, because showing the user's name needs the database.
    return HttpResponse(render_to_string("503.html", {"cause": cause}), status=503, headers=headers)
