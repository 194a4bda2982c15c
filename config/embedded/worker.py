"""Run a Celery worker that polls the database for jobs. `hullbook serve` starts it as a child process.

Celery's brokers without a server lose or double messages between processes. On `memory://`
a message never leaves this process, and the job rows are the queue that survives a restart.
"""

import faulthandler
import logging
import os
import sys
import threading
import time
import warnings

import django
from celery.exceptions import SecurityWarning
from celery.signals import task_postrun, task_prerun
from django.conf import settings
from django.db import connection

from config.celery import app
from rules import jobs
from rules.jobs import broker

#: The server wakes the worker for its own jobs. Jobs that other processes queue wait for the next poll.
POLL_SECONDS = 1
_woken = threading.Event()
logger = logging.getLogger(__name__)


def main(queue: str) -> None:
    threading.Thread(target=_listen_to_parent, daemon=True).start()
    django.setup()
    # Each worker would warn in seven lines about running as root, though the whole app does so.
    warnings.simplefilter("ignore", SecurityWarning)
    app.loader.import_default_modules()
    threading.Thread(target=_feed, args=[queue], daemon=True).start()
    app.Worker(
        hostname=f"{queue}@%h",
        queues=[queue],
        pool="solo",
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    ).start()


def _listen_to_parent() -> None:
    """Wake this worker when the parent process writes to its standard input, and exit when that closes.

    Stopping in mid-job is safe: a job saves its work in one transaction, and runs again.
    """
    while os.read(sys.stdin.fileno(), 4096):
        _woken.set()
    os._exit(0)


@task_prerun.connect
def _limit_time(**signal: object) -> None:
    """Kill this process if the job hangs, because Celery's solo pool has no time limits."""
    faulthandler.dump_traceback_later(settings.JOB_TIME_LIMIT_SECONDS, exit=True)


@task_postrun.connect
def _lift_limit(**signal: object) -> None:
    faulthandler.cancel_dump_traceback_later()


def _feed(queue: str) -> None:
    periodic = [entry for entry in app.conf.beat_schedule.values() if broker.queue_of(entry["task"]) == queue]
    next_runs = [0.0] * len(periodic)
    # With no broker this is the queue's only worker, so any running job belonged to one that has died.
    orphans_remain = settings.EMBEDDED
    while True:
        try:
            if orphans_remain:
                jobs.recover(queue)
                orphans_remain = False
            jobs.send_due(queue)
            for index, entry in enumerate(periodic):
                if time.monotonic() >= next_runs[index]:
                    next_runs[index] = time.monotonic() + entry["schedule"]
                    broker.publish(entry["task"])
        except Exception:  # If this thread ended, the process would live on and never take a job.
            logger.exception("The job rows could not be read")
            connection.close()
        _woken.wait(POLL_SECONDS)
        _woken.clear()


if __name__ == "__main__":
    main(sys.argv[1])
