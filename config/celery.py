import os
import sys

from celery import Celery, signals
from django.conf import settings
from django.db import close_old_connections

from . import garbage
from .production.start import prepare_database, require_settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

_search_path = list(sys.path)
app = Celery("hullbook")
# Celery has put the working directory first, where a file sent with a report could stand in for pyHanko.
sys.path[:] = _search_path
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# The current app is per thread, and requests run in threads of their own.
app.set_default()
signals.task_postrun.connect(garbage.collect)


@signals.setup_logging.connect
def _keep_djangos_logging(**signal: object) -> None:
    """Do nothing. Celery leaves the logging settings alone once this signal has a receiver."""


@signals.task_prerun.connect
@signals.task_postrun.connect
def _drop_dead_connections(**signal: object) -> None:
    close_old_connections()


@signals.celeryd_init.connect
@signals.beat_init.connect
def _check_settings(**signal: object) -> None:
    if not settings.EMBEDDED:
        require_settings()


@signals.worker_init.connect
def _prepare_database(**signal: object) -> None:
    prepare_database()
