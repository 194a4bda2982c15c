"""The forms TM1 to TM7 as a workbook, read back by Hullbook's reader and by openpyxl."""

from io import BytesIO

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.records import parse_forms, parse_survey_file
from surveys.sheets import read_sheet
from surveys.sheets.writing.forms import write_blank_forms, write_forms
from tests.cases import AS_OF
from tests.support.thickness import expected, form, modern_survey, row

SHIP = parse_survey_file(modern_survey(), AS_OF).ship


def assert_reads_back(data):
    forms = parse_forms({"forms": data})
    read = read_sheet(write_forms(SHIP, forms), "forms.xlsx", SHIP)
    assert [each.as_json() for each in read.forms] == [
        f.as_json() for f in sorted(forms, key=lambda f: f.form)
    ]
    assert not read.warnings


@pytest.mark.parametrize("name", ["official", "csr", "firm"])
def test_the_sample_reports_read_back_the_same(name):
    assert_reads_back(expected(name)["forms"])


ROWS = {
    "centreline": [row({"C": [19.0]}), row({"P": [19.0], "S": [18.5]})],
    "points": [row({"P": [19.0, 18.25, 18.0]})],
    "percent": [row(allowance_percent=20), row(allowance_percent=20, allowance_mm=1), row()],
    "both kinds of limit": [row(renewal_mm=17, voluntary_mm=0.5), row(), row(allowance_mm=None)],
    "no limit": [row(allowance_mm=None)],
    "remarks": [row(remark="=1+1 at the toe"), row()],
    "positions": [row(position="aft"), row(position="upper"), row()],
    "ends": [
        row(position="forward", remark="Dent"),
        row(position="aft"),
        row(position="aft", as_built_mm=19.5),
    ],
    "parts": [row(position="upper"), row(position="lower", remark="Dent"), row(position="mid", item="7")],
    "groups": [row(), row(group="Web 1"), row(group="Web 2", item="3"), row(member="Bracket")],
}


@pytest.mark.parametrize("kind", ["TM1", "TM2", "TM3", "TM4", "TM5", "TM6", "TM7"])
@pytest.mark.parametrize("rows", ROWS)
def test_every_value_that_a_row_can_have_reads_back(kind, rows):
    assert_reads_back([form(*ROWS[rows], kind=kind, structure="Aft end", frame="62")])


HEADINGS = st.fixed_dictionaries(
    {
        "kind": st.sampled_from(["TM1", "TM2", "TM4", "TM6", "TM7"]),
        "space": st.sampled_from([None, "No. 1 hold", "Fore peak"]),
        "structure": st.sampled_from([None, "Strake A"]),
        "frame": st.sampled_from([None, "91", "116"]),
    }
)


@settings(max_examples=40, deadline=None)
@given(st.lists(HEADINGS, min_size=1, max_size=6, unique_by=lambda each: frozenset(each.items())))
def test_a_form_takes_no_heading_from_the_form_above_it(headings):
    assert_reads_back([form(row(), **each) for each in headings])


def test_the_blank_forms_keep_the_limits_mark_suspect_areas_and_read_once_they_are_filled():
    rows = [
        row(16.5, id="1", item="1", remark="Private"),
        row({"P": [19.25], "S": [19.25]}, id="2", item="2"),
    ]
    book = openpyxl.load_workbook(
        BytesIO(write_blank_forms(SHIP, parse_forms({"forms": [form(*rows)]}), {("1", "P")}))
    )
    cells = [cell.value for line in book["TM4"] for cell in line]
    assert not {16.5, 19.25, "Private"} & set(cells)
    first, second = (line for line in book["TM4"] if line[0].value == "Plating")
    assert ["Suspect area, port" in [c.value for c in line] for line in (first, second)] == [True, False]
    assert first[4].fill.fgColor.rgb != second[4].fill.fgColor.rgb

    first[4].value, second[5].value = 16.2, 19.0
    book.save(filled := BytesIO())
    (read,) = read_sheet(filled.getvalue(), "filled.xlsx", SHIP).forms
    assert read.as_json() == form(row(16.2, item="1"), row({"S": [19.0]}, item="2"))


def test_without_an_earlier_survey_every_form_is_empty_and_reads_once_it_is_filled():
    book = openpyxl.load_workbook(BytesIO(write_blank_forms(SHIP, [], ())))
    assert book.sheetnames == [f"TM{number}" for number in range(1, 8)]
    sheet = book["TM4"]
    rows = {line[0].value: line[0].row for line in sheet}
    sheet.cell(rows["TANK DESCRIPTION:"], 2, "No. 1 topside tank")
    for column, value in enumerate(["Plating", None, 20, 4, 19], 1):
        sheet.cell(rows["Structural member"] + 2, column, value)
    book.save(filled := BytesIO())
    assert [each.as_json() for each in read_sheet(filled.getvalue(), "filled.xlsx", SHIP).forms] == [
        form(row())
    ]
