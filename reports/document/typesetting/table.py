"""This module draws a table row by row, and repeats its header on every page."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from reports.document.tables import BoldRow, Cell, MarkedCell, PdfTable, Row, Shade

from .columns import PADDING, HeadCell, fit_columns, head_text, is_bold, whole_part
from .fonts import TextLine
from .pages import Pages
from .text import HEADING, INK, Typesetter, show

#: These are the line spacing, the space above and below a row's text, and the first baseline, in ems.
LEADING, ROW_PADDING, BASELINE = 1.3, 0.13, 1.13
#: A row with more lines than this may be divided between two pages.
MOST_LINES_KEPT_TOGETHER = 6
SPACE_AFTER = 9.0
CAPTION_SIZE = 8.0

_FILLS = {Shade.FAILURE: ".96 .74 .72", Shade.WARNING: ".99 .92 .72"}
_HEAD_FILL, _TITLE_FILL = ".89 .92 .94", ".95 .96 .97"
_THIN_RULE, _THICK_RULE = ".25 w .62 .62 .62 RG", ".55 w .2 .2 .2 RG"


class _SetRow(NamedTuple):
    #: These are the PDF operators of each line of text, with y counted from the top of that line.
    lines: list[str]
    #: This gives the column and the shade of each shaded cell.
    shades: list[tuple[int, Shade]]
    is_title: bool = False


class TableDrawing:
    def __init__(self, table: PdfTable, typesetter: Typesetter, pages: Pages) -> None:
        self._table, self._typesetter, self._pages = table, typesetter, pages
        self._grid = fit_columns(table, typesetter, pages.left, pages.width)
        self._size, self._edges = self._grid.size, self._grid.edges
        #: For each column, this caches the operators of the plain text cells that were already set.
        self._known: list[dict[Cell, list[str]]] = [{} for _ in table.columns]
        self._head, self._head_height = self._set_head()
        self._groups = [
            (group.title, [self._set_row(row) for row in group.rows]) for group in table.groups if group.rows
        ]
        spans = [cell.span for cell in self._grid.head if cell.level == 0 and not cell.is_last]
        self._thick_edges = {edge for span in spans for edge in (span.start, span.stop)}
        self._waiting: list[_SetRow] = []

    @property
    def first_height(self) -> float:
        """Return the height of the header and first rows, which stay on a page with the text above."""
        return self._head_height + self._opening_height(*self._groups[0])

    def draw(self) -> None:
        pages = self._pages
        if self.first_height > pages.room:
            pages.add()
        room = pages.room - self._head_height
        for title, rows in self._groups:
            if self._waiting and self._opening_height(title, rows) > room:
                room = self._turn_page("")
            for row in self._set_title(title) + rows:
                while (height := self._height(len(row.lines))) > room + 1e-6:
                    fitting = int((room / self._size - 2 * ROW_PADDING) / LEADING)
                    if len(row.lines) > MOST_LINES_KEPT_TOGETHER and fitting > 1:
                        self._waiting.append(row._replace(lines=row.lines[:fitting]))
                        row = row._replace(lines=row.lines[fitting:])
                    room = self._turn_page(title)
                self._waiting.append(row)
                room -= height
        self._flush()
        pages.y += SPACE_AFTER

    def _height(self, lines: int) -> float:
        return (lines * LEADING + 2 * ROW_PADDING) * self._size

    def _opening_height(self, title: str, rows: list[_SetRow]) -> float:
        opening = self._set_title(title) + rows[:3]
        return sum(self._height(min(len(row.lines), MOST_LINES_KEPT_TOGETHER)) for row in opening)

    def _turn_page(self, title: str) -> float:
        """Draw the waiting rows, start a new page, and return the room that it has for more rows."""
        self._flush()
        self._pages.add()
        self._waiting = [
            row._replace(lines=row.lines[:2]) for row in self._set_title(title and f"{title} (continued)")
        ]
        return self._pages.room - self._head_height - sum(self._height(len(r.lines)) for r in self._waiting)

    def _flush(self) -> None:
        """Draw the head and the waiting rows on the present page."""
        edges, top = self._edges, self._pages.y + self._head_height
        left, width = edges[0], edges[-1] - edges[0]
        fills, frames, across, texts = [], [], [], []
        ruled = [[top, top]]  # The columns' rules cross these stretches between the titles.
        y = top
        for row in self._waiting:
            height = self._height(len(row.lines))
            if row.is_title:
                fills.append(f"{_TITLE_FILL} rg {_box(left, y, width, height)} f")
                ruled.append([y + height, y + height])
            ruled[-1][1] = y + height
            for index, shade in row.shades:
                box = _box(edges[index], y, edges[index + 1] - edges[index], height)
                fills.append(f"{_FILLS[shade]} rg {box} f")
                frames += [box] * (shade is Shade.FAILURE)
            for number, line in enumerate(row.lines):
                texts.append(f"q 1 0 0 1 0 {y + number * LEADING * self._size:.2f} cm BT{line} ET Q")
            y += height
            across.append(f"{left:.2f} {y:.2f} m {edges[-1]:.2f} {y:.2f} l")
        down: dict[bool, list[str]] = {False: [], True: []}
        for index, x in enumerate(edges[1:-1], 1):
            down[index in self._thick_edges] += (f"{x:.2f} {a:.2f} m {x:.2f} {b:.2f} l" for a, b in ruled)
        self._pages.write(
            *fills,
            *(_THIN_RULE, *across, *down[False], "S"),
            *(_THICK_RULE, *down[True], *frames, _box(left, top, width, y - top), "S"),
            f"q 1 0 0 1 0 {self._pages.y:.2f} cm {self._head} Q",
            f"{INK} rg",
            *texts,
        )
        self._pages.y, self._waiting = y, []

    def _set_title(self, title: str) -> list[_SetRow]:
        if not title:
            return []
        lines = self._typesetter.lines(title, self._pages.width / self._size - 2 * PADDING, bold=True)
        x = self._edges[0] + PADDING * self._size
        return [_SetRow([f" {HEADING} rg{self._show(line, x)}" for line in lines], [], is_title=True)]

    def _set_row(self, row: Row) -> _SetRow:
        cells, shades, bold = [], [], isinstance(row, BoldRow)
        for index, (cell, known) in enumerate(zip(row, self._known, strict=True)):
            if type(cell) is str and not bold:
                if (lines := known.get(cell)) is None:
                    lines = known[cell] = self._set_cell(index, cell, False)
            else:
                lines = self._set_cell(index, cell, bold)
                if isinstance(cell, MarkedCell) and cell.shade:
                    shades.append((index, cell.shade))
            cells.append(lines)
        count = max(map(len, cells))
        if count == 1:
            return _SetRow(["".join([lines[0] for lines in cells])], shades)
        return _SetRow(["".join(each[n] for each in cells if n < len(each)) for n in range(count)], shades)

    def _set_cell(self, index: int, cell: Cell, bold: bool) -> list[str]:
        text, bold = cell if isinstance(cell, str) else cell.text, bold or is_bold(cell)
        if not text:
            return [""]
        left, right, size = self._edges[index], self._edges[index + 1], self._size
        if self._table.columns[index].is_text:
            lines = self._typesetter.lines(text, (right - left) / size - 2 * PADDING, bold)
            return [self._show(line, left + PADDING * size) for line in lines]
        extent = self._grid.extents[index]
        point = (left + right) / 2 + (extent.whole - extent.width / 2) * size
        whole = self._typesetter.line(whole_part(text), bold).width
        shown = self._show(self._typesetter.line(text, bold), point - whole * size)
        if isinstance(cell, MarkedCell) and cell.letter:
            letter = self._typesetter.line(f" {cell.letter}", bold=True)
            shown += self._show(letter, point + extent.decimals * size)
        return [shown]

    def _show(self, line: TextLine, x: float) -> str:
        return show(line, x, BASELINE * self._size, self._size)

    def _set_head(self) -> tuple[str, float]:
        """Return the PDF operators that draw the table's caption and header, and their total height."""
        edges, size, typesetter = self._edges, self._size, self._typesetter
        caption = self._table.caption
        titles = typesetter.lines(caption, self._pages.width / CAPTION_SIZE, bold=True) if caption else []
        texts = [
            show(line, edges[0], (n * 1.4 + 1.2) * CAPTION_SIZE, CAPTION_SIZE)
            for n, line in enumerate(titles)
        ]
        top = (len(titles) * 1.4 + 0.5) * CAPTION_SIZE if titles else 0

        cells = [(cell, list(self._head_lines(cell))) for cell in self._grid.head]
        heights = [0.0] * (1 + max(cell.level for cell, _ in cells))
        for cell, lines in sorted(cells, key=lambda each: (each[0].is_last, -each[0].level)):
            last = len(heights) - 1 if cell.is_last else cell.level
            heights[last] += max(self._height(len(lines)) + 1 - sum(heights[cell.level : last + 1]), 0)
        tops = list(accumulate(heights, initial=top))

        boxes = []
        for cell, lines in cells:
            left, right = edges[cell.span.start], edges[cell.span.stop]
            upper, lower = tops[cell.level], tops[-1 if cell.is_last else cell.level + 1]
            boxes.append(_box(left, upper, right - left, lower - upper))
            y = (upper + lower - self._height(len(lines))) / 2 + BASELINE * size
            is_text = cell.is_last and self._table.columns[cell.span.start].is_text
            for number, line in enumerate(lines):
                x = left + PADDING * size if is_text else (left + right - line.width * size) / 2
                texts.append(show(line, x, y + number * LEADING * size, size))
        whole = _box(edges[0], top, edges[-1] - edges[0], tops[-1] - top)
        rules = f"{_THIN_RULE} {' '.join(boxes)} S {_THICK_RULE} {whole} S"
        return f"{_HEAD_FILL} rg {whole} f {rules} {HEADING} rg BT{''.join(texts)} ET", tops[-1]

    def _head_lines(self, cell: HeadCell) -> Iterator[TextLine]:
        width = (self._edges[cell.span.stop] - self._edges[cell.span.start]) / self._size - 2 * PADDING
        yield from self._typesetter.lines(head_text(cell.text), width, bold=True)
        if cell.unit:
            yield self._typesetter.line(cell.unit)


def _box(x: float, y: float, width: float, height: float) -> str:
    return f"{x:.2f} {y:.2f} {width:.2f} {height:.2f} re"
