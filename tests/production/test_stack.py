"""The commands of docker-compose.yml as real processes, and each fault that they must survive."""

import json
import resource
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from io import BytesIO
from urllib.parse import urlsplit

import psycopg
import pytest
import requests
import yaml
from celery import Celery
from pypdf import PdfReader

from tests.production import holds
from tests.production.scenes import CASE, READINGS, SHEET, Survey, log_in
from tests.support.live import Api, LiveApp
from tests.support.production import COMPOSE_FILE, SERVICES, Stack
from tests.support.services import POSTGRESQL_URL, wait_for

pytestmark = pytest.mark.needs("postgresql", "redis-server")


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    env = {"HULLBOOK_JOB_SWEEP_SECONDS": "0.4"}
    with Stack(tmp_path_factory.mktemp("stack"), workers=2, report_workers=2, env=env) as stack:
        holds.install_gate(stack)
        yield stack


@pytest.fixture
def stack(running):
    running.start(*(name for name in ("redis", *SERVICES) if name not in running.services))
    return running


@pytest.fixture
def api(stack):
    with stack.api("surveyor") as api:
        yield api


def attempts(stack, table, survey):
    return [row[0] for row in stack.sql(f"SELECT attempts FROM {table} WHERE campaign_id = %s", survey.id)]


def logged(stack, name):
    return [json.loads(line) for line in stack.services[name].lines if line.startswith("{")]


def files_of(stack, survey):
    [(token,)] = stack.sql("SELECT token FROM reports_report WHERE id = %s", survey.report_id)
    return list((stack.folder / "files/reports" / token).iterdir())


def assert_one_whole_report(stack, survey):
    report, pdf = survey.report(), survey.pdf().content
    assert report["state"] == "issued", report["error"]
    assert sha256(pdf).hexdigest() == report["sha256"]
    assert report["number"] in PdfReader(BytesIO(pdf)).pages[0].extract_text()
    assert [file.read_bytes() for file in files_of(stack, survey)] == [pdf]
    audited = "SELECT count(*) FROM surveys_auditentry WHERE action = 'report.issued' AND campaign_id = %s"
    assert stack.sql(audited, survey.id) == [(1,)]
    [(numbered, highest)] = stack.sql("SELECT count(serial), max(serial) FROM reports_report")
    assert numbered == highest


def test_a_survey_runs_its_course_and_the_logs_follow_it_without_a_secret(stack, api):
    survey = Survey(api)
    survey.assert_assessed_as_the_case()
    assert_one_whole_report(stack, survey.accept().request_report())
    assert api.get(f"{stack.url}/ready/").json()["status"] == "ok"
    assert api.get(f"{stack.url}/static/css/page.css").ok
    address = survey.report()["verify_url"]
    assert api.get(address).ok

    wait_for(lambda: "/verify/***/" in [line.get("path") for line in logged(stack, "web")])
    web, worker = (
        [line["message"] for line in logged(stack, name) if line["request_id"] == survey.request_id]
        for name in ("web", "assessments")
    )
    assert web == [f"POST /api/v1/ships/{survey.imo}/campaigns/ 201"]
    assert f"of campaign {survey.id} took" in worker[0]
    assert len(logged(stack, "web")) == len(stack.services["web"].lines)
    everything = "".join(line for service in stack.services.values() for line in service.lines)
    for secret in (address.split("/")[-2], stack.access["surveyor"]["token"], stack.env["SECRET_KEY"]):
        assert secret not in everything


def test_the_health_checks_of_the_compose_file_pass(stack):
    services = yaml.safe_load(COMPOSE_FILE.read_text())["services"]
    web, worker = (services[name]["healthcheck"]["test"] for name in ("web", "reports"))
    for check in (
        web.replace(":8000", f":{stack.port}"),
        worker.replace("celery@$$(hostname)", "reports@stack"),
    ):
        done = stack.run(*shlex.split(check), env={"no_proxy": "127.0.0.1"})
        assert done.returncode == 0, done.stderr


def test_serve_takes_postgresql_and_redis_with_no_other_setting(stack, tmp_path):
    env = {"DATABASE_URL": stack.database_url, "CELERY_BROKER_URL": stack.env["CELERY_BROKER_URL"][:-1] + "1"}
    with holds.frozen(stack, "assessments"), LiveApp("serve", tmp_path / "data", env=env) as app:
        Survey(Api(app.url, stack.access["surveyor"]["token"])).assert_assessed_as_the_case()
        with requests.Session() as browser:
            assert "/accounts/" not in log_in(app, browser, stack.access["surveyor"]["password"]).url


def test_a_held_report_holds_up_no_assessment(stack, api):
    survey = Survey(api).accept()
    with holds.frozen(stack, "reports"):
        survey.request_report()
        Survey(api).assert_assessed_as_the_case()
        assert survey.pdf().status_code == 409
    assert survey.report()["state"] == "issued"


def test_a_worker_killed_in_mid_assessment(stack, api):
    with holds.gate_closed(stack):
        survey = Survey(api)
        holds.until_held(stack)
        stack.kill("assessments")
        assert survey.ask("GET", "assessment")["state"] == "pending"
        holds.let_time_pass(stack, "running")
        stack.start("assessments")
        wait_for(lambda: attempts(stack, "rules_assessment", survey) == [2])
    survey.assert_assessed_as_the_case()


def test_a_worker_killed_between_storing_a_report_and_saving_its_row(stack, api):
    survey = Survey(api).accept()
    with holds.gate_closed(stack):
        survey.request_report()
        holds.until_held(stack)
        for child in stack.services["reports"].children:
            child.kill()
        assert len(files_of(stack, survey)) == 1
        assert survey.pdf().status_code == 409
    holds.let_time_pass(stack, "running")
    assert_one_whole_report(stack, survey)
    assert attempts(stack, "reports_report", survey) == [2]


def test_redis_stopped(stack, api):
    with holds.frozen(stack, "assessments"):
        queued = [Survey(api) for _ in range(3)]
        stack.kill("redis")
    later = Survey(api)
    assert later.ask("GET", "assessment")["state"] == "pending"
    ready = api.get(f"{stack.url}/ready/")
    assert (ready.status_code, ready.json()["status"], ready.json()["broker"]) == (200, "degraded", "down")
    with requests.Session() as browser:
        log_in(stack, browser, stack.access["surveyor"]["password"])
        assert later.imo in browser.get(f"{stack.url}/fleet/").text
    with requests.Session() as browser:
        assert "password is wrong" in log_in(stack, browser, "a wrong one").text
    assert stack.sql("SELECT 1 FROM hullbook_cache WHERE strpos(cache_key, 'login_failed') > 0")

    stack.start("redis")
    holds.let_time_pass(stack, "waiting")
    for survey in [*queued, later]:
        survey.assert_assessed_as_the_case()


def test_redis_emptied_with_jobs_queued(stack, api):
    with holds.frozen(stack, "assessments"):
        surveys = [Survey(api) for _ in range(4)]
        assert b"rules.tasks.assess" in b"".join(stack.redis.lrange("assessments", 0, -1))
        stack.redis.flushall()
    holds.let_time_pass(stack, "waiting")
    for survey in surveys:
        survey.assert_assessed_as_the_case()


def test_the_database_connections_dropped_in_mid_assessment_and_mid_upload(stack, api):
    uploading = Survey(api)
    uploading.assessed()
    with ThreadPoolExecutor() as pool, holds.gate_closed(stack), holds.ship_locked(stack, uploading.imo):
        assessing = Survey(api)
        upload = pool.submit(stack.api("surveyor").put, f"campaigns/{uploading.id}/readings/", files=SHEET)
        holds.until_held(stack, 2)
        holds.drop_connections(stack)
        assert upload.result().status_code == 503
    holds.without_pauses(stack, lambda: assessing.ask("GET", "assessment"))
    assessing.assert_assessed_as_the_case()
    assert attempts(stack, "rules_assessment", assessing) == [2]
    uploading.assert_assessed_as_the_case()
    uploading.ask("PUT", "readings", files=SHEET)
    assert len(uploading.ask("GET", "readings")["readings"]) == 1


def test_without_its_database_the_app_is_alive_but_not_ready(stack, api):
    allow = f"ALTER DATABASE {urlsplit(stack.database_url).path[1:]} ALLOW_CONNECTIONS"
    with psycopg.connect(POSTGRESQL_URL, autocommit=True) as server:
        server.execute(f"{allow} false")
        try:
            ours = "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = %s"
            server.execute(ours, [urlsplit(stack.database_url).path[1:]])
            codes = [api.get(f"{stack.url}/{route}/").status_code for route in ("health", "ready")]
        finally:
            server.execute(f"{allow} true")
    assert codes == [200, 503]
    Survey(api).assert_assessed_as_the_case()


def test_a_message_delivered_twice(stack, api):
    survey = Survey(api).accept()
    with Celery(broker=stack.env["CELERY_BROKER_URL"], set_as_current=False) as sender:

        def deliver_again():
            for _ in range(2):
                sender.send_task("reports.tasks.issue", [survey.report_id], queue="reports")
            wait_for(lambda: not stack.redis.llen("reports"))

        with holds.gate_closed(stack):
            survey.request_report()
            holds.until_held(stack)
            deliver_again()
        survey.report()
        deliver_again()
    assert_one_whole_report(stack, survey)
    assert attempts(stack, "reports_report", survey) == [1]


def test_an_edit_during_an_assessment(stack, api):
    with holds.gate_closed(stack):
        survey = Survey(api)
        holds.until_held(stack)
        overtaken = survey.ask("GET", "assessment")["sha256"]
        survey.ask("PUT", "readings", json={"readings": READINGS[:1]})
        holds.until_held(stack, 2)
        assert survey.ask("GET", "assessment")["result"] is None
    wait_for(lambda: survey.request_id in [line["request_id"] for line in logged(stack, "assessments")])
    present = survey.assessed()
    assert (present["state"], present["sha256"] != overtaken) == ("done", True)
    frames = present["result"]["annex_2"]["frames"]
    assert sum(zone["t_m"] is not None for frame in frames for zone in frame["zones"].values()) <= 1


def test_two_acceptances_and_then_two_requests_for_the_report_at_once(stack, api):
    survey = Survey(api).submit()

    def twice_at_once(step):
        with ThreadPoolExecutor() as pool, holds.ship_locked(stack, survey.imo):
            rivals = [pool.submit(step) for _ in range(2)]
            holds.until_held(stack, 2)
        return [rival.result() for rival in rivals]

    assert sorted(reply.status_code for reply in twice_at_once(survey.try_to_accept)) == [200, 409]
    first, second = twice_at_once(lambda: survey.ask("POST", "reports"))
    assert first["id"] == second["id"]
    survey.report_id = first["id"]
    assert_one_whole_report(stack, survey)


def test_two_reports_of_one_society_signed_at_once(stack, api):
    surveys = [Survey(api).accept() for _ in range(2)]
    with holds.gate_closed(stack):
        with holds.frozen(stack, "reports"):
            for survey in surveys:
                survey.request_report()
        holds.until_held(stack, 2)
    for survey in surveys:
        assert_one_whole_report(stack, survey)
    assert surveys[0].report()["number"] != surveys[1].report()["number"]


def test_a_job_that_always_crashes_fails_with_its_reason_and_blocks_no_other(stack, api):
    with holds.frozen(stack, "assessments"):
        poisoned, sound = Survey(api), Survey(api)
        stack.sql("UPDATE rules_assessment SET survey_text = '{' WHERE campaign_id = %s", poisoned.id)
    sound.assert_assessed_as_the_case()
    failed = holds.without_pauses(stack, lambda: poisoned.ask("GET", "assessment"))
    assert (failed["state"], failed["result"]) == ("failed", None)
    assert failed["error"].startswith("ValueError: EOF while parsing")
    assert attempts(stack, "rules_assessment", poisoned) == [3]


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux sets the limits of another process")
def test_a_disk_that_fills_while_a_report_is_saved(stack, api):
    survey, signers = Survey(api).accept(), stack.services["reports"].children
    for signer in signers:  # The kernel now refuses each write past 10 kB of a file.
        signer.rlimit(resource.RLIMIT_FSIZE, (10_000, resource.RLIM_INFINITY))
    try:
        with holds.frozen(stack, "reports"):  # Straight to the last attempt, because each prints it all.
            survey.request_report()
            stack.sql("UPDATE reports_report SET attempts = 2 WHERE id = %s", survey.report_id)
        failed = survey.report()
    finally:
        for signer in signers:
            signer.rlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
    assert (failed["state"], failed["number"], "File too large" in failed["error"]) == ("failed", None, True)
    assert (files_of(stack, survey), survey.pdf().status_code) == ([], 409)
    assert_one_whole_report(stack, survey.request_report())


def test_reassessment_runs_on_the_workers_and_gives_way_to_an_upload(stack, api):
    for _ in range(20):
        stack.add_ship(CASE["ship"])
    [(ships,)] = stack.sql("SELECT count(*) FROM surveys_ship")
    with ThreadPoolExecutor() as pool, holds.frozen(stack, "assessments"):
        command = pool.submit(stack.run, "hullbook", "reassess")
        in_background = "assessments\x06\x169"  # kombu's list for the last priority
        wait_for(lambda: stack.redis.llen(in_background) >= 15 or command.done())
        upload = Survey(api)
    assert command.result().stdout == f"{ships} ships reassessed, 0 with another outcome.\n"
    assert f"{ships} of {ships} ships" in command.result().stderr
    lines = logged(stack, "assessments")
    overtaken = lines[[line["request_id"] for line in lines].index(upload.request_id) :]
    assert sum(line["message"].startswith("Reassessment") for line in overtaken) >= 2


def test_redis_that_hangs(stack, api):
    with holds.frozen(stack, "redis"):
        survey = Survey(api)
    holds.let_time_pass(stack, "waiting")
    survey.assert_assessed_as_the_case()


def test_a_job_that_hangs_is_stopped(stack, api):
    stack.kill("assessments")
    stack.start("assessments", env={"HULLBOOK_JOB_TIME_LIMIT_SECONDS": "0.5"})
    with holds.gate_closed(stack):
        survey = Survey(api)
        failed = holds.without_pauses(stack, lambda: survey.ask("GET", "assessment"))
    stack.kill("assessments")
    assert (failed["state"], failed["error"]) == (
        "failed",
        "It had not finished after 0.5 s, and was stopped.",
    )
