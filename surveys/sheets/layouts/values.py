"""Read the as-built thickness, the limit and the gauged thicknesses of one row."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from ..parsing.cells import CellError, is_blank, text_of
from ..parsing.headings import position_in
from ..parsing.numbers import number_in, parse_allowance, parse_points, parse_stated_thickness
from ..parsing.words import is_mark, parse_section_side
from ..readers import Cell, UnusableCell
from .meanings import LIMIT_MEANINGS, Layout, Meaning
from .tables import NO_LIMIT, Limit, MeasuredPoint, SheetRow, SheetTable

T = TypeVar("T")
_OTHER_LIMITS = frozenset(LIMIT_MEANINGS) - {Meaning.ALLOWANCE}


def read_values(table: SheetTable, row: SheetRow) -> None:
    """Parse a row's cells into its gauged points, as-built thickness and limit. Errors go to `row.faults`."""
    cells, as_built = row.cells, number_in(row.cell(Meaning.AS_BUILT))
    is_unused = not as_built and table.layout is not Layout.LIST and _is_unused(table, row, as_built == 0)
    for side, columns in row.block.gauged.items():
        points = row.gauged[side] = []
        for column in () if is_unused else columns:
            cell = cells.get(column)
            if number := number_in(cell):
                points.append(MeasuredPoint(number, column))
            elif cell is not None:
                points += [
                    MeasuredPoint(each, column) for each in _parse(row, parse_points, cell, column) or ()
                ]
    if not row.is_gauged:
        row.as_built_mm = as_built or None
        return
    row.as_built_mm = as_built or _read(row, Meaning.AS_BUILT, parse_stated_thickness)
    row.limit = _read_limit(table, row)


def read_form_extras(row: SheetRow) -> None:
    """Set a row's side, position and remark, if the form has separate columns for them."""
    column = row.block.column
    if None in row.gauged:
        side = _read(row, Meaning.SIDE, parse_section_side) if row.is_gauged else None
        row.gauged[side or row.headings.side] = row.gauged.pop(None)
    if Meaning.POSITION in column and not is_blank(cell := row.cell(Meaning.POSITION)):
        row.position = row.position or position_in(cell)
        if position_in(cell) is None:
            row.item = f"{row.item} {text_of(cell)}".strip()
    if Meaning.REMARK in column and not is_mark(cell := row.cell(Meaning.REMARK)):
        row.remark = cell if isinstance(cell, str) else ""


def _is_unused(table: SheetTable, row: SheetRow, is_zeroed: bool) -> bool:
    """Return whether a block with no as-built thickness is left unused, with only zeros and errors.

    A zero beside an as-built thickness, a limit or another reading does not count as unused, because it may
    mean that the plate is holed.
    """
    block, cells = row.block, row.cells
    if not is_zeroed and any(number_in(row.cell(meaning)) for meaning in LIMIT_MEANINGS):
        return False
    judged = [block] if Meaning.AS_BUILT in block.column else table.blocks
    gauged = [cells[column] for each in judged for column in each.gauged_columns if column in cells]
    if Meaning.AS_BUILT not in block.column and len(gauged) < 2:
        return False
    return all(is_blank(cell) or number_in(cell) == 0 or (is_zeroed and _is_error(cell)) for cell in gauged)


def _is_error(cell: Cell) -> bool:
    return cell.kind == "error" if isinstance(cell, UnusableCell) else text_of(cell).startswith("#")


def _read_limit(table: SheetTable, row: SheetRow) -> Limit:
    if table.layout is Layout.S31:
        return NO_LIMIT
    in_mm, in_percent = _read(row, Meaning.ALLOWANCE, parse_allowance) or (None, None)
    if in_mm and row.as_built_mm and in_mm > row.as_built_mm / 2:
        column = row.block.column[Meaning.ALLOWANCE]
        if not table.columns[column].unit:
            row.faults[column] = (
                f"An allowance of {in_mm:g} mm is more than half of the as-built thickness. "
                "Head the column “%” if it holds percentages, or “Min. thickness” if it holds those."
            )
    if row.block.column.keys().isdisjoint(_OTHER_LIMITS):
        return Limit(in_mm, in_percent)
    minimum = _read(row, Meaning.MINIMUM, parse_stated_thickness)
    if not (in_mm or in_percent):
        as_percentage = partial(parse_allowance, unit="%")
        in_mm, in_percent = _read(row, Meaning.ALLOWANCE_PERCENT, as_percentage) or (None, None)
    renewal = _read(row, Meaning.RENEWAL, parse_stated_thickness)
    voluntary = _read(row, Meaning.VOLUNTARY, parse_stated_thickness)
    if voluntary is None and number_in(row.cell(Meaning.VOLUNTARY)) == 0:
        voluntary = 0.0
    return Limit(in_mm, in_percent, minimum, renewal, voluntary)


def _read(row: SheetRow, meaning: Meaning, parser: Callable[[Cell], T | None]) -> T | None:
    column = row.block.column.get(meaning)
    if column is None or (cell := row.sheet.shown(row.number, column)) is None:
        return None
    return _parse(row, parser, cell, column)


def _parse(row: SheetRow, parser: Callable[[Cell], T], cell: Cell, column: int) -> T | None:
    try:
        return parser(cell)
    except CellError as error:
        row.faults[column] = str(error)
        return None
