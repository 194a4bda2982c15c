import json
import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from rules.tasks import sweep
from surveys import sheets
from surveys.models import StagedFile
from surveys.services import campaigns, entries, ships, staging
from surveys.services.cells import stored_readings
from tests import cases
from tests.support.world import new_imo

LIST = b"frame,side,zone,thickness\n72,P,A,12.5\n"
WEB = ("frame", "72", "P", "A", "web")


class Pages:
    def __init__(self, client, campaign):
        self.client, self.campaign = client, campaign
        self.base = f"/campaigns/{campaign.pk}/readings/"

    def send(self, content, name="readings.csv"):
        return self.client.post(
            f"{self.base}upload/", {"file": SimpleUploadedFile(name, content)}, follow=True
        )

    def confirm(self, preview):
        fields = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', preview.text))
        return self.client.post(f"{self.base}upload/confirm/", fields, follow=True)

    def points(self):
        return stored_readings(self.campaign)[WEB].points_mm


@pytest.fixture
def pages(world, client):
    client.force_login(world.firm)
    return Pages(client, world.campaign("sheets"))


def test_a_file_is_saved_only_when_confirmed_and_only_once(pages):
    preview = pages.send(LIST)
    assert re.search(r"Frame 72 port, zone A web</td><td>11.6 mm</td><td>12.5 mm", preview.text)
    assert pages.points() == (11.6,)
    assert "1 replaced" in pages.confirm(preview).text
    assert "no longer waiting" in pages.confirm(preview).text
    assert pages.points() == (12.5,)
    assert pages.campaign.attachments.get().file.read() == LIST
    assert not StagedFile.objects.exists()


def test_the_preview_says_what_would_be_lost(world, pages):
    coated = {"frame": "72", "side": "P", "zone": "A", "points_mm": [12.5], "coating": "poor"}
    entries.save_readings(world.firm, pages.campaign, {"readings": [coated]})
    assert "1 saved reading would lose a value" in pages.send(LIST).text
    preview = pages.client.get(f"{pages.base}upload/?mode=replace")
    assert "47 to be removed" in preview.text
    pages.confirm(preview)
    assert list(stored_readings(pages.campaign)) == [WEB]


@pytest.mark.parametrize("changed", ["campaign", "ship", "file"])
def test_only_what_was_previewed_can_be_confirmed(world, pages, changed):
    preview = pages.send(LIST)
    if changed == "campaign":
        entries.save_readings(
            world.surveyor, pages.campaign, {"readings": []}, remove=[(*WEB[:3], "B", "web")]
        )
    elif changed == "ship":
        ships.edit_ship(
            world.surveyor, pages.campaign.ship, cases.raw("sheets")["ship"] | {"name": "Renamed"}
        )
    else:
        pages.send(LIST.replace(b"12.5", b"13.5"))
    again = pages.confirm(preview)
    assert "Nothing was saved" in again.text
    assert pages.points() == (11.6,)
    pages.confirm(again)
    assert pages.points() == ((13.5,) if changed == "file" else (12.5,))


def test_json_gives_its_readings(pages):
    survey = cases.raw("sheets")
    reading = survey["campaign"]["readings"][0]
    reading["points_mm"] = [13]
    preview = pages.send(json.dumps(survey).encode("utf-16"), "survey.json")
    assert "Only the readings and forms are taken" in preview.text
    pages.confirm(preview)
    assert pages.points() == (13,)
    pages.confirm(pages.send(json.dumps({"readings": [reading | {"points_mm": [14]}]}).encode(), "r.txt"))
    assert pages.points() == (14,)


def test_a_file_that_cannot_be_taken_says_why(pages, monkeypatch):
    slip = cases.raw("sheets")
    slip["campaign"]["readings"][2]["points_mm"] = [133]
    for content, words in (
        (LIST + b"99,P,A,12\n73,P,A,abc\n", ["row 3, column A", "row 4, column D"]),
        (json.dumps(cases.raw("bulk-01")).encode(), ["is for IMO 2012071"]),
        (json.dumps(slip).encode(), ["/campaign/readings/2/points_mm"]),
        (b'{"ship": null}', ["no valid IMO number"]),
        (b'{"repairs": []}', ["no readings"]),
        (b"[{}]", ["no readings"]),
        (b'{"readings": [', ["not valid JSON"]),
        (b"%PDF-1.7", ["a PDF, not a spreadsheet"]),
        (b"", ["This file is empty"]),
    ):
        page = pages.send(content).text
        assert all(each in page for each in words), words
        assert "Save readings" not in page
    monkeypatch.setattr(sheets, "MAX_UPLOAD_BYTES", 10)
    assert "larger than" in pages.send(LIST).text


def test_waiting_files_are_private_few_and_short_lived(world, pages):
    preview = pages.send(LIST, "private.csv")
    pages.client.force_login(world.firm_admin)
    assert "private.csv" not in pages.client.get(f"{pages.base}upload/").text
    assert "no longer waiting" in pages.confirm(preview).text

    for _ in range(3):
        last = world.campaign("sheets", ship=world.ship("sheets", imo=new_imo()))
        staging.stage(world.firm, last, SimpleUploadedFile("more.csv", LIST))
    assert [each.filename for each in StagedFile.objects.all()] == ["more.csv"] * 3
    campaigns.discard_campaign(world.surveyor, last)
    sweep()
    assert StagedFile.objects.count() == 2
    StagedFile.objects.update(staged_at=timezone.now() - timedelta(hours=13))
    sweep()
    assert not StagedFile.objects.exists()


@pytest.mark.parametrize(("case", "form"), [("sheets", "frames"), ("tanker-01", "sections")])
def test_each_export_uploads_to_no_change(world, client, case, form):
    client.force_login(world.surveyor)
    pages = Pages(client, world.campaign(case))
    for layout in (form, "list", "csv"):
        content = client.get(f"{pages.base}export/?layout={layout}").getvalue()
        assert "Save readings: none changed" in pages.send(content).text
    assert (
        "every gauged cell is empty" in pages.send(client.get(f"{pages.base}export/?blank").getvalue()).text
    )
    assert client.get(f"{pages.base}export/?layout=pdf").status_code == 404


def test_a_fault_is_said_once_with_all_its_places(pages):
    rows = "".join(f"{frame},P,{zone},12.5\n" for frame in range(900, 906) for zone in "AB")
    page = pages.send(b"frame,side,zone,thickness\n" + rows.encode()).text
    assert page.count("<td>The ship has no frame “900”") == 1
    assert all(f"row {row}, column A" in page for row in range(2, 14))
    assert "first check that it is the file for" in page
    assert "Sheet “scan.pdf”" not in pages.send(b"%PDF-1.4", "scan.pdf").text


@pytest.mark.parametrize(
    ("again", "cause"),
    [
        ("M1,20,6,15", "stays 15 mm, but the file gives it a wider limit"),
        ("M1,20,4,19", "would change from 15 mm to 19 mm"),
        ("M2,20,4,19", "does not give this reading of 15 mm"),
        ("M1,20,4,14", None),
    ],
)
def test_the_preview_lists_the_failures_that_a_second_upload_would_take_away(pages, again, cause):
    form = "TM4\nTank description:,No. 1 topside tank\nMember,Item,Org. Thk.,Max. Alwb. Dim.,Port\nWeb,{}\n"
    pages.confirm(pages.send(form.format("M1,20,4,15").encode()))
    preview = pages.send(form.format(again).encode()).text
    assert (cause in preview) if cause else ("What would no longer fail" not in preview)
    assert ("would widen or remove the saved limit" in preview) == (again in ("M1,20,6,15", "M2,20,4,19"))
