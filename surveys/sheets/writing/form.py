"""Write the parts that all forms have in common: the title, the signatures and the gauged cells."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from surveys.records import Ship
from surveys.records.base import MAX_THICKNESS_MM

from ..parsing.cells import clean_number
from .workbook import Value, WorkbookWriter, put, put_across

#: Every form starts with two rows of title and a note. Rows are counted from 0.
HEADER_ROW = 3
#: This is the name of the sheet that lists the values for which a form has no column.
DETAILS = "Details"

_THICKNESS_RULE = {
    "validate": "decimal",
    "criteria": "between",
    "minimum": 0.1,
    "maximum": MAX_THICKNESS_MM,
    "error_type": "warning",
    "error_title": "Gauged thickness",
    "error_message": "Type a thickness in mm, or leave the cell empty if the place was not gauged.",
}


def thickness_format(decimals: int = 2) -> str:
    return "0.0" + "#" * (decimals - 1)


class FormSheet:
    """This adds a form's worksheet to a workbook. A `style` is a name that `WorkbookWriter.style` knows."""

    def __init__(self, book: WorkbookWriter, name: str, last_column: int) -> None:
        self.book, self.sheet, self.last_column = book, book.sheet(name), last_column

    def put(self, row: int, column: int, value: Value, style: str, **look: Any) -> None:
        put(self.sheet, row, column, value, self.book.style(style, **look))

    def put_across(self, cells: tuple[int, int, int, int], text: str, style: str, **look: Any) -> None:
        put_across(self.sheet, cells, text, self.book.style(style, **look))

    def put_line(self, row: int, text: str, style: str, **look: Any) -> None:
        self.put_across((row, 0, row, self.last_column), text, style, **look)

    def put_formula(self, row: int, column: int, formula: str, value: float | None, shown: str) -> None:
        """Write a formula with its saved value, in the number format `shown`."""
        style = self.book.style("given", num_format=shown)
        self.sheet.write_formula(row, column, formula, style, "" if value is None else value)

    def write_title(self, ship: Ship, title: str, note: str) -> None:
        self.sheet.set_row(0, 22)
        self.put_line(0, title, "title")
        self.put_line(1, f"Ship's name: {ship.name}      IMO No. {ship.imo}", "plain", font_size=10)
        self.sheet.set_row(2, 26)
        self.put_line(2, note, "note", text_wrap=True)

    def write_headings(
        self, row: int, column: int, headings: Mapping[str, Sequence[str]], **look: Any
    ) -> None:
        """Write headings side by side from `column` on, each with its units or sides in the next row."""
        for heading, below in headings.items():
            self.put_across((row, column, row, column + len(below) - 1), heading, "header", **look)
            for text in below:
                self.put(row + 1, column, text, "header", **look)
                column += 1

    def write_gauged(self, row: int, column: int, mean: float | None, decimals: int = 2) -> None:
        """Write a gauged mean. The cell holds the exact value, and only its display is rounded."""
        value = None if mean is None else clean_number(mean)
        self.put(row, column, value, "entry", num_format=thickness_format(decimals), shrink=True)

    def write_diminution(
        self, row: int, columns: tuple[int, int, int], original: float, gauged: float | None
    ) -> None:
        """Write the diminution in mm and in %, as formulas with saved values.

        `columns` are those of the original thickness, the gauged thickness and the diminution in mm.
        """
        was, now = (xl_rowcol_to_cell(row, column) for column in columns[:2])
        mm = None if gauged is None else clean_number(original - gauged)
        percent = None if mm is None else 100 * mm / original
        self.put_formula(row, columns[2], f'=IF(ISNUMBER({now}),{was}-{now},"")', mm, thickness_format())
        self.put_formula(
            row, columns[2] + 1, f'=IF(ISNUMBER({now}),100*({was}-{now})/{was},"")', percent, "0.0"
        )

    def ask_for_thicknesses(self, rows: range, column: int) -> None:
        self.sheet.data_validation(rows[0], column, rows[-1], column, _THICKNESS_RULE)

    def write_signatures(self, row: int) -> None:
        line = f"Gauging operator's signature: {'_' * 36}          Surveyor's signature: {'_' * 36}"
        self.put_line(row, line, "plain")

    def finish(self, rows: range) -> None:
        """Write the signatures below these rows, and keep the header above them in view and on every page."""
        self.write_signatures(rows[-1] + 3)
        self.sheet.freeze_panes(rows[0], 1)
        self.sheet.repeat_rows(0, rows[0] - 1)
