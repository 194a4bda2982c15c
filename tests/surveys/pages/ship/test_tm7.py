"""The expected frames and webs are those of the case "sheets", whose readings the workbook holds."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from surveys.pages.ship.tm7 import read_suggestion
from surveys.records import parse_forms
from tests import cases
from tests.support import thickness
from tests.support.forms import shown_values, text_of


@pytest.fixture
def ship(world):
    return world.ship("sheets", holds=[], scantlings={})


def choose(client, ship, content):
    return client.post(f"/ships/{ship.imo}/holds/tm7/", {"file": SimpleUploadedFile("tm7.xlsx", content)})


def test_a_workbook_fills_in_the_webs_and_the_bulkheads_but_saves_nothing(surveyor, ship):
    address = choose(surveyor, ship, (cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes()).url
    assert "A 15.5, B 14.5, C 14, D 14 mm in hold 1 (72 to 74)" in text_of(surveyor.get(address))
    shown = shown_values(surveyor, f"{address}?tm7=0", "name")
    assert [shown[f"web_mm__{zone}"] for zone in "ABCD"] == ["15.5", "14.5", "14", "14"]
    table = json.loads(shown_values(surveyor, f"/ships/{ship.imo}/holds/?tm7", "holds")["holds"])
    assert [row[:2] for row in table] == [["71", "75"], ["67", "71"]]
    assert (ship.record().holds, ship.record().scantlings) == ((), {})


def test_offered_webs_are_saved_with_the_rest_of_the_frame_type(surveyor, ship):
    address = choose(surveyor, ship, (cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes()).url + "?tm7=0"
    rest = {"spacing_m": 0.8, "span_m": 7, "lower_end_z_m": 6, "shell_mm": 16, "yield_mpa": 315}
    rest |= {"symmetric": True, "integral_brackets": True, "lower_bracket__length_m": 1}
    for part in ("frame", "lower_bracket"):
        rest |= {f"{part}__depth_mm": 500, f"{part}__flange_width_mm": 150, f"{part}__flange_mm": 16}
    surveyor.post(address, shown_values(surveyor, address, "name") | rest)
    assert ship.record().scantlings["Hold 1"].web_mm == cases.survey("sheets").ship.scantlings["H1"].web_mm
    assert "2 different sets of webs" in text_of(surveyor.get(f"/ships/{ship.imo}/holds/"))


def test_a_file_without_a_tm7_is_refused(surveyor, ship):
    assert choose(surveyor, ship, b"no workbook").context["form"].errors


def test_the_tm7_of_an_open_survey_is_offered(world, surveyor):
    forms = [each for each in thickness.expected("firm")["forms"] if each["form"] == "TM7"]
    ship = thickness.thickness_campaign(world, *forms).ship
    assert "The TM7 of Renewal survey" in text_of(surveyor.get(f"/ships/{ship.imo}/scantlings/scantling/"))


def test_face_plates_are_not_taken_for_webs():
    rows = [
        thickness.row(group="FRAME 40", member="Web", position="lower", as_built_mm=16, gauged=15),
        thickness.row(group="FRAME 40", member="Face", position="lower"),
    ]
    forms = parse_forms({"forms": [thickness.form(*rows, kind="TM7", space="Cargo hold No. 3")]})
    [web_set] = read_suggestion(forms, "", "").web_sets
    assert (web_set.web_mm, web_set.frames[0].hold, web_set.frames[0].first) == ({"lower": 16}, 3, 40)
