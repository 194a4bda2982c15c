"""Runs `hullbook` commands in a process whose memory is capped at twice what a sound capesize takes."""

import json
import subprocess
import sys

import pytest

from tests import cases
from tests.support.live import ROOT

needs_a_memory_cap = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces a cap on memory")

#: Each command gets a fork of the process that has assessed the capesize, and as much memory again.
_UNDER_A_CAP = """
import contextlib, io, json, os, resource, sys
os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
import psutil
from django.core.management import execute_from_command_line

def run(arguments):
    with contextlib.redirect_stdout(io.StringIO()) as said, contextlib.redirect_stderr(said):
        with contextlib.suppress(SystemExit):
            execute_from_command_line(["hullbook", *arguments])
    return said.getvalue()

sound, *commands = json.loads(sys.argv[1])
run(sound)
memory = psutil.Process().memory_info()
resource.setrlimit(resource.RLIMIT_AS, (memory.vms + memory.rss,) * 2)
for command in commands:
    if not os.fork():
        print(json.dumps(run(command)), flush=True)
        os._exit(0)
    if os.wait()[1]:
        sys.exit(f"This failed under the cap: {command}")
"""


def assess(path, *options):
    return ["assess", path, "--as-of", cases.AS_OF, *options]


def said_under_a_cap(commands):
    """Return what each command prints. The test fails if one runs out of memory."""
    listed = json.dumps([assess(cases.FOLDER / "capesize.json"), *commands], default=str)
    done = subprocess.run(
        [sys.executable, "-c", _UNDER_A_CAP, listed], cwd=ROOT, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stderr[-2000:]
    return [json.loads(line) for line in done.stdout.splitlines()]
