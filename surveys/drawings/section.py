"""Draw a transverse section of the hull girder, to scale, looking forward."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import dist

from surveys.records import Longitudinal, Plate, Section, SectionPart, SectionSide, Ship
from surveys.records.strips import Strip, member_strips, section_strips

from . import neutral_axis, svg
from .labels import LabelAnchor, LabelPlacer
from .svg import MUTED, WIDTH, Point, Svg, drawing, line, path, text, text_width

#: This maps (member, side, part) to its diminution in per cent. None or a missing key means not gauged.
Diminution = Mapping[tuple[str, SectionSide, SectionPart], float | None]

MARGIN_X, MARGIN_Y, TALLEST = 52, 48, 440
AXIS_SPAN = (MARGIN_X - 14, WIDTH - MARGIN_X)
ID_LETTERS = 14
#: Leader lines are pale, so that they are not taken for girders.
LEADER = "#a9b4be"


@dataclass(frozen=True)
class LineStyle:
    """The line styles of one legend differ in width or dashes, so they can be told apart without colour."""

    words: str
    colour: str
    width: float
    dashes: str | None = None

    def draw(self, data: str) -> Svg:
        return path(data, self.colour, self.width, stroke_dasharray=self.dashes)


FLANGE = LineStyle("deck and bottom flanges", svg.ACCENT, 1.7)
OTHER = LineStyle("other members", svg.INK, 0.8)
ADDED = LineStyle("added", svg.GOOD, 3)
LOW = LineStyle("diminution up to 5 %", "#5aa37a", 0.8)
MIDDLE = LineStyle("over 5 to 10 %", "#a36a00", 2.1)
HIGH = LineStyle("over 10 %", svg.BAD, 3.8)
NOT_GAUGED = LineStyle("not gauged", MUTED, 0.8, "1.5 1.5")
REFERENCE = LineStyle("ship's breadth and depth", svg.RULE, 1.2, "6 3")


@dataclass(frozen=True)
class View:
    scale: float
    top_m: float
    height: float

    def __call__(self, point_m: Point) -> Point:
        return WIDTH / 2 + point_m[0] * self.scale, MARGIN_Y + (self.top_m - point_m[1]) * self.scale

    def ends(self, strip: Strip) -> tuple[Point, Point]:
        return self(strip.start_m), self(strip.end_m)


def section_drawing(
    section: Section,
    diminution: Diminution | None = None,
    neutral_axis_m: float | None = None,
    *,
    axis_name: str = "Neutral axis",
    ship: Ship | None = None,
    ids: bool = True,
    tooltips: bool = False,
) -> Svg:
    """Draw a section, with plates labelled to port and longitudinals to starboard.

    With `ship`, its breadth and depth are shown too.
    """
    strips = list(section_strips(section))
    corners = _corners(ship) if ship else []
    axis = [] if neutral_axis_m is None else [(0.0, neutral_axis_m)]
    view = _fit([*corners, *axis, *(end for strip in strips for end in (strip.start_m, strip.end_m))])
    placer = LabelPlacer(WIDTH, view.height)
    strokes: dict[LineStyle, str] = defaultdict(str)
    for strip in strips:
        strokes[_line_style(strip, diminution)] += line(*view.ends(strip))

    styles = [LOW, MIDDLE, HIGH, NOT_GAUGED]
    if diminution is None:
        styles = [style for style in (FLANGE, OTHER, ADDED) if style in strokes]
    parts = [REFERENCE.draw(svg.polygon(*map(view, corners)))] if ship else []
    parts += _centreline(view, placer)
    parts += (style.draw(strokes[style]) for style in styles)
    seams = "".join(_seams(strip, view) for strip in strips if strip.part == "plate")
    parts.append(path(seams, fill=svg.PAPER, width=0.5))
    for _, y in map(view, axis):
        words = f"{axis_name}, {neutral_axis_m:.2f} m"
        parts.append(neutral_axis.label(words, y, AXIS_SPAN, map(view.ends, strips), placer))
    if ids:
        parts += _ids(section, strips, view, placer)
    parts += (neutral_axis.chain_line(y, AXIS_SPAN, placer) for _, y in map(view, axis))
    parts += _legend([*styles, REFERENCE] if ship else styles, view.height + 30)
    parts += _scale_bar(view)
    if tooltips:
        parts += (_tooltip(strip, view, diminution) for strip in strips)
    name = f"Section {section.name}, looking forward, with {len(section.members)} members."
    if neutral_axis_m is not None:
        name += f" The {axis_name.lower()} is {neutral_axis_m:.2f} m above the baseline."
    return drawing("section", name, view.height + 40, parts)


def _corners(ship: Ship) -> list[Point]:
    half = ship.breadth_m / 2
    return [(-half, 0), (half, 0), (half, ship.depth_m), (-half, ship.depth_m)]


def _fit(points_m: Sequence[Point]) -> View:
    half_breadth = max([1, *(abs(y) for y, _ in points_m)])
    heights = [0, 1, *(z for _, z in points_m)]
    depth = max(heights) - min(heights)
    scale = min((WIDTH / 2 - MARGIN_X) / half_breadth, TALLEST / depth)
    return View(scale, max(heights), depth * scale + 2 * MARGIN_Y)


def _line_style(strip: Strip, diminution: Diminution | None) -> LineStyle:
    if diminution is None:
        return ADDED if strip.member.added else OTHER if strip.member.group == "other" else FLANGE
    percent = diminution.get(strip.key)
    if percent is None:
        return NOT_GAUGED
    percent = round(percent, 9)  # Exactly 10 % must not come out as slightly more.
    return LOW if percent <= 5 else MIDDLE if percent <= 10 else HIGH


def _seams(strip: Strip, view: View) -> str:
    """Return the path data of a small square at each end of a plate, where it joins the next plate."""
    return "".join(svg.box(x - 1, y - 1, 2, 2) for x, y in view.ends(strip))


def _centreline(view: View, placer: LabelPlacer) -> Iterator[Svg]:
    centreline = line((WIDTH / 2, MARGIN_Y - 16), (WIDTH / 2, view.height - MARGIN_Y + 16))
    yield path(centreline, MUTED, 0.4, stroke_dasharray=svg.CHAIN_LINE)
    yield text(4, 11, "Port", fill=MUTED)
    yield text(WIDTH - 4, 11, "Starboard", anchor="end", fill=MUTED)
    placer.avoid_box(0, 0, 30, 14)
    placer.avoid_box(WIDTH - 60, 0, 60, 14)


def _ids(section: Section, strips: Iterable[Strip], view: View, placer: LabelPlacer) -> Iterator[Svg]:
    for strip in strips:
        placer.avoid_line(*view.ends(strip))
    left_out = 0
    for member in section.longitudinals + section.plates:
        colour = svg.INK if isinstance(member, Plate) else MUTED
        left_out += not placer.place(svg.shortened(member.id, ID_LETTERS), _anchors(member, view), colour)
    yield path(placer.leaders, LEADER, 0.4)
    yield from placer.labels
    if left_out:
        words = f"No room for the ids of {left_out} of {len(section.members)} members"
        yield text(WIDTH - 4, view.height + 13, words, size=9, anchor="end", fill=MUTED)


def _anchors(member: Plate | Longitudinal, view: View) -> list[LabelAnchor]:
    """Return the places where a member's label may go, with the best first."""
    anchors = []
    strips = [strip for strip in member_strips(member) if strip.part != "flange"]
    for strip in strips if isinstance(member, Plate) else reversed(strips):
        start, end = view.ends(strip)
        length = dist(start, end)
        dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        if isinstance(member, Longitudinal):
            anchors += [LabelAnchor(start, (-dx, -dy)), LabelAnchor(end, (dx, dy))]
        else:
            for share in (0.5, 0.35, 0.65):
                at = (start[0] + share * length * dx, start[1] + share * length * dy)
                ways = ((dy, -dx), (-dy, dx))
                anchors += (LabelAnchor(at, way, alongside) for alongside in (True, False) for way in ways)
    return anchors


def _legend(styles: Iterable[LineStyle], y: float) -> Iterator[Svg]:
    x = 4.0
    for style in styles:
        yield style.draw(line((x, y), (x + 22, y)))
        yield text(x + 28, y + 3.3, style.words, size=9)
        x += 46 + text_width(style.words, 9)


def _scale_bar(view: View) -> Iterator[Svg]:
    metres = next((each for each in (10, 5, 2) if each * view.scale <= 130), 1)
    y, end = view.height + 12, 4 + metres * view.scale
    yield path(line((4, y - 4), (4, y), (end, y), (end, y - 4)))
    yield text(end + 6, y + 1, f"{metres} m", size=9)


def _tooltip(strip: Strip, view: View, diminution: Diminution | None) -> Svg:
    words = f"{strip.where}, {strip.thickness_mm:g} mm"
    if diminution is not None:
        percent = diminution.get(strip.key)
        words += ": not gauged" if percent is None else f": diminution {percent:.1f} %"
    title = svg.element("title", words)
    return svg.element("path", title, d=line(*view.ends(strip)), stroke_width=6, pointer_events="stroke")
