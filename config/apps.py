from django.apps import AppConfig, apps
from django.conf import settings
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.db.models.signals import post_migrate

from . import garbage


class ProjectConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        from . import celery  # noqa: F401 - Importing it makes it the current Celery app.

        request_started.connect(garbage.note_request)
        request_finished.connect(garbage.collect_after_read)
        # The signal is sent once for each app that has models, and this one has none.
        post_migrate.connect(_create_cache_table, sender=apps.get_app_config("surveys"))


def _create_cache_table(using: str, **signal: object) -> None:
    """Create the database cache's table even if another cache is set, so that `migrate` is the only step."""
    call_command("createcachetable", settings.CACHE_TABLE, database=using, verbosity=0)
