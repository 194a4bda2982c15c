"""The two routes that an orchestrator or a monitor asks."""

import logging
from functools import cache

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rules import broker, jobs

LATE_SECONDS = 120
logger = logging.getLogger(__name__)


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> JsonResponse:
    """This process answers. It asks nothing else, because restarting it would mend nothing else."""
    return JsonResponse({"status": "ok"})


@login_not_required
@never_cache
@require_safe
def ready(request: HttpRequest) -> JsonResponse:
    """Only the database decides the code. Without a broker or workers, pages and uploads still work."""
    try:
        if not _migrations() <= MigrationRecorder(connection).applied_migrations().keys():
            return JsonResponse({"status": "unavailable", "database": "not migrated"}, status=503)
        late = jobs.are_late(LATE_SECONDS)
    except DatabaseError as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"status": "unavailable", "database": "down"}, status=503)
    parts = {
        "database": "ok",
        "broker": "ok" if broker.answers() else "down",
        "jobs": "late" if late else "ok",
    }
    return JsonResponse({"status": "ok" if set(parts.values()) == {"ok"} else "degraded", **parts})


@cache
def _migrations() -> set[tuple[str, str]]:
    return set(MigrationLoader(None).graph.leaf_nodes())
