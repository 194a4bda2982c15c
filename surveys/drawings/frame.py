"""Draw a side frame between the hopper and topside tanks, with its zones and its cross-section."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from surveys.records import ZONES, Scantling, Zone

from . import svg
from .dimensions import dimension, quantity
from .frame_section import cross_section
from .marks import CELLS
from .svg import MUTED, Point, Svg, drawing, line, path, polygon, text, upright_text

SHELL_X, UPPER_END_Y, LOWER_END_Y = 235, 92, 392
SPAN = LOWER_END_Y - UPPER_END_Y
HEIGHT = 500
#: A ship's record does not give the slopes of its tanks, so typical slopes are drawn.
HOPPER_SLOPE, TOPSIDE_SLOPE, TANK_REACH = 0.65, 0.55, 125
#: Web depths are enlarged by this factor, unless the deepest web would then be outside this range of widths.
ENLARGEMENT, DEEPEST = 2.2, (36, 85)
LEAST_ZONE, LEAST_DEPTH = 22, 8


@dataclass(frozen=True)
class Outline:
    """This holds the corners of a web's free edge. `levels` has the y of each zone boundary, lowest first."""

    upper_toe: Point
    upper_end: Point
    upper_knuckle: Point
    section_b: Point
    section_a: Point
    lower_toe: Point
    levels: tuple[float, ...]

    @property
    def edge(self) -> list[Point]:
        upper = [self.upper_toe, self.upper_end, self.upper_knuckle]
        return [*upper, self.section_b, self.section_a, self.lower_toe]

    def edge_at(self, y: float) -> Point:
        (x0, y0), (x1, y1) = next(pair for pair in pairwise(self.edge) if pair[1][1] >= y)
        return x0 + (x1 - x0) * (y - y0) / (y1 - y0), y

    def web(self, zone: Zone) -> str:
        bottom, top = self.levels[ZONES.index(zone) :][:2]
        above = [self.upper_toe] if zone == "D" else []
        below = [self.lower_toe] if zone == "A" else []
        within = [point for point in self.edge if top < point[1] < bottom]
        free_edge = [*above, self.edge_at(top), *within, self.edge_at(bottom), *below]
        return polygon((SHELL_X, top), *free_edge, (SHELL_X, bottom))


def frame_drawing(scantling: Scantling, findings: Mapping[Zone, str] | None = None) -> Svg:
    """Draw a frame type. `findings` gives the `CellState` with which each zone is marked."""
    findings = findings or {}
    outline = _outline(scantling)
    name = (
        f"Side frame with a span of {scantling.span_m:g} m and a web {scantling.frame.depth_mm:g} mm deep."
    ) + "".join(f" Zone {zone}: {CELLS[state].words}." for zone, state in findings.items())
    parts = [
        *_zones(scantling, outline, findings),
        *_steel(scantling, outline),
        *_dimensions(scantling, outline),
        *cross_section(scantling),
        text(12, HEIGHT - 6, "Web depths are enlarged. The tanks' slopes are typical.", size=9, fill=MUTED),
    ]
    return drawing("frame", name, HEIGHT, parts)


def _outline(scantling: Scantling) -> Outline:
    lower, upper = scantling.lower_bracket, scantling.upper_bracket
    per_m = SPAN / scantling.span_m
    depths_mm = [each.depth_mm for each in (scantling.frame, lower, upper or scantling.frame)]
    deepest = min(max(max(depths_mm) / 1000 * per_m * ENLARGEMENT, DEEPEST[0]), DEEPEST[1])
    frame_d, lower_d, upper_d = (max(deepest * each / max(depths_mm), LEAST_DEPTH) for each in depths_mm)
    lower_h = max(lower.length_m * per_m, LEAST_ZONE)
    upper_h = max(upper.length_m * per_m if upper else 0, LEAST_DEPTH)
    lower_toe = _toe(frame_d, lower_d, lower_h, HOPPER_SLOPE)
    upper_toe = _toe(frame_d, upper_d, upper_h, TOPSIDE_SLOPE)
    # A bracket that reaches 0.25 h leaves zone B no length, but it still has a reading.
    heights = (0, lower_h, max(SPAN / 4, lower_h + LEAST_ZONE), SPAN * 3 / 4, SPAN)
    return Outline(
        upper_toe=(SHELL_X - upper_toe, UPPER_END_Y - upper_toe * TOPSIDE_SLOPE),
        upper_end=(SHELL_X - upper_d, UPPER_END_Y),
        upper_knuckle=(SHELL_X - frame_d, UPPER_END_Y + upper_h),
        section_b=(SHELL_X - frame_d, LOWER_END_Y - lower_h),
        section_a=(SHELL_X - lower_d, LOWER_END_Y),
        lower_toe=(SHELL_X - lower_toe, LOWER_END_Y + lower_toe * HOPPER_SLOPE),
        levels=tuple(LOWER_END_Y - height for height in heights),
    )


def _toe(frame_depth: float, bracket_depth: float, length: float, slope: float) -> float:
    """Return the distance from the shell to the bracket's toe, where its edge meets the sloping tank."""
    flare = (bracket_depth - frame_depth) / length
    return min(bracket_depth / max(1 - flare * slope, 0.1), TANK_REACH - 10)


def _zones(scantling: Scantling, outline: Outline, findings: Mapping[Zone, str]) -> Iterator[Svg]:
    for zone, (bottom, top) in zip(ZONES, pairwise(outline.levels), strict=True):
        style = CELLS[findings[zone]] if zone in findings else None
        fill = style.fill if style else svg.GREY_TINT
        yield path(outline.web(zone), MUTED, 0.6, svg.BAD_TINT if fill == svg.BAD else fill)
        y = (bottom + top) / 2
        yield text(SHELL_X + 42, y + 5, zone, size=14, font_weight="bold")
        yield text(SHELL_X + 60, y + 4, f"web {scantling.web_mm[zone]:g} mm")
        if style:
            yield from style.chip(SHELL_X + 152, y)
            yield text(SHELL_X + 163, y + 4, style.words)
    yield path("".join(line((SHELL_X + 4, y), (SHELL_X + 235, y)) for y in outline.levels), svg.RULE, 0.8)
    for share in (0.25, 0.75):
        if (y := LOWER_END_Y - share * SPAN) in outline.levels:
            yield text(SHELL_X + 235, y - 3, f"{share} h", size=8, anchor="end", fill=MUTED)


def _steel(scantling: Scantling, outline: Outline) -> Iterator[Svg]:
    top, bottom = UPPER_END_Y - TANK_REACH * TOPSIDE_SLOPE, LOWER_END_Y + TANK_REACH * HOPPER_SLOPE
    topside = line((SHELL_X - TANK_REACH, top), (SHELL_X, UPPER_END_Y))
    hopper = line((SHELL_X - TANK_REACH, bottom), (SHELL_X, LOWER_END_Y))
    yield path(topside + hopper + line((SHELL_X, top - 8), (SHELL_X, bottom + 4)), width=2)
    edge = outline.edge
    flanges = line(*edge[2:4])
    if scantling.lower_bracket.has_flange:
        flanges += line(*edge[3:])
    if not scantling.upper_bracket or scantling.upper_bracket.has_flange:
        flanges += line(*edge[:3])
    yield path(flanges, width=2.4, stroke_linecap="round")
    yield text(SHELL_X - 8, top + 4, "Topside tank", anchor="end", fill=MUTED)
    yield text(SHELL_X - 8, bottom - 2, "Hopper tank", anchor="end", fill=MUTED)
    yield text(SHELL_X + 8, bottom - 2, "Side shell", fill=MUTED)


def _dimensions(scantling: Scantling, outline: Outline) -> Iterator[Svg]:
    lower = scantling.lower_bracket
    a_y, b_y = outline.section_a[1], outline.section_b[1]
    for letter, edge, y, depth_mm in (
        ("a", outline.section_a, a_y + 15, lower.depth_mm),
        ("b", outline.section_b, b_y - 7, scantling.frame.depth_mm),
    ):
        yield path(line((12, edge[1]), edge), MUTED, 0.6, stroke_dasharray=svg.CHAIN_LINE)
        yield dimension((edge[0] + 1, edge[1]), (SHELL_X - 1, edge[1]))
        yield text(12, y, f"{letter})", size=11, font_weight="bold")
        yield quantity(30, y, "d", letter, f"{depth_mm:g} mm")
    yield dimension((18, a_y), (18, b_y))
    yield quantity(30, (a_y + b_y) / 2 + 4, "h", "B", f"{lower.length_m:g} m")
    yield dimension((SHELL_X + 26, LOWER_END_Y), (SHELL_X + 26, UPPER_END_Y))
    span = f"h = {scantling.span_m:g} m"
    yield upright_text(
        SHELL_X + 16, sum(outline.levels[2:4]) / 2 + svg.text_width(span, 11) / 2, span, 11, fill=svg.ACCENT
    )
    yield text(
        SHELL_X + 42, a_y + 13, f"{scantling.lower_end_z_m:g} m above the baseline", size=9, fill=MUTED
    )
