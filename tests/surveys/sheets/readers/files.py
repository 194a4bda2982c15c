"""Small invented files of the kinds that programs other than Excel write."""

import struct
from datetime import date
from html import escape
from pathlib import Path

from surveys.sheets.readers import open_sheets
from tests import cases
from tests.surveys.sheets.files import DIV_0, Percent

SAVED = cases.FOLDER / "saved"


def cells(content):
    """Return the rows of a file's first sheet."""
    return open_sheets(content.read_bytes() if isinstance(content, Path) else content, "f")[0].rows


def as_html(rows):
    body = "".join("<tr>" + "".join(f"<td>{_shown(value)}</td>" for value in row) + "</tr>" for row in rows)
    return f"<html><body><table>{body}</table></body></html>".encode()


def _shown(value):
    return "&nbsp;" if value is None else escape(str(value))


def as_xml_2003(rows, options=""):
    body = "".join(
        row if isinstance(row, str) else f"<Row>{''.join(map(_xml_cell, row))}</Row>" for row in rows
    )
    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    return (
        f'\n<?xml version="1.0"?><Workbook xmlns={space} xmlns:ss={space}><Styles>'
        '<Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style>'
        '<Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style><Style ss:ID="y" ss:Parent="x"/></Styles>'
        f'<Worksheet ss:Name="Sheet1"><Table>{body}</Table>{options}</Worksheet></Workbook>'
    ).encode()


def _xml_cell(value):
    if value is None:
        return "<Cell/>"
    if isinstance(value, Percent):
        return f'<Cell ss:StyleID="p"><Data ss:Type="Number">{value.fraction}</Data></Cell>'
    kind = "Error" if value == DIV_0 else {str: "String", date: "DateTime"}.get(type(value), "Number")
    return f'<Cell><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'


def as_bare_xls(rows):
    """Return an XLS file with no container, styles or sheet list, as small export scripts write it."""
    records = [struct.pack("<6H", 0x809, 8, 0, 0x10, 0, 0)]
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            if isinstance(value, str):
                head = struct.pack("<6H", 0x204, 8 + len(value), row, column, 0, len(value))
                records.append(head + value.encode())
            elif value is not None:
                records.append(struct.pack("<5Hd", 0x203, 14, row, column, 0, value))
    return b"".join(records) + struct.pack("<2H", 0x0A, 0)
