"""Draw a ship from starboard, bow to the right, with its holds and its transverse sections."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from surveys.records import BulkCarrier, Ship

from . import svg
from .marks import OUTCOMES, StateStyle, legend
from .svg import INK, MUTED, Svg, box, drawing, hotspot, line, path, polygon, text, text_width, upright_text

AFT, LENGTH = 22, 674
DECK, KEEL = 44, 120
TANK_TOP = KEEL - 7
HOLD_HEIGHT = TANK_TOP - DECK
#: These are the usual cargo length, as shares of L from aft, and the most that the outline has room for.
CARGO_LENGTH, CARGO_ROOM = (0.16, 0.94), (0.12, 0.96)
#: A hold counts as empty below this share of its maximum allowable cargo weight [SOLAS XII/14].
EMPTY_BELOW = 0.1
CAPTION_SIZE = 8.5

Key = TypeVar("Key")


@dataclass(frozen=True)
class DrawnCargo:
    #: This is the cargo divided by the hold's maximum allowable cargo weight.
    share: float
    caption: str = ""
    #: This says whether this hold has so little cargo that the loading condition is forbidden.
    short: bool = False


def ship_profile(
    ship: Ship,
    hold_states: Mapping[int, str] | None = None,
    links: Mapping[int, str] | None = None,
    *,
    loads: Mapping[int, DrawnCargo] | None = None,
    section_states: Mapping[str, str] | None = None,
    section_links: Mapping[str, str] | None = None,
) -> Svg:
    """Draw a ship from the side, and mark each hold and section with its `Outcome`.

    Holds are keyed by number and sections by name. A missing key is drawn as "not assessed". With `loads`,
    the holds show their cargo instead.
    """
    parts, said, styles = list(_hull()), [f"Profile of {ship.name}"], []
    spans = _hold_spans(ship) if isinstance(ship, BulkCarrier) else {}
    areas, bottom = [], KEEL + 8.0
    for number, (x, width) in spans.items():
        if loads is not None:
            load = loads.get(number, DrawnCargo(0))
            parts += _loaded_hold(number, x, width, load)
            name = f"Hold {number}: {load.caption or f'{load.share:.1%} full'}{', short' * load.short}"
            bottom = max(bottom, KEEL + 10 + _caption_height(load.caption, width))
        else:
            style = _style_of(hold_states, number)
            parts += _hold(number, x, width, style)
            name = f"Hold {number}" + (f": {style.words}" if style else "")
            styles.append(style)
        said.append(name)
        if links and number in links:
            areas.append(hotspot(box(x, DECK, width, HOLD_HEIGHT), name, links[number]))

    if loads is None:
        for section_name, x, slot, width in _section_slots(ship):
            style = _style_of(section_states, section_name)
            label = svg.shortened(section_name, 16)
            parts += _section(label, x, slot, width, style, through=not spans)
            said.append(f"Section {section_name}" + (f": {style.words}" if style else ""))
            styles.append(style)
            height = 18 + _caption_height(label, width)
            bottom = max(bottom, KEEL + 22 + height)
            if section_links and section_name in section_links:
                area = box(slot - width / 2, KEEL + 16, width, height)
                areas.append(hotspot(area, said[-1], section_links[section_name]))

    key = list(legend((style for style in OUTCOMES.values() if style in styles), AFT, bottom + 8))
    if loads is not None and spans:
        key = list(_cargo_legend(bottom + 8, any(load.short for load in loads.values())))
    height = bottom + (18 if key else 0)
    return drawing("profile", ". ".join(said) + ".", height, [*parts, *key, *areas], has_links=bool(areas))


def _style_of(states: Mapping[Key, str] | None, key: Key) -> StateStyle | None:
    return None if states is None else OUTCOMES[states.get(key, "not_assessed")]


def _hull() -> Iterator[Svg]:
    house = box(46, 20, 46, 24) + box(42, 12, 54, 8) + polygon((22, DECK), (25, 16), (38, 16), (40, DECK))
    yield path(house + line((72, 12), (72, 2)) + line((690, 36), (690, 18)), MUTED, 0.8, svg.PAPER)
    yield path(polygon((16, 81.5), (29, 86), (29, KEEL - 2), (19, KEEL - 2)), MUTED, 0.8)
    stern = f"M8 {DECK}L10 80Q44 88 48 98Q40 104 48 110Q52 {KEEL} 70 {KEEL}"
    bow = f"H694Q712 {KEEL} 712 108Q712 98 698 94Q696 66 712 36H676L672 {DECK}Z"
    yield path(stern + bow, INK, 1.3, svg.PAPER, stroke_linejoin="round")


def _hold_spans(ship: BulkCarrier) -> dict[int, tuple[float, float]]:
    """Return the x and the width at which to draw each hold, by its number.

    The holds get equal widths if the positions of their frames are missing or implausible.
    """
    count = ship.hold_count
    aft, forward = CARGO_LENGTH
    equal = (forward - aft) / count
    bulkheads = [aft + index * equal for index in range(count + 1)]
    from_aft = sorted(ship.holds, key=lambda hold: -hold.number)
    stations = [sorted(frame.x_m / ship.rule_length_m for frame in hold.frames) for hold in from_aft]
    if len(stations) == count and all(stations):
        between = [(before[-1] + after[0]) / 2 for before, after in pairwise(stations)]
        true = [stations[0][0], *between, stations[-1][-1]]
        if _plausible(true, least=0.6 * equal):
            bulkheads = true
    spans = [(AFT + start * LENGTH, (end - start) * LENGTH) for start, end in pairwise(bulkheads)]
    return dict(enumerate(reversed(spans), 1))


def _plausible(bulkheads: Sequence[float], least: float) -> bool:
    inside = CARGO_ROOM[0] <= bulkheads[0] and bulkheads[-1] <= CARGO_ROOM[1]
    return inside and all(end - start >= least for start, end in pairwise(bulkheads))


def _hold_outline(
    number: int, x: float, width: float, fill: str, ink: str = INK, number_y: float = DECK + 18
) -> Iterator[Svg]:
    yield path(box(x + 0.2 * width, DECK - 4, 0.6 * width, 4), MUTED)
    yield path(box(x, DECK, width, HOLD_HEIGHT), fill=fill)
    size = min(13, 0.6 * width)
    yield text(x + width / 2, number_y, str(number), size=size, anchor="middle", font_weight="bold", fill=ink)


def _hold(number: int, x: float, width: float, style: StateStyle | None) -> Iterator[Svg]:
    if style is None:
        yield from _hold_outline(number, x, width, svg.PAPER)
        return
    yield from _hold_outline(number, x, width, style.fill, style.ink)
    yield path(style.mark(x + width / 2, DECK + 32, min(5, width / 4)), style.ink, 1.7)
    if text_width("incomplete", CAPTION_SIZE) < width - 2:
        for row, word in enumerate(style.words.split()):
            yield text(
                x + width / 2, DECK + 51 + 10 * row, word, size=CAPTION_SIZE, anchor="middle", fill=style.ink
            )


def _loaded_hold(number: int, x: float, width: float, load: DrawnCargo) -> Iterator[Svg]:
    level, limit = (TANK_TOP - share * HOLD_HEIGHT for share in (min(max(load.share, 0), 1), EMPTY_BELOW))
    if level < TANK_TOP:
        yield path(box(x, level, width, TANK_TOP - level), svg.ACCENT, 0.6, svg.BLUE_TINT)
    yield from _hold_outline(number, x, width, "none", number_y=DECK - 8)
    yield path(line((x, limit), (x + width, limit)), svg.BAD, stroke_dasharray="3 2")
    if load.short:
        yield from OUTCOMES["not_compliant"].chip(x + width / 2, DECK + 36, min(16, width - 3))
    if load.caption:
        yield _caption(load.caption, x + width / 2, KEEL + 5, width)


def _cargo_legend(y: float, any_short: bool) -> Iterator[Svg]:
    yield path(line((AFT, y), (AFT + 23, y)), svg.BAD, stroke_dasharray="3 2")
    words = "10 % of the maximum allowable cargo weight"
    yield text(AFT + 29, y + 3.3, words, size=9)
    if any_short:
        short = replace(OUTCOMES["not_compliant"], words="short of it")
        yield from legend([short], AFT + 48 + text_width(words, 9), y)


def _caption_height(words: str, width: float) -> float:
    length = text_width(words, CAPTION_SIZE)
    return length if length > width - 2 else 10


def _caption(words: str, x: float, top: float, width: float) -> Svg:
    """Write a caption horizontally if it fits the width, and otherwise vertically."""
    length = text_width(words, CAPTION_SIZE)
    if length > width - 2:
        return upright_text(x, top + length, words, CAPTION_SIZE)
    return text(x, top + 8, words, size=CAPTION_SIZE, anchor="middle")


def _section_slots(ship: Ship) -> Iterator[tuple[str, float, float, float]]:
    """Yield each section's name and x, and the x and width of its label, so that no labels overlap."""
    sections = sorted(ship.sections, key=lambda section: section.x_m)
    if not sections:
        return
    longest = max(text_width(svg.shortened(section.name, 16), CAPTION_SIZE) for section in sections)
    width = min(max(longest + 8, 28), LENGTH / len(sections))
    slot = AFT - width / 2
    for index, section in enumerate(sections):
        x = AFT + section.x_m / ship.rule_length_m * LENGTH
        slot = min(max(x, slot + width), AFT + LENGTH - (len(sections) - index - 0.5) * width)
        yield section.name, x, slot, width


def _section(
    label: str, x: float, slot: float, width: float, style: StateStyle | None, *, through: bool
) -> Iterator[Svg]:
    """Draw a section's line and label. The line is drawn across the hull only if `through` is true."""
    cut = line((x, DECK - 12), (x, KEEL if through else DECK))
    yield path(cut, svg.ACCENT, 1.2, stroke_dasharray=svg.CHAIN_LINE)
    yield path(line((x, TANK_TOP), (x, KEEL + 5), (slot, KEEL + 13), (slot, KEEL + 17)), svg.ACCENT, 1.2)
    if style:
        yield from style.chip(slot, KEEL + 24, 14)
    yield _caption(label, slot, KEEL + (34 if style else 20), width)
