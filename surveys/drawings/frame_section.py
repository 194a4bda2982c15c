"""Draw the right-hand part of the frame drawing: a cross-section and a table of dimensions."""

from collections.abc import Iterator
from math import cos, radians, sin

from surveys.records import Bracket, FrameProfile, Scantling

from .dimensions import dimension
from .svg import ACCENT, MUTED, RULE, Point, Svg, line, path, text

LEFT, RIGHT = 500, 712
SHELL_Y, ROOM_ACROSS, ROOM_DOWN = 78, 170, 110
TABLE_Y, ROW = 232, 19


def cross_section(scantling: Scantling) -> Iterator[Svg]:
    yield text(LEFT, 26, "Cross-section of two frames", size=11, font_weight="bold")
    yield from _frames(scantling)
    rows = list(_rows(scantling))
    for index, (name, value) in enumerate(rows):
        yield text(LEFT, TABLE_Y + index * ROW, name, size=9.5, fill=MUTED)
        yield text(RIGHT, TABLE_Y + index * ROW, value, size=9.5, anchor="end")
    levels = (TABLE_Y + 6 + index * ROW for index in range(-1, len(rows)))
    yield path("".join(line((LEFT, y), (RIGHT, y)) for y in levels), RULE, 0.6)


def _frames(scantling: Scantling) -> Iterator[Svg]:
    frame, spacing_mm = scantling.frame, scantling.spacing_m * 1000
    dx, dy = cos(radians(scantling.web_angle_deg)), sin(radians(scantling.web_angle_deg))
    tip = (frame.depth_mm * dx, frame.depth_mm * dy)
    # A one-sided flange points away from the shell where the web leans.
    reach = (-0.5, 0.5) if scantling.symmetric else (0, -1 if dx > 1e-9 else 1)
    flange = [(tip[0] + dy * w, tip[1] - dx * w) for w in (each * frame.flange_width_mm for each in reach)]
    xs, ys = zip((0, 0), tip, *flange, strict=True)
    scale = min(ROOM_ACROSS / (max(xs) - min(xs) + spacing_mm), ROOM_DOWN / max(ys), 18 / max(-min(ys), 1))
    first = (LEFT + RIGHT - (max(xs) + min(xs) + spacing_mm) * scale) / 2
    heels = (first, first + spacing_mm * scale)

    def drawn(*points: Point) -> str:
        return "".join(line(*((heel + x * scale, SHELL_Y + y * scale) for x, y in points)) for heel in heels)

    yield path(line((LEFT, SHELL_Y), (RIGHT, SHELL_Y)), width=max(2, scantling.shell_mm * scale))
    yield path(drawn((0, 0), tip), width=max(1.4, scantling.web_mm.C * scale))
    yield path(drawn(*flange), width=max(2.2, frame.flange_mm * scale), stroke_linecap="square")
    yield path("".join(line((heel, SHELL_Y - 4), (heel, SHELL_Y - 22)) for heel in heels), ACCENT, 0.5)
    yield dimension((heels[0], SHELL_Y - 17), (heels[1], SHELL_Y - 17))
    middle = min(max(sum(heels) / 2, LEFT + 40), RIGHT - 40)
    yield text(middle, SHELL_Y - 26, f"s = {scantling.spacing_m:g} m", size=11, anchor="middle", fill=ACCENT)
    radius = min(14, 0.6 * frame.depth_mm * scale, 0.4 * spacing_mm * scale)
    turns = (radians(scantling.web_angle_deg * step / 12) for step in range(13))
    yield path(line(*((first + radius * cos(t), SHELL_Y + radius * sin(t)) for t in turns)), ACCENT, 0.6)
    yield text(first + radius + 3, SHELL_Y + 16, "φ", size=11, fill=ACCENT)


def _rows(scantling: Scantling) -> Iterator[tuple[str, str]]:
    yield "Profile", "symmetric" if scantling.symmetric else "asymmetric"
    yield "Web angle φ", f"{scantling.web_angle_deg:g}°"
    yield "Side shell", f"{scantling.shell_mm:g} mm"
    yield "Frame flange", _flange(scantling.frame)
    yield "Brackets", "integral" if scantling.integral_brackets else "separate"
    yield "Lower bracket flange", _flange(scantling.lower_bracket)
    if upper := scantling.upper_bracket:
        yield "Upper bracket flange", _flange(upper)
        yield "Upper bracket length", f"{upper.length_m:g} m"
        yield "Upper bracket depth", f"{upper.depth_mm:g} mm"
    else:
        yield "Upper bracket", "not on record"
    tanks: tuple[tuple[str, float | None], ...] = (
        ("Hopper plating", scantling.as_built_mm("A", "tank")),
        ("Topside plating", scantling.as_built_mm("D", "tank")),
    )
    yield from ((name, f"{thickness:g} mm") for name, thickness in tanks if thickness)
    yield "Yield stress", f"{scantling.yield_mpa:g} N/mm²"
    if own_steel := scantling.lower_bracket.yield_mpa:
        yield "Lower bracket's steel", f"{own_steel:g} N/mm²"


def _flange(member: FrameProfile | Bracket) -> str:
    return f"{member.flange_width_mm:g} × {member.flange_mm:g} mm" if member.flange_mm else "none"
