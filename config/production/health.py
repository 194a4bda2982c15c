"""Answer the liveness and readiness checks of an orchestrator or a monitor."""

import logging
from functools import cache

from django.contrib.auth.decorators import login_not_required
from django.core.cache import caches
from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rules import jobs
from rules.jobs import broker
from rules.models import Notice
from surveys import storage
from surveys.errors import Unavailable

LATE_SECONDS = 120
#: The route needs no login and the check writes a file, so each process repeats it only this often.
STORAGE_CHECK_SECONDS = 1
logger = logging.getLogger(__name__)


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> JsonResponse:
    """Answer 200 to show that this process is alive. No other service is checked."""
    return JsonResponse({"status": "ok"})


@login_not_required
@never_cache
@require_safe
def ready(request: HttpRequest) -> JsonResponse:
    """Report whether each service works. The HTTP status is 503 only if the database is not usable."""
    try:
        if not _latest_migrations() <= MigrationRecorder(connection).applied_migrations().keys():
            return JsonResponse({"status": "unavailable", "database": "not migrated"}, status=503)
        late = jobs.are_late(LATE_SECONDS)
        undelivered = (
            Notice.objects.filter(job_state__in=(jobs.WAITING, jobs.RUNNING)).exclude(error="").exists()
        )
    except Error as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"status": "unavailable", "database": "down"}, status=503)
    parts = {
        "database": "ok",
        "broker": "ok" if broker.is_up() else "down",
        "storage": _storage_status(),
        "mail": "delayed" if undelivered else "ok",
        "jobs": "late" if late else "ok",
    }
    return JsonResponse({"status": "ok" if set(parts.values()) == {"ok"} else "degraded", **parts})


def _storage_status() -> str:
    if not caches["counts"].get("storage-is-up"):
        try:
            storage.check()
        except Unavailable:
            return "down"
        caches["counts"].set("storage-is-up", True, STORAGE_CHECK_SECONDS)
    return "ok"


@cache
def _latest_migrations() -> set[tuple[str, str]]:
    return set(MigrationLoader(None).graph.leaf_nodes())
