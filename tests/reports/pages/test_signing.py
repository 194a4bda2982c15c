from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from reports.issuing import request_report
from reports.models import Logo
from tests.reports.signing.certificates import as_pkcs12, make_key
from tests.reports.signing.timestamp_service import timestamp_service
from tests.support.reports import settle


def upload(content):
    return SimpleUploadedFile("file", content)


def test_a_key_upload_names_its_fault_and_never_shows_the_password(world, client):
    client.force_login(world.surveyor_admin)
    key = make_key("Example Signer", issuer=make_key("Example Root", role="authority"))

    def post(password):
        form = {"action": "upload-key", "file": upload(as_pkcs12(key, "right")), "password": password}
        return client.post(reverse("signing"), form, follow=True).text

    refused = post("mistyped")
    assert ("does not open" in refused, "mistyped" in refused) == (True, False)
    assert "Certified by Example Root" in post("right")


def test_the_administrator_sees_that_the_time_stamp_service_fails(world, client, settings):
    client.force_login(world.surveyor_admin)
    with timestamp_service() as service:
        settings.TIMESTAMP_URL, service.fault = service.url, "error"
        report = settle(request_report(world.surveyor, world.campaign(state="accepted")))
        assert "did not give a time-stamp" in client.get(reverse("signing")).text
        service.fault = None
        settle(report)
    assert "did not give a time-stamp" not in client.get(reverse("signing")).text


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
