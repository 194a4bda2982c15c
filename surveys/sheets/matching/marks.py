"""Compare a firm's marks "S" (substantial corrosion) and "R" (renew) with those that Hullbook finds."""

from math import fsum

from surveys.records.marks import mark_of

from ..layouts.tables import SheetRow, SheetTable
from ..messages import Messages
from .limits import reading_limit

_FIRMS_MARKS = {"S": "substantial", "R": "renew"}
_WORDING = {"acceptable": "acceptable", "substantial": "substantial corrosion", "renew": "to be renewed"}


def check_marks(table: SheetTable, row: SheetRow, messages: Messages) -> None:
    """Warn if the firm's mark "S" or "R" beside a reading disagrees with the limit in the same row."""
    cells, block = row.cells, row.block
    if not row.as_built_mm or len(block.diminutions) != 2 * len(row.gauged):
        return
    for index, points in enumerate(row.gauged.values()):
        column = block.diminutions[2 * index + 1] + 1
        cell = cells.get(column)
        if not points or not isinstance(cell, str) or column in table.columns:
            continue
        if (theirs := _FIRMS_MARKS.get(cell.strip().upper())) is None:
            continue
        limit = {key: stated.value for key, stated in reading_limit(row, row.as_built_mm).items()}
        mean = fsum(point.thickness_mm for point in points) / len(points)
        ours = mark_of(mean, row.as_built_mm, limit.get("allowance_mm"), limit.get("renewal_mm"))
        if ours != theirs and ours in _WORDING:
            messages.warn(
                row.at(column),
                f"The sheet marks this reading as {_WORDING[theirs]}, but by its limit it is "
                f"{_WORDING[ours]}. Hullbook's own mark is used, here and in rows like it.",
                once_for=(table.sheet.name, theirs, ours),
            )
