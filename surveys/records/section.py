"""Define a transverse section of the hull girder. Its members are given for one side of the ship."""

from typing import Annotated, Literal

from pydantic import Field

from .base import Flag, Name, Note, Number, PlateThickness, Record, Station, YieldStress

Group = Literal["deck", "bottom", "other"]
GROUPS_FROM_THE_TOP: tuple[Group, ...] = ("deck", "other", "bottom")
SectionSide = Literal["P", "S", "C"]
SectionPart = Literal["plate", "web", "flange"]

#: A point is given as y from the centreline and z from the baseline.
Point = tuple[Annotated[Number, Field(ge=0, le=60)], Annotated[Number, Field(ge=-2, le=60)]]
Modulus = Annotated[Number, Field(ge=10_000, le=1e9)]
Moment = Annotated[Number, Field(ge=0, le=1e8)]
SectionYieldStress = Annotated[YieldStress, Field(ge=235)]

MAX_MEMBERS = 2000


class Opening(Record):
    breadth_m: Number = Field(gt=0, le=40)
    length_m: Number = Field(gt=0, le=100)


class WebOpening(Record):
    kind: Literal["hole", "scallop", "scallop_welding"]
    height_mm: Number = Field(ge=5, le=5000)


class Member(Record):
    id: Name
    group: Group
    centreline: Flag = Field(False, description="Stands once, as side C")
    added: Flag = Field(False, description="A strap or other reinforcement, not there as built")

    @property
    def sides(self) -> tuple[SectionSide, ...]:
        return ("C",) if self.centreline else ("P", "S")


class Plate(Member):
    from_m: Point
    to_m: Point
    thickness_mm: PlateThickness
    trunk: Flag = False
    girder: Flag = False
    openings: tuple[Opening, ...] = Field((), max_length=50)

    @property
    def as_built_mm(self) -> dict[SectionPart, float]:
        return {"plate": self.thickness_mm}


class Strap(Record):
    """A strap is a plate that a repair welds onto a section. The repair gives its id and its thickness."""

    group: Group
    from_m: Point
    to_m: Point
    centreline: Flag = False
    trunk: Flag = False


class Longitudinal(Member):
    at_m: Point
    direction_deg: Number = Field(ge=0, le=360, description="0 outboard, 90 up, 180 inboard, 270 down")
    web_height_mm: Number = Field(ge=30, le=5000)
    web_mm: PlateThickness
    flange_width_mm: Number = Field(0, ge=0, le=1500)
    flange_mm: Number = Field(0, ge=0, le=150)
    web_opening: WebOpening | None = None

    @property
    def as_built_mm(self) -> dict[SectionPart, float]:
        if self.flange_mm:
            return {"web": self.web_mm, "flange": self.flange_mm}
        return {"web": self.web_mm}


class YieldStresses(Record):
    deck: SectionYieldStress
    bottom: SectionYieldStress


class RequiredModuli(Record):
    deck: Modulus
    bottom: Modulus


class StillWaterMoments(Record):
    """These are a section's still-water bending moments. Both are given as positive numbers."""

    hogging: Moment
    sagging: Moment


class Section(Record):
    name: Name
    x_m: Station
    deck_at_side_m: Number = Field(ge=3, le=60)
    criteria_text: Note | None = Field(None, description="Describes the criterion behind required_cm3")
    yield_mpa: YieldStresses
    required_cm3: RequiredModuli | None = None
    still_water_knm: StillWaterMoments | None = None
    plates: tuple[Plate, ...] = Field(max_length=MAX_MEMBERS)
    longitudinals: tuple[Longitudinal, ...] = Field((), max_length=MAX_MEMBERS)

    @property
    def members(self) -> tuple[Plate | Longitudinal, ...]:
        return self.plates + self.longitudinals
