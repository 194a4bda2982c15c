"""Provide the cell formats and the A4 page set-up of every workbook. Text is never written as a formula."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO, StringIO
from typing import Any

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from ..readers.text import LOOKS_LIKE_FORMULA

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Value = str | float | None

_RULED = {"border": 1, "border_color": "#A9B2BC"}
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 13},
    "note": {"font_color": "#4A5560"},
    "band": {**_RULED, "bold": True, "font_size": 11, "bg_color": "#D5DDE5"},
    "header": {**_RULED, "bold": True, "align": "center", "text_wrap": True, "bg_color": "#E9EDF1"},
    "cell": _RULED,
    #: "given" is for a value that the form supplies, and "entry" for one that the user types.
    "given": {**_RULED, "align": "center", "font_color": "#4A5560", "bg_color": "#F5F7F9"},
    "entry": {**_RULED, "align": "center"},
}
#: In these conditional formats, weight and slant carry the meaning too, so it survives printing in grey.
FAILS = {"bg_color": "#F8CBC6", "font_color": "#8A1A10", "bold": True}
MARGINAL = {"bg_color": "#FFE9A8", "font_color": "#5C4300", "italic": True}
PASSES = {"bg_color": "#D9EFDC"}
_A4 = 9


class WorkbookWriter:
    """This builds a workbook in memory. Write its cells with `put`, and get its bytes with `content`."""

    def __init__(self, title: str) -> None:
        self._buffer = BytesIO()
        options = {
            "in_memory": True,
            "strings_to_formulas": False,
            "strings_to_urls": False,
            "default_format_properties": {"font_name": "Arial", "font_size": 9, "valign": "vcenter"},
        }
        self.workbook = xlsxwriter.Workbook(self._buffer, options)
        self.workbook.set_properties({"title": title, "author": "Hullbook"})
        self._formats: dict[object, Format] = {}

    def style(self, name: str, **changes: Any) -> Format:
        """Return a cell format: plain, title, note, band, header, cell, given or entry."""
        key = (name, *sorted(changes.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(_STYLES[name] | changes)
        return self._formats[key]

    def highlight(
        self, sheet: Worksheet, rows: range, column: int, test: str, look: Mapping[str, Any]
    ) -> None:
        """Give cells a format such as FAILS while all the comma-separated formulas in `test` are true."""
        rule = {"type": "formula", "criteria": f"=AND({test})", "stop_if_true": True}
        style = self.style("plain", **look)
        sheet.conditional_format(rows[0], column, rows[-1], column, rule | {"format": style})

    def sheet(self, name: str, *, landscape: bool = True) -> Worksheet:
        """Add a sheet that prints one A4 page wide. Its name must not be a user's text."""
        sheet = self.workbook.add_worksheet(name)
        sheet.set_paper(_A4)
        if landscape:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)
        sheet.set_footer("&L&8&A&R&8Page &P of &N")
        sheet.hide_gridlines(2)
        return sheet

    def table(self, name: str, headings: Mapping[str, float], rows: Iterable[Sequence[Value]]) -> Worksheet:
        """Add a sheet with one table. `headings` gives each column's heading and width."""
        sheet = self.sheet(name)
        for column, (heading, width) in enumerate(headings.items()):
            sheet.set_column(column, column, width)
            put(sheet, 0, column, heading, self.style("header"))
        last, ruled = 0, self.style("cell")
        for last, values in enumerate(rows, 1):
            for column, value in enumerate(values):
                put(sheet, last, column, value, ruled)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, last, len(headings) - 1)
        return sheet

    def content(self) -> bytes:
        self.workbook.close()
        return self._buffer.getvalue()


def put(sheet: Worksheet, row: int, column: int, value: Value, style: Format) -> None:
    """Write a cell, counting from 0. Text never becomes a formula, a link or markup."""
    if value is None or value == "":
        fault = sheet.write_blank(row, column, None, style)
    elif isinstance(value, str):
        fault = sheet.write_string(row, column, value, style)
    else:
        fault = sheet.write_number(row, column, value, style)
    if fault:  # XlsxWriter has dropped the cell or cut its text, and says so only by this number.
        raise ValueError(f"Row {row + 1}, column {column + 1} of {sheet.name} does not fit Excel's limits.")


def put_across(sheet: Worksheet, cells: tuple[int, int, int, int], text: str, style: Format) -> None:
    """Write text into a merged range: first row, first column, last row, last column."""
    if cells[:2] != cells[2:]:
        sheet.merge_range(*cells, "", style)
    put(sheet, cells[0], cells[1], text, style)


def csv_content(rows: Iterable[Sequence[Value]]) -> bytes:
    """Return CSV in UTF-8 with a byte order mark. Text that looks like a formula gets an apostrophe."""
    text = StringIO()
    csv.writer(text).writerows(
        [
            f"'{value}" if isinstance(value, str) and LOOKS_LIKE_FORMULA.match(value) else value
            for value in row
        ]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")
