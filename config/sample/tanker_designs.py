"""Generate the midship sections of two sample double-hull tankers with a centreline bulkhead."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import atan2, degrees, dist

from surveys.records import Group, JsonObject
from surveys.records.section import Point

from .scenarios import Hull

STRAKE_M = 3.0
CAMBER_M = 0.9
#: A girder, stringer or bulkhead takes the place of a longitudinal that would stand this near it.
JOINT_CLEARANCE_M = 0.35


@dataclass(frozen=True)
class TankerDesign:
    hull: Hull
    double_bottom_m: float
    double_side_m: float
    spacing_m: float
    web_frame_spacing_m: float
    #: The aframax's thicknesses and web heights are multiplied by this factor.
    scale: float
    hogging_knm: float
    sagging_knm: float


AFRAMAX = TankerDesign(Hull(234, 42, 21, 14.9, 0.83, 105_800), 2.3, 2.2, 0.82, 3.9, 1, 2_700_000, 2_100_000)
SUEZMAX = TankerDesign(
    Hull(264, 48, 23.2, 17, 0.83, 158_300), 2.7, 2.5, 0.86, 4.7, 1.15, 4_200_000, 3_300_000
)


@dataclass(frozen=True)
class Panel:
    """A panel is a flat run of plating with its longitudinals. It is cut into strakes."""

    code: str
    group: Group
    start: Point
    end: Point
    thickness_mm: float
    #: These are the web's height and thickness, and then the flange's width and thickness.
    longitudinal_mm: tuple[float, ...] = ()
    #: The longitudinals stand to the left, looking from start to end, unless this is set.
    to_the_right: bool = False


def midship_section(design: TankerDesign, web_frame: int) -> JsonObject:
    """Return the JSON of the section at a web frame. Web frame 50 is at the aft end of the cargo tanks."""
    panels = _panels(design)
    joints = [end for panel in panels for end in (panel.start, panel.end)]
    return {
        "name": f"Fr {web_frame}",
        "x_m": round(0.19 * design.hull.length + (web_frame - 49.5) * design.web_frame_spacing_m, 2),
        "deck_at_side_m": design.hull.depth,
        "yield_mpa": {"deck": 315, "bottom": 315},
        "still_water_knm": {"hogging": design.hogging_knm, "sagging": design.sagging_knm},
        "plates": [plate for panel in panels for plate in _strakes(panel, design)],
        "longitudinals": [
            each
            for panel in panels
            for each in _longitudinals(panel, design)
            if all(dist(each["at_m"], joint) > JOINT_CLEARANCE_M for joint in joints)
        ],
    }


def _panels(design: TankerDesign) -> list[Panel]:
    side, deck, floor = design.hull.breadth / 2, design.hull.depth, design.double_bottom_m
    inner, bilge = side - design.double_side_m, 2.0
    knuckle, hopper_top = inner - 3.4, floor + 3.6
    crown, inner_top = deck + CAMBER_M, deck + CAMBER_M * (1 - inner / side)
    turn = [(side - bilge, 0), (side - 1, 0.27), (side - 0.27, 1), (side, bilge)]
    stringers = [hopper_top + n * (deck - hopper_top) / 3 for n in range(3)]
    return [
        Panel("DK", "deck", (0, crown), (side, deck), 17, (300, 12, 90, 16), to_the_right=True),
        Panel("BT", "bottom", (0, 0), turn[0], 17.5, (450, 11.5, 150, 20)),
        *(Panel(f"BG{n + 1}", "bottom", turn[n], turn[n + 1], 17.5) for n in range(3)),
        Panel("SS", "other", turn[-1], (side, deck), 16.5, (375, 11, 125, 17)),
        Panel("IB", "other", (0, floor), (knuckle, floor), 16, (425, 11.5, 150, 19), to_the_right=True),
        Panel(
            "HP", "other", (knuckle, floor), (inner, hopper_top), 16.5, (400, 11, 150, 18), to_the_right=True
        ),
        Panel(
            "IH", "other", (inner, hopper_top), (inner, inner_top), 14, (350, 11, 125, 16), to_the_right=True
        ),
        Panel("CB", "other", (0, floor), (0, crown), 14, (350, 11, 125, 16), to_the_right=True),
        Panel("CG", "other", (0, 0), (0, floor), 16),
        Panel("SG", "other", (knuckle, 0), (knuckle, floor), 14),
        *(Panel(f"ST{n + 1}", "other", (inner, z), (side, z), 12) for n, z in enumerate(stringers)),
    ]


def _strakes(panel: Panel, design: TankerDesign) -> Iterator[JsonObject]:
    count = max(1, round(dist(panel.start, panel.end) / STRAKE_M))
    for index in range(count):
        plate = _member(panel, f"{panel.code}{index + 1}" if count > 1 else panel.code) | {
            "from_m": _along(panel, index / count),
            "to_m": _along(panel, (index + 1) / count),
            "thickness_mm": _scaled(panel.thickness_mm, design),
        }
        if panel.code == "SG":
            plate |= {"girder": True, "openings": [{"breadth_m": 0.8, "length_m": 0.6}]}
        yield plate


def _longitudinals(panel: Panel, design: TankerDesign) -> Iterator[JsonObject]:
    if not panel.longitudinal_mm:
        return
    height, web, width, flange = panel.longitudinal_mm
    (y0, z0), (y1, z1) = panel.start, panel.end
    direction = degrees(atan2(z1 - z0, y1 - y0)) + (-90 if panel.to_the_right else 90)
    spaces = round(dist(panel.start, panel.end) / design.spacing_m)
    for index in range(1, spaces):
        yield _member(panel, f"{panel.code}L{index}") | {
            "at_m": _along(panel, index / spaces),
            "direction_deg": 270 if panel.group == "deck" else round(direction) % 360,
            "web_height_mm": 25 * round(height * design.scale / 25),
            "web_mm": _scaled(web, design),
            "flange_width_mm": width,
            "flange_mm": _scaled(flange, design),
        }


def _member(panel: Panel, name: str) -> JsonObject:
    return {"id": name, "group": panel.group, "centreline": panel.start[0] == panel.end[0] == 0}


def _along(panel: Panel, share: float) -> Point:
    (y0, z0), (y1, z1) = panel.start, panel.end
    return round(y0 + share * (y1 - y0), 3), round(z0 + share * (z1 - z0), 3)


def _scaled(thickness_mm: float, design: TankerDesign) -> float:
    return round(2 * thickness_mm * design.scale) / 2
