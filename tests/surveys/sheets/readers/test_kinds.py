import re
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from io import BytesIO

import pytest
import xlsxwriter

from surveys.sheets import limits, read_sheet
from tests.surveys.sheets.files import (
    BULKER,
    DIV_0,
    KINDS,
    LIST,
    WORKBOOKS,
    Percent,
    as_csv,
    as_ods,
    as_xls,
    as_xlsx,
    edited,
    faults,
    ods_row,
    points,
    read,
    refusal,
    unzipped,
    warnings,
    zipped,
)

ROWS = [LIST, [72, "P", "A", 11.5], [], [73, "S", "B", 12]]
READ = {"72 P A web": [11.5], "73 S B web": [12]}
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


@pytest.mark.parametrize("kind", KINDS)
def test_the_kind_is_told_by_content(kind):
    assert len(read_sheet(kind(ROWS), "readings.pdf", BULKER).readings) == 2
    assert points(kind(ROWS)) == READ


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_errors_and_dates_are_reported_at_their_cells(kind):
    day = date(2026, 5, 11)
    found = faults(kind([["Title"]], [LIST, [72, "P", "A", DIV_0], [72, "P", "B", day], [day, "P", "A", 11]]))
    assert [(f.sheet, f.row, f.column) for f in found] == [
        ("Sheet2", 2, "D"),
        ("Sheet2", 3, "D"),
        ("Sheet2", 4, "A"),
    ]
    assert DIV_0 in found[0].message
    assert all("date" in fault.message for fault in found[1:])


@pytest.mark.parametrize("kind", [as_csv, as_xlsx, as_ods])
def test_a_formula_without_a_saved_value(kind):
    assert refusal(kind([LIST, [72, "P", "A", "=10+1"]])).startswith("D2: A formula with no saved value")


def from_xlsxwriter(row):
    buffer = BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*LIST, "pitting_percent"])
        sheet.write_row(1, 0, row)
    return buffer.getvalue()


def test_the_zero_that_a_library_saves_for_every_formula_is_no_reading():
    content = from_xlsxwriter([72, "P", "A", 11.5, "=20+20"])
    assert refusal(content).startswith("E2: A formula with no saved value")
    calculated = edited(content, b' fullCalcOnLoad="1"', b"", "xl/workbook.xml")
    for zero in (calculated, from_xlsxwriter([72, "P", "A", 11.5, 0])):
        assert read(zero).readings[0].pitting_percent == 0


@pytest.mark.parametrize("number", [b"NaN", b"INF", b"1e999"])
def test_a_number_that_is_not_finite_is_reported_at_its_cell(number):
    assert refusal(edited(as_xlsx(ROWS), b"<v>11.5</v>", b"<v>%s</v>" % number)).startswith("D2: ")


def test_ods_with_other_prefixes_keeps_its_repeats():
    parts = unzipped(as_ods([LIST, ods_row(ROWS[1], 3)]))
    renamed = re.sub(rb"(?<=[</ ])table:", b"ns1:", parts["content.xml"]).replace(
        b"xmlns:table=", b"xmlns:ns1="
    )
    assert points(zipped(parts | {"content.xml": renamed})) == {"72 P A web": [11.5] * 3}
    assert "damaged" in refusal(zipped(parts | {"content.xml": renamed.replace(b"table:1.0", b"other")}))


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_a_cell_formatted_as_a_percentage_is_read_as_shown(kind):
    (reading,) = read(kind([[*LIST, "pitting_percent"], [72, "P", "A", 11.5, Percent(0.2)]])).readings
    assert reading.pitting_percent == 20


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_hidden_sheets(kind):
    assert "hidden, and holds readings" in refusal(kind(ROWS, [LIST, [74, "P", "A", 13]], hidden=[1]))
    assert warnings(kind(ROWS, [["Port"], ["Stbd"]], hidden=[1])) == [
        ": This sheet is hidden, and is not read."
    ]


def test_hidden_rows_are_read_with_a_warning():
    content = edited(as_xlsx(ROWS), b'<row r="4"', b'<row r="4" hidden="1"')
    assert points(content) == READ
    assert warnings(content)[0].startswith("4: Rows are hidden")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_encodings_and_separators(encoding, separator):
    rows = [["Épaisseurs, cale 1"], [*LIST, "remark"], [72, "P", "A", "11,5", "côté; près, du\ngousset"]]
    (reading,) = read(as_csv(rows, separator, encoding)).readings
    assert (reading.points_mm, reading.remark) == ((11.5,), "côté; près, du\ngousset")


def test_one_stray_byte_spoils_one_letter():
    content = as_csv([[*LIST, "remark"], [72, "P", "A", 11.5, "côté près, é?"]]).replace(b"?", b"\xe9")
    assert read(content).readings[0].remark == "côté près, é\ufffd"


def test_a_message_never_quotes_a_control_character():
    assert refusal([LIST, [72, "P", "A", "1\x001"]]).isprintable()


def test_a_guessed_code_page_is_named():
    remark = "Покрытие в нижней части шпангоута удалено перед замером толщины"
    result = read(as_csv([[*LIST, "remark"], [72, "P", "A", 11.5, remark]], encoding="cp1251"))
    assert result.readings[0].remark == remark
    assert "cp1251" in result.warnings[0].message


@pytest.mark.parametrize("ending", [b"\n", b"\r", b"\r\r\n"])
def test_a_sep_line_and_line_ends(ending):
    assert points((b"sep=;\r\n" + as_csv(ROWS, ";")).replace(b"\r\n", ending)) == READ


def test_a_text_file_is_named_in_its_faults():
    assert faults([LIST, [72, "P", "A", "x"]])[0].sheet == "f.csv"


@pytest.mark.parametrize("last", [b"\n", b'5"\n'])
def test_a_stray_quote_does_not_swallow_rows(last):
    content = b'frame,side,zone,thickness,remark\n72,P,A,11.5,"deep\n72,P,B,5.0,' + last
    assert refusal(content).startswith("2: A quotation mark")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x89PNG\r\n", "a picture"),
        (b"\xef\xbb\xbf <html><table><tr><td>72", "cut short"),
        (b"<html><body>Please log in</body></html>", "no table"),
        (b"<html><frameset><frame src=a.htm></frameset></html>", "other files"),
        (b'{"readings": []}', "JSON"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
        (OLE + bytes(2000), "damaged"),
        (
            zipped({"mimetype": "opendocument.spreadsheet", "META-INF/manifest.xml": "<encryption-data"}),
            "password",
        ),
        (zipped({"word/document.xml": "<a/>"}), "not a spreadsheet"),
        (zipped({"xl/workbook.bin": ""}), "XLSB"),
        (as_xlsx(ROWS)[:2000], "damaged"),
        (edited(as_xlsx(ROWS), b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "damaged"),
        (b"", "no readings"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_named(content, cause):
    assert cause in refusal(content)


def test_xls_from_several_threads_and_any_folder(monkeypatch, tmp_path):
    (tmp_path / "xlrd.py").write_text("raise SystemExit(3)")
    monkeypatch.chdir(tmp_path)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(points, [as_xls(ROWS)] * 3)) == [READ] * 3


def test_a_wrong_declared_size_and_a_stray_far_cell():
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    assert points(edited(edited(as_xlsx(ROWS), b"A1:D4", b"A1:A1"), b"</sheetData>", far)) == READ
    assert points(as_xls([*ROWS, *[[]] * 65_000, [*[None] * 255, "x"]])) == READ


def test_readings_after_a_million_formatted_empty_rows():
    empty = b"".join(b'<row r="%d" s="1"><c r="A%d" s="1"/></row>' % (n, n) for n in range(3, 1_000_000))
    head, _, tail = unzipped(as_xlsx(ROWS))["xl/worksheets/sheet1.xml"].partition(b'<row r="4"')
    sheet = head + empty + b'<row r="1000000"' + tail
    assert points(zipped(unzipped(as_xlsx(ROWS)) | {"xl/worksheets/sheet1.xml": sheet})) == READ
    assert points(as_ods([*ROWS[:2], ods_row([None] * 9, 1_000_000), ROWS[3]])) == READ


def test_a_long_tag_late_in_a_large_sheet():
    late = (b"<a/>" + b" " * 1000) * 2200 + b'<conditionalFormatting sqref="' + b"A1 " * 100_000 + b'"/>'
    assert points(edited(as_xlsx(ROWS), b"</sheetData>", b"</sheetData>" + late)) == READ


def test_ods_repeats_a_filled_row():
    assert points(as_ods([LIST, ods_row(ROWS[1], 3)])) == {"72 P A web": [11.5] * 3}


def bomb():
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.getinfo("xl/workbook.xml").file_size = limits.MAX_UNPACKED_BYTES + 1
    return buffer.getvalue()


def in_the_sheet(xml):
    return edited(as_xlsx(ROWS), b"</sheetData>", xml + b"</sheetData>")


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: bytes(limits.MAX_UPLOAD_BYTES + 1), "larger than 30 MB"),
        (bomb, "unpacks to more than 300 MB"),
        (lambda: b"1,2\n" * (limits.MAX_ROWS + 1), "filled rows"),
        (lambda: b"\n" * (limits.MAX_LINES + 1), "lines"),
        (lambda: (b"1," * 1000 + b"\n") * 2001, "filled cells"),
        (lambda: (b"a," * 1000 + b"\n") * 51, "outside its tables"),
        (lambda: in_the_sheet(b"<!--" + b"<xxxxxxx" * 500_000 + b"-->"), "damaged"),
        (lambda: b"x" * 40_000, "32,767 characters"),
        (lambda: in_the_sheet(b'<row r="9"><c><v>1</v></c></row>' * limits.MAX_ROWS), "filled rows"),
        (lambda: in_the_sheet(b"<row><c><v>" + b"1" * 5_000_000), "32,767 characters"),
        (lambda: in_the_sheet(b"<a>" * 100), "damaged"),
        (lambda: as_ods([ods_row([1], 1_000_000_000)]), "filled rows"),
        (
            lambda: edited(
                as_ods([[1]]), b"-cell ", b'-cell table:number-columns-repeated="999999999" ', "content.xml"
            ),
            "filled cells",
        ),
    ],
)
def test_limits(build, cause):
    assert cause in refusal(build())
