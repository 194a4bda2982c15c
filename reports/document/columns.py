"""The columns of a table that is set in lines of monospace text: their widths, heads and shading."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from math import ceil
from typing import NamedTuple

from surveys.drawings.svg import MONO_LETTER

from .pdf import as_picture

#: The width between the page's margins.
ROOM_PX = 178 / 25.4 * 96
#: From 7 pt down. At these sizes a letter is a whole number of Pango's units wide. At any other, WeasyPrint
#: writes a correction after each letter, which slows it.
SIZES_PX = [steps * 500 / 1024 for steps in range(19, 0, -1)]
#: The size of an index, such as the REN of t_REN, over that of its symbol. The style sheet has it too.
INDEX_SIZE = 2 / 3
_SHORTEST_NAME = 8


@dataclass(frozen=True)
class Column:
    #: A word, or a symbol with an index, such as t_REN.
    head: str
    unit: str = ""
    #: Neighbours of one group share a heading above their own, and every second group is shaded.
    group: str = ""
    left: bool = False

    def padded(self, text: str, width: int) -> str:
        return f"  {text}".ljust(width) if self.left else text.rjust(width)

    @property
    def symbol(self) -> str:
        """The head, with blanks where its index will stand."""
        symbol, _, index = self.head.partition("_")
        return symbol + " " * ceil(len(index) * INDEX_SIZE)


class Head(NamedTuple):
    """Its lines from the top. The indices are set in smaller letters, over the blanks among the symbols."""

    groups: str
    symbols: str
    indices: str
    units: str


@dataclass(frozen=True)
class Layout:
    columns: Sequence[Column]
    size_px: float
    #: In letters, as are `widths`. Those include the gap before each column.
    name_width: int
    widths: Sequence[int]

    @property
    def letters(self) -> int:
        return self.name_width + sum(self.widths)

    @property
    def width_px(self) -> float:
        return self.letters * MONO_LETTER * self.size_px

    def head(self, name: str) -> Head:
        symbols, units, indices = name.ljust(self.name_width), " " * self.name_width, ""
        for column, width in zip(self.columns, self.widths, strict=True):
            symbols += column.padded(column.symbol, width)
            units += column.padded(column.unit, width)
            if index := column.head.partition("_")[2]:
                indices = indices.ljust(int(len(symbols.rstrip()) / INDEX_SIZE)) + index
        titles = (f" {title.center(sum(self.widths[span]) - 1)}" for title, span in _groups(self.columns))
        groups = " " * self.name_width + "".join(titles)
        return Head(groups.rstrip(), symbols.rstrip(), indices, units.rstrip())

    def shading(self) -> str:
        """One picture behind the whole table shades every second group."""
        edges = [edge + 0.4 for edge in accumulate(self.widths, initial=self.name_width)]
        spans = [span for _, span in _groups(self.columns)]
        bands = "".join(
            f"M{edges[span.start]} 0H{edges[span.stop]}V1H{edges[span.start]}Z" for span in spans[::2]
        )
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.letters} 1" '
            f'preserveAspectRatio="none"><path d="{bands}" fill="#f0f3f5"/></svg>'
        )
        return as_picture(svg) if len(spans) > 1 else ""


def fitted(columns: Sequence[Column], name_width: int, longest: Sequence[int]) -> Layout:
    """The largest type in which each column's longest value fits, with the columns filling the page."""
    widths = [
        max(value, len(column.symbol), len(column.unit)) + (2 if column.left else 1)
        for column, value in zip(columns, longest, strict=True)
    ]
    for title, span in _groups(columns):
        widths[span] = _widened(widths[span], len(title) + 1)
    # Long names give way before the figures shrink.
    name_width = min(name_width, max(_SHORTEST_NAME, _letters_across(SIZES_PX[0]) - sum(widths)))
    size = next(size for size in SIZES_PX if name_width + sum(widths) <= _letters_across(size))
    each, rest = divmod(_letters_across(size) - name_width - sum(widths), len(widths))
    starts = [span.start for _, span in _groups(columns)]  # What is left over goes between the groups first.
    wider = sorted(range(len(widths)), key=lambda index: index not in starts)[:rest]
    return Layout(columns, size, name_width, [width + each + (n in wider) for n, width in enumerate(widths)])


def _groups(columns: Sequence[Column]) -> Iterator[tuple[str, slice]]:
    start = 0
    for title, run in groupby(columns, key=lambda column: column.group):
        stop = start + len(list(run))
        yield title, slice(start, stop)
        start = stop


def _widened(widths: Sequence[int], total: int) -> list[int]:
    each, rest = divmod(max(total - sum(widths), 0), len(widths))
    return [width + each + (index < rest) for index, width in enumerate(widths)]


def _letters_across(size_px: float) -> int:
    return int(ROOM_PX / MONO_LETTER / size_px)
