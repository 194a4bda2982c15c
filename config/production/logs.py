"""Format log lines, add the request's id to them, and remove secrets from them."""

import json
import logging
import re
import time
from collections.abc import Callable
from datetime import UTC, datetime
from uuid import uuid4

from django.http import HttpRequest, HttpResponseBase

from rules.jobs import tracing

HEADER = "X-Request-ID"
_PROBES = ("/health/", "/ready/")
#: In each pattern the first group stays in the log, and the rest of the match is hidden.
_SECRETS = [
    re.compile(pattern)
    for pattern in (
        r"(/(?:join|verify|reset/key)/)[\w-]+(?![\w-]|\.py\b)",
        r"(://)[^/\s]*(?=@)",
        r"(?i)(bearer +)\S+",
        r"()\b[0-9a-fA-F]{32,}\b",  # This hides an API token, or a report's token in a file's name.
    )
]
logger = logging.getLogger(__name__)
View = Callable[[HttpRequest], HttpResponseBase]


def without_secrets(text: str) -> str:
    for pattern in _SECRETS:
        text = pattern.sub(r"\1***", text)
    return text


class PlainFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record))


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": without_secrets(record.getMessage()),
            "request_id": tracing.request_id() or None,
            **getattr(record, "fields", {}),
        }
        if record.exc_info:
            line["exception"] = without_secrets(self.formatException(record.exc_info))
        return json.dumps(line)


def request_log(get_response: View) -> View:
    """Give each request an id, or take the proxy's, and log the request without its query string."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        given, started = request.headers.get(HEADER, ""), time.monotonic()
        request_id = given if re.fullmatch(r"[0-9A-Za-z_-]{8,64}", given) else str(uuid4())
        with tracing.using_request_id(request_id):
            response = get_response(request)
            response[HEADER] = request_id
            if logger.isEnabledFor(logging.INFO) and not (
                request.path in _PROBES and response.status_code == 200
            ):
                _log(request, response.status_code, time.monotonic() - started)
        return response

    return middleware


def _log(request: HttpRequest, status: int, seconds: float) -> None:
    path = without_secrets(request.path)
    fields = {"method": request.method, "path": path, "status": status, "ms": round(1000 * seconds)}
    logger.info("%s %s %d", request.method, path, status, extra={"fields": fields})
