"""Signed reports for tests that do not read their pages."""

from functools import cache
from unittest import mock

from reports import tasks
from reports.document.blocks import DocumentSource, Margins
from reports.document.pdf import print_pdf
from reports.issuing import request_report
from rules.services import acceptance, assessments, corrections
from rules.tasks import assess
from surveys.services import handover
from tests.support.world import new_imo


def html_to_pdf(html, embedded=()):
    return print_pdf(DocumentSource(html), Margins(), embedded=embedded)


@cache
def blank_pdf():
    return html_to_pdf("<title>Blank</title>")


def blank_pages():
    """Within this block a report is one blank page, which saves a second. All else is real."""
    return mock.patch("reports.issuing.work.render", return_value=blank_pdf())


def settle(report):
    """Make one attempt at issuing it."""
    with blank_pages():
        tasks.issue(report.pk)
    report.refresh_from_db()
    return report


def accepted_campaign(world):
    """On a ship of its own."""
    return world.campaign(state="accepted", ship=world.ship(imo=new_imo()))


def issued_report(world, campaign=None):
    report = settle(request_report(world.surveyor, campaign or accepted_campaign(world)))
    assert report.state == "issued", report.error
    return report


def follow_up(world, campaign):
    """An accepted follow-up."""
    draft = corrections.open_follow_up(world.surveyor, campaign)
    assess(assessments.assessment_of(draft).pk)
    handover.submit(world.surveyor, draft)
    acceptance.accept(world.surveyor, draft, workmanship_confirmed=True)
    return draft
