"""Telling by its own arithmetic that a form's row has slid, as it does when a cell is inserted or deleted."""

from collections.abc import Iterator

from ..parsing.cells import text_of
from ..parsing.numbers import number_in
from ..readers import Cell, Cells
from .form_header import Block

WAYS = {-1: "left", 1: "right"}
#: Forms round a thickness and its diminution to 0.1 mm each, and some round percentages to whole ones.
_ROUNDING_MM = 0.101
_ROUNDING_PERCENT = 1.0
#: Smaller numbers fit together by chance.
_LEAST_LOSS_MM = 1.0


def slid_way(cells: Cells, block: Block, built_mm: float) -> str | None:
    """Where thickness, diminution and percentage fit together, if that is not under their headings."""
    stated = number_in(cells.get(block.original or 0)) or built_mm
    if any(_losses(cells, block, built_mm, 0)) or any(_losses(cells, block, stated, 0)):
        return None
    for step, way in WAYS.items():
        for lost, cell in _losses(cells, block, built_mm, step):
            percent = number_in(text_of(cell).removesuffix("%")) or 0
            if lost >= _LEAST_LOSS_MM and abs(100 * lost / built_mm - percent) <= _ROUNDING_PERCENT:
                return way
    return None


def _losses(cells: Cells, block: Block, built_mm: float, step: int) -> Iterator[tuple[float, Cell | None]]:
    """Each diminution in mm that fits its gauged value, with the cell of its percentage."""
    for index, column in enumerate(block.gauged):
        in_mm = max(block.gauged) + 1 + 2 * index + step
        gauged, lost = number_in(cells.get(column + step)), number_in(cells.get(in_mm))
        if gauged and lost is not None and abs(built_mm - gauged - abs(lost)) <= _ROUNDING_MM:
            yield lost, cells.get(in_mm + 1)
