"""Model each member of a section as one or two flat rectangular strips, for calculating and drawing."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, dist, radians, sin

from .base import SIDE_NAMES
from .section import Longitudinal, Plate, Point, Section, SectionPart, SectionSide


@dataclass(frozen=True, slots=True)
class Strip:
    """A strip is one plate, web or flange on one side of the ship. Its y is negative to port."""

    member: Plate | Longitudinal
    side: SectionSide
    part: SectionPart
    start_m: Point
    end_m: Point
    #: This is the as-built thickness, or the fitted thickness of an added member.
    thickness_mm: float

    @property
    def key(self) -> tuple[str, SectionSide, SectionPart]:
        """Return the member, side and part by which a reading or a repair names this strip."""
        return self.member.id, self.side, self.part

    @property
    def where(self) -> str:
        return f"{self.member.id} {SIDE_NAMES[self.side]} {self.part}"

    @property
    def length_m(self) -> float:
        return dist(self.start_m, self.end_m)

    @property
    def centroid_z_m(self) -> float:
        return (self.start_m[1] + self.end_m[1]) / 2


def section_strips(section: Section) -> Iterator[Strip]:
    for member in section.members:
        yield from member_strips(member)


def member_strips(member: Plate | Longitudinal) -> Iterator[Strip]:
    mid_lines = _mid_lines(member)
    for side in member.sides:
        sign = -1 if side == "P" else 1
        for part, thickness_mm in member.as_built_mm.items():
            (y0, z0), (y1, z1) = mid_lines[part]
            yield Strip(member, side, part, (sign * y0, z0), (sign * y1, z1), thickness_mm)


def _mid_lines(member: Plate | Longitudinal) -> dict[SectionPart, tuple[Point, Point]]:
    if isinstance(member, Plate):
        return {"plate": (member.from_m, member.to_m)}
    y, z = member.at_m
    dy, dz = cos(radians(member.direction_deg)), sin(radians(member.direction_deg))

    def point(along_mm: float, across_mm: float = 0) -> Point:
        return y + (along_mm * dy - across_mm * dz) / 1000, z + (along_mm * dz + across_mm * dy) / 1000

    to_flange, half_width = member.web_height_mm + member.flange_mm / 2, member.flange_width_mm / 2
    return {
        "web": (member.at_m, point(member.web_height_mm)),
        "flange": (point(to_flange, -half_width), point(to_flange, half_width)),
    }
