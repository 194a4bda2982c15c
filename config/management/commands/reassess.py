import sys
import time
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from config import data_folder
from reports.fleet import reassessment
from reports.models import Reassessment
from rules import jobs
from rules.engine import counted
from surveys.progress import counter

POLL_SECONDS = 0.25
QUIET_SECONDS = 30


class Command(BaseCommand):
    help = (
        "Assess every ship again after an update of the engine, and list those whose outcome would change. "
        "It alters nothing that was accepted."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--last", action="store_true", help="only list what the last run found")
        data_folder.add_option(parser)

    def handle(self, *args: Any, last: bool, verbosity: int, **options: Any) -> None:
        if not last:
            reassessment.queue_every_ship()
            try:
                self._wait(quiet=not verbosity)
            except KeyboardInterrupt:
                raise CommandError(
                    "Interrupted. Run it again to go on, or with --last for the list."
                ) from None
        self._list()

    def _wait(self, quiet: bool) -> None:
        total, moved_at, has_warned = Reassessment.objects.count(), time.monotonic(), False
        with counter("Reassessing", "ships", total, quiet=quiet, at_once=True) as bar:
            while True:
                left = reassessment.unfinished().count()
                if total - left != bar.n:
                    bar.n, moved_at, has_warned = total - left, time.monotonic(), False
                if not left:
                    return
                if not has_warned and time.monotonic() - moved_at > QUIET_SECONDS:
                    bar.write("Nothing moves. Are Redis and the assessment workers running?", sys.stderr)
                    has_warned = True
                _advance()

    def _list(self) -> None:
        rows = Reassessment.objects.order_by("ship__imo")
        finished, failed = rows.filter(job_state=jobs.FINISHED), rows.filter(job_state=jobs.FAILED)
        changed = list(finished.exclude(changes=[]).values_list("ship__imo", "ship__name", "changes"))
        for imo, name, changes in changed:
            self.stdout.write("\n  ".join([f"IMO {imo} {name}", *map(reassessment.change_sentence, changes)]))
        for imo, name, error in failed.values_list("ship__imo", "ship__name", "error"):
            self.stdout.write(f"IMO {imo} {name}\n  Not reassessed: {error}")
        self.stdout.write(
            f"{counted(finished.count(), 'ship')} reassessed, {len(changed)} with another outcome."
        )
        if any(change["campaign"] for *_, changes in changed for change in changes):
            self.stdout.write("An accepted result stands until its class society accepts a follow-up.")
        if missed := rows.count() - finished.count():
            raise CommandError(f"{counted(missed, 'ship')} not reassessed.")


def _advance() -> None:
    """Run the next due reassessment here if this is a one-machine installation, or else wait briefly."""
    due = Reassessment.objects.filter(job_state=jobs.WAITING, due_at__lte=timezone.now())
    if settings.EMBEDDED and (job := due.first()):
        jobs.run(Reassessment, job.pk, reassessment.reassess)
    else:
        time.sleep(POLL_SECONDS)
