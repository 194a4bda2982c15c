"""Where a library's default would do harm, the settings overrule it."""

import json
import socket
import ssl
import subprocess
import sys

import pytest
from gunicorn.http.body import Body, LengthReader
from gunicorn.http.unreader import IterUnreader
from werkzeug.test import Client

from config.production.forms import refuse_truncated_forms
from tests.support.live import ROOT
from tests.support.services import POSTGRESQL_URL, without_hullbook_settings

CELERY = """
import json, sys
from config.celery import app
print(json.dumps({"path": sys.path, "tls": app.connection_for_write().ssl}))
"""
POSTGRESQL = """
import json, socket
from django.db import connection
with connection.cursor() as cursor:
    cursor.execute("SELECT name, setting::int FROM pg_settings WHERE name ~ '^(tcp_|lock_timeout)'")
    server = dict(cursor.fetchall())
ours = socket.fromfd(connection.connection.fileno(), socket.AF_INET, socket.SOCK_STREAM)
names = "TCP_KEEPIDLE", "TCP_KEEPINTVL", "TCP_KEEPCNT", "TCP_USER_TIMEOUT"
print(json.dumps([server, [ours.getsockopt(socket.IPPROTO_TCP, getattr(socket, name)) for name in names]]))
"""


def answer(script, folder, **settings):
    env = without_hullbook_settings() | settings
    env |= {"PYTHONPATH": str(ROOT), "HULLBOOK_DATA_DIR": str(folder)}
    env |= {"DJANGO_SETTINGS_MODULE": "config.settings"}
    command = [sys.executable, "-P", "-c", script]
    return json.loads(subprocess.check_output(command, env=env, cwd=folder, timeout=300))


@pytest.fixture(scope="module")
def celery(tmp_path_factory):
    folder = tmp_path_factory.mktemp("downloads")
    return answer(CELERY, folder, CELERY_BROKER_URL="rediss://redis.invalid/0") | {"folder": str(folder)}


def test_no_module_is_imported_from_the_working_directory(celery):
    assert celery["folder"] not in celery["path"]


def test_the_certificate_of_a_rediss_broker_is_checked(celery):
    assert celery["tls"]["ssl_cert_reqs"] == ssl.CERT_REQUIRED


@pytest.mark.needs("postgresql")
@pytest.mark.skipif(not hasattr(socket, "TCP_USER_TIMEOUT"), reason="Only Linux has this option")
def test_neither_end_of_a_connection_waits_over_a_minute_for_a_lost_peer_or_a_lock(tmp_path):
    server, (idle, interval, count, unanswered_ms) = answer(POSTGRESQL, tmp_path, DATABASE_URL=POSTGRESQL_URL)
    assert idle + interval * count <= 60
    assert 0 < unanswered_ms <= 60_000
    idle, interval, count = (server[f"tcp_keepalives_{name}"] for name in ("idle", "interval", "count"))
    assert idle + interval * count <= 60
    assert 0 < server["tcp_user_timeout"] <= 60_000
    assert 0 < server["lock_timeout"] <= 60_000


@pytest.mark.parametrize(
    ("arrives", "status", "saved"), [(b"web=11.5", 200, [b"web=11.5"]), (b"web=11", 400, [])]
)
def test_a_form_that_gunicorn_hands_on_cut_short_is_refused(arrives, status, saved):
    seen = []

    def page(environ, start_response):
        seen.append(environ["wsgi.input"].read(8))
        start_response("200 OK", [])
        return []

    body = {"wsgi.input": Body(LengthReader(IterUnreader([arrives]), 8)), "CONTENT_LENGTH": "8"}
    served = Client(
        lambda environ, start_response: refuse_truncated_forms(page)(environ | body, start_response)
    )
    assert (served.post("/", data={"web": "11.5"}).status_code, seen) == (status, saved)
