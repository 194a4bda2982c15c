"""The production stack on SeaweedFS, PgBouncer, SMTP and `openssl ts`, each stopped, hung and refusing.

The tests share one stack and run in order. The storage is stopped last, because it is slow to start.
"""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from uuid import uuid4

import pytest
import requests

from reports.signing import read_certificates
from reports.signing.check import check_signature
from tests.production import holds
from tests.production.scenes import CASE, READINGS, SHEET, Survey, log_in
from tests.support.outside import MailServer, PgBouncer, SeaweedFS, TimestampServer
from tests.support.production import Stack
from tests.support.services import wait_for

pytestmark = pytest.mark.needs("postgresql", "redis-server", "weed", "pgbouncer", "openssl")

SETTINGS = {
    "HULLBOOK_SERVICE_TIMEOUT_SECONDS": "1.5",
    "HULLBOOK_JOB_SWEEP_SECONDS": "0.5",
    "HULLBOOK_WEB_PROCESSES": "1",
}


class StackWithServices(Stack):
    def prepare(self):
        self.pooler = self.closing.enter_context(PgBouncer(self.folder / "pooler", self.database_url))
        self.env |= self.pooler.env
        super().prepare()


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("services")
    with ExitStack() as closing:
        s3, mail, stamps = (
            closing.enter_context(each)
            for each in (SeaweedFS(folder / "s3"), MailServer(), TimestampServer(folder / "stamps"))
        )
        stack = StackWithServices(folder / "app", env=SETTINGS | s3.env | mail.env | stamps.env)
        stack.closing, stack.s3, stack.mail, stack.stamps = closing, s3, mail, stamps
        with stack:
            s3.put("probe", b"again")  # SeaweedFS holds up its second write until it is 15 s old.
            yield stack


@pytest.fixture
def api(stack):
    with stack.api("surveyor") as api:
        wait_for(lambda: readiness(stack).get("storage") == "ok")
        yield api


@pytest.fixture(scope="module")
def browser_session(stack):
    with requests.Session() as session:
        log_in(stack, session, stack.access["surveyor"]["password"])
        yield session


@pytest.fixture(scope="module")
def backup(stack):
    """Return a backup that holds a file."""
    assert upload(stack, Survey(stack.api("surveyor"))).ok
    stack.succeed("hullbook", "backup", path := stack.folder / "backup.zip")
    return path


def get(stack, path):
    with requests.Session() as session:
        session.trust_env = False
        return session.get(stack.url + path, timeout=60)


def readiness(stack):
    return get(stack, "/ready/").json()


def logged(stack, name):
    return "".join(stack.services[name].lines)


def post(stack, session, path, data=(), **options):
    data = {"csrfmiddlewaretoken": session.cookies["csrftoken"], **dict(data)}
    return session.post(stack.url + path, data, timeout=60, **options)


def attach(stack, session, survey):
    """Attach a new PDF, and return its id and its name in the storage."""
    files = {"uploads": ("letter.pdf", f"%PDF-1.7\n%{uuid4()}\n%%EOF\n")}
    assert post(stack, session, f"/campaigns/{survey.id}/files/", files=files).ok
    return stack.sql("SELECT id, file FROM surveys_attachment ORDER BY id DESC LIMIT 1")[0]


def upload(stack, survey, **options):
    with stack.api("surveyor") as api:
        return api.post(f"campaigns/{survey.id}/readings/", files=SHEET, **options)


def assert_unavailable(reply, cause):
    assert (reply.status_code, "Retry-After" in reply.headers) == (503, True), reply.text
    assert cause in reply.text
    assert "127.0.0.1" not in reply.text


# PgBouncer


def test_a_survey_runs_its_course_and_openssl_stamps_its_report(stack, api):
    survey = Survey(api).accept().request_report()
    report = survey.report()
    assert report["state"] == "issued", report["error"]
    trusted = [*read_certificates(api.get(report["certificate_url"]).content), stack.stamps.key.certificate]
    verdict = check_signature(survey.pdf().content, trusted)
    assert (verdict.reasons, verdict.timestamped) == ((), True)
    assert set(readiness(stack).values()) == {"ok"}


def test_the_operators_ship_page_and_a_backup_work_through_the_pooler(stack, backup):
    stack.sql("UPDATE surveys_user SET is_staff = true, is_superuser = true WHERE username = 'surveyor'")
    [(ship,)] = stack.sql("SELECT max(id) FROM surveys_ship")
    try:
        with requests.Session() as session, ThreadPoolExecutor(4) as pool:
            log_in(stack, session, stack.access["surveyor"]["password"])
            pages = list(pool.map(session.get, [f"{stack.url}/admin/surveys/ship/{ship}/change/"] * 24))
    finally:
        stack.sql("UPDATE surveys_user SET is_staff = false, is_superuser = false")
    assert {(page.status_code, "<select" in page.text) for page in pages} == {(200, True)}
    assert backup.stat().st_size


def test_the_lock_timeout_holds_behind_the_pooler_and_a_missing_safeguard_is_logged(stack, api):
    survey = Survey(api)
    with holds.ship_locked(stack, survey.imo):
        reply = api.put(f"campaigns/{survey.id}/readings/", json={"readings": []})
    assert_unavailable(reply, "busy with another change")
    for name in ("web", "assessments"):
        assert "SET idle_in_transaction_session_timeout" in logged(stack, name)


def test_a_database_that_hangs_or_stops(stack, api, browser_session):
    survey = Survey(api)
    survey.assessed()
    with stack.pooler.hung():
        assert_unavailable(api.get("ships/"), "The database does not answer")
        assert get(stack, "/health/").ok
    stack.pooler.stop()
    try:
        assert_unavailable(browser_session.get(f"{stack.url}/fleet/"), "The database does not answer")
        assert readiness(stack) == {"status": "unavailable", "database": "down"}
    finally:
        stack.pooler.start()
    wait_for(lambda: api.get("ships/").ok)
    survey.assert_assessed_as_the_case()


# Mail


def notify_the_firm(stack, api):
    """Open a survey for the firm, and return the words that each of its notices holds."""
    imo, firm = stack.add_ship(CASE["ship"]), stack.access["firm"]["organisation"]
    api.ok("POST", f"ships/{imo}/campaigns/", json={"kind": "renewal", "firm": firm})
    return imo


def notices(stack, imo):
    query = "SELECT recipient, job_state, error FROM rules_notice WHERE strpos(body, %s) > 0 ORDER BY 1"
    return stack.sql(query, imo)


def deliveries_after_retrying(stack, imo, count):
    def delivered():
        stack.sql("UPDATE rules_notice SET due_at = now() WHERE job_state = 'waiting'")
        told = sorted(address for address, text in stack.mail.delivered if imo in text)
        return len(told) >= count and told

    return wait_for(delivered)


@pytest.fixture(scope="module")
def addresses(stack):
    """Give the firm three editors."""
    columns = "password, is_superuser, first_name, last_name, is_staff, is_active, date_joined, role"
    columns += ", organisation_id, wants_reminders"
    for name in "abc":
        stack.sql(
            f"INSERT INTO surveys_user (username, email, {columns}) "
            f"SELECT %s, %s, {columns} FROM surveys_user WHERE username = 'firm'",
            *(name, f"{name}@example.org"),
        )
    stack.sql("UPDATE surveys_user SET email = '' WHERE username = 'firm'")
    return [f"{name}@example.org" for name in "abc"]


def test_a_refused_address_holds_up_no_other_and_only_a_passing_refusal_is_retried(stack, api, addresses):
    gone, full, sound = addresses
    stack.mail.replies = {gone: "550 No such user", full: "452 Mailbox full"}
    imo = notify_the_firm(stack, api)
    states = ["failed", "waiting", "finished"]
    wait_for(lambda: [state for _, state, _ in notices(stack, imo)] == states and notices(stack, imo)[1][2])
    assert "No such user" in notices(stack, imo)[0][2]
    stack.mail.replies = {}
    assert deliveries_after_retrying(stack, imo, 2) == [full, sound]


@pytest.mark.parametrize(("fault", "cause"), [("stopped", "cannot be reached"), ("hung", "did not answer")])
def test_a_mail_server_that_fails_delays_notices_and_loses_none(stack, api, addresses, fault, cause):
    with getattr(stack.mail, fault)():
        imo = notify_the_firm(stack, api)
        wait_for(lambda: all(cause in error for *_, error in notices(stack, imo)))
        assert readiness(stack)["mail"] == "delayed"
    assert deliveries_after_retrying(stack, imo, 3) == addresses


# The time-stamp service


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("dropping", "ServerDisconnectedError"), ("refusing", "not supported"), ("hung", "did not answer")],
)
def test_a_time_stamp_service_that_fails_fails_the_report_and_is_logged(stack, api, fault, cause):
    survey, stack.stamps.fault = Survey(api).accept(), fault
    try:
        with holds.frozen(stack, "reports"):  # Go straight to the last attempt, because each prints it all.
            survey.request_report()
            stack.sql("UPDATE reports_report SET attempts = 2 WHERE id = %s", survey.report_id)
        failed = survey.report()
    finally:
        stack.stamps.fault = None
    assert (failed["state"], failed["number"]) == ("failed", None)
    assert failed["error"].startswith("The time-stamp service")
    wait_for(lambda: re.search(f'"The time-stamp service [^"]*{cause}', logged(stack, "reports")))


# The storage


def test_an_attachment_that_was_overwritten_or_lost_is_not_served(stack, api, browser_session):
    key, name = attach(stack, browser_session, Survey(api))
    address = f"{stack.url}/files/{key}/"
    assert browser_session.get(address).content.startswith(b"%PDF")
    stack.s3.put(name, b"%PDF-1.7 forged")
    assert_unavailable(browser_session.get(address), "is damaged")
    stack.s3.delete(name)
    assert_unavailable(browser_session.get(address), "it is missing")


def test_a_storage_that_hangs_holds_no_lock_and_stalls_nothing_else(stack, api):
    survey = Survey(api)
    unused = "SELECT count(*) FROM surveys_unusedfile WHERE strpos(name, %s) > 0"
    write_locks = (
        "SELECT 1 FROM pg_locks JOIN pg_database ON database = pg_database.oid "
        "WHERE datname = current_database() AND (relation, mode) IN "
        "(('surveys_ship'::regclass, 'RowShareLock'), ('surveys_storedreply'::regclass, 'RowExclusiveLock'))"
    )
    survey.assessed()
    with stack.s3.hung(), ThreadPoolExecutor(8) as pool:
        keys = [{"Idempotency-Key": str(uuid4())} for _ in range(8)]
        uploads = [pool.submit(upload, stack, survey, headers=key) for key in keys]
        wait_for(lambda: stack.sql(unused, f"/{survey.id}/")[0][0])
        while not all(each.done() for each in uploads):
            assert not stack.sql(write_locks)
        for each in uploads:
            assert_unavailable(each.result(), "The file storage did not answer in time")
        assert get(stack, "/health/").ok
        assert readiness(stack).items() >= {("status", "degraded"), ("storage", "down")}
    assert survey.ask("GET", "readings")["readings"] == READINGS
    wait_for(lambda: upload(stack, survey, headers=keys[0]).ok)


def test_a_storage_that_refuses_delays_the_deletion_of_removed_files(stack, api, browser_session):
    kept, discarded = Survey(api), Survey(api)
    (key, first), (_, second) = (attach(stack, browser_session, each) for each in (kept, discarded))
    with stack.s3.refusing():
        assert_unavailable(upload(stack, kept), "refused the request (AccessDenied)")
        removal = post(stack, browser_session, f"/campaigns/{kept.id}/files/remove/", {"file": key})
        assert "Removed “letter.pdf”" in removal.text
        assert api.delete(f"campaigns/{discarded.id}/").ok
        assert {first, second} <= stack.s3.names()
    wait_for(lambda: not {first, second} & stack.s3.names())


def test_a_storage_that_is_stopped(stack, api, browser_session, backup, tmp_path):
    survey = Survey(api)
    key, _ = attach(stack, browser_session, survey)
    stack.s3.stop()
    cause = "The file storage cannot be reached"
    assert_unavailable(upload(stack, survey), cause)
    assert_unavailable(browser_session.get(f"{stack.url}/files/{key}/"), cause)
    wait_for(lambda: readiness(stack)["storage"] == "down")

    empty = {"DATABASE_URL": "", "HULLBOOK_DATA_DIR": str(tmp_path / "restored")}
    for done, outcome in (
        (stack.run("hullbook", "backup", tmp_path / "after.zip"), "No backup was made"),
        (stack.run("hullbook", "restore", backup, env=empty), "No row was restored"),
    ):
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
        assert f"{outcome}: {cause}" in done.stderr
    assert not (tmp_path / "after.zip").exists()
