"""gunicorn reads its settings from this module. GUNICORN_CMD_ARGS overrides them."""

import os

from config.settings import LOGGING

wsgi_app = "config.wsgi"
bind = "0.0.0.0:8000"
workers = int(os.environ.get("HULLBOOK_WEB_PROCESSES") or 2)
#: With threads, a slow request holds up no other. `timeout` then watches the process, not the request.
worker_class = "gthread"
threads = 4
preload_app = True
control_socket_disable = True

# Hullbook logs each request itself. gunicorn's own line would show the secrets that some addresses hold.
logconfig_dict = LOGGING | {
    "loggers": LOGGING["loggers"]
    | {"gunicorn.error": {"level": "INFO"}, "gunicorn.access": {"level": "ERROR", "propagate": False}}
}
