import pytest

from surveys.sheets import Layout
from tests import cases
from tests.surveys.sheets.files import LIST, TANKER, as_csv, as_xlsx, faults, points, read, refusal, warnings

ROW = [72, "P", "A", 11.5]
ONE = {"72 P A web": [11.5]}
MEMBERS = ["section", "member", "side", "part", "t1", "t2"]


def test_the_clean_list():
    result = read((cases.FOLDER / "sheets-list.csv").read_bytes())
    assert set(result.readings) == set(cases.survey("sheets").campaign.readings)
    assert (result.layouts, result.warnings, result.not_gauged) == ((Layout.LIST,), (), 0)


def test_every_column():
    header = [
        "Hold No.",
        "Frame\nNo.",
        "SIDE",
        "Zone",
        "Part",
        "T 1 (mm)",
        "t2",
        "Coating",
        "Pitting %",
        "pit_mm",
    ]
    row = [
        "No.1",
        "Fr.72",
        "Stb.",
        "zone b",
        "Face",
        "11,5 mm",
        12,
        "As new",
        "20%",
        9.5,
        "Cracked",
        "at toe",
    ]
    assert read([[*header, "Defect", "Remarks"], row]).readings[0].as_json() == {
        "frame": "72", "side": "S", "zone": "B", "part": "flange", "points_mm": [11.5, 12],
        "coating": "as_new",
        "pitting_percent": 20, "pit_mm": 9.5, "defect": "crack", "remark": "at toe",
    }  # fmt: skip


@pytest.mark.parametrize(
    "frame", ["Fr.72", "FRAME 72", "72.0", "72,0", "072", "#72", "Fr. No. 72", "FR72", "Fr-72"]
)
def test_frames_however_written(frame):
    assert points([LIST, [frame, "P", "A", 11.5]]) == ONE


def test_a_gauge_log_goes_on_over_a_page_break():
    rows = [LIST, ROW, ["Page 1"], [], LIST, [72, "P", "A", 11.7], ROW]
    assert points(rows) == {"72 P A web": [11.5, 11.7, 11.5]}
    assert warnings(rows) == []


def test_scattered_rows_of_one_place_are_averaged_with_a_warning():
    assert "averaged" in warnings([LIST, ROW, [73, "P", "A", 12], ROW])[0]


def test_one_place_twice():
    header = [*LIST[:3], "t1", "t2"]
    assert "stands at sheet “f.csv”, row 2, column D" in refusal([header, [*ROW, 12], [*ROW, 13]])
    assert points([header, [*ROW, 12], [*ROW, 12]]) == {"72 P A web": [11.5, 12]}
    assert "Another thickness" in refusal(as_xlsx([LIST, ROW], [LIST, [72, "P", "A", 15]]))
    assert "Another coating" in refusal([[*LIST, "coating"], [*ROW, "good"], [*ROW, "poor"]])


def test_titles_totals_signatures_and_helper_columns():
    rows = [
        ["Example Gauging Ltd", None, "Report No.", 26114], ["IMO No.", 2023769], [],
        [*LIST, None, "Min", "Loss %"], ["HOLD 1", 0, 0, 0, None, 0, 0], ["Frame 72", 0, 0, 0],
        [*ROW, None, 11.5, "#DIV/0!"], ["Average", None, None, 11.5], ["Total", "P", "A", 11.5],
        ["Operator", "A. Example", "Surveyor", "B. Example"], ["Date", None, None, "2026-12-01"],
        [73, "P", "A", 12],
    ]  # fmt: skip
    assert points(rows) == ONE | {"73 P A web": [12]}
    assert warnings(rows) == []


def test_places_not_gauged_are_counted():
    result = read([[*LIST, "remark"], ROW, [72, "P", "B", "-", "-"], [72, "P", "C", "n/a"], [72, "P", "D"]])
    assert (len(result.readings), result.not_gauged) == (1, 3)


def test_every_fault_at_once_each_at_its_cell():
    rows = [
        ["hold", *LIST[:3], "t1", "t2", "pit_mm"], [1, 99, "P", "A", 11], [2, 72, "P", "A", 11],
        [1, 73, "X", "E", 11], [1, 74, "P", "A", 11, -3], [1, 74, "P", "B", 115], [1, 74, "P", "C", 11, 0],
        [1, None, "P", "A", 11], [1, 74, "P", "D", 11, 11, 99], [1, 74, None, None, 11],
    ]  # fmt: skip
    causes = {
        "B2": "no frame “99”", "B3": "in hold 1, not in hold 2", "C4": "not a side", "D4": "not a zone",
        "F5": "too small", "E6": "twice the as-built", "F7": "not a reading", "B8": "frame is missing",
        "G9": "twice the as-built", "C10": "side is missing", "D10": "zone is missing",
    }  # fmt: skip
    found = {f"{fault.column}{fault.row}": fault.message for fault in faults(rows)}
    assert list(found) == list(causes)
    assert all(cause in found[cell] for cell, cause in causes.items())


@pytest.mark.parametrize(
    "text",
    [
        "frame,side,zone,thickness\n72,P,A,11,5\n",
        "frame,side,zone,thickness,remark\n72,P,A,11,5\n",
        "frame,side,zone,thickness,remark\n72,P,A,11,5,\n73,P,A,11.5,\n",
        "frame,side,zone,thickness,\n72,P,A,11,5\n",
        "frame,side,zone,t1,t2,t3,t4,t5\n72,P,A,11,5,11,6\n",
        "frame,side,zone,t1,t2\n72,P,A,10,9,10,8\n",
    ],
)
def test_decimal_commas_that_split_a_row(text):
    assert refusal(text.encode()).startswith("D2: 1")
    assert "decimal comma" in refusal(text.encode())


def test_a_split_pit_is_caught_too():
    assert "decimal comma" in refusal(b"frame,side,zone,thickness,pit_mm\n72,P,A,11.5,9,5\n")


def test_whole_numbers_are_not_split_decimals():
    assert points(b"frame,side,zone,t1,t2\n72,P,A,11,12\n") == {"72 P A web": [11, 12]}


@pytest.mark.parametrize(
    "header",
    [
        [[*LIST[:3], "Thickness (in)"]], [[*LIST[:3], 't1 (")']], [[*LIST[:3], "thickness_in"]],
        [LIST, [None, None, None, "inch"]], [["All thicknesses in inches"], LIST],
    ],
)  # fmt: skip
def test_inches(header):
    assert "inches" in refusal([*header, [72, "P", "A", 0.45]])


@pytest.mark.parametrize(
    "header",
    [
        [[*LIST[:3], "Org. Thk.", "Gauged"]],
        [[*LIST[:3], "Thickness", "Measured"]],
        [[*LIST[:3], "Thickness", None], [None, None, None, "Original", "Gauged"]],
        [[None, None, None, "Original", "Actual"], [*LIST[:3], "Thickness", "Thickness"]],
        [[*LIST[:3], "Mean", "t1"]],
    ],
)
def test_the_gauged_column_is_chosen(header):
    assert points([*header, [72, "P", "A", 15.5, 11.5]]) == ONE


def test_points_keep_their_order_and_survive_a_row_of_units():
    rows = [[*LIST[:3], "t2", "t1"], ["-", "-", "-", "-", "mm"], [72, "P", "A", 12, 11.5]]
    assert points(rows) == {"72 P A web": [11.5, 12]}


def test_a_log_with_too_many_points():
    assert refusal([LIST, *[ROW] * 30]).startswith("D2: More than 20 rows")


def test_a_plain_thickness_beside_an_unknown_gauged_column():
    assert refusal([[*LIST, "Measured in dock"], [72, "P", "A", 15.5, 11.5]]).startswith("E1: Both")


def test_a_file_of_as_built_thicknesses_is_pointed_out():
    rows = [[72, "P", zone, mm] for zone, mm in zip("ABCD", (15.5, 14.5, 14, 14), strict=True)]
    assert "exactly as built" in warnings([LIST, *rows])[0]


def test_two_columns_of_one_name():
    assert refusal([[*LIST, "Thickness"], [*ROW, 12]]).startswith("E1: A second column")


def test_points_under_one_heading():
    rows = [[72, "P", "A", 11.5, 12, 13, "ok"]]
    header = [*LIST[:3], "Readings (mm)", None, None, "Remark"]
    three = {"72 P A web": [11.5, 12, 13]}
    assert points(as_xlsx([header, *rows], merges=["D1:F1"])) == three
    assert points([header, [None, None, None, 1, 2, 3], *rows]) == three
    assert "without a heading" in faults([header, *rows])[0].message


def test_cells_merged_down_stand_for_each_row():
    content = as_xlsx(
        [[*LIST, "defect"], [*ROW, "crack"], [None, None, "B", 12]], merges=["A2:A3", "B2:B3", "E2:E3"]
    )
    assert [(r.where, r.defect) for r in read(content).readings] == [
        ("frame 72 port, zone A web", "crack"),
        ("frame 72 port, zone B web", "crack"),
    ]


@pytest.mark.parametrize(
    ("heading", "cell", "cause"),
    [
        ("Pit depth", 4, "findings"), ("Pitting (mm)", 4, "findings"), ("Cracks?", "yes", "findings"),
        ("Grooving", "Y", "findings"), ("Observation", "web buckled", "damage"), (None, "crack", "damage"),
        ("Location", "Face plate", "names parts"), ("Status", "holed", "damage"),
    ],
)  # fmt: skip
def test_an_unknown_column_may_not_hide_findings(heading, cell, cause):
    assert cause in refusal([[*LIST, heading], [*ROW, cell]])


@pytest.mark.parametrize(
    ("heading", "cell"), [("pit_mm", 5), ("pitting_percent", "20%"), ("defect", "crack")]
)
def test_a_finding_in_a_row_of_its_own_is_not_lost(heading, cell):
    assert "frame is missing" in faults([[*LIST, heading], ROW, [None] * 4 + [cell]])[0].message


def test_an_unknown_column_is_named():
    assert warnings([[*LIST, "Ladder"], [*ROW, "aft"], [73, "P", "A", 12, "aft"]]) == [
        "E1: The column “Ladder” is not read."
    ]


def test_damage_in_a_remark_is_pointed_out():
    assert "not assessed" in warnings([[*LIST, "remark"], [*ROW, "cracked at the toe"]])[0]


@pytest.mark.parametrize("header", [["Spant", "Seite", "Bereich", "Dicke"], [*LIST[:3], "Original"], []])
def test_a_table_that_is_not_understood_is_never_skipped(header):
    found = faults(as_xlsx([LIST, ROW], [header, [73, "P", "A", 5]]))
    assert [fault.sheet for fault in found] == ["Sheet2"]


@pytest.mark.parametrize("header", [["Spant", "Seite", "Bereich", "Neu"], [*LIST[:3], "Original"]])
def test_rows_under_another_header_are_not_read_as_the_first(header):
    assert refusal([LIST, ROW, header, [73, "P", "A", 15.5]]).startswith("A3: This header is not understood")


def test_a_list_beside_another_is_not_skipped():
    assert "second column" in faults([[*LIST, None, *LIST], [*ROW, None, 73, "P", "A", 5]])[0].message


def test_rows_under_a_flange_heading_are_not_webs():
    assert refusal([LIST, ROW, ["Face plates"], [72, "P", "A", 18]]).startswith(
        "3: This heading names a part"
    )


def test_a_file_with_no_readings():
    assert "no table is recognised" in refusal([["Nothing here"]])
    assert "every gauged cell is empty" in refusal([LIST, [72, "P", "A", "-"]])


def test_a_flood_of_faults_is_cut_short():
    assert len(faults(as_csv([LIST, *[[99, "P", "A", 11.5]] * 5000]))) == 1001


def test_a_tanker_list():
    rows = [
        MEMBERS,
        ["Fr 60", "DK1", "Port", "plate", 11, 12],
        ["60", "dl 1", "S", "Web", 10],
        ["Fr.70", "CG", "CL", None, 9],
    ]
    assert points(rows, TANKER) == {
        "Fr 60 DK1 P plate": [11, 12],
        "Fr 60 DL1 S web": [10],
        "Fr 70 CG C plate": [9],
    }


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["Fr 61", "DK1", "P", "plate", 11], "A2: The ship has no section “Fr 61”"),
        (["Fr 60", "DK9", "P", "plate", 11], "B2: Section Fr 60 has no member “DK9”"),
        (["Fr 60", "CG", "P", "plate", 11], "C2: CG stands on side C only"),
        (["Fr 60", "DK1", "P", "web", 11], "D2: DK1 has only: plate"),
    ],
)
def test_faults_of_a_tanker_list(row, cause):
    assert refusal([MEMBERS, row], TANKER).startswith(cause)


def test_rows_of_one_place_that_differ_widely_are_pointed_out():
    assert "give 11.5 mm and 15.1 mm" in warnings([LIST, [72, "P", "A", 15.1], ROW])[0]


@pytest.mark.parametrize("name", ["72-P-A", "FR72_PORT_A", "72PA", "72/P/A/web", "72-P-A-3"])
def test_a_log_that_names_each_place_in_one_column(name):
    assert points([["ID", "Thickness", "Units"], [name, 11.5, "MM"]]) == ONE


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["72-P", 11.5, "mm"], "A2: “72-P” does not name"),
        (["72-P-A", 11.5, "us"], "C2: This thickness is in “us”"),
    ],
)
def test_faults_of_such_a_log(row, cause):
    assert refusal([["ID", "Thickness", "Units"], row]).startswith(cause)


def test_a_list_with_a_gauged_column_for_each_side():
    rows = [["Frame", "Zone", "Gauged P", "Gauged S"], [72, "A", 11.5, 12]]
    assert points(rows) == ONE | {"72 S A web": [12]}
