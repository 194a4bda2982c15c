from io import BytesIO
from unittest import mock

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from reports.issuing import stored_pdf
from reports.models import Logo, Preview
from reports.pages.verify.views import VISITS_A_MINUTE
from reports.revoking import revoke
from reports.signing import read_certificates
from surveys import clock
from surveys.steps.campaigns import edit_campaign
from tests.reports.signing.certificates import as_pkcs12, make_key
from tests.support.reports import issued_report
from tests.support.world import run_jobs


def upload(content):
    return SimpleUploadedFile("file", content)


def test_the_public_page_checks_a_copy_and_tells_no_more_than_it_should(world, client):
    report = issued_report(world)
    pdf = stored_pdf(report)
    assert "is identical" in client.post(report.verify_url, {"file": upload(pdf)}).text
    assert "is not the report" in client.post(report.verify_url, {"file": upload(pdf + b" ")}).text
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


def test_a_preview_is_printed_by_a_worker_and_never_served_for_older_data(world, client):
    campaign = world.campaign()
    client.force_login(world.surveyor)
    address = reverse("report-preview-pdf", args=[campaign.pk])
    assert "being printed" in client.post(reverse("report-preview", args=[campaign.pk]), follow=True).text
    with mock.patch("reports.issuing.previews.render", lambda contents: repr(contents.issue).encode()):
        run_jobs()
    assert client.get(address).getvalue() == b"None"
    edit_campaign(world.surveyor, campaign, {"place": "Elsewhere"})
    run_jobs()
    assert client.get(address).status_code == 409
    world.advance(campaign, "accepted")
    assert not Preview.objects.exists()


def test_a_key_upload_names_its_fault_and_never_shows_the_password(world, client):
    client.force_login(world.surveyor_admin)
    key = make_key("Example Signer", issuer=make_key("Example Root", role="authority"))

    def post(password):
        form = {"action": "upload-key", "file": upload(as_pkcs12(key, "right")), "password": password}
        return client.post(reverse("signing"), form, follow=True).text

    refused = post("mistyped")
    assert ("does not open" in refused, "mistyped" in refused) == (True, False)
    assert "Certified by Example Root" in post("right")


def picture(size, kind="PNG"):
    file = BytesIO()
    Image.new("1", size).save(file, kind)
    return file.getvalue()


def test_a_logo_is_written_anew_and_made_small(world, client):
    client.force_login(world.surveyor_admin)
    client.post(reverse("signing"), {"action": "upload-logo", "logo": upload(picture((1920, 200)) + b"tail")})
    png = bytes(Logo.objects.get().png)
    assert (Image.open(BytesIO(png)).size, b"tail" in png) == ((960, 100), False)


@pytest.mark.parametrize(
    "content", [b"<svg/>", picture((9, 9), "GIF"), picture((5000, 5000)), picture((99, 99))[:45]], ids=len
)
def test_anything_else_is_no_logo(world, client, content):
    client.force_login(world.surveyor_admin)
    response = client.post(reverse("signing"), {"action": "upload-logo", "logo": upload(content)})
    assert ("PNG or JPEG picture" in response.text, Logo.objects.exists()) == (True, False)
