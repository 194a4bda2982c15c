"""Long tables of figures. Only the head is made of cells: each row is one line of padded monospace text.

WeasyPrint spends about a millisecond on a cell, and under two on a whole line.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from itertools import accumulate, groupby
from textwrap import wrap
from urllib.parse import quote

from django.template.loader import render_to_string

from rules.display.notation import formula_html
from surveys.wording import NOTHING, with_minus

#: The width between the page's margins, and that of a letter of DejaVu Sans Mono over its size.
ROOM_PX, LETTER = 178 / 25.4 * 96, 0.602
#: From 7 pt down. At these sizes a letter is a whole number of Pango's units wide. At any other, WeasyPrint
#: writes a correction after each letter, which takes a quarter of a table's time.
SIZES_PX = [steps * 500 / 1024 for steps in range(19, 0, -1)]
#: A hairline follows this many rows, and a page may end there.
ROWS_IN_BLOCK = 5
#: A longer name stands on a line of its own.
LONGEST_NAME = 28


@dataclass(frozen=True)
class Column:
    #: May hold symbols, such as t_REN.
    head: str
    unit: str = ""
    #: Neighbours of one group share a heading above their own, and every second group is shaded.
    group: str = ""
    left: bool = False
    #: In letters, where the head needs more than the values do.
    least: int = 3


@dataclass(frozen=True)
class Row:
    #: The only part that may hold a user's text, beside the note.
    name: str
    cells: Sequence[str]
    #: Indices of the cells to set in bold.
    bold: Sequence[int] = ()
    #: One short line below the row.
    note: str = ""


@dataclass(frozen=True)
class Part:
    title: str
    rows: list[Row] = field(default_factory=list)


def fixed(value: float | None, places: int) -> str:
    if value is None:
        return NOTHING
    return with_minus(f"{round(value, places) + 0.0:.{places}f}")


def line_table(
    name: str, columns: Sequence[Column], parts: Iterable[Part], block: int = ROWS_IN_BLOCK, corner: str = ""
) -> str:
    """HTML for a table as wide as the page, or nothing if it has no rows. `name` heads the first column.

    `corner` stands above that on every page.
    """
    filled = [part for part in parts if part.rows]
    if not filled:
        return ""
    size, widths = _fitted(name, columns, [row for part in filled for row in part.rows])
    total = sum(widths)
    groups = [(group, len(list(run))) for group, run in groupby(columns, key=lambda column: column.group)]
    context = {
        "name": name,
        "corner": corner,
        "size": repr(size),
        "width": f"{total * LETTER * size:.2f}",
        "widths": [f"{100 * width / total:.3f}" for width in widths],
        "shading": _shading(widths, [count for _, count in groups]),
        "groups": groups if any(group for group, _ in groups) else None,
        "heads": [(formula_html(column.head), column) for column in columns],
        "parts": [(part.title, list(_blocks(part.rows, columns, widths, block))) for part in filled],
    }
    return render_to_string("reports/document/lines.html", context)


def _fitted(name: str, columns: Sequence[Column], rows: Sequence[Row]) -> tuple[float, list[int]]:
    """The size of type, and the widths in letters: with the gap before each column, and filling the page."""
    room = _letters_across(SIZES_PX[0])
    widths = [max([len(name), *(len(row.name) for row in rows if _fits(row.name, LONGEST_NAME))])]
    for column, cells in zip(columns, zip(*(row.cells for row in rows), strict=True), strict=True):
        widths.append(max(column.least, *map(len, cells)) + (2 if column.left else 1))
    if sum(widths) > room:  # Long names give way before the figures shrink.
        widths[0] = max(min(widths[0], 8), len(name), widths[0] - (sum(widths) - room))
    size = next(size for size in SIZES_PX if sum(widths) <= _letters_across(size))
    each, rest = divmod(_letters_across(size) - sum(widths), len(widths))
    return size, [width + each + (index < rest) for index, width in enumerate(widths)]


def _letters_across(size: float) -> int:
    return int(ROOM_PX / LETTER / size)


def _fits(name: str, width: int) -> bool:
    """Only Latin, Greek and Cyrillic letters are sure to be one letter wide."""
    return len(name) <= width and all(" " <= c <= "~" or ("À" <= c <= "ſ") or "Α" <= c <= "џ" for c in name)


def _blocks(
    rows: Sequence[Row], columns: Sequence[Column], widths: Sequence[int], size: int
) -> Iterator[str]:
    for start in range(0, len(rows), size):
        yield "\n".join(line for row in rows[start : start + size] for line in _lines(row, columns, widths))


def _lines(row: Row, columns: Sequence[Column], widths: Sequence[int]) -> Iterator[str]:
    name = row.name
    if not _fits(name, widths[0]):
        yield from map(escape, wrap(name, sum(widths) // 2))  # A letter may be twice as wide.
        name = ""
    cells = [
        escape(f"  {cell}".ljust(width) if column.left else cell.rjust(width))
        for cell, column, width in zip(row.cells, columns, widths[1:], strict=True)
    ]
    for index in row.bold:
        cells[index] = f"<b>{cells[index]}</b>"
    yield (escape(name.ljust(widths[0])) + "".join(cells)).rstrip()
    if row.note:
        yield f"<i>{' ' * widths[0]} {escape(row.note)}</i>"


def _shading(widths: Sequence[int], counts: Sequence[int]) -> str:
    """One picture behind the whole table shades every second group of columns."""
    edges = list(accumulate(widths))
    bounds = [edges[index] + 0.4 for index in accumulate(counts, initial=0)]
    bands = "".join(f"M{a} 0H{b}V1H{a}Z" for a, b in zip(bounds[::2], bounds[1::2], strict=False))
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {edges[-1]} 1" preserveAspectRatio="none">'
        f'<path d="{bands}" fill="#f0f3f5"/></svg>'
    )
    return f"data:image/svg+xml,{quote(svg)}" if len(counts) > 1 else ""
