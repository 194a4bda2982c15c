"""The Compose file, the settings and the logs."""

import json
import logging
import re
import shlex
import subprocess
import sys
from datetime import timedelta

import pytest
import yaml
from django.contrib.sessions.models import Session
from django.utils import timezone

from config import tasks
from config.production import logs
from rules.models import Assessment
from surveys.models import StoredReply
from surveys.services.campaigns import open_campaign
from tests.support.live import ROOT
from tests.support.production import COMPOSE_FILE, SERVICES, command_of
from tests.support.services import without_hullbook_settings

REQUIRED = {
    "SECRET_KEY": "0123456789abcdef" * 4,
    "HULLBOOK_URL": "https://hullbook.example.org",
    "POSTGRES_PASSWORD": "example",
}
BEHIND_A_PROXY = """
import json, django
from django.core.management import call_command
from django.test import Client
django.setup()
call_command("check", "--deploy", "--fail-level", "WARNING", "-v", "0")
from allauth.account.adapter import get_adapter
client = Client(headers={"Host": "hullbook.example.org"})
proxied = {"X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1, 192.0.2.2"}
plain, secure = client.get("/fleet/"), client.get("/accounts/login/", headers=proxied)
print(json.dumps({
    "plain": plain.url,
    "probe": client.get("/health/", headers={"Host": "127.0.0.1:8000"}).status_code,
    "headers": dict(secure.headers),
    "cookie": secure.cookies["csrftoken"]["secure"],
    "visitor": get_adapter().get_client_ip(secure.wsgi_request),
}))
"""


def run(folder, *command, **settings):
    env = without_hullbook_settings() | {"PYTHONPATH": str(ROOT), "HULLBOOK_DATA_DIR": str(folder)} | settings
    return subprocess.run(command, env=env, cwd=folder, capture_output=True, text=True, timeout=300)


def absent_broker(folder):
    return f"redis+socket://{folder}/absent"


@pytest.mark.needs("docker-compose")
def test_compose_accepts_the_file_and_reads_the_commands_as_the_tests_do(tmp_path):
    (tmp_path / ".env").write_text("HULLBOOK_TIME_ZONE=Europe/Athens\nHULLBOOK_REPORT_PROCESSES=5\n")
    config = ("docker-compose", "--file", COMPOSE_FILE, "--env-file", tmp_path / ".env", "config")
    checked = run(tmp_path, *config, **REQUIRED)
    assert (checked.returncode, checked.stderr) == (0, "")
    services = yaml.safe_load(checked.stdout)["services"]
    for name in ("migrate", "redis", *SERVICES):
        assert shlex.split(services[name]["command"]) == command_of(name, {"HULLBOOK_REPORT_PROCESSES": "5"})
    assert services["beat"]["environment"]["HULLBOOK_TIME_ZONE"] == "Europe/Athens"
    for name in REQUIRED:
        assert name in run(tmp_path, *config, **REQUIRED | {name: ""}).stderr


def test_every_setting_is_in_the_manual_and_reaches_the_containers():
    sources = "".join(path.read_text() for path in (ROOT / "config").rglob("*.py"))
    read = set(re.findall(r'(?:text|env\.\w+|environ\.get)\("([A-Z][A-Z0-9_]+)"', sources))
    passed = set(yaml.safe_load(COMPOSE_FILE.read_text())["x-app"]["environment"])
    assert len(read) > 15
    assert read - passed <= {"PYTHONPATH"}
    named = passed | set(re.findall(r"\$\{(\w+)", COMPOSE_FILE.read_text()))
    table = "".join(re.findall(r"(?m)^\| (`.*?`) \|", (ROOT / "docs/operations.md").read_text()))
    assert {name for name in named if f"`{name}`" not in table} == set()


def test_the_image_has_the_fonts_and_libraries_that_ci_tests_with():
    dockerfile = (ROOT / "Dockerfile").read_text()
    packages = r"\b(?:fonts-|libpango|libharfbuzz)[\w.-]+"
    assert set(re.findall(packages, dockerfile)) == set(re.findall(packages, (ROOT / ".ci/run").read_text()))
    assert json.loads(re.findall(r"(?m)^CMD (.*)", dockerfile)[0]) == command_of("web", {})


def test_an_https_address_makes_check_deploy_clean_and_trusts_one_proxy(tmp_path):
    env = REQUIRED | {
        "DJANGO_SETTINGS_MODULE": "config.settings",
        "CELERY_BROKER_URL": absent_broker(tmp_path),
    }
    done = run(tmp_path, sys.executable, "-c", BEHIND_A_PROXY, **env)
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout.splitlines()[-1])
    assert (seen["plain"], seen["probe"]) == ("https://hullbook.example.org/fleet/", 200)
    assert (seen["cookie"], seen["visitor"]) == (True, "192.0.2.2")
    assert "max-age=31536000" in seen["headers"]["Strict-Transport-Security"]
    assert "default-src 'self'" in seen["headers"]["Content-Security-Policy"]
    assert "unsafe" not in seen["headers"]["Content-Security-Policy"]


@pytest.mark.parametrize("service", ["web", "reports"])
def test_a_service_says_which_settings_it_lacks(tmp_path, service):
    env = {"CELERY_BROKER_URL": absent_broker(tmp_path), "GUNICORN_CMD_ARGS": "--bind 127.0.0.1:0"}
    refused = run(tmp_path, sys.executable, "-m", *command_of(service, {}), **env)
    assert refused.returncode == 1
    assert re.search("cannot start:\n  Set SECRET_KEY.*\n  Set HULLBOOK_URL", refused.stderr)
    assert "Traceback" not in refused.stderr


@pytest.mark.parametrize("formatter", [logs.JsonFormatter(), logs.PlainFormatter()], ids=["json", "plain"])
@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Error at /join/hidden-Word_1/", "/join/***/"),
        ("GET /verify/hidden/certificate.pem", "/verify/***/certificate.pem"),
        ("/accounts/password/reset/key/1-hidden/", "/reset/key/***/"),
        ("redis://:hidden@redis:6379/0", "redis://***@redis:6379/0"),
        ("Authorization: Bearer hidden", "Bearer ***"),
        (f"files/reports/{'5f' * 16}/a.pdf", "files/reports/***/a.pdf"),
        ("reports/pages/verify/views.py", "reports/pages/verify/views.py"),
    ],
)
def test_no_log_line_shows_a_secret(formatter, text, shown):
    error = (OSError, OSError(text), None)
    line = formatter.format(logging.LogRecord("name", logging.ERROR, "", 0, "%s", (text,), error))
    assert (line.count(shown), "hidden" in line) == (2, False)


@pytest.mark.parametrize(
    ("given", "kept"), [("from-the-proxy-1", True), ('a "b" c d e', False), ("a" * 65, False)]
)
def test_a_proxys_request_id_is_kept_if_it_is_plain(client, given, kept):
    assert (client.get("/health/", headers={"X-Request-ID": given})["X-Request-ID"] == given) is kept


def test_readiness_tells_of_jobs_that_no_worker_takes(world, client):
    open_campaign(world.surveyor, world.ship(), {"kind": "renewal"})
    parts = ("status", "database", "broker", "storage", "mail", "jobs")
    assert client.get("/ready/").json() == dict.fromkeys(parts, "ok")
    Assessment.objects.update(due_at=timezone.now() - timedelta(minutes=3))
    assert client.get("/ready/").json().items() >= {("status", "degraded"), ("jobs", "late")}


def test_only_what_has_expired_is_tidied_away(world):
    now = timezone.now()
    for key, days in (("old", 8), ("new", -1)):
        Session.objects.create(session_key=key, expire_date=now - timedelta(days=days))
        StoredReply.objects.create(user=world.firm, key=key, stored_at=now - timedelta(days=days))
    tasks.tidy()
    assert (Session.objects.get().pk, StoredReply.objects.get().key) == ("new", "new")
