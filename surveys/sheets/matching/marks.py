"""Warn if a firm's mark disagrees with its row's limit, or if a row named like a total is past its limit."""

from collections.abc import Sequence
from math import fsum

from surveys.records.marks import mark_of

from ..layouts.tables import MeasuredPoint, SheetRow, SheetTable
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
        ours = _mark(row, row.as_built_mm, points)
        if ours != theirs and ours in _WORDING:
            messages.warn(
                row.at(column),
                f"The sheet marks this reading as {_WORDING[theirs]}, but by its limit it is "
                f"{_WORDING[ours]}. Hullbook's own mark is used, here and in rows like it.",
                once_for=(table.sheet.name, theirs, ours),
            )


def warn_if_total_is_wasted(row: SheetRow, messages: Messages) -> None:
    """Warn if a row that is left out as a total is past its limit, because it may be a member's reading."""
    for points in row.gauged.values():
        if points and row.as_built_mm and _mark(row, row.as_built_mm, points) == "renew":
            message = (
                "This row is named like a total, so it is not read. But it is past its limit. "
                "If it is a reading, rename it."
            )
            messages.warn(row.at(points[0].column), message)


def _mark(row: SheetRow, as_built_mm: float, points: Sequence[MeasuredPoint]) -> str:
    limit = {key: stated.value for key, stated in reading_limit(row, as_built_mm).items()}
    mean = fsum(point.thickness_mm for point in points) / len(points)
    return mark_of(mean, as_built_mm, limit.get("allowance_mm"), limit.get("renewal_mm"))
