import pytest

from surveys.records import parse_ship
from surveys.sheets import Layout
from tests import cases
from tests.surveys.sheets.files import KINDS, points, read, refusal, warnings
from tests.surveys.sheets.forms import tm2, tm2_row


def tanker():
    """The case's tanker, with DL1 as a 10 mm web under a 14 mm flange, and DL2 as a flat bar."""
    ship = cases.raw("tanker-01")["ship"]
    members = {member["id"]: member for member in ship["sections"][0]["longitudinals"]}
    members["DL1"].update(web_mm=10, flange_mm=14, flange_width_mm=100)
    members["DL2"].update(flange_mm=None, flange_width_mm=None)
    ship["sections"][2]["name"] = "Fr 80-81"
    return parse_ship(ship)


SHIP = tanker()
DECK = tm2_row("Stringer plate", ("DK1", None, 11, 12))


@pytest.mark.parametrize("kind", KINDS)
def test_sections_side_by_side_with_totals(kind):
    content = kind(
        tm2(
            tm2_row("Deck plating", ("DK1", None, 11, "-"), ("DK2", None, None, 12), (0, 0, 0, 0)),
            tm2_row("TOPSIDE TOTAL", (None, 400, 380, 381), (2, 400, 12, 12)),
            tm2_row("Centre girder", ("CG", None, 9, None), ("CG", None, 10, 10)),
        )
    )
    assert points(content, SHIP) == {
        "Fr 60 DK1 P plate": [11], "Fr 70 DK2 S plate": [12], "Fr 60 CG C plate": [9],
        "Fr 70 CG C plate": [10],
    }  # fmt: skip
    result = read(content, SHIP)
    assert (result.layouts, result.not_gauged) == ((Layout.SECTIONS,), 2)


@pytest.mark.parametrize(
    ("title", "section"),
    [
        ("at Fr.No.: 80~81", "Fr 80-81"),
        ("Section: Fr 70", "Fr 70"),
        ("at Fr.No.: 60~61", "Fr 60"),
        ("Fr.70", "Fr 70"),
    ],
)
def test_section_titles(title, section):
    assert {reading.section for reading in read(tm2(DECK, titles=[title]), SHIP).readings} == {section}


@pytest.mark.parametrize(
    "title", ["at Fr.No.: 91~92", "at Fr.No.: 60~70", "FIRST TRANSVERSE SECTION AT FRAME NUMBER"]
)
def test_a_title_that_is_not_one_section(title):
    assert refusal(tm2(DECK, titles=[title]), SHIP).startswith("B1: ")


def test_a_form_title_over_all_blocks_does_not_stand_for_an_unknown_section():
    assert "B2: " in refusal([["Frames 60 to 65"], *tm2(DECK, titles=["Section: Aft"])], SHIP)


def test_web_and_flange():
    rows = tm2(
        tm2_row("Deck longitudinal, web", ("DL1", None, 9, None)),
        tm2_row(None, ("DL1 (F)", None, 13, None)),
        tm2_row("Deck longitudinal", ("DL2", None, 8, None)),
    )
    assert points(rows, SHIP) == {"Fr 60 DL1 P web": [9], "Fr 60 DL1 P flange": [13], "Fr 60 DL2 P web": [8]}


def test_a_repeated_item_is_told_apart_by_its_original_thickness():
    rows = tm2(tm2_row("Deck longl.", ("DL1", 14, 13, None)), tm2_row("Deck longl.", ("DL1", 10, 9, None)))
    assert points(rows, SHIP) == {"Fr 60 DL1 P flange": [13], "Fr 60 DL1 P web": [9]}
    assert "By its original thickness it is the flange" in warnings(rows, SHIP)[0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (tm2_row("Deck longl.", ("DL1", None, 9, 9)), "B5: DL1 has a web and a flange"),
        (tm2_row("Deck plating", ("DK9", None, 9, 9)), "B5: Section Fr 60 has no member “DK9”"),
        (tm2_row("Deck plating", (None, None, 9, 9)), "B5: The item number is missing"),
        (tm2_row("Bottom plating", ("DK2", None, 9, 9)), "B5: The row is for the bottom"),
        (tm2_row("1st strake inboard", ("DK1", None, 11, 12)), "B5: Item “DK1” also stands in row 4"),
        (tm2_row("Centre girder", ("CG", None, 9, 10)), "F5: Another thickness"),
        (tm2_row("Deck plating", ("DK2", 12, 0, 9)), "E5: A thickness of 0"),
    ],
)
def test_a_row_that_cannot_be_matched_to_one_member(row, cause):
    assert refusal(tm2(DECK, row), SHIP).startswith(cause)


def test_a_ship_without_sections_keeps_the_table_as_a_form():
    result = read(tm2(tm2_row("Stringer plate", ("DK1", 13, 11, 12))))
    assert (result.readings, [form.headings.label for form in result.forms]) == ((), ["TM2, frame 60"])


@pytest.mark.parametrize("way", ["left", "right"])
def test_a_row_that_has_slid_under_other_headings_is_refused(way):
    start, end = ["Deck longitudinal", "DL1 web", 10], [2.5, 8, 9, 2, 20, 1, 10]
    assert points(tm2(start + end), SHIP) == {"Fr 60 DL1 P web": [8], "Fr 60 DL1 S web": [9]}
    assert f"one column {way}" in refusal(tm2(start + (end[1:] if way == "left" else [None, *end])), SHIP)
