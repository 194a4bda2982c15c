"""Files that Excel opens although it would not write them so."""

import json
import re
from datetime import date
from email.message import EmailMessage

import pytest

from surveys.sheets.readers import UnusableCell, open_sheets
from tests import cases
from tests.surveys.sheets.files import (
    DIV_0,
    LIST,
    Percent,
    as_csv,
    as_xls,
    as_xlsx,
    edited,
    points,
    read,
    refusal,
    unzipped,
    warnings,
    zipped,
)
from tests.surveys.sheets.readers.files import SAVED, as_bare_xls, as_html, as_xml_2003, cells

WORKBOOKS = cases.FOLDER / "workbooks"
ROWS = [LIST, [72, "P", "A", 11.5], [73, "S", "B", 12]]
READ = {"72 P A web": [11.5], "73 S B web": [12]}
SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize(
    "path", [*sorted(WORKBOOKS.glob("xls*.xls*")), WORKBOOKS / "list-gbk.csv"], ids=lambda path: path.name
)
def test_the_sample_files(path):
    expected = json.loads(path.with_suffix(".expected.json").read_text())["readings"]
    assert [{"part": "web"} | each.as_json() for each in read(path.read_bytes()).readings] == expected


def test_an_xls_file_with_excels_built_in_key():
    assert cells(SAVED / "built-in-key.xls")[2] == {1: 72, 2: "P", 3: "A", 4: 11.7}


@pytest.mark.parametrize("kind", ["xls", "xlsx", "ods"])
def test_a_password_of_the_users_own_is_named(kind):
    assert "password" in refusal((SAVED / f"password.{kind}").read_bytes())


def replaced(parts, old, new):
    return {name: content.replace(old, new) for name, content in parts.items()}


def with_prefix(xml):
    return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b'xmlns="', b'xmlns:x="')


PACKAGES = {
    "backslashes": lambda parts: {name.replace("/", "\\"): content for name, content in parts.items()},
    "capitals": lambda parts: {name.upper(): content for name, content in parts.items()},
    "another folder": lambda parts: {
        name.replace("xl/", "book/"): content.replace(b"xl/", b"book/") for name, content in parts.items()
    },
    "no root relationships": lambda parts: {name: parts[name] for name in parts if name != "_rels/.rels"},
    "strict": lambda parts: replaced(parts, b"schemas.openxmlformats.org", b"purl.oclc.org/ooxml"),
    "prefixes": lambda parts: parts | {SHEET: with_prefix(parts[SHEET])},
    "UTF-16": lambda parts: parts | {SHEET: parts[SHEET].decode().encode("utf-16")},
    "no addresses": lambda parts: parts | {SHEET: re.sub(rb' r="\w+"', b"", parts[SHEET])},
    "single quotes": lambda parts: parts | {SHEET: parts[SHEET].replace(b'"', b"'")},
    "indented": lambda parts: parts | {SHEET: re.sub(rb"(<(?:row|c|v)\b)", rb"\n  \1", parts[SHEET])},
    "a decimal comma": lambda parts: replaced(parts, b"<v>11.5", b"<v>11,5"),
    "empty styles": lambda parts: parts | {"xl/styles.xml": b""},
}


@pytest.mark.parametrize("change", PACKAGES)
def test_unusual_packages(change):
    assert points(zipped(PACKAGES[change](unzipped(as_xlsx(ROWS))))) == READ


def test_rows_in_an_xml_comment_are_not_read():
    rows = b"".join(b'<row r="%d"><c r="A%d"><v>1</v></c></row>' % (n, n) for n in range(9, 9000))
    assert len(cells(edited(as_xlsx(ROWS), b"</sheetData>", b"<!--%s--></sheetData>" % rows))) == 3


def test_an_xls_file_without_formats_is_read_with_a_warning():
    assert points(as_bare_xls(ROWS)) == READ
    assert "only its values could be read" in warnings(as_bare_xls(ROWS))[0]


def test_a_fraction_without_its_format_is_not_taken_as_a_small_percentage():
    content = as_bare_xls([[*LIST, "pitting_percent"], [72, "P", "A", 11.5, 0.2]])
    assert "may be a percentage" in refusal(content)


def test_calamine_reads_an_xls_file_that_xlrd_cannot():
    # The record that names the file's author now says that it is an external sheet, which is malformed.
    content = as_xls(ROWS).replace(b"\x5c\x00\x70\x00None", b"\x18\x00\x70\x00None")
    assert content != as_xls(ROWS)
    assert points(content) == READ


def test_xml_2003_gives_errors_dates_percentages_and_formulas():
    row = [DIV_0, date(2026, 5, 11), Percent(0.2), None, "a"]
    unsaved = '<Row ss:Index="5"><Cell ss:Index="3" ss:Formula="=1+1"/></Row>'
    assert cells(as_xml_2003([row, unsaved])) == {
        1: {1: UnusableCell("error", DIV_0), 2: UnusableCell("date"), 3: "20%", 5: "a"},
        5: {3: UnusableCell("unsaved")},
    }


def test_xml_2003_gives_merged_hidden_and_struck_out_cells():
    one = '<Data ss:Type="Number">1</Data></Cell>'
    rows = [
        '<Column ss:Index="2" ss:Span="1" ss:Hidden="1"/>',
        f'<Row ss:Hidden="1"><Cell ss:MergeAcross="2" ss:MergeDown="1">{one}<Cell>{one}</Row>',
        f'<Row><Cell ss:StyleID="y">{one}',
        '<Cell><Data ss:Type="String"><S>15.1</S> 11.7</Data></Cell></Row>',
    ]
    options = "<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>"
    (sheet,) = open_sheets(as_xml_2003(rows, options), "f")
    assert sheet.rows == {1: {1: 1, 4: 1}, 2: {4: UnusableCell("struck_out"), 5: "11.7"}}
    assert (sheet.hidden, sheet.hidden_rows, sheet.hidden_columns) == (True, {1}, {2, 3})
    assert sheet.merges == [(1, 1, 2, 3)]


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        (
            "<table><tr><td rowspan=2>a<td colspan=2>b<td>c<tr><td>d</table>",
            {1: {1: "a", 2: "b", 4: "c"}, 2: {2: "d"}},
        ),
        (
            "<p>Hold 1</p><TABLE><TR><TH>a<br>b</TH></TR></TABLE>c",
            {1: {1: "Hold 1"}, 2: {1: "a\nb"}, 3: {1: "c"}},
        ),
        (
            "<table><tr><td>a<td><table><tr><td>b</table><td>c<tr><td>d</table>",
            {1: {1: "a", 3: "c"}, 2: {1: "b"}, 3: {1: "d"}},
        ),
        ("<html><table><td>a</table></html><html><table><td>b</table></html>", {1: {1: "a"}, 2: {1: "b"}}),
        (
            "<table><td x:num='11.46'>11.5<td x:num='0.204'>20%<td x:num>9</table>",
            {1: {1: 11.46, 2: "20.4%", 3: "9"}},
        ),
        ("<table><td>1<!-- 2 --><script>3</script><a class=msocomanch>[4]</a></table>", {1: {1: "1"}}),
        (
            "<style><!-- .xl65 {text-decoration:line-through;} --></style>"
            "<table><td class=xl65>1<td><del>2</del> 3<td style='text-decoration: line-through'>4</table>",
            {1: {1: UnusableCell("struck_out"), 2: "3", 3: UnusableCell("struck_out")}},
        ),
    ],
)
def test_web_pages(html, expected):
    assert cells(html.encode()) == expected


def test_a_web_pages_hidden_rows_and_columns():
    html = b"<table><col span=2><col style='display:none'><tr><td>a<tr style='display: none'><td>b</table>"
    (sheet,) = open_sheets(html, "f")
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({2}, {3})


def test_a_web_page_names_its_encoding():
    html = '<meta http-equiv=Content-Type content="text/html; charset=windows-1253"><table><td>Ω</table>'
    (sheet,) = open_sheets(html.encode("cp1253"), "f")
    assert (sheet.rows, sheet.warnings) == ({1: {1: "Ω"}}, [])


def test_a_single_file_web_page():
    message = EmailMessage()
    message.set_content(as_html(ROWS).decode(), subtype="html", cte="quoted-printable")
    assert points(b"MIME-Version: 1.0\n" + message.as_bytes()) == READ


@pytest.mark.parametrize(
    ("encoding", "remark"),
    [
        ("gbk", "腐蚀严重"),
        ("big5", "腐蝕嚴重"),
        ("cp932", "板厚良好"),
        ("cp949", "늑골 부식 심함"),
        ("cp1253", "διάβρωση"),
        ("cp1254", "Kalınlık ölçüldü, aşınma"),
        ("cp1252", "Korrosion größer"),
    ],
)
def test_a_short_remark_in_a_windows_code_page(encoding, remark):
    content = as_csv([[*LIST, "remark"], [72, "P", "A", 11.5, remark]], encoding=encoding)
    assert cells(content)[2][5] == remark
