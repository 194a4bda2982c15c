"""Reads the environment, and holds the settings on which the other modules depend."""

import environ

from config import data_folder

env = environ.Env()


def text(name: str) -> str:
    """Return a variable unchanged. django-environ would read a value that starts with $ as another name."""
    value: str = env.ENVIRON.get(name, "")
    return value


DATA_DIR = data_folder.location()
CELERY_BROKER_URL = text("CELERY_BROKER_URL") or "memory://"
#: Without a broker, each worker feeds itself from the job rows.
EMBEDDED = CELERY_BROKER_URL == "memory://"
#: How long the storage or the database may stay silent. The other time-outs are multiples of it.
SERVICE_TIMEOUT_SECONDS = env.float("HULLBOOK_SERVICE_TIMEOUT_SECONDS", default=5)
