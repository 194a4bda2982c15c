"""Small invented files of each kind, built from rows of values."""

import csv
import zipfile
from datetime import date
from io import BytesIO, StringIO
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import pytest
import xlwt

from surveys.records import InvalidInput
from surveys.sheets import read_sheet
from tests import cases

#: Hold 1 has frames 72 to 74, and hold 2 has 68 to 70. Frame 72's webs are 15.5, 14.5, 14 and 14 mm.
BULKER = cases.survey("sheets").ship
#: Its sections are Fr 60, Fr 70 and Fr 80.
TANKER = cases.survey("tanker-01").ship

LIST = ["frame", "side", "zone", "thickness"]
DIV_0 = "#DIV/0!"


class Percent(NamedTuple):
    fraction: float


def as_csv(rows, separator=",", encoding="utf-8"):
    text = StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(*sheets, hidden=(), merges=(), names=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet(names[index] if names else f"Sheet{index + 1}")
        sheet.sheet_state = "hidden" if index in hidden else "visible"
        for row, column, value in _filled(rows):
            cell = sheet.cell(row + 1, column + 1, value.fraction if isinstance(value, Percent) else value)
            if isinstance(value, Percent):
                cell.number_format = "0%"
        for cells in merges:
            sheet.merge_cells(cells)
    return saved(book)


def as_xls(*sheets, hidden=()):
    book = xlwt.Workbook()
    for index, rows in enumerate(sheets):
        sheet = book.add_sheet(f"Sheet{index + 1}")
        sheet.visibility = int(index in hidden)
        for row, column, value in _filled(rows):
            if value == DIV_0:
                sheet.row(row).set_cell_error(column, DIV_0)
            elif isinstance(value, Percent):
                sheet.write(row, column, value.fraction, xlwt.easyxf(num_format_str="0%"))
            elif isinstance(value, date):
                sheet.write(row, column, value, xlwt.easyxf(num_format_str="D-MMM"))
            else:
                sheet.write(row, column, value)
    return saved(book)


def as_ods(*sheets, hidden=()):
    tables = ""
    for index, rows in enumerate(sheets):
        style = "hidden" if index in hidden else "shown"
        body = "".join(row if isinstance(row, str) else ods_row(row) for row in rows)
        tables += (
            f'<table:table table:name="Sheet{index + 1}" table:style-name="{style}">{body}</table:table>'
        )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = (
        f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="hidden">'
        '<style:table-properties table:display="false"/></style:style></office:automatic-styles>'
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def ods_row(values, repeats=1):
    cells = "".join(map(_ods_cell, values))
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'


def _ods_cell(value):
    shown = ""
    if value is None:
        return "<table:table-cell/>"
    if value == DIV_0:
        kind, shown = 'table:formula="of:=1/0" office:value-type="string" office:string-value=""', DIV_0
    elif isinstance(value, Percent):
        kind = f'office:value-type="percentage" office:value="{value.fraction}"'
    elif isinstance(value, date):
        kind = f'office:value-type="date" office:date-value="{value}"'
    elif isinstance(value, str) and value.startswith("="):
        return f"<table:table-cell table:formula={quoteattr('of:' + value)}/>"
    elif isinstance(value, str):
        kind, shown = 'office:value-type="string"', value
    else:
        kind = f'office:value-type="float" office:value="{value}"'
    return f"<table:table-cell {kind}><text:p>{escape(shown)}</text:p></table:table-cell>"


WORKBOOKS = [as_xlsx, as_xls, as_ods]
KINDS = [as_csv, *WORKBOOKS]


def _filled(rows):
    for row, values in enumerate(rows):
        yield from ((row, column, value) for column, value in enumerate(values) if value is not None)


def saved(book):
    buffer = BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def zipped(parts):
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unzipped(content):
    with zipfile.ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(content, old, new, part="xl/worksheets/sheet1.xml"):
    parts = unzipped(content)
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def read(given, ship=BULKER, **options):
    """Read bytes, or rows as a file with semicolons."""
    return read_sheet(given if isinstance(given, bytes) else as_csv(given, ";"), "f.csv", ship, **options)


def points(given, ship=BULKER, **options):
    """Each place as text, such as "72 P A web", with its points."""
    return {" ".join(r.place[1:]): list(r.points_mm or ()) for r in read(given, ship, **options).readings}


def faults(given, ship=BULKER, **options):
    with pytest.raises(InvalidInput) as caught:
        read(given, ship, **options)
    return caught.value.faults


def refusal(given, ship=BULKER, **options):
    """The only fault, as text such as "D2: message"."""
    (fault,) = faults(given, ship, **options)
    return f"{fault.column or ''}{fault.row or ''}: {fault.message}"


def warnings(given, ship=BULKER, **options):
    return [f"{w.column or ''}{w.row or ''}: {w.message}" for w in read(given, ship, **options).warnings]
