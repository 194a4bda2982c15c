"""Remove the values that a sheet's author has cancelled: struck-out rows, and values hidden by a merge."""

from bisect import bisect_left, bisect_right

from ..limits import MAX_CELLS
from .cells import STRUCK_OUT, Sheet, SheetWarning, damaged

_MAX_NAMED_ROWS = 10


def remove_cancelled_cells(sheets: list[Sheet]) -> None:
    steps_left = 5 * MAX_CELLS
    for sheet in sheets:
        steps_left = _remove_covered_cells(sheet, steps_left)
        _remove_struck_out_rows(sheet)


def _remove_covered_cells(sheet: Sheet, steps_left: int) -> int:
    """Remove the values that merged cells hide, and return what remains of the work limit `steps_left`."""
    filled = sorted(sheet.rows) if sheet.merges else []
    changed = []
    for merge in sheet.merges:
        shown = sheet.rows.get(merge.top, {}).get(merge.left)
        columns = range(merge.left, merge.right + 1)
        for row in filled[bisect_left(filled, merge.top) : bisect_right(filled, merge.bottom)]:
            cells = sheet.rows[row]
            candidates = columns if len(columns) < len(cells) else list(cells)
            steps_left -= len(candidates) + 1
            if steps_left < 0:  # Only merges that overlap can take so long.
                raise damaged()
            for column in candidates:
                if column in cells and column in columns and (row, column) != (merge.top, merge.left):
                    sheet.struck_out.get(row, {}).pop(column, None)
                    if cells.pop(column) not in (shown, 0):
                        changed.append(row)
                    sheet.rows[row] = cells
    for row in filled:
        if not sheet.rows[row]:
            del sheet.rows[row]
    _warn(sheet, changed, "Values that are hidden under merged cells are not read")
    return steps_left


def _remove_struck_out_rows(sheet: Sheet) -> None:
    """Remove the rows that are struck out from end to end.

    A row stays if others may depend on it: a heading, or a row with a label that the next row lacks.
    Its cells are then refused wherever a value is needed.
    """
    removed, others = [], []
    for row in sorted((row for row, cells in sheet.struck_out.items() if cells), reverse=True):
        cells, below = sheet.rows[row], sheet.rows.get(row + 1)
        is_whole = len(cells) > 1 and all(cell == STRUCK_OUT for cell in cells.values())
        if is_whole and (below is None or min(below) <= min(cells)):
            del sheet.rows[row]
            removed.append(row)
        else:
            others.append(row)
    _warn(sheet, removed, "Rows that are struck out are not read")
    _warn(sheet, others, "Words and numbers that are struck out are not read")


def _warn(sheet: Sheet, rows: list[int], message: str) -> None:
    if rows := sorted(set(rows)):
        named = ", ".join(map(str, rows[:_MAX_NAMED_ROWS]))
        more = f" and {len(rows) - _MAX_NAMED_ROWS} more" if len(rows) > _MAX_NAMED_ROWS else ""
        label = "row" if len(rows) == 1 else "rows"
        sheet.warnings.append(SheetWarning(f"{message}: {label} {named}{more}.", rows[0]))
