"""A header that is not understood is a question in the preview, and its answer is remembered."""

import re
from html import unescape

import pytest

from surveys.models import RememberedHeader
from surveys.services import entries
from surveys.services.cells import stored_readings
from tests import cases
from tests.rules.pages.readings.test_upload import LIST, Pages
from tests.support.api import Caller, ok, refused
from tests.surveys.sheets import foreign
from tests.surveys.sheets.files import as_xlsx


class Correcting(Pages):
    def correct(self, preview, action, **choices):
        fields = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', preview.text))
        return self.client.post(
            f"{self.base}upload/correct/", fields | choices | {"action": action}, follow=True
        )

    def name_columns(self, preview, meanings, **choices):
        columns = {f"column-{ord(letter) - ord('A') + 1}": code for letter, code in meanings.items()}
        return self.correct(preview, "table", **columns, **choices)

    def match(self, preview, answers, **choices):
        fields = {
            unescape(label): name for name, label in re.findall(r'for="id_(match-\w+)">([^<]*)', preview.text)
        }
        return self.correct(
            preview, "matches", **{fields[label]: answer for label, answer in answers.items()}, **choices
        )


@pytest.fixture
def pages(world, client):
    client.force_login(world.firm)
    return Correcting(client, world.campaign("sheets", readings=[]))


def post_file(user, campaign, content):
    return Caller(user).upload(f"campaigns/{campaign.pk}/readings/?lower_zone=A", content, "next.xlsx")


def test_a_greek_form_is_read_once_its_columns_are_named_and_then_needs_no_help(world, pages):
    preview = pages.send(foreign.greek(), "greek.xlsx")
    assert "This header is not understood" in preview.text
    preview = pages.name_columns(preview, foreign.GREEK_MEANINGS, lower_zone="A")
    preview = pages.match(preview, {"Part “Κορμός”": "web", "Part “Πέλμα”": "flange"})
    refused(post_file(world.firm, pages.campaign, foreign.greek()), 400)
    assert "8 added" in pages.confirm(preview).text

    assert ok(post_file(world.firm, pages.campaign, foreign.greek(frame=73, port=12.9)))["added"] == 8
    found = {(r.frame, r.side, r.zone, r.part): r for r in stored_readings(pages.campaign).values()}
    assert (found["73", "P", "D", "web"].points_mm, found["73", "P", "D", "web"].allowance_mm) == (
        (12.9,),
        2.8,
    )
    assert found["72", "S", "A", "web"].points_mm == (12.6,)
    assert found["72", "S", "D", "flange"].points_mm == (21.2,)
    refused(post_file(world.surveyor, pages.campaign, foreign.greek()), 400)


def test_a_chinese_form_is_named_once_for_all_its_tables_and_can_be_forgotten(world, pages):
    preview = pages.name_columns(
        pages.send(foreign.chinese("一号顶边舱", "二号顶边舱")), foreign.CHINESE_MEANINGS
    )
    assert "Nothing in the sheet tells which form this is" in preview.text
    preview = pages.correct(preview, "table", layout="TM4", for_all="on")
    assert "2 forms added" in pages.confirm(preview).text
    reply = ok(post_file(world.firm, pages.campaign, foreign.chinese("三号顶边舱")))
    limits = {"limits_kept": [], "limits_removed": []}
    assert reply["forms"] == {"added": 1, "replaced": 0, "removed": 0, "unchanged": 0, **limits}
    *_, form = pages.campaign.form_records()
    assert form.headings.label == "TM4, 三号顶边舱"
    assert [(row.labels.label, row.allowance_mm, row.gauged_mm) for row in form.rows] == [
        ("62号肋位强框架, 腹板, item 1", 3, {"P": (11.9,), "S": (8.8,)}),
        ("62号肋位强框架, 扶强材, item 2", 2, {"P": (9.8,)}),
    ]
    assert "This header is not understood" in pages.correct(pages.send(foreign.chinese("舱")), "forget").text


def test_a_match_and_a_table_left_out_hold_for_one_upload(pages):
    rows = [["frame", "side", "zone", "thickness"], ["Rib 72", "P", "A", 12.5], ["Rib 73", "P", "A", 12.6]]
    content = as_xlsx(rows, [["Block", "Soll", "Ist"], [1, 10.5, 10.4], [2, 20.5, 20.4]])
    preview = pages.match(pages.send(content), {"Frame “Rib 72”": "72"}, table="")
    assert "no frame" not in preview.text
    assert "2 added" in pages.confirm(pages.correct(preview, "table", left_out="on")).text
    again = pages.send(content).text
    assert ("The ship has no frame “Rib 72”" in again, "not understood" in again) == (True, True)
    assert not RememberedHeader.objects.exists()


def test_a_correction_made_after_the_preview_stops_its_confirmation(pages):
    preview = pages.send(b"frame,side,zone,thickness,Second\n72,P,A,12.5,12.9\n")
    pages.name_columns(preview, {"D": "IGNORED", "E": "GAUGED::"})
    again = pages.confirm(preview)
    assert "Nothing was saved" in again.text
    pages.confirm(again)
    assert pages.points() == (12.9,)


@pytest.mark.parametrize("choices", [{"column-1": "SECRET"}, {"table": "9-9"}, {"layout": "TM9"}])
def test_a_choice_that_the_page_did_not_offer_changes_nothing(pages, choices):
    assert "no longer fits the file" in pages.correct(pages.send(foreign.greek()), "table", **choices).text


def test_the_preview_warns_of_a_reading_far_too_thin_and_lists_what_would_fail(pages):
    page = pages.send(LIST.replace(b"A,12.5", b"B,1.24")).text
    assert "1.24 mm is less than a third of the as-built 14.5 mm" in page
    assert re.search(r"Hold 1, frame 72 port</td><td>Renew", page)


def test_the_preview_lists_a_reading_that_would_be_queried(pages):
    assert "What would be queried" in pages.send(LIST.replace(b"12.5", b"21.5")).text


@pytest.mark.parametrize("name", ["firm", "csr"])
def test_a_whole_report_is_stored_as_forms(world, client, name):
    campaign = world.campaign("reports/ship")
    content, expected = (
        (cases.FOLDER / f"reports/{name}.xlsx").read_bytes(),
        cases.expected(f"reports/{name}"),
    )
    client.force_login(world.firm)
    preview = Pages(client, campaign).send(content)
    assert preview.text.count("is below its limit") == expected["counts"]["renew"]
    assert ok(post_file(world.firm, campaign, content))["forms"]["added"] == len(expected["forms"])
    assert ok(post_file(world.firm, campaign, content))["forms"]["unchanged"] == len(expected["forms"])
    stored = [form.as_json() for form in campaign.form_records()]
    assert all(row.pop("id") for form in stored for row in form["rows"])
    assert stored == expected["forms"]


def test_a_greek_list_with_its_own_words_for_the_sides(world, pages):
    rows = [["Νομέας", "Πλευρά", "Ζώνη", "Πάχος"], [72, "Αριστερά", "A", "12,5"], [72, "Δεξιά", "A", "12,7"]]
    meanings = dict(zip("ABCD", ("FRAME", "SIDE", "ZONE", "GAUGED::"), strict=True))
    preview = pages.name_columns(pages.send(as_xlsx(rows)), meanings)
    pages.confirm(pages.match(preview, {"Side “Αριστερά”": "P", "Side “Δεξιά”": "S"}))
    assert pages.points() == (12.5,)
    assert ok(post_file(world.firm, pages.campaign, as_xlsx([["Πλοίο: EXAMPLE"], *rows])))["unchanged"] == 2


def test_the_preview_says_that_a_recorded_crack_is_kept_and_would_fail(world, pages):
    cracked = {"frame": "72", "side": "P", "zone": "A", "points_mm": [15], "defect": "crack"}
    entries.save_readings(world.surveyor, pages.campaign, {"readings": [cracked]})
    page = pages.send(LIST.replace(b"12.5", b"15.1")).text
    assert ("They are kept" in page, "Repair the crack" in page, "would lose" in page) == (True, True, False)
