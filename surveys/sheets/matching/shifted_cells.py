"""Detect a row whose cells have shifted by one column, as happens when a cell is inserted or deleted."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..layouts.blocks import Block
from ..layouts.meanings import Meaning
from ..layouts.tables import SheetRow
from ..messages import Messages
from ..parsing.cells import text_of
from ..parsing.numbers import number_in
from ..readers import Cells

_WAYS = {-1: "left", 1: "right"}
_ADVICE = "Move this row's cells back under their headings."
#: Forms round a thickness and its diminution to 0.1 mm each, and some round percentages to whole ones.
_ROUNDING_MM = 0.101
_ROUNDING_PERCENT = 1.0
#: A smaller diminution is no proof of a shifted row, because small numbers can agree by chance.
_LEAST_LOSS_MM = 1.0


class _Loss(NamedTuple):
    mm: float
    percent_column: int


def check_shifted_block(row: SheetRow, as_built_mm: float, messages: Messages) -> None:
    """Report an error if a row's gauged value and diminution agree only when read one column to the side."""
    block, cells = row.block, row.cells
    if not as_built_mm or len(block.diminutions) < 2 * len(block.gauged):
        return
    if next(_losses(cells, block, as_built_mm, 0), None):
        return
    if row.as_built_mm and next(_losses(cells, block, row.as_built_mm, 0), None):
        return
    for step, way in _WAYS.items():
        for loss in _losses(cells, block, as_built_mm, step):
            percent = number_in(text_of(cells.get(loss.percent_column)).removesuffix("%")) or 0
            if loss.mm >= _LEAST_LOSS_MM and abs(100 * loss.mm / as_built_mm - percent) <= _ROUNDING_PERCENT:
                message = f"The gauged value and its diminution stand one column {way} of their headings."
                messages.refuse(row.at(block.gauged_columns[0]), f"{message} {_ADVICE}")
                return


def _losses(cells: Cells, block: Block, as_built_mm: float, step: int) -> Iterator[_Loss]:
    """Yield each diminution that equals as-built minus gauged, reading both cells `step` columns off."""
    for index, columns in enumerate(block.gauged.values()):
        in_mm = block.diminutions[2 * index] + step
        gauged, lost = number_in(cells.get(columns[0] + step)), number_in(cells.get(in_mm))
        if gauged and lost is not None and abs(as_built_mm - gauged - abs(lost)) <= _ROUNDING_MM:
            yield _Loss(lost, in_mm + 1)


def check_shifted_row(row: SheetRow, on_record: Mapping[Block, float], messages: Messages) -> None:
    """Report an error if a row has two as-built thicknesses of the ship, each one column out of place."""
    cells = row.cells
    misplaced = [
        (column, mm)
        for block, mm in on_record.items()
        if mm and (column := block.column.get(Meaning.AS_BUILT)) and number_in(cells.get(column)) != mm
    ]
    for step, way in _WAYS.items():
        beside = ((column + step, mm) for column, mm in misplaced if column + step not in row.block.names)
        if sum(number_in(cells.get(column)) == mm for column, mm in beside) >= 2:
            messages.refuse(
                row.at(),
                f"The original thicknesses stand one column {way} of their headings, so the gauged "
                f"values are out of place too. {_ADVICE}",
            )
