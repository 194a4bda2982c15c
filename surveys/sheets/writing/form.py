"""Write the parts that all forms have in common: the title, the signatures and the gauged cells."""

from collections.abc import Iterable

from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from surveys.records import Ship
from surveys.records.base import MAX_THICKNESS_MM

from ..parsing.cells import clean_number
from .workbook import WorkbookWriter, put, put_across

#: Every form starts with two rows of title and a note. Rows are counted from 0.
HEADER_ROW = 3
#: The name of the sheet that lists the values for which a form has no column.
DETAILS = "Details"


def write_title(
    book: WorkbookWriter, sheet: Worksheet, ship: Ship, title: str, note: str, last_column: int
) -> None:
    sheet.set_row(0, 22)
    put_across(sheet, (0, 0, 0, last_column), title, book.style("title"))
    identity = f"Ship's name: {ship.name}      IMO No. {ship.imo}"
    put_across(sheet, (1, 0, 1, last_column), identity, book.style("plain", font_size=10))
    sheet.set_row(2, 26)
    put_across(sheet, (2, 0, 2, last_column), note, book.style("note", text_wrap=True))


def write_signatures(book: WorkbookWriter, sheet: Worksheet, row: int, last_column: int) -> None:
    line = f"Gauging operator's signature: {'_' * 36}          Surveyor's signature: {'_' * 36}"
    put_across(sheet, (row, 0, row, last_column), line, book.style("plain"))


def decimals_to_show(value: float | None, limits: Iterable[float | None]) -> int:
    """Return how many decimals, at least three, show on which side of each limit the value lies."""
    apart = [limit for limit in limits if value and limit and abs(value - limit) > 1e-9]
    for decimals in range(3, 10):
        # Rounding moves each of the two by up to half a step.
        if all(abs((value or 0) - limit) > 10.0**-decimals for limit in apart):
            return decimals
    return 10


def thickness_format(decimals: int = 2) -> str:
    return "0.0" + "#" * (decimals - 1)


def write_diminution(
    book: WorkbookWriter,
    sheet: Worksheet,
    row: int,
    columns: tuple[int, int, int],
    original: float,
    gauged: float | None,
) -> None:
    """Write the diminution in mm and in %, as formulas with saved values.

    `columns` are those of the original thickness, the gauged thickness and the diminution in mm.
    """
    was, now = (xl_rowcol_to_cell(row, column) for column in columns[:2])
    mm = None if gauged is None else clean_number(original - gauged)
    for offset, (formula, value, shown) in enumerate(
        [
            (f"{was}-{now}", mm, thickness_format()),
            (f"100*({was}-{now})/{was}", None if mm is None else 100 * mm / original, "0.0"),
        ]
    ):
        style = book.style("given", num_format=shown)
        saved = "" if value is None else value
        sheet.write_formula(row, columns[2] + offset, f'=IF(ISNUMBER({now}),{formula},"")', style, saved)


def write_gauged(
    book: WorkbookWriter, sheet: Worksheet, row: int, column: int, mean: float | None, decimals: int = 2
) -> None:
    """Write a gauged mean. The cell holds the exact value, and only its display is rounded."""
    style = book.style("entry", num_format=thickness_format(decimals), shrink=True)
    put(sheet, row, column, None if mean is None else clean_number(mean), style)


def ask_for_thicknesses(sheet: Worksheet, rows: range, column: int) -> None:
    rule = {
        "validate": "decimal",
        "criteria": "between",
        "minimum": 0.1,
        "maximum": MAX_THICKNESS_MM,
        "error_type": "warning",
        "error_title": "Gauged thickness",
        "error_message": "Type a thickness in mm, or leave the cell empty if the place was not gauged.",
    }
    sheet.data_validation(rows[0], column, rows[-1], column, rule)
