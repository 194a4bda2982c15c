from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.urls import reverse

from surveys.errors import WrongState
from surveys.models import Attachment
from surveys.records import InvalidInput
from surveys.services import attachments, uploads
from surveys.services.files import delete_unused_files
from tests.support.pages import picture, text_of

PDF = b"%PDF-1.7\n%%EOF\n"


def test_files_are_served_by_their_content_and_never_run(world, client):
    campaign = world.campaign()
    files = [picture("web.html"), SimpleUploadedFile("letter.html", PDF, "text/html")]
    photo, letter = attachments.attach(world.firm, campaign, files)
    sheet = SimpleUploadedFile("gauge.html", b"frame,side,zone,t1\n43,P,A,10\n")
    read = uploads.read_file(world.firm, campaign, sheet, None)
    uploads.save_file(world.firm, campaign, read, replace=False, revision=None, dry_run=False)
    client.force_login(world.owner)

    for attachment, content_type, disposition in [
        (photo, "image/png", 'inline; filename="web.html.png"'),
        (letter, "application/pdf", 'attachment; filename="letter.html.pdf"'),
        (
            Attachment.objects.get(kind="readings"),
            "application/octet-stream",
            'attachment; filename="gauge.html.txt"',
        ),
    ]:
        response = client.get(reverse("attachment", args=[attachment.pk]))
        assert (response["Content-Type"], response["Content-Disposition"]) == (content_type, disposition)
        assert "sandbox" in response["Content-Security-Policy"]
        assert len(response.getvalue()) == attachment.size
    assert "gauge.html" in text_of(client.get(reverse("attachments", args=[campaign.pk])))


def test_one_bad_file_keeps_all_out_and_a_repeat_adds_nothing(world, client):
    client.force_login(world.firm)
    address = reverse("attachments", args=[world.campaign().pk])
    refused = client.post(
        address, {"uploads": [picture(), SimpleUploadedFile("x.jpg", b"text")], "frame": "9"}
    )
    assert "“x.jpg” is not a JPEG" in text_of(refused)
    assert "no frame “9”" in text_of(refused)
    assert not Attachment.objects.exists()

    for _ in range(2):
        client.post(address, {"uploads": [picture()], "frame": "43", "side": "P"})
    assert Attachment.objects.get().where == "frame 43 port"
    assert client.get(address, {"frame": "\0"}).status_code == 404


def test_the_count_is_limited(world, monkeypatch):
    campaign = world.campaign()
    with pytest.raises(InvalidInput, match="from 1 to 6"):
        attachments.attach(world.firm, campaign, [picture()] * 7)
    monkeypatch.setattr(attachments, "MAX_PER_CAMPAIGN", 1)
    attachments.attach(world.firm, campaign, [picture()])
    with pytest.raises(InvalidInput, match="at most 1 "):
        attachments.attach(world.firm, campaign, [picture(colour="red")])


def test_a_file_is_removed_only_while_the_campaign_is_open(world):
    campaign = world.campaign()
    first, second = attachments.attach(world.firm, campaign, [picture(), picture(colour="red")])
    stored = Path(first.file.path)
    attachments.detach(world.firm, first)
    delete_unused_files()
    assert not stored.exists()
    assert campaign.history.first().summary == "Removed the photo “web.png”."

    world.advance(campaign, "accepted")
    with pytest.raises(WrongState):
        attachments.detach(world.surveyor, second)
    with pytest.raises(WrongState):
        attachments.attach(world.surveyor, campaign, [picture()])


def test_a_frame_shows_the_photos_of_its_side(world):
    campaign = world.campaign()
    for frame, side in [("43", "P"), ("43", "S"), ("43", ""), ("44", "P")]:
        attachments.attach(
            world.firm, campaign, [picture()], caption=f"of {frame}{side}.", frame=frame, side=side
        )
    context = {"user": world.owner, "campaign": campaign, "frame": "43", "side": "P"}
    html = render_to_string("surveys/frame_photos.html", context)
    assert [place for place in ("43P", "43S", "43", "44P") if f"of {place}." in html] == ["43P", "43"]
