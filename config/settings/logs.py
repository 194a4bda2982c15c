"""Configure logging: plain warnings on a single machine, and a JSON line for each request in production."""

from typing import Any

from .environment import EMBEDDED, text

_format = text("HULLBOOK_LOG_FORMAT") or ("plain" if EMBEDDED else "json")
_level = text("HULLBOOK_LOG_LEVEL").upper() or ("WARNING" if EMBEDDED else "INFO")

LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": "config.production.logs.PlainFormatter"},
        "json": {"()": "config.production.logs.JsonFormatter"},
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": _format}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        **{name: {"level": _level} for name in ("config", "reports", "rules", "surveys")},
        "django.request": {"level": "ERROR"},
        "kombu.connection": {"level": "ERROR"},  # It would warn that `memory://` names no host.
        "waitress.queue": {"level": "ERROR"},
    },
}
