import pytest

from surveys.sheets import Layout, LowerZoneNeeded
from tests import cases
from tests.surveys.sheets.files import KINDS, as_csv, as_xlsx, faults, points, read, refusal, warnings
from tests.surveys.sheets.forms import s31, s31_header, s31_row, tm7, tm7_row

FIRST = s31(s31_row(72, 11.6))
ONE = {"72 P A web": [11.6]}


def test_the_clean_form():
    result = read((cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes())
    assert set(result.readings) == set(cases.survey("sheets").campaign.readings)
    assert (result.layouts, result.warnings, result.not_gauged) == ((Layout.S31,), (), 0)


@pytest.mark.parametrize("kind", KINDS)
def test_only_gauged_values_are_taken(kind):
    content = kind(s31(s31_row("Fr.72", 11.6, "-", "13,3 mm", None)))
    assert points(content) == ONE | {"72 P C web": [13.3]}
    assert read(content).not_gauged == 2


def test_zones_and_quantities_are_found_by_heading_not_position():
    rows = [["Side: S"], *s31_header("DCBA"), s31_row(72, 11.6)]
    rows[2][2], rows[2][4] = "Gauged", "tREN"
    assert points(rows) == {"72 S D web": [10.5]}


def test_labels_centred_by_eye_and_a_table_set_in():
    rows = s31(s31_row(72, 11.6, 12))
    rows[1] = [None, None, *rows[1]]
    assert points([[None, None, *row] for row in rows]) == ONE | {"72 P B web": [12]}


def test_merged_text_repeated_in_each_column():
    rows = s31(s31_row(72, 11.6))
    rows[1] = [None, *(f"Zone {zone}" for zone in "ABCD" for _ in range(6))]
    assert points(rows) == ONE


@pytest.mark.parametrize(
    "heading",
    [
        ["CARGO HOLD NO.: 1", "Side: Stbd (Port / stb.)"], ["CARGO HOLD NO.:", 1, None, "Side:", "Stb."],
        ["CARGO HOLD NO.:", None, None, None, 1, "Side:", "S"], ["No.1 Cargo Hold (S)"],
        ["HOLD 1 - STARBOARD SIDE"], ["Side shell frames, hold 1, stbd"],
        ["Port of survey: Example", "Side: Stbd"],
        ["Hold No.1", "Starboard side", "Port: Example"], ["Hold 1", "Side: Stbd", "Port: Example"],
    ],
)  # fmt: skip
def test_side_headings(heading):
    assert points([*FIRST, heading, *s31_header(), s31_row(73, 12)]) == ONE | {"73 S A web": [12]}


@pytest.mark.parametrize(
    "heading",
    [
        "CARGO HOLD NO.: 1", "CARGO HOLD NO.: 1  Side: (Port / stb.)", "Hold 1  Side: P & S",
        "Side: Steuerbord",
        "Frames gauged afloat, starboard", "Hold 1  Side: Port / Stbd", "Hold 1  Port: Example",
    ],
)  # fmt: skip
def test_a_side_is_never_carried_to_a_table_with_its_own_heading(heading):
    assert "side of this table is not clear" in refusal([*FIRST, [heading], *s31_header(), s31_row(73, 12)])


def test_a_side_is_not_carried_to_the_next_sheet():
    assert "not clear" in refusal(as_xlsx(FIRST, [*s31_header(), s31_row(73, 12)]))


def test_a_header_repeated_on_the_next_page_keeps_its_side():
    rows = [*FIRST, ["Operator's signature", None, None, None, "A. Example"], *s31_header(), s31_row(73, 12)]
    assert points(rows) == ONE | {"73 P A web": [12]}


def test_a_heading_within_the_table():
    assert points([*FIRST, ["STARBOARD"], s31_row(72, 12)]) == ONE | {"72 S A web": [12]}


def test_a_second_table_under_an_unchanged_heading():
    assert "Another thickness" in refusal([*FIRST, *s31(s31_row(72, 12))])


def test_a_sheet_name_that_contradicts_the_heading():
    assert "other side" in warnings(as_xlsx(FIRST, names=["Hold 1 Stbd"]))[0]


def test_zeros_totals_and_helper_columns():
    rows = s31(
        list(range(1, 26)), ["Aft part", *[0] * 24], [*s31_row(72, 11.6), None, 11.6, "OK"], [0] * 25,
        s31_row("Average", 11.6), [73, *[0, 0, 0, 0, 0, "#DIV/0!"] * 4],
    )  # fmt: skip
    rows[2] += [None, "tM", "Check"]
    assert points(rows) == ONE
    assert read(rows).not_gauged == 7


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (s31_row(73, 0), "E6: A thickness of 0"),
        (s31_row(73, None, "#REF!"), "K6: The cell shows the error #REF!"),
        (s31_row(73, "renewed"), "E6: “renewed” is not a thickness"),
        (s31_row(99, 11), "A6: The ship has no frame “99”"),
        (s31_row("73-74", 11), "A6: The ship has no frame “73-74”"),
        (s31_row("Bulkhead", 11), "A6: The ship has no frame “Bulkhead”"),
        (s31_row("73 min", 11), "A6: The ship has no frame"),
        (s31_row(None, 11), "A6: The frame is missing"),
        (s31_row(68, 11), "A6: Frame 68 is in hold 2, not in hold 1, which row 1 names"),
        ([*s31_row(73, 11), "crack in zone B"], "Z6: “crack in zone B” reports damage"),
    ],
)
def test_faults_of_a_row(row, cause):
    assert refusal([*FIRST, row]).startswith(cause)


def test_decimal_commas_that_split_a_form():
    content = (
        as_csv(s31()) + ",".join(map(str, s31_row(72, 11.6, 12.1, 13.1, 12.2))).replace(".", ",").encode()
    )
    assert "decimal comma" in refusal(content)


@pytest.mark.parametrize(
    ("row", "column", "text"),
    [(1, 7, None), (1, 19, "ZONE ?"), (1, 7, "ZONE A"), (1, 1, "ZONE A/B"), (2, 10, "Dicke")],
)
def test_a_header_that_is_partly_understood(row, column, text):
    rows = s31(s31_row(72, 11.6, 12, 13, 12))
    rows[row][column] = text
    assert "3: This header is not understood" in refusal(rows)


def test_a_form_in_inches():
    rows = s31(s31_row(72, 0.45))
    rows[3][4] = "in."
    assert refusal(rows).startswith("E4: The heading gives thicknesses in inches")


def test_another_ship():
    assert refusal([["Ship", "IMO No.:", 2000004], *FIRST]).startswith("C1: The form names IMO 2000004")
    assert "not" in warnings([["Ship's name: OTHER EXAMPLE"], *FIRST])[0]


def test_another_original_thickness_is_a_warning():
    rows = s31(s31_row(72, 11.6))
    rows[4][1] = 16
    assert warnings(rows)[0].startswith("B5: The original thickness is 16 mm here, but 15.5 mm")


def test_tm7_with_a_row_a_frame():
    rows = tm7(tm7_row(72, (11, 12), (13, None), ("-", 14)))
    assert points(rows, lower_zone="B") == {
        "72 P D web": [11], "72 S D web": [12], "72 P C web": [13], "72 S B web": [14],
    }  # fmt: skip
    assert read(rows, lower_zone="A").layouts == (Layout.TM7,)


def test_tm7_with_starboard_first():
    assert points(tm7(tm7_row(72, (11, None)), sides=("Stbd", "Port"))) == {"72 S D web": [11]}


def test_tm7_with_a_row_a_part_over_a_page_break():
    rows = [
        *tm7(["FRAME 72", *[0] * 24], tm7_row("Web", (11, None)), tm7_row("Face Plate", (12, None))),
        *tm7(
            tm7_row("Side Shell", (13, None)),
            ["FRAME 73"],
            tm7_row("Web", (None, 14)),
            tm7_row("Fr.74 face", (15, None)),
        ),
    ]
    assert points(rows) == {
        "72 P D web": [11], "72 P D flange": [12], "72 P D shell": [13], "73 S D web": [14],
        "74 P D flange": [15],
    }  # fmt: skip
    assert warnings(rows) == []


@pytest.mark.parametrize(
    ("heading", "cause"), [("FRAME 99", "A7: The ship has no frame"), ("Rib 73", "frame")]
)
def test_parts_under_an_unknown_frame_never_go_to_the_frame_before(heading, cause):
    assert cause in refusal(tm7(["FRAME 72"], tm7_row("Web", (11, 12)), [heading], tm7_row("Face", (13, 14))))


def test_the_lower_zone_is_asked_for_with_the_other_faults():
    with pytest.raises(LowerZoneNeeded) as caught:
        read(tm7(tm7_row(72, lower=(11, 12)), tm7_row(99, (11, 12))))
    assert [(fault.row, fault.column) for fault in caught.value.faults] == [(3, "T"), (6, "A")]


def test_a_lower_zone_that_is_neither():
    assert faults(FIRST, lower_zone="C")[0].pointer == "/lower_zone"


@pytest.mark.parametrize("way", ["left", "right"])
def test_a_row_that_has_slid_under_other_headings_is_refused(way):
    frame, *cells = s31_row(72, 11.6, 12, 13, 13)
    slid = [frame, *cells[1:]] if way == "left" else [frame, None, *cells]
    assert f"one column {way}" in refusal(s31(slid))


@pytest.mark.parametrize("way", ["left", "right"])
def test_a_slide_in_the_last_zone_does_not_pass_a_limit_off_as_gauged(way):
    """Zone D is 14 mm as built, so 9.1 mm has lost 4.9 mm, or 35 %."""
    start, end = s31_row(72, 11.6, 12, 13)[:-5], [10.5, 11.2, 9.1, 4.9, 35]
    assert points(s31(start + end))["72 P D web"] == [9.1]
    assert f"one column {way}" in refusal(s31(start + (end[1:] if way == "left" else [None, *end])))


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        (tm7(tm7_row(72, (11, 12)), sides=("P", "C")), "E5"),
        ([["frame", "zone", "P", "C"], [72, "A", 11, 12]], "D2"),
    ],
)
def test_a_frames_reading_on_the_centreline_is_refused(rows, cell):
    assert f"{cell}: A side frame is not on the centreline" in refusal(rows)


def test_an_empty_column_for_the_centreline_does_no_harm():
    assert points(tm7(tm7_row(72, (11, None)), sides=("P", "C"))) == {"72 P D web": [11]}
