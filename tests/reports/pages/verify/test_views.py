import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile

from reports.issuing import stored_pdf
from reports.pages.verify.views import VISITS_A_MINUTE
from reports.revoking import revoke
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
