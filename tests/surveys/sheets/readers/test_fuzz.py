"""Seeded property tests of the readers: each gives back what was written, and spoilt files end cleanly."""

import re
from contextlib import suppress
from io import BytesIO

import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from surveys.sheets.readers import BadFile, open_sheets
from surveys.sheets.readers.xml_stream import local_name, stream_elements
from tests.surveys.sheets.files import as_ods, unzipped, zipped
from tests.surveys.sheets.readers.files import SAVED, as_html, as_xml_2003, cells

WORDS = st.text("ab<>&\"'é厚_x0", min_size=1, max_size=6)
NUMBERS = st.integers(-999, 99_999).map(lambda number: number / 100)
GRIDS = st.lists(st.lists(st.none() | WORDS | NUMBERS, max_size=6), max_size=6).map(
    lambda rows: [["a"], *rows]
)
SHEET = "xl/worksheets/sheet1.xml"


def filled(rows, convert=lambda value: value):
    found = {
        row: {column: convert(value) for column, value in enumerate(values, 1) if value not in (None, "")}
        for row, values in enumerate(rows, 1)
    }
    return {row: values for row, values in found.items() if values}


@settings(max_examples=60)
@given(GRIDS)
def test_each_reader_gives_back_what_was_written(rows):
    assert cells(as_ods(rows)) == cells(as_xml_2003(rows)) == filled(rows)
    assert cells(as_html(rows)) == filled(rows, str)


@settings(max_examples=60)
@given(GRIDS, st.booleans(), st.booleans())
def test_both_ways_through_an_xlsx_file_agree_with_calamine(rows, inline_text, formulas):
    buffer = BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": inline_text}) as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": "0.0"})
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                if formulas and value:
                    sheet.write_formula(row, column, '=IF(A1<2,"a","b")', style, value)
                else:
                    sheet.write(row, column, value, style)
    parts = unzipped(buffer.getvalue())
    # A space after the tag's name sends every row through the XML parser.
    parsed = zipped(parts | {SHEET: parts[SHEET].replace(b"<row ", b"<row  ")})
    theirs = CalamineWorkbook.from_filelike(BytesIO(buffer.getvalue())).get_sheet_by_index(0).to_python(False)
    assert cells(buffer.getvalue()) == cells(parsed) == filled(theirs)


@given(st.integers(1, 80))
def test_the_stream_does_not_depend_on_where_it_is_cut(size):
    xml = b'<a><b n="1"/><c><row><v>1</v><v>2</v></row><row/><d><row>3</row></d></c><b n="2"><e/></b></a>'
    elements = stream_elements((xml[at : at + size] for at in range(0, len(xml), size)), whole=("row",))
    seen = [local_name(each.tag) + "".join(each.itertext()) * (each.tag == "row") for each in elements]
    assert seen == ["a", "b", "c", "row12", "row", "d", "row3", "b", "e"]


MERGED_ROW = (
    '<Column ss:Index="2" ss:Span="1" ss:Hidden="1" ss:StyleID="x"/><Row ss:Index="4" ss:Span="1">'
    '<Cell ss:Index="2" ss:MergeAcross="1" ss:MergeDown="1"><Data ss:Type="Number">1</Data></Cell></Row>'
)
SAMPLES = [
    unzipped((SAVED / "formatting.xlsx").read_bytes()),
    unzipped((SAVED / "formatting.ods").read_bytes()),
    {"": (SAVED / "formatting.html").read_bytes()},
    {"": as_xml_2003([["a", 1.5], MERGED_ROW])},
]
READ_PARTS = re.compile(r"^$|sheet1.xml$|workbook|styles|shared|content")
PATCHES = st.sampled_from([b"", b"0", b"-1", b"9" * 12, b"<", b'"', b"nan", b"\xff", b"<table>", b"</td>"])


@settings(max_examples=200)
@given(st.sampled_from(SAMPLES), st.randoms(use_true_random=False), PATCHES)
def test_a_file_with_a_spoilt_value_or_tag_is_read_or_refused(parts, random, patch):
    name = random.choice([name for name in parts if READ_PARTS.search(name)])
    spot = random.choice(list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+|<[^>]+>', parts[name])))
    spoilt = parts[name][: spot.start()] + patch + parts[name][spot.end() :]
    with suppress(BadFile):
        for sheet in open_sheets(zipped(parts | {name: spoilt}) if name else spoilt, "f"):
            assert all(row > 0 and values and min(values) > 0 for row, values in sheet.rows.items())
