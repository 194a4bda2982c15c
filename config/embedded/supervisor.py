"""Keep a worker process alive for each queue."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import config
from rules import jobs

#: Each queue has its own worker, so that making a report never delays an assessment.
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


def _supervise(name: str, stopping: threading.Event) -> None:
    def wake(queue: str, **signal: Any) -> None:
        if queue == name and process.stdin:
            with suppress(OSError, ValueError):  # A dead worker's successor finds the job by itself.
                process.stdin.write(b".")

    process = _start(name)
    jobs.enqueued.connect(wake)
    while not stopping.wait(CHECK_SECONDS):
        if process.poll() is not None:
            logger.error("The worker for %s ended with status %s. Restarting it.", name, process.returncode)
            process.communicate()
            process = _start(name)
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
        bufsize=0,
        start_new_session=True,  # Ctrl-C is for the parent, which then stops its children.
    )
