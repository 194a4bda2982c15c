"""This module estimates plate sizes, weights and areas. `wording.METHOD` explains the method to users."""

from collections.abc import Iterable
from math import fsum
from typing import NamedTuple

from rules.engine.side_frames import stock_size
from surveys.records import Part, Scantling, Zone

STEEL_T_M3 = 7.85
#: This breadth of shell or tank plating is coated on each side of the web [annex 2, 2.2].
COATED_PLATING_MM = 100
SIZE_STEP_MM = 10


class PlateSize(NamedTuple):
    length_mm: float
    breadth_mm: float

    def tonnes(self, thickness_mm: float) -> float:
        """Return the weight, rounded up to a kilogram so that the printed figures add up."""
        return stock_size(self.length_mm * self.breadth_mm * thickness_mm * STEEL_T_M3 / 1e6, 1) / 1000

    @property
    def square_metres(self) -> float:
        """Return the area, rounded up to 0.1 m² so that the printed figures add up."""
        return stock_size(self.length_mm * self.breadth_mm / 1e5, 1) / 10


class Quantities(NamedTuple):
    steel_t: float = 0
    coating_m2: float = 0
    brackets: int = 0
    #: This counts the pieces of work whose extent is unknown. The figures above leave them out.
    unestimated: int = 0


UNESTIMATED = Quantities(unestimated=1)


def total(parts: Iterable[Quantities]) -> Quantities:
    steel, coating, brackets, unestimated = zip(Quantities(), *parts, strict=True)
    return Quantities(fsum(steel), fsum(coating), sum(brackets), sum(unestimated))


def web_plate(scantling: Scantling, zone: Zone) -> PlateSize | None:
    """Return the length and breadth of the plate that is needed to renew a zone's web.

    Return None for zone B if the lower bracket is so long that nothing is left of that zone.
    """
    span, lower = 1000 * scantling.span_m, scantling.lower_bracket
    upper = scantling.upper_bracket or lower
    length, breadth = {
        "A": (1000 * lower.length_m + lower.depth_mm / 2, lower.depth_mm),
        "B": (span / 4 - 1000 * lower.length_m, scantling.frame.depth_mm),
        "C": (span / 2, scantling.frame.depth_mm),
        "D": (span / 4 + upper.depth_mm / 2, max(upper.depth_mm, scantling.frame.depth_mm)),
    }[zone]
    length = stock_size(length, SIZE_STEP_MM)
    return PlateSize(length, breadth) if length > 0 else None


def plate_of(scantling: Scantling, zone: Zone, part: Part, flange_width_mm: float = 0) -> PlateSize | None:
    """Return the length and breadth of the plate that renews a part, or None if they are not known.

    They are never known for tank plating.
    """
    web = web_plate(scantling, zone)
    if web is None or part == "tank":
        return None
    breadths = {"web": web.breadth_mm, "flange": flange_width_mm, "shell": round(1000 * scantling.spacing_m)}
    return PlateSize(web.length_mm, breadths[part])


def coated_strip(scantling: Scantling, zone: Zone) -> PlateSize | None:
    """Return the length and breadth of the surface to coat in a zone, as if it were laid flat.

    The surface is both faces of the web and flange, and the plating on each side.
    """
    if web := web_plate(scantling, zone):
        half = web.breadth_mm + scantling.flange_of(zone).flange_width_mm + COATED_PLATING_MM
        return PlateSize(web.length_mm, 2 * half)
    return None


def bracket_plate(one: Scantling, other: Scantling) -> PlateSize:
    """Return the length and breadth of a tripping bracket, which fills the space between two frames."""
    spacing_mm = round(1000 * max(one.spacing_m, other.spacing_m))
    return PlateSize(spacing_mm, max(one.frame.depth_mm, other.frame.depth_mm))
