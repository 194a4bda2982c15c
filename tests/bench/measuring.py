"""Clocks, memory and the rows of the table."""

import os
import platform
import re
import time
from contextlib import contextmanager
from dataclasses import dataclass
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
    met: bool | None = None

    def __str__(self):
        verdict = {True: "yes", False: "**no**", None: ""}[self.met]
        return f"| {self.work} | {self.measured} | {self.beside} | {self.target} | {verdict} |"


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


def page_reader(app, who):
    """A function that fetches a page as a user who has logged in."""
    session, login = requests.Session(), f"{app.url}/accounts/login/"
    session.trust_env = False
    session.get(login)
    form = {"login": app.access[who]["username"], "password": app.access[who]["password"]}
    session.post(login, form | {"csrfmiddlewaretoken": session.cookies["csrftoken"]})

    def read(path):
        reply = session.get(app.url + path, allow_redirects=False)
        assert reply.status_code == 200, reply

    return read
