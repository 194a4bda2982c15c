"""Clocks, memory and the rows of the table."""

import os
import platform
import re
import time
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
import requests


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    beside: str = ""
    target: str = ""
    reached: bool | None = None

    def __str__(self):
        verdict = {True: "yes", False: "**no**", None: ""}[self.reached]
        return f"| {self.work} | {self.measured} | {self.beside} | {self.target} | {verdict} |"


def faster_than(work, taken, baseline, times):
    beside = f"LibreOffice {shown(baseline)}: {baseline / taken:.1f} times as fast"
    return Row(work, shown(taken), beside, f"{times} times", times * taken <= baseline)


def page_time(work, taken, beside=""):
    return Row(work, shown(taken), beside, "about 300 ms", taken <= 0.33)


def growth(work, usual, tenfold, memory):
    """Compare ten times the readings with the usual number. `memory` has both peaks of each process."""
    slower, larger = tenfold / usual, max(after / before for before, after in memory)
    measured = f"{shown(tenfold)}, {max(after for _, after in memory):.0f} MB"
    beside = f"{slower:.1f} times the time, {larger:.1f} times the memory"
    return Row(work, measured, beside, "12 times at most", max(slower, larger) <= 12)


def describe_machine():
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{os.cpu_count()} logical CPUs ({cpu[1] if cpu else platform.machine()}), "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, Python {platform.python_version()}, "
        f"load {os.getloadavg()[0]:.1f} at the start."
    )


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def typical(work, runs):
    """The median time, after one run that warms up."""
    work()
    return median(seconds(work) for _ in range(runs))


def shown(time_s):
    return f"{1000 * time_s:.3g} ms" if time_s < 0.9995 else f"{time_s:.3g} s"


def peak_mb(process):
    """The most memory that a process has had resident."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) * 1024 / 1e6


@contextmanager
def scratch_folder():
    with TemporaryDirectory(prefix="hullbook-bench-") as folder:
        yield Path(folder) / "data"


@cache
def page_session(app, who):
    """Log a user in, and return a function that requests a page as that user."""
    session, login = requests.Session(), f"{app.url}/accounts/login/"
    session.trust_env = False
    session.get(login)
    form = {"login": app.access[who]["username"], "password": app.access[who]["password"]}
    session.post(login, form | {"csrfmiddlewaretoken": session.cookies["csrftoken"]})
    session.headers["X-CSRFToken"] = session.cookies["csrftoken"]

    def request(path, method="GET", **options):
        reply = session.request(method, app.url + path, allow_redirects=False, **options)
        assert reply.status_code == 200, reply
        return reply

    return request
