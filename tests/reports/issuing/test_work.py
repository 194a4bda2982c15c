"""Whatever happens during printing, numbers have no gap and no report is doubled or half written."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from unittest import mock

import pytest
from django.core.files.storage import default_storage
from django.db import connection

from reports import tasks
from reports.issuing import files, keys, request_report, stored_pdf, work
from reports.models import Report
from reports.signing.check import check_signature
from rules import jobs
from rules.services import acceptance
from surveys.models import Campaign
from tests.support.reports import accepted_campaign, blank_pages, blank_pdf, follow_up, issued_report, settle


def stored_files(report):
    return default_storage.listdir(f"reports/{report.token}")[1]


def issue_while(report, event):
    """Let `event` happen during the first printing. Gives the number printed each time."""
    printed = []

    def render(contents):
        printed.append(contents.issue.number)
        if len(printed) == 1:
            event()
        return blank_pdf()

    with mock.patch.object(work, "render", render):
        tasks.issue(report.pk)
    report.refresh_from_db()
    return printed


@pytest.fixture
def report(world):
    return request_report(world.surveyor, world.campaign(state="accepted"))


def test_a_report_that_loses_its_number_is_printed_again_with_the_next(world):
    campaigns = accepted_campaign(world), accepted_campaign(world)
    report, rival = (request_report(world.surveyor, campaign) for campaign in campaigns)
    assert issue_while(report, lambda: settle(rival)) == ["SOCI-00001", "SOCI-00002"]
    assert (report.number, len(stored_files(report))) == ("SOCI-00002", 1)


def test_a_key_that_is_replaced_meanwhile_signs_nothing(world, report):
    issue_while(report, lambda: keys.make_key(world.surveyor_admin))
    assert report.key == keys.key_in_use(report.society)
    assert check_signature(stored_pdf(report), [report.key.certificate])


@pytest.mark.parametrize("voided", [True, False])
def test_a_campaign_that_goes_out_of_force_meanwhile_gets_no_report(world, report, voided):
    def event():
        campaign = Campaign.objects.get()
        return acceptance.void(world.surveyor, campaign, "Wrong") if voided else follow_up(world, campaign)

    issue_while(report, event)
    assert (report.state, report.number, stored_files(report)) == ("failed", None, [])
    assert issued_report(world).serial == 1


def test_a_worker_taken_for_dead_cannot_save_over_its_successor(report):
    def event():
        jobs.recover("reports")
        settle(report)

    issue_while(report, event)
    assert (report.serial, report.attempts, len(stored_files(report))) == (1, 2, 1)
    assert stored_pdf(report)


@pytest.mark.parametrize(
    ("owner", "name", "fault"),
    [
        (default_storage, "save", {"side_effect": OSError("Disk full")}),
        (files.storage, "read", {"return_value": b"%PDF"}),
        (work, "audit", {"side_effect": RuntimeError("Connection lost")}),
    ],
)
def test_a_failure_leaves_nothing_and_the_next_attempt_takes_the_same_number(report, owner, name, fault):
    with mock.patch.object(owner, name, **fault):
        assert (settle(report).state, report.number, report.file) == ("pending", None, "")
    assert (settle(report).serial, len(stored_files(report))) == (1, 1)


def test_concurrent_requests_and_workers_give_each_campaign_one_number(world, transactional_db):
    campaigns = [accepted_campaign(world).pk for _ in range(3)] * 2
    start = Barrier(len(campaigns))

    def ask_and_work(pk):
        try:
            start.wait()
            tasks.issue(request_report(world.surveyor, Campaign.objects.get(pk=pk)).pk)
        finally:
            connection.close()

    with blank_pages(), ThreadPoolExecutor(len(campaigns)) as pool:
        list(pool.map(ask_and_work, campaigns))
    assert sorted(Report.objects.values_list("serial", flat=True)) == [1, 2, 3]
    assert world.surveyor.organisation.signing_keys.count() == 1


def test_nothing_is_printed_inside_a_transaction(world, transactional_db):
    report, inside = request_report(world.surveyor, world.campaign(state="accepted")), []
    issue_while(report, lambda: inside.append(connection.in_atomic_block))
    assert (inside, report.state) == ([False], "issued")
