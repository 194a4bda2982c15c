"""A server's memory grows neither with its threads nor with the garbage of its requests."""

import gc
import subprocess
import sys
import weakref

from tests.support.live import ROOT
from tests.support.memory import needs_a_memory_cap

#: Four threads take 40 MB each in turn, and keep only the last piece. It prints the growth in MB.
IN_TURN = """
import config, psutil, threading
before, kept, finished = psutil.Process().memory_info().rss, [], threading.Semaphore(0)
def request():
    kept.append([b"x" * 40_000 for _ in range(1000)][-1])
    finished.release()
    threading.Event().wait()
for _ in range(4):
    threading.Thread(target=request, daemon=True).start()
    finished.acquire()
print((psutil.Process().memory_info().rss - before) // 10**6)
"""


@needs_a_memory_cap
def test_a_thread_uses_the_memory_that_another_has_freed():
    assert int(subprocess.check_output([sys.executable, "-c", IN_TURN], cwd=ROOT)) < 80


class Cycle:
    def __init__(self):
        self.itself, self.parts = self, [[] for _ in range(30_000)]


def test_garbage_is_collected_after_a_read_and_not_after_a_write(client, db):
    client.get("/health/")
    gc.collect()
    garbage = weakref.ref(Cycle())
    client.post("/health/")
    assert garbage()
    client.get("/health/")
    assert garbage() is None
