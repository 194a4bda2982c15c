"""Which kind of installation this is."""

import environ

from config import data_folder

env = environ.Env()


def text(name: str) -> str:
    """As it stands. django-environ would take a secret that starts with $ for another variable's name."""
    value: str = env.ENVIRON.get(name, "")
    return value


DATA_DIR = data_folder.location()
CELERY_BROKER_URL = text("CELERY_BROKER_URL") or "memory://"
#: Without a broker, each worker feeds itself from the job rows.
EMBEDDED = CELERY_BROKER_URL == "memory://"
