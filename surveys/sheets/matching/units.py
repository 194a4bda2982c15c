"""Detect wrong units, doubtful headings and split decimals, which would make a table's numbers misread."""

import re
from functools import cached_property

from ..layouts.meanings import GAUGED_MEANINGS, LIMIT_MEANINGS, Layout, Meaning
from ..layouts.tables import SheetRow, SheetTable
from ..messages import Messages
from ..parsing.cells import is_blank, quoted, text_of, words_of
from ..parsing.headings import heading_of, unit_fault
from ..parsing.numbers import number_in
from ..readers import Cell, Cells

_IN_MM = (*GAUGED_MEANINGS, *LIMIT_MEANINGS, Meaning.AS_BUILT, Meaning.PIT_MM)
_RIVAL = re.compile(r"\b(gauged|measured|actual|remaining|residual|ut|utm)\b")
_NO_RIVAL = re.compile(r"\b(by|on|date|min|max|mean|loss|margin|life|original|pit)\b|%")


def check_header(table: SheetTable, messages: Messages) -> None:
    """Report an error if a heading's unit is not mm, or if the column of gauged values is in doubt."""
    header, rows = table.header, table.sheet.rows
    for number, column in table.columns.items():
        is_allowance = column.meaning in (Meaning.ALLOWANCE, Meaning.ALLOWANCE_PERCENT)
        is_percentage = is_allowance and column.unit == "%"
        if column.meaning in _IN_MM and not is_percentage and (message := unit_fault(column.unit)):
            stated = (row for row in header.rows if heading_of(rows[row].get(number)).unit == column.unit)
            messages.refuse(table.at(next(stated, header.main_row), number), message)
    if table.layout is not Layout.LIST:
        return
    block = table.blocks[0]
    for number in block.repeated:
        if table.columns[number].meaning not in (Meaning.REMARK, Meaning.AS_BUILT):
            message = (
                f"A second column is headed {quoted(header.text(number))}. Rename or delete one of them."
            )
            messages.refuse(table.at_header(number), message)
    for side, columns in block.gauged.items():
        if side and Meaning.SIDE in block.column:
            message = "The list has a column for the side, so a thickness column may not name one too."
            messages.refuse(table.at_header(columns[0]), message)
    if any(
        not table.columns[n].is_chosen and heading_of(header.text(n)).term == "thickness"
        for n in block.gauged_columns
    ):
        _refuse_ambiguous_thickness(table, messages)


def _refuse_ambiguous_thickness(table: SheetTable, messages: Messages) -> None:
    """Report an error if a column such as "Measured in dock" competes with a plain "Thickness" column."""
    for number, column in table.columns.items():
        heading = table.header.text(number)
        if (
            column.meaning is Meaning.UNKNOWN
            and _RIVAL.search(words := words_of(heading))
            and not _NO_RIVAL.search(words)
        ):
            message = (
                f"Both {quoted(heading)} and the thickness column could hold the gauged values. "
                "Head the one that does “Gauged”."
            )
            messages.refuse(table.at_header(number), message)


def check_unit_column(row: SheetRow, messages: Messages) -> None:
    """Report an error if a gauged row's "Unit" column says anything but millimetres."""
    cell = row.cell(Meaning.UNIT)
    if row.is_gauged and not is_blank(cell) and (unit := heading_of(cell).unit) != "mm":
        message = f"This thickness is in {unit or quoted(cell)}, not in mm. Convert the thicknesses to mm."
        messages.refuse(row.address(Meaning.UNIT), message)


class SplitDecimals:
    """This detects a decimal comma, as in 11,5, that a comma-separated file has split into two cells."""

    def __init__(self, table: SheetTable) -> None:
        self.table, self.widths = table, table.sheet.widths
        self.gauged = [column for block in table.blocks for column in block.gauged_columns]

    @cached_property
    def _has_decimals(self) -> bool:
        cells = (cell for number in self.table.value_rows for cell in self.table.sheet.rows[number].values())
        return any(isinstance(cell, str) and re.fullmatch(r"\d+[.,]\d+( ?mm)? *", cell) for cell in cells)

    def refuses(self, number: int, cells: Cells, messages: Messages) -> bool:
        column = self._split_column(number, cells) if number in self.widths else None
        if column:
            messages.refuse(
                self.table.at(number, column),
                f"{text_of(cells[column])},{text_of(cells[column + 1])} looks like a decimal comma that has "
                "split the row. Save the file with semicolons, or write decimal points.",
            )
        return bool(column)

    def _split_column(self, number: int, cells: Cells) -> int | None:
        table = self.table
        too_wide = self.widths[number] > max(
            self.widths[row] for row in (*table.header.rows, table.header.main_row)
        )
        if too_wide:
            columns = [n for n, column in table.columns.items() if column.meaning in _IN_MM]
        else:
            columns = self.gauged if table.layout is Layout.LIST and not self._has_decimals else []
        for column in columns:
            if not (_is_digits(cells.get(column)) and _is_digits(cells.get(column + 1))):
                continue
            if too_wide and not any("." in text_of(cells.get(other)) for other in (column - 1, column + 2)):
                return column
            whole, following = number_in(cells[column]) or 0, number_in(cells[column + 1]) or 0
            is_limit = column + 1 in table.columns and table.columns[column + 1].meaning in LIMIT_MEANINGS
            if not is_limit and (column + 1 not in self.gauged or abs(whole - following) > whole / 4):
                return column
        return None


def _is_digits(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(re.fullmatch(r"[0-9]+( ?mm)? *", cell))
