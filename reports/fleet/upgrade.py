"""After an upgrade of the engine, this module derives every ship's status again and prints the changes."""

import sys
from typing import Any, TextIO

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.executor import MigrationExecutor

from reports.models import Reassessment
from rules import engine, jobs
from rules.engine import counted
from rules.services import assessments
from surveys.models import Ship
from surveys.progress import counting
from surveys.services.common import audit, locked

from .reassessment import change_sentence, refresh_status


def refresh_after_migrate(using: str = DEFAULT_DB_ALIAS, stdout: TextIO = sys.stdout, **signal: Any) -> None:
    """Receive `post_migrate`, and derive again each ship's status that another engine version derived."""
    executor = MigrationExecutor(connections[using])
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return  # The tables are not yet those of this release.
    outdated = list(Ship.objects.exclude(status__engine_version=engine.VERSION).order_by("imo"))
    if not outdated:
        return
    stdout.write(f"Deriving the status of {counted(len(outdated), 'ship')} with engine {engine.VERSION}.\n")
    stdout.flush()
    changed = []
    try:
        for ship in counting(outdated, "Deriving", "ships"):
            if sentences := _refresh(ship):
                changed.append("\n  ".join([f"IMO {ship.imo} {ship.name}", *sentences]) + "\n")
    finally:  # The list waits for the progress bar to end, but an interruption must not lose it.
        for text in changed:
            stdout.write(text)
    stdout.write(f"The upgrade changed the status of {counted(len(changed), 'ship')}.")
    stdout.write(" `hullbook reassess --last` lists them again.\n" if changed else "\n")
    stdout.flush()


def _refresh(ship: Ship) -> list[str]:
    with locked(ship):
        changes = refresh_status(ship)
        for campaign in ship.campaigns.open():
            assessments.queue(campaign)
        values = {"engine_version": engine.VERSION, "job_state": jobs.FINISHED, "changes": changes}
        Reassessment.objects.update_or_create(values, ship=ship)
        sentences = [change_sentence(each) for each in changes]
        if sentences:
            summary = f"An upgrade of Hullbook changed the status. {' '.join(sentences)}"
            audit(None, ship, "ship.upgraded", summary)
    return sentences
