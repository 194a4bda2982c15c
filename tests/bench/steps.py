"""The steps of a survey as a client takes them, and the installation on which they are timed."""

import atexit
import sqlite3
import time
from contextlib import ExitStack, closing, contextmanager
from functools import cache
from pathlib import Path

import psutil
from django.conf import settings

from tests.support.live import LiveApp
from tests.support.services import wait_for

from .measuring import page_session, peak_mb, scratch_folder

POLL_SECONDS = 0.02


class Survey:
    """A new survey, on a new ship unless `imo` names one. Each step returns when its result has arrived."""

    def __init__(self, app, case, imo=None):
        self.app, self.api = app, app.api("surveyor")
        page_session(app, "surveyor")  # Logging in is slow on purpose, and is no part of any step.
        self.imo = imo or app.add_ship(case["ship"])
        opened = self.api.ok("POST", f"ships/{self.imo}/campaigns/", json=case["campaign"])
        self.at = f"campaigns/{opened['id']}/"
        self.await_verdict()

    def await_verdict(self):
        self._await(f"{self.at}assessment/", "done", POLL_SECONDS)

    def send_json(self, text):
        headers = {"Content-Type": "application/json"}
        self.api.ok("PUT", f"{self.at}readings/", data=text, headers=headers)

    def send_workbook(self, content):
        return self.api.ok("PUT", f"{self.at}readings/", files={"file": ("readings.xlsx", content)})

    def read_page(self, path=""):
        self._page("GET", path)

    def save_cell(self, row, was, text):
        edits = [{"row": row, "key": "remark", "was": was, "text": text}]
        assert self._page("POST", "thickness/rows/save/", json={"edits": edits}).json()["rows"]

    def accept(self):
        self.await_verdict()
        self.api.ok("POST", f"{self.at}submit/")
        self.api.ok("POST", f"{self.at}accept/")

    def signed_pdf(self):
        report = f"reports/{self.api.ok('POST', f'{self.at}reports/')['id']}/"
        self._await(report, "issued", 3 * POLL_SECONDS)
        return self.api.get(f"{report}pdf/").content

    def _page(self, method, path, **options):
        return page_session(self.app, "surveyor")(f"/{self.at}{path}", method, **options)

    def _await(self, address, state, pause):
        while (reply := self.api.ok("GET", address))["state"] == "pending":
            time.sleep(pause)
        assert reply["state"] == state, reply.get("error")


@contextmanager
def one_machine():
    """Run the demo's installation in new processes, so that their peak memory is that of one benchmark."""
    with LiveApp("demo", demo_folder()[0]) as app:
        yield app


@cache
def demo_folder():
    """Return a data folder in which the demo has finished its own reports, and how long it took to start."""
    cleanup = ExitStack()
    atexit.register(cleanup.close)
    folder = cleanup.enter_context(scratch_folder())
    start = time.perf_counter()
    with LiveApp("demo", folder):
        seconds = time.perf_counter() - start
        wait_for(lambda: not _unfinished_reports(folder))
    return folder, seconds


def _unfinished_reports(folder):
    with closing(sqlite3.connect(folder / Path(settings.DATABASES["default"]["NAME"]).name)) as database:
        return database.execute("SELECT count(*) FROM reports_report WHERE number IS NULL").fetchone()[0]


def peaks_mb(app):
    """Return the peak memory of the "server" and of its workers, "assessments" and "reports"."""
    server = psutil.Process(app.process.pid)
    return {worker.cmdline()[-1]: peak_mb(worker) for worker in server.children()} | {
        "server": peak_mb(server)
    }
