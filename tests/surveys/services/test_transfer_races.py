"""Transfers that meet other work. On PostgreSQL the threads really wait for each other's row locks."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier, Event
from unittest import mock

import pytest
from django.core.files.storage import default_storage
from django.db import connection

from reports import tasks
from reports.issuing import request_report, work
from surveys.models import AuditEntry, Organisation, User
from surveys.records import InvalidInput
from surveys.services import transfers
from tests.support.reports import blank_pages, blank_pdf
from tests.support.transfers import accepted_elsewhere

pytestmark = pytest.mark.usefixtures("transactional_db")


def in_a_thread(pool, step, *arguments):
    def run():
        try:
            return step(*arguments)
        finally:
            connection.close()

    return pool.submit(run)


def test_of_two_societies_that_use_one_code_at_once_only_one_gets_the_ship(world):
    third = Organisation.objects.create(kind="society", slug="third", name="Third society")
    rivals = [world.surveyor, User.objects.create(username="third", organisation=third, role="editor")]
    ship = accepted_elsewhere(world).ship
    request = {
        "code": transfers.make_transfer_code(world.other_surveyor, ship).code,
        "new_owner": "Invented Lines",
    }
    both_found_the_code, locked = Barrier(2), transfers.locked

    def lock_together(subject):
        both_found_the_code.wait(30)
        return locked(subject)

    with mock.patch.object(transfers, "locked", lock_together), ThreadPoolExecutor(2) as pool:
        errors = [
            each.exception()
            for each in [in_a_thread(pool, transfers.take_over_ship, user, request) for user in rivals]
        ]
    ship.refresh_from_db()
    assert ship.society == rivals[errors.index(None)].organisation
    assert [type(error) for error in errors if error] == [InvalidInput]
    assert Organisation.objects.filter(name="Invented Lines").count() == 1
    assert AuditEntry.objects.filter(ship=ship, action="ship.moved").count() == 1


@pytest.fixture
def requested(world):
    """Return a report that waits to be signed, and the request that takes its ship to another society."""
    campaign = accepted_elsewhere(world)
    code = transfers.make_transfer_code(world.other_surveyor, campaign.ship).code
    return request_report(world.other_surveyor, campaign), {"code": code, "new_owner": "Invented Lines"}


def test_a_report_is_not_signed_if_the_ship_leaves_while_it_is_printed(world, requested):
    report, request = requested
    with ThreadPoolExecutor(1) as pool:

        def render(contents):
            in_a_thread(pool, transfers.take_over_ship, world.surveyor, request).result(30)
            return blank_pdf()

        with mock.patch.object(work, "render", render):
            tasks.issue(report.pk)
    report.refresh_from_db()
    assert (report.state, report.number) == ("failed", None)
    assert "another class society" in report.error
    assert default_storage.listdir(f"reports/{report.token}")[1] == []


def test_a_transfer_waits_for_a_report_that_is_being_saved(world, requested):
    (report, request), audit, started = requested, work.audit, []
    is_at_the_lock, locked = Event(), transfers.locked

    def lock(subject):
        is_at_the_lock.set()
        return locked(subject)

    def audit_while_locked(*arguments):
        started.append(in_a_thread(pool, transfers.take_over_ship, world.surveyor, request))
        assert is_at_the_lock.wait(30)
        with pytest.raises(TimeoutError):
            started[0].result(0.3)
        audit(*arguments)

    with (
        ThreadPoolExecutor(1) as pool,
        blank_pages(),
        mock.patch.object(transfers, "locked", lock),
        mock.patch.object(work, "audit", audit_while_locked),
    ):
        tasks.issue(report.pk)
        ship = started[0].result(30)
    report.refresh_from_db()
    assert (report.state, report.society) == ("issued", world.other_surveyor.organisation)
    assert [entry.action for entry in ship.history.all()[:2]] == ["ship.moved", "report.issued"]
