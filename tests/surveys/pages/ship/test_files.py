import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from surveys.models import Ship
from surveys.records import InvalidInput
from surveys.services.imports import import_ship
from surveys.services.ships import edit_ship
from tests import cases
from tests.support.forms import text_of


def upload(client, content, name="ship.json", **more):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    return client.post(
        "/ships/import/", {"file": SimpleUploadedFile(name, content), "owner": "owner", **more}
    )


def confirm(client, question, **more):
    return client.post("/ships/import/", {"waiting": question.context["form"]["waiting"].value(), **more})


@pytest.mark.parametrize("case", ["bulk-02", "tanker-02"])
def test_an_imported_file_comes_back_as_it_went_in(surveyor, case):
    upload(surveyor, cases.raw(case), firm="firm")
    ship = Ship.objects.get()
    draft = ship.campaigns.get(state="draft", firm__slug="firm")
    alone = json.loads(surveyor.get(f"/ships/{ship.imo}/export/").getvalue())
    assert alone == {"format": 1, "ship": cases.survey(case).ship.as_json()}
    assert draft.record().as_json() == {"repairs": []} | cases.survey(case).campaign.as_json()


def test_every_fault_is_listed_at_a_place_on_the_ship(surveyor):
    data = cases.raw("bulk-01")
    data["ship"]["scantlings"]["H2"]["web_mm"]["B"] = 0.0115
    data["ship"]["holds"][1]["frames"][1]["x_m"] = 7403
    data["campaign"]["readings"] = [{"frame": "99", "side": "P", "zone": "A", "points_mm": [9]}]
    assert [place for place, _, _ in upload(surveyor, data).context["faults"]] == [
        "Frame type H2, web, zone B",
        "Hold 2, frame 41, position",
        "Reading 1 (frame 99, side P, zone A), frame",
    ]
    assert not Ship.objects.exists()


def test_another_kind_of_file_gets_a_clear_word(surveyor):
    for name, content, words in (
        ("report.json", b"%PDF-1.7\n\xe2\xe3", "This is a PDF, not a survey file"),
        ("tm.xlsx", (cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes(), "on a survey's Readings page"),
        ("tm.csv", (cases.FOLDER / "sheets-list.csv").read_bytes(), "This is a spreadsheet"),
        ("cut.json", b'{"format": 1,', "not valid JSON at line 1"),
        ("list.json", b"[1]", "An object is needed"),
        ("odd.json", b'{"ship": {"holds": [{"number": "\\ud800"}], "\\ud800": 1}}', "Nothing was imported"),
    ):
        assert words in text_of(upload(surveyor, content, name)), name


def test_a_refused_campaign_leaves_no_ship(world):
    with pytest.raises(InvalidInput):
        import_ship(world.surveyor, cases.raw("bulk-01"), "owner", "other-firm")
    assert not Ship.objects.exists()


def test_a_ship_on_record_is_replaced_only_once_confirmed(world, surveyor):
    ship = world.ship(draught_m=15)
    question = upload(surveyor, cases.raw("bulk-01"))
    assert question.context["changes"] == [("draught", "m", 15, 16.16)]
    assert ship.record().draught_m == 15
    confirm(surveyor, question, with_campaign="on")
    confirm(surveyor, question, with_campaign="on")
    assert (ship.record().draught_m, ship.campaigns.count()) == (16.16, 1)


def test_an_edit_made_after_the_question_is_not_overwritten(world, surveyor):
    ship = world.ship(draught_m=15)
    question = upload(surveyor, cases.raw("bulk-01"))
    edit_ship(world.surveyor, ship, ship.record().as_json() | {"draught_m": 14})
    assert "Someone changed this ship" in text_of(confirm(surveyor, question))
    assert ship.record().draught_m == 14


def test_another_societys_ship_is_not_replaced(world, client):
    ship = world.ship(draught_m=15)
    client.force_login(world.other_surveyor)
    assert "already in Hullbook" in text_of(upload(client, cases.raw("bulk-01"), owner="other-owner"))
    assert ship.record().draught_m == 15
