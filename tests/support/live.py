"""The app as its user starts it: a process of its own, with real workers."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import requests

from .services import free_port, wait_for, without_hullbook_settings
from .world import new_imo

ROOT = Path(__file__).parents[2]
HULLBOOK = [sys.executable, str(ROOT / "manage.py")]


def hullbook(*arguments, env=None, command=HULLBOOK):
    """Run a command to its end."""
    return subprocess.run(
        [*command, *map(str, arguments)],
        env=without_hullbook_settings() | (env or {}),
        capture_output=True,
        text=True,
        timeout=300,
    )


class Api(requests.Session):
    """A session whose addresses start at /api/v1/."""

    def __init__(self, url, token):
        super().__init__()
        self.base = f"{url}/api/v1/"
        self.trust_env = False
        self.headers["Authorization"] = f"Bearer {token}"

    def request(self, method, url, **options):
        return super().request(method, url if "://" in url else self.base + url, **{"timeout": 120} | options)

    def ok(self, method, url, **options):
        """The JSON of a reply that must succeed."""
        response = self.request(method, url, **options)
        assert response.ok, f"{method} {url}: {response.status_code} {response.text[:2000]}"
        return response.json()

    def settled(self, url):
        """An assessment or report, once it is no longer pending."""
        return wait_for(lambda: (reply := self.ok("GET", url))["state"] != "pending" and reply)


class LiveApp:
    """`hullbook demo` or `hullbook serve` on a free port. As a context manager, it starts and stops."""

    def __init__(self, mode, folder, *, env=None, command=HULLBOOK):
        self.mode, self.folder, self.command = mode, Path(folder), command
        self.env = without_hullbook_settings() | (env or {})
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = self.folder.with_name(self.folder.name + ".log")

    def __enter__(self):
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command, self.mode, "--port", str(self.port), "--data-dir", str(self.folder)],
                env=self.env | {"PYTHONUNBUFFERED": "1"},
                cwd=self.folder.parent,
                stdout=log,
                stderr=log,
            )
        try:
            wait_for(lambda: "Ctrl-C" in self.output or self.process.poll() is not None, seconds=300)
            assert self.process.poll() is None, self.output
        except BaseException:
            self.process.kill()
            raise
        return self

    def __exit__(self, *exception):
        self.process.send_signal(signal.SIGINT)
        self.process.wait(60)

    @property
    def output(self):
        """All that it has printed, e-mails included."""
        return self.log.read_text()

    @property
    def access(self):
        return json.loads((self.folder / "demo-access.json").read_text())

    def api(self, who):
        return Api(self.url, self.access[who]["token"])

    def add_ship(self, ship):
        """Add a ship under a new IMO number, and give that number."""
        body = ship | {"imo": new_imo(), "owner": self.access["owner"]["organisation"]}
        return self.api("surveyor").ok("POST", "ships/", json=body)["imo"]
