"""What a cell's formatting changes. One invented workbook was saved by LibreOffice in each kind of file."""

from io import BytesIO

import pytest
import xlsxwriter

from surveys.sheets.readers import UnusableCell, open_sheets
from surveys.sheets.readers.number_formats import formatted
from tests.surveys.sheets.files import LIST, as_xlsx, edited, points, refusal, warnings
from tests.surveys.sheets.readers.files import SAVED

STRUCK_OUT = UnusableCell("struck_out")


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_every_kind_of_workbook_gives_the_same_cells(kind):
    first, hidden, struck_column = open_sheets((SAVED / f"formatting.{kind}").read_bytes(), "f")
    assert {row: first.rows.get(row) for row in (2, 3, 4, 5, 6, 8, 10)} == {
        2: None,
        3: {1: 72, 2: "P", 3: "A", 4: "11.7"},
        4: {1: 72, 2: "S", 3: "A", 4: 11.46, 5: "20.4%", 6: 3},
        5: {1: 73, 2: "S", 3: "A", 4: "0.461 in", 5: "0.461 in", 6: UnusableCell("error", "#DIV/0!")},
        6: {1: 73, 2: "P", 3: "A", 4: STRUCK_OUT, 5: UnusableCell("date")},
        8: {1: "hid", 2: 11.5},
        10: {3: 1},
    }
    assert first.struck_out == {2: {1: 72, 2: "P", 3: "A", 4: 15.1}, 3: {4: "15.1 11.7"}, 6: {4: 12}}
    assert (first.hidden_rows, first.hidden_columns, hidden.hidden) == ({8}, {6}, True)
    assert [warning.row for warning in first.warnings] == [10, 2, 3]
    assert [cells[2] for cells in struck_column.rows.values()] == [STRUCK_OUT] * 3


def test_libreoffices_web_page_keeps_its_sheets_and_unrounded_values():
    first, second = open_sheets((SAVED / "formatting.html").read_bytes(), "f")
    assert (first.name, second.name) == ("Port side", "Col")
    assert 2 not in first.rows
    assert first.rows[4] == {1: 72, 2: "S", 3: "A", 4: 11.46, 5: "20.4%"}


def struck(rows, *struck_cells):
    buffer = BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        sheet, line = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for row, values in enumerate(rows):
            sheet.write_row(row, 0, values)
        for row, column in struck_cells:
            sheet.write(row, column, rows[row][column], line)
    return buffer.getvalue()


def test_a_struck_out_row_is_left_out_with_a_warning():
    content = struck(
        [LIST, [72, "P", "A", 15.1], [72, "P", "A", 11.7]], *((1, column) for column in range(4))
    )
    assert points(content) == {"72 P A web": [11.7]}
    assert warnings(content) == ["2: Rows that are struck out are not read: row 2."]


@pytest.mark.parametrize(("column", "place"), [(0, "A2"), (3, "D2")])
def test_one_struck_out_cell_of_a_row_is_refused(column, place):
    content = struck([LIST, [72, "P", "A", 15.1], [73, "P", "A", 11.7]], (1, column))
    assert refusal(content).startswith(f"{place}: The cell is struck out")


def test_a_struck_out_row_stays_if_the_next_row_needs_its_label():
    (sheet,) = open_sheets(struck([[72, "Web", 15.1], [None, "Flange", 20]], (0, 0), (0, 1), (0, 2)), "f")
    assert sheet.rows[1] == dict.fromkeys((1, 2, 3), STRUCK_OUT)


def test_a_copy_of_a_merged_cells_value_is_dropped_without_a_warning():
    merge = b'</sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells>'
    (sheet,) = open_sheets(edited(as_xlsx([["a", "a", "b"], ["a", 0]]), b"</sheetData>", merge), "f")
    assert (sheet.rows, sheet.warnings) == ({1: {1: "a", 3: "b"}}, [])


@pytest.mark.parametrize(
    ("code", "cell"),
    [
        ("General", 0.5),
        ('0.0" mm"', 0.5),
        ("0.0 mm", 0.5),
        ('"min "0.0', 0.5),
        ('_(* #,##0.00_);[Red]\\(#,##0.00\\);_(* "-"??_)', 0.5),
        ('0.000\\"', "0.5 in"),
        ("0.000\\ \\i\\n", "0.5 in"),
        ('0.00" cm"', "0.5 cm"),
        ("0.0%", "50%"),
        ("[$-409]d\\-mmm", UnusableCell("date")),
        ("h:mm", UnusableCell("date")),
    ],
)
def test_number_formats(code, cell):
    assert formatted(0.5, code) == cell
