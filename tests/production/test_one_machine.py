"""`hullbook serve` killed outright, and its data moved to PostgreSQL and S3."""

import json
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from zipfile import ZipFile

import psutil
import pytest
import requests
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.core.management import call_command

from tests.production.s3_service import s3_service
from tests.production.scenes import SHEET, Survey, log_in
from tests.reports.signing.timestamp_service import timestamp_service
from tests.support.live import ROOT, Api, LiveApp, hullbook
from tests.support.production import Stack
from tests.support.services import wait_for

TOTP_SECRET = "JBSWY3DPEHPK3PXP"


class Installation(LiveApp):
    def start(self):
        self.__enter__()

    def module(self, *arguments):
        env = self.env | {"HULLBOOK_DATA_DIR": str(self.folder), "PYTHONPATH": str(ROOT)}
        return {"args": [sys.executable, "-m", *arguments], "env": env, "text": True}

    def sql(self, statement, *values):
        with closing(sqlite3.connect(self.folder / "hullbook.sqlite3", timeout=60)) as database, database:
            return database.execute(statement, values).fetchall()


@pytest.fixture(scope="module")
def stamps():
    with timestamp_service() as service:
        yield service


@pytest.fixture(scope="module")
def app(tmp_path_factory, stamps):
    folder = tmp_path_factory.mktemp("serve") / "data"
    with Installation("serve", folder, env={"HULLBOOK_TIMESTAMP_URL": stamps.url}) as app:
        app.logins = json.loads(subprocess.check_output(**app.module("tests.support.parties")))
        yield app


@pytest.fixture
def api(app):
    with Api(app.url, app.logins["surveyor"]["token"]) as api:
        yield api


def test_killed_outright_and_restarted_it_loses_nothing(app, api, stamps):
    signing, server = Survey(api).accept(), psutil.Process(app.process.pid)
    stamps.fault = "silent"
    signing.request_report()
    wait_for(lambda: app.sql("SELECT 1 FROM reports_report WHERE job_state = 'running'"))
    workers = server.children()
    next(worker for worker in workers if "assessments" in worker.cmdline()).suspend()
    uploaded = Survey(api)
    for process in [server, *workers]:
        process.kill()
    app.process.wait()

    # The report's second attempt hangs as well, and this time the worker ends itself.
    alone = app.module("config.embedded.worker", "reports")
    alone["env"]["HULLBOOK_JOB_TIME_LIMIT_SECONDS"] = "1"
    with subprocess.Popen(**alone, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as worker:
        assert (worker.wait(120), "Timeout (0:00:01)!" in worker.stderr.read()) == (1, True)

    stamps.fault = None
    app.start()
    uploaded.assert_assessed_as_the_case()
    assert signing.report()["state"] == "issued"
    assert len(signing.ask("GET", "reports")["results"]) == 1
    assert [file.read_bytes() for file in app.folder.glob("files/reports/*/*")] == [signing.pdf().content]


class Restored(Stack):
    def prepare(self):
        self.succeed("hullbook", "restore", self.folder.parent / "first.zip")


def contents_of(path):
    """Every table and file, less the signing keys' rows, because those are sealed anew."""
    with ZipFile(path) as archive:
        contents = {name: archive.read(name) for name in archive.namelist()}
    tables = json.loads(contents.pop("manifest.json"))["tables"]
    del contents["tables/reports.SocietyKey.jsonl"]
    for name in [name for name in contents if name.startswith("tables/")]:
        contents[name] = sorted(map(json.loads, contents[name].splitlines()), key=lambda row: str(row[0]))
    return contents | tables


@pytest.mark.needs("postgresql", "redis-server")
def test_a_backup_moves_it_to_postgresql_and_s3_with_everything_intact(app, api, tmp_path):
    signed, draft = Survey(api).accept().request_report(), Survey(api)
    report, pdf = signed.report(), signed.pdf().content
    draft.ask("POST", "readings", files=SHEET)
    result = draft.assessed()
    app.sql(
        "INSERT INTO mfa_authenticator (type, data, created_at, user_id)"
        " SELECT 'totp', ?, '2026-01-02 03:04:05.678901', id FROM surveys_user WHERE username = 'surveyor'",
        json.dumps({"secret": TOTP_SECRET}),
    )
    app.sql("UPDATE sqlite_sequence SET seq = 76 WHERE name = 'surveys_campaign'")  # As discarded drafts do.
    made = hullbook("backup", tmp_path / "first.zip", "--data-dir", app.folder)
    assert made.returncode == 0, made.stderr

    with s3_service() as s3, Restored(tmp_path / "stack", env=s3.env, services=()) as stack:
        stack.succeed("hullbook", "backup", tmp_path / "second.zip")
        assert contents_of(tmp_path / "second.zip") == contents_of(tmp_path / "first.zip")
        assert stack.sql("SELECT extract(microseconds FROM created_at) FROM mfa_authenticator") == [
            (5678901,)
        ]

        stack.start("web", "assessments", "reports")
        api = signed.api = draft.api = Api(stack.url, app.logins["surveyor"]["token"])
        assert draft.assessed() == result
        assert signed.pdf().content == pdf
        assert report["number"] in api.get(signed.report()["verify_url"]).text
        following = Survey(api).accept().request_report()
        assert (following.id, int(following.report()["number"][-5:])) == (77, int(report["number"][-5:]) + 1)
        assert following.pdf().content in s3.objects.values()

        # The old machine's certificate vouches for the old report and for the new one.
        (tmp_path / "trust.pem").write_bytes(api.get(report["certificate_url"]).content)
        for survey in (signed, following):
            (tmp_path / "report.pdf").write_bytes(survey.pdf().content)
            call_command("verify", tmp_path / "report.pdf", "--trust", tmp_path / "trust.pem")

        stack.kill("redis")
        code = format_hotp_value(hotp_value(TOTP_SECRET, int(time.time()) // 30))
        assert [gets_in(stack, app.logins["surveyor"]["password"], code) for _ in range(2)] == [True, False]


def gets_in(stack, password, code):
    with requests.Session() as browser:
        asked = log_in(stack, browser, password)
        assert "Enter your code" in asked.text
        typed = {"code": code, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        return "/accounts/" not in browser.post(asked.url, typed).url
