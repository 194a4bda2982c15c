from textwrap import wrap

import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile

from reports.issuing import stored_pdf
from reports.issuing.revoking import revoke
from reports.pages.verify import VISITS_A_MINUTE
from reports.signing import read_certificates
from surveys import clock
from tests.support.reports import issued_report


def test_the_public_page_checks_a_copy_and_tells_no_more_than_it_should(world, client):
    report = issued_report(world)
    pdf = stored_pdf(report)
    assert (
        "is identical" in client.post(report.verify_url, {"file": SimpleUploadedFile("copy.pdf", pdf)}).text
    )
    altered = client.post(report.verify_url, {"file": SimpleUploadedFile("copy.pdf", pdf + b" ")}).text
    assert "is not the report" in altered
    assert "This report is" not in altered
    assert read_certificates(client.get(report.certificate_url).getvalue()) == [report.key.certificate]

    revoke(world.surveyor, report, "A private matter")
    response = client.get(report.verify_url)
    assert all(text in response.text for text in ("Revoked", report.number, report.campaign.ship.imo))
    assert not any(
        text in response.text for text in ("Current", "A private matter", "Example owner", "surveyor")
    )
    assert "no-store" in response["Cache-Control"]


def test_unknown_addresses_count_towards_the_rate_limit(world, client):
    with time_machine.travel(clock.now(), tick=False):
        codes = [client.get(f"/verify/{n:032}/").status_code for n in range(VISITS_A_MINUTE + 1)]
    assert codes == [404] * VISITS_A_MINUTE + [429]


def test_a_report_is_found_by_its_code_however_it_is_typed(world, client):
    report = issued_report(world)
    spaced = " ".join(wrap(report.token.upper(), 4))
    for code in (report.token, spaced, spaced.replace(" ", "-"), report.verify_url):
        assert client.post("/verify/", {"code": code}).url == f"/verify/{report.token}/"


def test_a_report_is_not_found_by_anything_that_can_be_guessed(world, client):
    report = issued_report(world)
    for code, said in (
        (report.number, "It is not the report number"),
        (report.token[:31], "32 characters"),
        ("0" * 32, "No report has this code"),
        ("", "or type its verification code"),
    ):
        page = client.post("/verify/", {"code": code}).text
        assert said in page
        assert report.campaign.ship.imo not in page


def test_a_dropped_pdf_finds_its_report_only_if_it_is_unchanged(world, client):
    report = issued_report(world)

    def drop(content, code=""):
        return client.post("/verify/", {"file": SimpleUploadedFile("copy.pdf", content), "code": code}).text

    pdf = stored_pdf(report)
    assert all(text in drop(pdf) for text in ("is identical", report.number, "Current"))
    altered = drop(pdf + b" ")
    assert "is not a report that was signed here" in altered
    assert report.number not in altered
    assert "Your copy is not the report that was signed" in drop(pdf + b" ", report.token)
