"""The production stack without its containers: the very commands that docker-compose.yml names.

    with Stack(folder, workers=2) as stack:
        imo = stack.add_ship(cases.raw("capesize")["ship"])
        stack.api("surveyor").ok("GET", f"ships/{imo}/")

It has a scratch PostgreSQL database and a Redis server of its own.
"""

import json
import re
import secrets
import shlex
import signal
import subprocess
import sys
import threading
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
import psycopg
import redis
import requests
import yaml

from .live import ROOT, Api
from .services import free_port, scratch_database, wait_for, without_hullbook_settings
from .world import new_imo

COMPOSE_FILE = ROOT / "docker-compose.yml"
SERVICES = ("web", "assessments", "reports", "beat")


def command_of(service, variables):
    """As Compose would run it, with each ${NAME:-default} filled in."""
    command = yaml.safe_load(COMPOSE_FILE.read_text())["services"][service]["command"]
    return shlex.split(re.sub(r"\$\{(\w+):-(.*?)\}", lambda found: variables.get(*found.groups()), command))


class Service:
    """A process and its children. All that they print is in `lines`."""

    def __init__(self, command, env, folder):
        self.lines = []
        self.process = subprocess.Popen(
            command,
            env=env,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        with self.process.stdout as output:
            for line in output:
                self.lines.append(line)

    @property
    def children(self):
        return psutil.Process(self.process.pid).children()

    def signal(self, number):
        with suppress(psutil.NoSuchProcess):
            for process in [psutil.Process(self.process.pid), *self.children]:
                with suppress(psutil.NoSuchProcess):
                    process.send_signal(number)

    def kill(self):
        self.signal(signal.SIGSTOP)  # So that it replaces no child meanwhile.
        self.signal(signal.SIGKILL)
        self.process.wait()


class Stack:
    """`workers` and `report_workers` are the processes for each queue. `env` adds settings.

    `access` has the `username`, `password`, `token` and `organisation` of `surveyor`, `owner` and `firm`.
    """

    def __init__(self, folder, *, workers=1, report_workers=1, env=None, services=SERVICES):
        self.folder, self.wanted, self.services = Path(folder), services, {}
        self.port, self.redis_port = free_port(), free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.redis = redis.Redis.from_url(f"redis://127.0.0.1:{self.redis_port}/0")
        self.env = without_hullbook_settings() | {
            "PYTHONPATH": str(ROOT),
            "PYTHONUNBUFFERED": "1",
            "GUNICORN_CMD_ARGS": f"--bind 127.0.0.1:{self.port}",
            "SECRET_KEY": secrets.token_hex(32),
            "HULLBOOK_URL": self.url,
            "HULLBOOK_DATA_DIR": str(self.folder),
            "HULLBOOK_ASSESSMENT_PROCESSES": str(workers),
            "HULLBOOK_REPORT_PROCESSES": str(report_workers),
            "CELERY_BROKER_URL": f"redis://127.0.0.1:{self.redis_port}/0",
            **(env or {}),
        }

    def __enter__(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            self.database_url = self.env["DATABASE_URL"] = stack.enter_context(scratch_database())
            stack.callback(lambda: self.kill(*self.services))
            self.start("redis")
            self.prepare()
            self.start(*self.wanted)
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *exception):
        self._cleanup.close()

    def prepare(self):
        """Fill the empty database."""
        self.succeed(*command_of("migrate", self.env))
        self.access = json.loads(self.succeed("python", "-m", "tests.support.parties"))

    def start(self, *names, env=None):
        """Start services, and wait until they answer."""
        for name in names:
            command = command_of(name, self.env)
            if name == "redis":
                command += ["--bind", "127.0.0.1", "--port", str(self.redis_port)]
            elif name in ("assessments", "reports"):  # Containers differ in their host names.
                command += ["--hostname", f"{name}@stack"]
            self.services[name] = Service(_installed(command), self.env | (env or {}), self.folder)
        for name in names:
            wait_for(lambda name=name: self._answers(name))

    def kill(self, *names):
        for name in names:
            self.services.pop(name).kill()

    def _answers(self, name):
        service = self.services[name]
        assert service.process.poll() is None, "".join(service.lines)
        with suppress(requests.ConnectionError, redis.ConnectionError), requests.Session() as session:
            if name == "web":
                session.trust_env = False
                return session.get(f"{self.url}/health/", timeout=120).ok
            if name == "redis":
                return self.redis.ping()
            # A worker binds its own mailbox once its pool is up.
            mailboxes = b"".join(self.redis.smembers("_kombu.binding.celery.pidbox"))
            return name == "beat" or (f"{name}@stack".encode() in mailboxes and service.children)
        return False

    def run(self, *command, env=None):
        """Run a command such as `hullbook reassess` to its end, with the stack's settings."""
        return subprocess.run(
            _installed(list(map(str, command))),
            env=self.env | (env or {}),
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=3600,
        )

    def succeed(self, *command):
        """The output of a command that must succeed."""
        done = self.run(*command)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def sql(self, statement, *values):
        """Run one statement on the stack's database, and give its rows."""
        with psycopg.connect(self.database_url, autocommit=True) as connection:
            cursor = connection.execute(statement, values or None)
            return cursor.fetchall() if cursor.description else []

    def api(self, who):
        return Api(self.url, self.access[who]["token"])

    def add_ship(self, ship):
        """Add a ship under a new IMO number, and give that number."""
        body = ship | {"imo": new_imo(), "owner": self.access["owner"]["organisation"]}
        return self.api("surveyor").ok("POST", "ships/", json=body)["imo"]


def _installed(command):
    """This environment's copy of a program, and this checkout's `hullbook`."""
    program, *arguments = command
    modules = {
        "hullbook": ["-m", "config"],
        "gunicorn": ["-m", "gunicorn"],
        "celery": ["-m", "celery"],
        "python": [],
    }
    return [sys.executable, *modules[program], *arguments] if program in modules else command
