"""Long tables of figures. Each row, and each row of the head, is one line of padded monospace text.

WeasyPrint spends about as long on a table's cell as on a whole line.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from textwrap import wrap

from django.template.loader import render_to_string

from surveys.wording import NOTHING, with_minus

from .columns import Column, Layout, fitted

#: A hairline follows this many rows, and a page may end there.
ROWS_IN_BLOCK = 5
#: A longer name stands on a line of its own.
LONGEST_NAME = 28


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
    return NOTHING if value is None else with_minus(f"{value:z.{places}f}")


def line_table(
    name: str, columns: Sequence[Column], parts: Iterable[Part], block: int = ROWS_IN_BLOCK, corner: str = ""
) -> str:
    """HTML for a table as wide as the page, or nothing if it has no rows. `name` heads the first column.

    `corner` stands above that on every page.
    """
    filled = [part for part in parts if part.rows]
    if not filled:
        return ""
    rows = [row for part in filled for row in part.rows]
    names = [name, *(row.name for row in rows if _fits(row.name, LONGEST_NAME))]
    longest = [max(map(len, cells)) for cells in zip(*(row.cells for row in rows), strict=True)]
    layout = fitted(columns, max(map(len, names)), longest)
    context = {
        "corner": corner,
        "style": f"width: {layout.width_px:.2f}px; font-size: {layout.size_px}px",
        "shading": layout.shading(),
        "head": layout.head(name),
        "parts": [(part.title, list(_blocks(part.rows, layout, block))) for part in filled],
    }
    return render_to_string("reports/document/lines.html", context)


def _fits(name: str, width: int) -> bool:
    """Only Latin, Greek and Cyrillic letters are sure to be one letter wide."""
    return len(name) <= width and all(" " <= c <= "~" or ("À" <= c <= "ſ") or "Α" <= c <= "џ" for c in name)


def _blocks(rows: Sequence[Row], layout: Layout, size: int) -> Iterator[str]:
    for start in range(0, len(rows), size):
        yield "\n".join(line for row in rows[start : start + size] for line in _lines(row, layout))


def _lines(row: Row, layout: Layout) -> Iterator[str]:
    name = row.name
    if not _fits(name, layout.name_width):
        yield from map(escape, wrap(name, layout.letters // 2))  # A letter may be twice as wide.
        name = ""
    cells = map(Column.padded, layout.columns, row.cells, layout.widths)
    if row.bold:
        figures = "".join(f"<b>{c}</b>" if n in row.bold else c for n, c in enumerate(map(escape, cells)))
    else:
        figures = escape("".join(cells))
    yield (escape(name.ljust(layout.name_width)) + figures).rstrip()
    if row.note:
        yield f"<i>{' ' * layout.name_width} {escape(row.note)}</i>"
