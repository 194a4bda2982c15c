"""Read the environment, and define the settings that the other settings modules need."""

import environ

from config import data_folder

env = environ.Env()


def text(name: str) -> str:
    """Return an environment variable as it is. `env.str` would expand a value that starts with $."""
    value: str = env.ENVIRON.get(name, "")
    return value


DATA_DIR = data_folder.location()
CELERY_BROKER_URL = text("CELERY_BROKER_URL") or "memory://"
#: This is true on a single machine without Redis, where the workers poll the database for their jobs.
EMBEDDED = CELERY_BROKER_URL == "memory://"
#: The storage or the database may stay silent for this long. The other time-outs are multiples of it.
SERVICE_TIMEOUT_SECONDS = env.float("HULLBOOK_SERVICE_TIMEOUT_SECONDS", default=5)
