"""Forms with the habits of real firms, mostly for a ship with only its particulars. They are invented."""

from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.records import InvalidInput, parse_ship
from surveys.sheets import Corrections, HeaderMeanings, inspect_sheet
from surveys.sheets.corrections import KEEP_ON_FORM
from tests import cases
from tests.rules.engine.history import girder
from tests.surveys.sheets.files import (
    BULKER,
    TANKER,
    as_csv,
    as_xlsx,
    faults,
    points,
    read,
    refusal,
    warnings,
)
from tests.surveys.sheets.forms import s31, s31_row, tm2, tm2_row, tm7, tm7_row

BARE = cases.survey("reports/ship").ship
N = None
HEADER = [
    [
        "STRUCTURAL MEMBER",
        "Item No",
        "Org.\nThk.",
        "Max Alwb Dim.",
        "Gauged",
        N,
        "Diminution p",
        N,
        N,
        "Diminution s",
    ],
    [N, N, "mm", "mm", "P", "S", "mm", "%", N, "mm", "%"],
]
TANK = [["TANK DESCRIPTION:", "No. 2 topside tank"], ["LOCATION OF STRUCTURE:", "Aft end"]]
WEB = ["Web", "M1", 12, 3, 11.5, 11.4]
ONE = [("Web, M1", 12, 3, {"P": (11.5,), "S": (11.4,)})]


def rows_of(given, ship=BARE, **options):
    rows = (row for form in read(given, ship, **options).forms for row in form.rows)
    return [(row.labels.label, row.as_built_mm, row.total_allowance_mm, row.gauged_mm) for row in rows]


def forms_of(given, ship=BARE, **options):
    return [form.headings.label for form in read(given, ship, **options).forms]


@pytest.mark.parametrize(
    ("titles", "form"),
    [
        (TANK, "TM4, No. 2 topside tank, Aft end"),
        (
            [["TANK DESCRIPTION", N, N, N, N, "FPT"], ["LOCATION OF STRUCTURE", N, N, "Upper part"]],
            "TM4, FPT, Upper part",
        ),
        ([["Tank / 舱: FPT   Location: Floors"]], "TM4, FPT, Floors"),
        (
            [["CARCO HOLD DESCRIPTION:", "No.1"], ["LOCATION:", "AFT BHD", N, "FRAME NO.:", N, N, 60]],
            "TM5, No.1, AFT BHD, frame 60",
        ),
        ([["Tank:", "COT 2"], ["Frame No.", N, N, N, 60]], "TM5, COT 2, frame 60"),
        (
            [["STRUCTURAL MEMBERS:", "Hatch cover"], ["LOCATION OF STRUCTURE:", "No. 1 hatch"]],
            "TM6, No. 1 hatch, Hatch cover",
        ),
        ([["TM4-G"], ["Tank:", "FPT"]], "TM5, FPT"),
        ([["TM5-G"], ["Tank:", "FPT"]], "TM6, FPT"),
    ],
)
def test_the_headings_tell_the_form_and_none_of_these_is_matched(titles, form):
    assert forms_of([*titles, *HEADER, WEB], TANKER) == [form]
    assert forms_of([*TANK, *HEADER, WEB, ["Operator"], *titles, *HEADER, WEB])[-1] == form


def test_a_table_with_only_a_frame_number_is_a_question():
    assert "Nothing tells which form" in refusal(
        [[N, "Fr. 60"], *HEADER, ["Plating", "DK1", 13, 3, 12, 12]], TANKER
    )


def test_group_rows_and_labels_that_repeat():
    rows = [
        *TANK,
        *HEADER,
        ["FRAME 71", N, 0, 0, 0, 0, 0, 0, N, N, N, N, 2],
        WEB,
        [N, "M1", N, N, 11.3, " "],
        [" ", " ", " ", 0, " ", " ", 0, "#DIV/0!"],
        ["FRAME 72"],
        ["PANEL 1"],
        ["Mean line stiffener", 1, 10, 2, N, 9],
        ["TOPSIDE TOTAL", N, 34, N, 22.8, 20.4],
        [N, N, N, N, "Number of readings", 4],
    ]
    assert rows_of(rows) == [
        ("FRAME 71, Web, M1", 12, 3, {"P": (11.5,), "S": (11.4,)}),
        ("FRAME 71, Web, M1", 12, 3, {"P": (11.3,)}),
        ("PANEL 1, Mean line stiffener, item 1", 10, 2, {"S": (9,)}),
    ]
    assert warnings(rows, BARE) == []


def test_a_form_goes_on_over_a_page_break_and_a_new_heading_begins_another():
    page = [["TM4-BC"], *TANK, *HEADER]
    rows = [*page, ["FRAME 71"], WEB, ["Page 1"], *page, WEB, ["TANK DESCRIPTION:", "FPT"], WEB]
    assert forms_of(rows) == ["TM4, No. 2 topside tank, Aft end", "TM4, FPT"]
    assert [label for label, *_ in rows_of(rows)] == ["FRAME 71, Web, M1", "FRAME 71, Web, M1", "Web, M1"]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (
            [["Description", "Item", "As-built thk.", "Min. thk", "Port", "Starboard"]],
            ["Web", "M1", 12, 9, 11.5, 11.4],
        ),
        (
            [["Member", "Item", "Orginal thicknes", "Allowance (%)", "Guaged P", "Guaged S"]],
            ["Web", "M1", 12, 25, 11.5, 11.4],
        ),
        (
            [
                ["Structural", "No. or", "Original", "Max. Alwb.", "Gauged"],
                ["Member", "Letter", "Thickness", "Dim.", "Port", "Stbd"],
            ],
            WEB,
        ),
        (
            [
                [
                    "Member\n构件",
                    "Item\n编号",
                    "Org. Thk.\nEspesor original",
                    "Max. Dim.\nMáximo",
                    "Gauged\nMedido",
                ],
                [N, N, "mm", "mm", "P\n左", "S\n右"],
            ],
            WEB,
        ),
        (
            [
                ["Member", "Item", "Org. Thk.", "Allowable diminution", N, "Gauged"],
                [N, N, "mm", "mm", "%", "S", "P"],
            ],
            ["Web", "M1", 12, 3, 30, 11.4, 11.5],
        ),
        (
            [
                ["Member", "Item", "Org. Thk.", "Max. dim.", "Previous gauged", N, "Gauged"],
                [N, N, N, N, *"PSPS"],
            ],
            ["Web", "M1", 12, 3, 11.9, 11.8, 11.5, 11.4],
        ),
        (
            [[*HEADER[0], N, N, "NOTE", N, "Allowance"], [*HEADER[1], N, N, 52]],
            [*WEB, 0.5, 4, "*", 0.6, 5, 0, "20%", N, 2],
        ),
    ],
)
def test_other_publishers_headers(header, row):
    assert rows_of([*TANK, *header, row]) == ONE
    assert warnings([*TANK, *header, row], BARE) == []


@pytest.mark.parametrize(
    ("minimum", "allowance"),
    [(16, 4), (15, 5), (14, 5), (15.5, 5)],
    ids=["stricter", "same", "laxer", "least point"],
)
def test_the_stricter_of_an_allowance_and_a_minimum_thickness_counts(minimum, allowance):
    header = ["Member", "Item", "Org. Thk.", "Max. Alwb. Dim.", "Min. thk", "Port", "Starboard"]
    assert rows_of([header, ["Web", "M1", 20, 5, minimum, 15.5, 18]])[0][2] == allowance


@pytest.mark.parametrize(("heading", "percent"), [("Max. Alwb. Dim.", "20%"), ("Max. Alwb. Dim. %", 20)])
@pytest.mark.parametrize(
    ("minimum", "allowance"),
    [(12, 2.5), (11.55, 2.95), (11.5, 2.9), (11, 2.9), (13, 2.9)],
    ids=["stricter", "the same limit in mm", "laxer", "much laxer", "least point"],
)
def test_the_stricter_of_a_percentage_and_a_minimum_thickness_counts(heading, percent, minimum, allowance):
    header = ["Member", "Item", "Org. Thk.", heading, "Min. thk", "Port", "Starboard"]
    assert rows_of([header, ["Web", "M1", 14.5, percent, minimum, 13, 14]])[0][2] == pytest.approx(allowance)


@pytest.mark.parametrize(("second", "allowances"), [(15, [None, None]), (14, [6, 6])])
def test_a_column_of_least_readings_is_no_limit(second, allowances):
    header = ["Member", "Item", "Org. Thk.", "Port", "Starboard", "Min. thk"]
    rows = [*TANK, header, ["Web", "M1", 20, 14, 18, 14], ["Web", "M2", 20, 19, 15, second]]
    assert [each[2] for each in rows_of(rows)] == allowances
    assert len(warnings(rows, BARE)) == (None in allowances)


@pytest.mark.parametrize(("gauged", "count"), [(16, 0), (15.9, 1), (14, 1), (13.9, 0)])
def test_a_reading_that_passes_in_mm_but_not_in_percent_is_a_warning(gauged, count):
    header = ["Member", "Item", "Org. Thk.", "Max. Alwb. Dim. mm", "Max. Alwb. Dim. %", "Port", "Starboard"]
    rows = [*TANK, header, ["Web", "M1", 20, 6, 20, gauged, 19]]
    assert (rows_of(rows)[0][2], len(warnings(rows, BARE))) == (6, count)


def test_headings_merged_over_several_columns():
    rows = [["Member", N, "Item", "Org. Thk.", N, "Max dim", "Gauged"], [*[N] * 6, "P", N, "S"]]
    content = as_xlsx(
        [*rows, ["Web", N, "M1", 12, N, 3, 11.5, N, 11.4]], merges=["A1:B2", "D1:E2", "G1:J1", "G2:H2"]
    )
    assert rows_of(content) == ONE


@pytest.mark.parametrize(
    ("cell", "allowance"), [("25%", 3), ("20 % + 1 mm", 3.4), ("2,5", 2.5), (0, None), ("-", None)]
)
def test_allowances_as_they_are_typed(cell, allowance):
    assert rows_of([*HEADER, ["Web", "M1", 12, cell, 11.5]])[0][2] == allowance


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["Web", "M1", 12, 3, 0, 11.4], "E3: A thickness of 0"),
        (["Web", "M1", N, 3, 11.5], "C3: The as-built thickness is missing"),
        (["Web", "M1", 12, 3, 11.5, 114], "F3: 114 mm at Web, M1, starboard, is more than twice"),
        (["Web", "M1", 12, 20, 11.5], "D3: An allowance of 20 mm would leave nothing"),
        (["Web", "M1", 12, "#REF!", 11.5], "D3: The cell shows the error"),
        (["Web", "M1", 12, 3, "11.5 R"], "E3: “11.5 R” is not a thickness"),
        ([N, N, 12, 3, 11.5], "A3: The row has readings but no name"),
    ],
)
def test_faults_of_a_forms_row(row, cause):
    assert refusal([*HEADER, row], BARE).startswith(cause)


def test_a_form_in_inches_that_does_not_say_so_is_refused():
    assert faults([*HEADER, ["Web", "M1", 0.47, 0.1, 0.45]], BARE)[0].column == "C"


def test_gauged_written_over_the_second_side_covers_both():
    header = [["Member", "Item", "Org. Thk.", "Max. dim.", N, "Gauged"], [N, N, "mm", "mm", "P", "S"]]
    assert rows_of([*header, WEB]) == ONE


def test_an_unknown_column_of_thicknesses_next_to_a_form_is_pointed_out():
    rows = [["Member", "Org. Thk.", "Gauged P", "Δεξιά"], ["Web", 12, 11.5, 8]]
    assert warnings(rows, BARE) == ["D1: The column “Δεξιά” is not read."]


def test_a_note_beside_a_frames_heading_does_not_give_its_parts_to_the_frame_before():
    rows = tm7(["FRAME 72"], tm7_row("Web", (11, N)), ["FRAME 73", N, N, "staged"], tm7_row("Face", (21, N)))
    assert points(rows) == {"72 P D web": [11], "73 P D flange": [21]}


def test_an_allowance_with_no_unit_that_may_be_a_percentage_is_refused():
    rows = [["Member", "Org. Thk.", "Max. dim.", "Gauged P"], ["Web", 28, 20, 19]]
    assert "Head the column “%”" in refusal(rows, BARE)


def test_a_firms_mark_is_a_warning_only_where_it_differs():
    """12 mm with an allowance of 3 mm is substantial below 9.75 mm, and to be renewed below 9 mm."""
    agreeing = ["Web", "M1", 12, 3, 9.5, 8.5, 2.5, 20, "S", 3.5, 29, "R"]
    assert warnings([*HEADER, agreeing], BARE) == []
    (warning,) = warnings([*HEADER, *[[*agreeing[:-1], "S"]] * 3], BARE)
    assert warning.startswith(
        "L3: The sheet marks this reading as substantial corrosion, but by its limit it is to be"
    )


def test_pits_beside_a_form_are_kept_as_a_remark_and_pointed_out():
    result = read([[*HEADER[0], N, "Pit depth"], HEADER[1], [*WEB, *[N] * 5, 4]], BARE)
    assert result.forms[0].rows[0].remark == "Pit depth: 4"
    assert "is not assessed" in result.warnings[0].message


def test_frame_forms_of_a_ship_without_frames_need_no_lower_zone_and_take_no_t_ren():
    assert rows_of(s31(s31_row(72, 11.6))) == [("72, Zone A, lower", 15.5, None, {"P": (11.6,)})]


def test_a_matched_reading_takes_its_limit_in_mm():
    rows = tm7(tm7_row(72, (11, N)))
    assert read(rows).readings[0].allowance_mm == 3.5
    rows[3][2], rows[4][2] = "%", 20
    assert read(rows).readings[0].allowance_mm == 2.8
    assert read(s31(s31_row(72, 11.6))).readings[0].renewal_mm is None


@pytest.mark.parametrize(
    "label",
    [
        "72",
        "Fr.72",
        "FR. NO. 72",
        "Frame No.: 72",
        "F72",
        "#72",
        "72#",
        "No.72 frame",
        "72nd frame",
        "Side frame 72",
        "FRAME 72 (P/S)",
        "Fr 72 (cont'd)",
        "Spant 72",
        "Νομέας 72",
        "肋骨72",
        "72号肋骨",
        "ＦＲ７２",
    ],
)
def test_frame_labels_as_they_are_typed(label):
    assert points(tm7(tm7_row(label, (11, N)))) == {"72 P D web": [11]}
    assert points(tm7([label], tm7_row("Face", (21, N)))) == {"72 P D flange": [21]}


@pytest.mark.parametrize("label", ["72-73", "72A", "72.5", "Bulkhead 72", "72+300", "172"])
def test_a_label_that_may_be_another_frame_is_not_guessed(label):
    assert "no frame" in refusal(tm7(tm7_row(label, (11, N))))


def test_neighbouring_rows_are_points_but_rows_apart_are_refused():
    web, face = tm7_row("Web", (11, N)), tm7_row("Face", (21, N))
    assert points(tm7(["FRAME 72"], web, tm7_row("Web", (12, N))))["72 P D web"] == [11, 12]
    assert "Another thickness" in refusal(tm7(["FRAME 72"], web, face, tm7_row("Web", (12, N))))


def test_an_item_number_is_matched_by_the_rows_name_and_the_match_is_listed():
    rows = tm2(["BOTTOM LONGL."], tm2_row("Web", (1, 14, 13, N)), tm2_row("Face", (1, 30, 29, N)))
    assert points(rows, TANKER) == {"Fr 60 BL1 P web": [13], "Fr 60 BL1 P flange": [29]}
    matches = inspect_sheet(as_csv(rows, ";"), "f.csv", TANKER).ties
    assert [match.options[match.answer] for match in matches if match.is_automatic] == [
        "BL1 web, 14 mm",
        "BL1 flange, 30 mm",
    ]


@pytest.mark.parametrize(
    "row",
    [
        tm2_row("Inner bottom longitudinal", ("#2", 14, 13, N)),
        tm2_row("Deck longitudinal", ("#2", 25, 24, N)),
        tm2_row("Bottom girder", ("#1", 14, 13, N)),
    ],
)
def test_an_item_that_does_not_fit_is_a_question_and_may_stay_on_its_form(row):
    (match,) = inspect_sheet(as_csv(tm2(row), ";"), "f.csv", TANKER).ties
    assert match.answer is None
    result = read(tm2(row), TANKER, corrections=Corrections(answers={match.label.key: KEEP_ON_FORM}))
    assert (result.readings, len(result.forms)) == ((), 1)


@pytest.mark.parametrize(
    "row", [tm2_row("Deck longitudinal", ("#1", 13, 12, N)), tm2_row("Girder", (4, 19, 18, N))]
)
def test_a_row_number_is_not_taken_for_a_member_whose_id_is_that_number(row):
    assert faults(tm2(row), cases.survey("workbooks/ship-numbered").ship)[0].column == "B"


def test_a_side_chosen_for_every_gauged_column_does_not_pass_to_the_next_table():
    rows = s31(s31_row(72, 11.6), heading="Κύτος 1, δεξιά")
    (table,) = inspect_sheet(as_csv(rows, ";"), "f.csv", BULKER).tables
    columns = {4 + 6 * index: f"GAUGED:P:{zone}" for index, zone in enumerate("ABCD")}
    corrections = Corrections(headers={table.header.key: HeaderMeanings(columns)})
    assert "side of this table is not clear" in refusal(rows, corrections=corrections)


def test_a_remembered_section_form_does_not_make_a_tanks_table_one():
    rows = [*TANK, ["Frame No.:", 60], *HEADER, ["Plating", "DK1", 13, 3, 12, 12]]
    (table,) = inspect_sheet(as_csv(rows, ";"), "f.csv", TANKER).tables
    corrections = Corrections(headers={table.header.key: HeaderMeanings(layout="TM2")})
    assert read(rows, TANKER, corrections=corrections).readings == ()


NOISE = st.sampled_from(
    [[], [" "] * 9, [N, N, 0, 0, 0, 0], ["Page 2 of 9"], ["Total", N, 99, N, 98, 97], ["12th"]]
)
TENTHS = st.integers(60, 120).map(lambda tenths: tenths / 10)


@settings(max_examples=40)
@given(st.lists(st.tuples(TENTHS, TENTHS, NOISE, st.booleans()), min_size=1, max_size=6), st.integers(0, 3))
def test_noise_between_the_rows_of_a_form_changes_no_thickness(lines, indent):
    rows = [*TANK, *HEADER]
    for port, starboard, noise, is_page_end in lines:
        rows += [["Web", "M1", 12, 3, port, starboard], noise, *(HEADER if is_page_end else [])]
    found = rows_of([[N] * indent + row for row in rows])
    assert [gauged for *_, gauged in found] == [
        {"P": (port,), "S": (starboard,)} for port, starboard, *_ in lines
    ]


@pytest.mark.parametrize("name", ["firm", "csr"])
def test_no_lost_heading_of_form_tm1_drops_or_changes_a_thickness(name):
    book = openpyxl.load_workbook(cases.FOLDER / f"reports/{name}.xlsx")
    tidy = [list(row) for row in book.worksheets[1].iter_rows(max_row=8, values_only=True)]
    expected = [gauged for *_, gauged in rows_of(tidy)]
    for row, column in ((r, c) for r in range(6) for c, cell in enumerate(tidy[r]) if isinstance(cell, str)):
        rows = [list(cells) for cells in tidy]
        rows[row][column] = None
        with suppress(InvalidInput):
            assert [gauged for *_, gauged in rows_of(rows)] == expected, (row, column)


def between_two_rows(line):
    header = "Member,Item,Org. Thk.,Max. Alwb. Dim.,Port,Starboard,Remarks"
    return [each.split(",") for each in ("TM4", header, "Web,1,20,4,19,19,", line, "Web,3,20,4,19,19,")]


@pytest.mark.parametrize(
    "line",
    [
        "Web,2,do,4,10,,",
        "Web,2,〃,,10,,",
        "Web,1,,20%,10,,",
        "Web,2,20,20%,10; 10,,checked by surveyor",
        "Checked plate,2,20,4,10; 10,,",
    ],
)
def test_a_wasted_row_is_not_taken_for_a_title(line):
    _, (_, as_built, allowance, gauged), _ = rows_of(between_two_rows(line))
    assert (as_built, allowance, gauged["P"][0]) == (20, 4, 10)


@pytest.mark.parametrize(
    "line", ["Web,2,,20%,10,,", "Web,2,20,4,<10,,checked by surveyor", "Web,2,do,20%,holed,,"]
)
def test_a_wasted_row_that_cannot_be_read_is_refused(line):
    with pytest.raises(InvalidInput):
        rows_of(between_two_rows(line))


def test_a_further_point_of_a_list_that_cannot_be_read_is_refused():
    with pytest.raises(InvalidInput):
        read([["frame", "side", "zone", "thickness"], ["72", "P", "A", 12], [N, N, N, "5*"]], BULKER)


def test_a_row_with_several_points_and_no_plain_number_is_not_taken_for_a_header():
    wasted = ["Side shell", "SS", N, "25%", "8; 9", N, "R", "R"]
    rows = tm2(tm2_row("Deck", ("DK", 20, 19, N)), wasted, tm2_row("Bottom", ("BT", 20, 19, N)))
    assert [each.member for each in read(rows, parse_ship(girder.ship())).readings] == ["DK", "SS", "BT"]


@pytest.mark.parametrize(
    ("line", "cells"), [("Web (total loss),2,20,4,19,10,", ["F4"]), ("TOTAL,,20,4,19,19,", [])]
)
def test_a_row_that_is_left_out_as_a_total_gets_a_warning_if_it_is_past_its_limit(line, cells):
    assert len(rows_of(between_two_rows(line))) == 2
    assert [each[:2] for each in warnings(between_two_rows(line), BARE) if "like a total" in each] == cells
