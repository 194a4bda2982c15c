"""A hold's frames by zones, port over starboard, aft to the left. Long holds wrap into bands."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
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

#: (frame number, side, zone) → a `CellState`. A place that is left out is not gauged.
Cells = Mapping[tuple[str, Side, Zone], str]
Link = Callable[[str, Side], str]

LEFT, ROOM = 32, WIDTH - 34
ROW, SIDE_HEIGHT, BAND_GAP = 12, 48, 14
FRAMES_IN_BAND, WIDEST_CELL = 36, 36
BANDS_ON_SHEET = 4
NUMBER_SIZE, NUMBER_LETTERS = 8.5, 12


def hold_map(hold: Hold, cells: Cells, link: Link | None = None) -> Svg:
    """With `link(frame number, side)`, each side of each frame is a link. Ice frames are left out."""
    return _sheet(hold, _bands(hold), cells, link)


def hold_map_sheets(hold: Hold, cells: Cells) -> list[Svg]:
    """The same map in pieces that each fit an A4 page: one, for up to 144 frames."""
    bands = _bands(hold)
    starts = range(0, len(bands) or 1, BANDS_ON_SHEET)
    return [_sheet(hold, bands[start : start + BANDS_ON_SHEET], cells) for start in starts]


def hold_map_legend() -> Svg:
    name = "Key to the hold maps: " + ", ".join(look.words for look in CELLS.values())
    return drawing("legend", name, 18, marks.legend(CELLS.values(), LEFT, 9))


def _bands(hold: Hold) -> list[list[str]]:
    frames = sorted(hold.frames, key=lambda frame: frame.x_m)
    numbers = [frame.number for frame in frames if not frame.ice_intermediate]
    if not numbers:
        return []
    length = ceil(len(numbers) / ceil(len(numbers) / FRAMES_IN_BAND))
    return [numbers[start : start + length] for start in range(0, len(numbers), length)]


def _sheet(
    hold: Hold,
    bands: Sequence[Sequence[str]],
    cells: Cells,
    link: Link | None = None,
) -> Svg:
    if not bands:
        words = f"Hold {hold.number} has no frames on record."
        return drawing("hold", words, 24, [text(LEFT, 16, words, fill=MUTED)])
    width = min(WIDEST_CELL, ROOM / len(bands[0]))
    longest = max(text_width(shortened(each, NUMBER_LETTERS), NUMBER_SIZE) for band in bands for each in band)
    upright = longest > width - 2
    between = longest + 8 if upright else 16
    pitch = 2 * SIDE_HEIGHT + between + BAND_GAP

    corners: dict[str, list[Point]] = defaultdict(list)
    lettering: list[Svg] = []
    links: list[Svg] = []
    outlines = rules = ""
    for index, band in enumerate(bands):
        top = 2 + index * pitch
        middle = top + SIDE_HEIGHT + between / 2
        lettering += _numbers(band, middle, width, upright)
        for side, y in zip(SIDES, (top, top + SIDE_HEIGHT + between), strict=True):
            lettering += _row_names(side, y)
            outlines += box(LEFT, y, width * len(band), SIDE_HEIGHT)
            rules += _rules(y, width, len(band))
            for column, number in enumerate(band):
                x = LEFT + column * width
                states = {zone: cells.get((number, side, zone), "not_gauged") for zone in ZONES}
                for row, state in enumerate(reversed(states.values())):
                    corners[state].append((x, y + row * ROW))
                if link:
                    name = _frame_name(number, side, states)
                    links.append(hotspot(box(x, y, width, SIDE_HEIGHT), name, link(number, side)))

    painted = [part for state, at in corners.items() for part in marks.cells(CELLS[state], at, width, ROW)]
    counts = Counter({CELLS[state].words: len(at) for state, at in corners.items()})
    summary = ", ".join(f"{count} {words}" for words, count in counts.most_common())
    return drawing(
        "hold",
        f"Hold {hold.number}, frames {bands[0][0]} to {bands[-1][-1]}. Zones: {summary}.",
        len(bands) * pitch - BAND_GAP + 4,
        [*painted, path(rules, RULE, 0.7), path(outlines, MUTED, 0.6), *lettering, *links],
        has_links=bool(links),
    )


def _rules(top: float, width: float, columns: int) -> str:
    across = (line((LEFT, y), (LEFT + width * columns, y)) for y in (top + ROW * row for row in (1, 2, 3)))
    down = (line((x, top), (x, top + SIDE_HEIGHT)) for x in (LEFT + width * n for n in range(1, columns)))
    return "".join([*across, *down])


def _numbers(band: Sequence[str], y: float, width: float, upright: bool) -> Iterator[Svg]:
    for column, number in enumerate(band):
        x, words = LEFT + (column + 0.5) * width, shortened(number, NUMBER_LETTERS)
        if upright:
            yield upright_text(x, y + text_width(words, NUMBER_SIZE) / 2, words, NUMBER_SIZE)
        else:
            yield text(x, y + 3, words, size=NUMBER_SIZE, anchor="middle")


def _row_names(side: Side, top: float) -> Iterator[Svg]:
    name = SIDE_NAMES[side].capitalize()
    yield upright_text(8, top + (SIDE_HEIGHT + text_width(name, 9)) / 2, name, 9)
    for row, zone in enumerate(reversed(ZONES)):
        yield text(LEFT - 11, top + row * ROW + 9, zone, size=8.5, fill=MUTED)


def _frame_name(number: str, side: Side, states: Mapping[Zone, str]) -> str:
    zones = ", ".join(f"{zone} {CELLS[state].words}" for zone, state in states.items())
    return f"Frame {number} {SIDE_NAMES[side]}: {zones}"
