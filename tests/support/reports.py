"""Signed reports for tests that do not read their pages."""

from functools import cache
from unittest import mock

from reports.document.pdf import html_to_pdf
from reports.issuing import request_report
from tests.support.world import run_jobs


@cache
def blank_pdf():
    return html_to_pdf("<title>Blank</title>")


def blank_pages():
    """Within this block a report is one blank page, which saves a second. All else is real."""
    return mock.patch("reports.issuing.work.render", lambda contents: blank_pdf())


def issued_report(world, campaign=None):
    report = request_report(world.surveyor, campaign or world.campaign(state="accepted"))
    with blank_pages():
        run_jobs()
    report.refresh_from_db()
    assert report.state == "issued", report.error
    return report
