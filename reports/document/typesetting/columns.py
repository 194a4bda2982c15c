"""This module chooses a table's column widths, and the font size at which they fit the page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import NamedTuple

from django.utils.safestring import SafeString

from reports.document.tables import BoldRow, Cell, MarkedCell, PdfColumn, PdfTable, Shade
from rules.display.notation import formula_html

from .text import Typesetter

LARGEST_SIZE = 7.2
#: This much space, in ems, is left on each side of a cell's text.
PADDING = 0.36
#: A column of text is never narrower than this many ems. The font is made smaller instead.
NARROWEST_TEXT = 9.0


class HeadCell(NamedTuple):
    text: str
    unit: str
    #: The heading covers these columns.
    span: slice
    level: int
    #: This is true for a column's own heading, which reaches down to the first row.
    is_last: bool


@dataclass
class ColumnWidth:
    """This is the width that the cells of one column need, in ems."""

    #: This is the width of a figure before its decimal point, or of the whole of a text.
    whole: float = 0
    decimals: float = 0
    letter: float = 0

    @property
    def width(self) -> float:
        return self.whole + self.decimals + self.letter


class ColumnLayout(NamedTuple):
    size: float
    #: These are the left edge of each column, and then the table's right edge.
    edges: list[float]
    extents: list[ColumnWidth]
    head: list[HeadCell]


def fit_columns(table: PdfTable, typesetter: Typesetter, left: float, room: float) -> ColumnLayout:
    """Return a layout that makes the table as wide as `room`. Text wraps before the font is made smaller."""
    columns, head = table.columns, list(_head_cells(table.columns))
    extents = _extents(table, typesetter)
    least = [
        2 * PADDING + (min(extent.width, NARROWEST_TEXT) if column.is_text else extent.width)
        for column, extent in zip(columns, extents, strict=True)
    ]
    for cell in sorted(head, key=lambda cell: -cell.level):
        words = [typesetter.line(head_text(word), bold=True) for word in cell.text.split(" ")]
        longest = max(line.width for line in (*words, typesetter.line(cell.unit)))
        least[cell.span] = _widened(least[cell.span], longest + 2 * PADDING)
    size = min(LARGEST_SIZE, int(room / sum(least) * 100) / 100)

    wanted = [max(width, extent.width + 2 * PADDING) for width, extent in zip(least, extents, strict=True)]
    widths = _shared(least, wanted, room / size)
    for cell in sorted(head, key=lambda cell: -cell.level):
        one_line = typesetter.line(head_text(cell.text), bold=True).width + 2 * PADDING
        wanted[cell.span] = _widened(wanted[cell.span], one_line)
    widths = _widened(_shared(widths, wanted, room / size), room / size)
    return ColumnLayout(
        size, list(accumulate((width * size for width in widths), initial=left)), extents, head
    )


def head_text(text: str) -> SafeString:
    return SafeString(formula_html(text))


def whole_part(figure: str) -> str:
    return figure.partition(".")[0]


def is_bold(cell: Cell) -> bool:
    return isinstance(cell, MarkedCell) and cell.shade is Shade.FAILURE


def _extents(table: PdfTable, typesetter: Typesetter) -> list[ColumnWidth]:
    extents = [ColumnWidth() for _ in table.columns]
    for bold in (False, True):
        rows = [row for group in table.groups for row in group.rows if isinstance(row, BoldRow) == bold]
        for column, extent, cells in zip(table.columns, extents, zip(*rows, strict=True), strict=bool(rows)):
            for cell in set(cells):
                text, heavy = cell if isinstance(cell, str) else cell.text, bold or is_bold(cell)
                width = typesetter.line(text, heavy).width
                whole = width if column.is_text else typesetter.line(whole_part(text), heavy).width
                extent.whole = max(extent.whole, whole)
                extent.decimals = max(extent.decimals, width - whole)
                if isinstance(cell, MarkedCell) and cell.letter:
                    extent.letter = max(extent.letter, typesetter.line(f" {cell.letter}", True).width)
    return extents


def _head_cells(columns: Sequence[PdfColumn], start: int = 0, level: int = 0) -> Iterator[HeadCell]:
    for title, grouped in groupby(columns, key=lambda column: column.groups[level : level + 1]):
        members = list(grouped)
        if title:
            yield HeadCell(title[0], "", slice(start, start + len(members)), level, False)
            yield from _head_cells(members, start, level + 1)
        else:
            for index, column in enumerate(members, start):
                yield HeadCell(column.head, column.unit, slice(index, index + 1), level, True)
        start += len(members)


def _widened(widths: Sequence[float], total: float) -> list[float]:
    more = max(total - sum(widths), 0) / len(widths)
    return [width + more for width in widths]


def _shared(widths: Sequence[float], wanted: Sequence[float], total: float) -> list[float]:
    """Return `widths` grown towards `wanted`, within `total`. A column that lacks more gets more room."""
    result = list(widths)
    wanting = sorted((wanted[index] - width, index) for index, width in enumerate(widths))
    for position, (lack, index) in enumerate(wanting):
        if lack > 0:
            share = lack**0.5 / sum(other**0.5 for other, _ in wanting[position:])
            result[index] += min(lack, max(total - sum(result), 0) * share)
    return result
