"""Keeps a worker process alive for each queue."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import config

#: Apart, so that a report never holds up an assessment.
QUEUES = ("assessments", "reports")
CHECK_SECONDS = 1
logger = logging.getLogger(__name__)


@contextmanager
def workers() -> Iterator[None]:
    stopping = threading.Event()
    threads = [threading.Thread(target=_supervise, args=[queue, stopping]) for queue in QUEUES]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stopping.set()
        for thread in threads:
            thread.join()


def _supervise(queue: str, stopping: threading.Event) -> None:
    process = _start(queue)
    while not stopping.wait(CHECK_SECONDS):
        if process.poll() is not None:
            logger.error("The worker for %s ended with status %s. Restarting it.", queue, process.returncode)
            process.communicate()
            process = _start(queue)
    try:
        process.communicate(timeout=3)  # Closing its input tells it to end.
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _start(queue: str) -> subprocess.Popen[bytes]:
    # -P keeps a folder named "config" in the working directory from standing in for ours.
    search_path = [str(Path(config.__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
    return subprocess.Popen(
        [sys.executable, "-P", "-u", "-m", "config.embedded.worker", queue],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, search_path))},
        stdin=subprocess.PIPE,
        start_new_session=True,  # Ctrl-C is for the parent, which then stops its children.
    )
