"""Draw the zones of a hold's frames, with port above starboard and aft on the left.

A long hold is wrapped into several bands.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil

from surveys.records import SIDE_NAMES, SIDES, ZONES, Hold, Side, Zone

from . import marks
from .marks import CELLS
from .svg import (
    MUTED,
    RULE,
    WIDTH,
    Point,
    Svg,
    box,
    drawing,
    hotspot,
    line,
    path,
    shortened,
    text,
    text_width,
    upright_text,
)

#: This maps (frame number, side, zone) to a `CellState`. A zone that is left out is drawn as not gauged.
Cells = Mapping[tuple[str, Side, Zone], str]
Link = Callable[[str, Side], str]

LEFT, ROOM = 32, WIDTH - 34
BAND_GAP, WIDEST_CELL = 14, 36
BANDS_ON_SHEET = 4
NUMBER_LETTERS = 12


@dataclass(frozen=True)
class MapSize:
    frames_in_band: int
    row_height: float
    number_size: float

    @property
    def side_height(self) -> float:
        return len(ZONES) * self.row_height


#: On a tablet the numbers come out over 11 px high, and each frame is at least 24 px wide.
ON_SCREEN = MapSize(frames_in_band=30, row_height=13, number_size=10.8)
ON_PAPER = MapSize(frames_in_band=36, row_height=12, number_size=8.5)


def hold_map(hold: Hold, cells: Cells, link: Link | None = None) -> Svg:
    """Draw a hold's frames and zones for a web page. `link` gives the URL for each side of each frame."""
    return _sheet(hold, _bands(hold, ON_SCREEN), cells, ON_SCREEN, link)


def hold_map_sheets(hold: Hold, cells: Cells) -> list[Svg]:
    """Draw a hold's frames and zones for the PDF, split into drawings that each fit an A4 page."""
    bands = _bands(hold, ON_PAPER)
    starts = range(0, len(bands) or 1, BANDS_ON_SHEET)
    return [_sheet(hold, bands[start : start + BANDS_ON_SHEET], cells, ON_PAPER) for start in starts]


def hold_map_legend() -> Svg:
    name = "Key to the hold maps: " + ", ".join(style.words for style in CELLS.values())
    return drawing("legend", name, 18, marks.legend(CELLS.values(), LEFT, 9))


def _bands(hold: Hold, size: MapSize) -> list[list[str]]:
    frames = sorted(hold.frames, key=lambda frame: frame.x_m)
    numbers = [frame.number for frame in frames if not frame.ice_intermediate]
    if not numbers:
        return []
    length = ceil(len(numbers) / ceil(len(numbers) / size.frames_in_band))
    return [numbers[start : start + length] for start in range(0, len(numbers), length)]


def _sheet(
    hold: Hold,
    bands: Sequence[Sequence[str]],
    cells: Cells,
    size: MapSize,
    link: Link | None = None,
) -> Svg:
    if not bands:
        words = f"Hold {hold.number} has no frames on record."
        return drawing("hold", words, 24, [text(LEFT, 16, words, fill=MUTED)])
    width = min(WIDEST_CELL, ROOM / len(bands[0]))
    longest = max(
        text_width(shortened(each, NUMBER_LETTERS), size.number_size) for band in bands for each in band
    )
    upright = longest > width - 2
    between = longest + 8 if upright else size.number_size + 7.5
    pitch = 2 * size.side_height + between + BAND_GAP

    corners: dict[str, list[Point]] = defaultdict(list)
    lettering: list[Svg] = []
    links: list[Svg] = []
    outlines = rules = ""
    for index, band in enumerate(bands):
        top = 2 + index * pitch
        middle = top + size.side_height + between / 2
        lettering += _numbers(band, middle, width, size, upright)
        for side, y in zip(SIDES, (top, top + size.side_height + between), strict=True):
            lettering += _row_names(side, y, size)
            outlines += box(LEFT, y, width * len(band), size.side_height)
            rules += _grid_lines(y, width, len(band), size)
            for column, number in enumerate(band):
                x = LEFT + column * width
                states = {zone: cells.get((number, side, zone), "not_gauged") for zone in ZONES}
                for row, state in enumerate(reversed(states.values())):
                    corners[state].append((x, y + row * size.row_height))
                if link:
                    name = _frame_name(number, side, states)
                    links.append(hotspot(box(x, y, width, size.side_height), name, link(number, side)))

    painted = [
        part
        for state, at in corners.items()
        for part in marks.cells(CELLS[state], at, width, size.row_height)
    ]
    counts = Counter({CELLS[state].words: len(at) for state, at in corners.items()})
    summary = ", ".join(f"{count} {words}" for words, count in counts.most_common())
    return drawing(
        "hold",
        f"Hold {hold.number}, frames {bands[0][0]} to {bands[-1][-1]}. Zones: {summary}.",
        len(bands) * pitch - BAND_GAP + 4,
        [*painted, path(rules, RULE, 0.7), path(outlines, MUTED, 0.6), *lettering, *links],
        has_links=bool(links),
    )


def _grid_lines(top: float, width: float, columns: int, size: MapSize) -> str:
    across = (
        line((LEFT, y), (LEFT + width * columns, y))
        for y in (top + size.row_height * row for row in (1, 2, 3))
    )
    down = (
        line((x, top), (x, top + size.side_height)) for x in (LEFT + width * n for n in range(1, columns))
    )
    return "".join([*across, *down])


def _numbers(band: Sequence[str], y: float, width: float, size: MapSize, upright: bool) -> Iterator[Svg]:
    for column, number in enumerate(band):
        x, words = LEFT + (column + 0.5) * width, shortened(number, NUMBER_LETTERS)
        if upright:
            yield upright_text(x, y + text_width(words, size.number_size) / 2, words, size.number_size)
        else:
            yield text(x, y + 0.36 * size.number_size, words, size=size.number_size, anchor="middle")


def _row_names(side: Side, top: float, size: MapSize) -> Iterator[Svg]:
    name = SIDE_NAMES[side].capitalize()
    yield upright_text(8, top + (size.side_height + text_width(name, 9)) / 2, name, 9)
    for row, zone in enumerate(reversed(ZONES)):
        yield text(LEFT - 11, top + row * size.row_height + 9, zone, size=8.5, fill=MUTED)


def _frame_name(number: str, side: Side, states: Mapping[Zone, str]) -> str:
    zones = ", ".join(f"{zone} {CELLS[state].words}" for zone, state in states.items())
    return f"Frame {number} {SIDE_NAMES[side]}: {zones}"
