"""A server's memory does not grow with the number of its threads that have read a large upload."""

import subprocess
import sys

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
