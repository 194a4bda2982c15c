"""Define the records of a campaign's readings and repairs, which together are called its entries."""

from math import fsum
from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from .base import (
    MAX_THICKNESS_MM,
    SIDE_NAMES,
    Day,
    FilledLine,
    Flag,
    Line,
    Name,
    Note,
    Number,
    Part,
    Record,
    Side,
    Thickness,
    Zone,
)
from .locations import FrameLocation, SectionLocation
from .repair_places import FindingRepairPlace, FrameRepairPlace, RepairKind, RowRepairPlace
from .section import SectionPart, SectionSide, Strap

Coating = Literal["as_new", "good", "fair", "poor"]
Defect = Literal["crack", "buckling", "detached", "other"]

MAX_POINTS = 20
Points = Annotated[tuple[Thickness, ...], Field(min_length=1, max_length=MAX_POINTS)]
FindingId = Annotated[FilledLine, Field(max_length=160)]
AllowanceMm = Annotated[Number, Field(ge=0, le=MAX_THICKNESS_MM)]
LimitBySurveyor = Annotated[
    Flag | None, Field(description="Whether a surveyor set the limit. No upload widens it")
]


class FrameReading(Record):
    frame: Name
    side: Side
    zone: Zone
    part: Part = "web"
    points_mm: Points | None = None
    coating: Coating | None = None
    pitting_percent: Number | None = Field(None, ge=0, le=100)
    pit_mm: Thickness | None = Field(None, description="The least thickness left in a pit or groove")
    defect: Defect | None = None
    allowance_mm: AllowanceMm | None = Field(None, description="The form's maximum allowable diminution")
    renewal_mm: Thickness | None = Field(None, description="The form's renewal thickness")
    limit_by_surveyor: LimitBySurveyor = None
    remark: Note | None = None

    @property
    def mean_mm(self) -> float | None:
        points = self.points_mm
        return fsum(points) / len(points) if points else None

    @property
    def place(self) -> FrameLocation:
        """Return the reading's location. A campaign has at most one reading there."""
        return FrameLocation(self.frame, self.side, self.zone, self.part)

    @property
    def where(self) -> str:
        return str(self.place)


class FrameRepair(Record):
    frame: Name
    side: Side
    kind: RepairKind
    zone: Zone | None = Field(None, description="For every kind but tripping_brackets")
    part: Part = Field("web", description="For renewal and defect")
    thickness_mm: Thickness | None = Field(None, description="For renewal and tripping_brackets")
    width_mm: Number | None = Field(None, ge=20, le=1000, description="For the renewal of a flange")
    grade: Line | None = Field(None, description="For renewal")
    repaired_on: Day | None = None
    remark: Note | None = None

    @property
    def location(self) -> FrameLocation:
        return FrameLocation(self.frame, self.side, self.zone, self.part if self.zone else None)

    @property
    def place(self) -> FrameRepairPlace:
        return FrameRepairPlace("frame", self.frame, self.side, self.zone or "", self.part, self.kind)

    @property
    def where(self) -> str:
        frame = f"frame {self.frame} {SIDE_NAMES[self.side]}"
        if self.zone is None:
            return frame
        return f"{frame}, zone {self.zone}" + ("" if self.kind == "coating" else f" {self.part}")


class SectionEntry(Record):
    section: Name
    member: Name
    side: SectionSide
    part: SectionPart
    remark: Note | None = None

    @property
    def place(self) -> SectionLocation:
        return SectionLocation(self.section, self.member, self.side, self.part)

    @property
    def where(self) -> str:
        return str(self.place)


class SectionReading(SectionEntry):
    points_mm: Points
    allowance_mm: AllowanceMm | None = Field(None, description="The form's maximum allowable diminution")
    renewal_mm: Thickness | None = Field(None, description="The form's renewal thickness")
    limit_by_surveyor: LimitBySurveyor = None

    @property
    def mean_mm(self) -> float:
        return fsum(self.points_mm) / len(self.points_mm)


class SectionRepair(SectionEntry):
    kind: Literal["renewal"]
    thickness_mm: Thickness
    grade: Line | None = None
    repaired_on: Day | None = None
    strap: Strap | None = Field(None, description="Makes `member` a new plate, which this repair adds")


class RowRepair(Record):
    """This repairs one side of a form's row, or a thickness finding that an earlier campaign left open."""

    row: Name | None = Field(None, description="The id of a row of this campaign's forms")
    finding: FindingId | None = Field(None, description="In place of a row: the id of an earlier finding")
    side: SectionSide | None = Field(None, description="Needed with a row")
    kind: Literal["renewal", "defect"]
    thickness_mm: Thickness | None = Field(None, description="For renewal")
    grade: Line | None = Field(None, description="For renewal")
    repaired_on: Day | None = None
    remark: Note | None = None

    @property
    def place(self) -> RowRepairPlace | FindingRepairPlace:
        if self.row is None:
            return FindingRepairPlace("finding", self.finding or "", self.kind)
        return RowRepairPlace("row", self.row, self.side or "", self.kind)

    @property
    def where(self) -> str:
        if self.row is None:
            return f"finding {self.finding}"
        return f"row {self.row} {SIDE_NAMES.get(self.side or '', '')}".rstrip()


# pydantic puts these tags into the places of its errors; `messages` takes them out again.
OF_FRAME, OF_SECTION, OF_ROW = "<frame>", "<section>", "<row>"
#: These are the tags in the order in which `Reading` and `Repair` list their classes.
TAGS = (OF_FRAME, OF_SECTION, OF_ROW)


def structure_of(entry: Any) -> str:
    """Return `OF_FRAME` or `OF_SECTION` for a reading or repair, which may be a dict or a record."""
    if isinstance(entry, dict):
        return OF_SECTION if "frame" not in entry and ("section" in entry or "member" in entry) else OF_FRAME
    return OF_SECTION if isinstance(entry, SectionEntry) else OF_FRAME


def repaired_structure(repair: Any) -> str:
    """Return `OF_FRAME`, `OF_SECTION` or `OF_ROW` for a repair, which may be a dict or a record."""
    if isinstance(repair, dict) and "frame" not in repair and ("row" in repair or "finding" in repair):
        return OF_ROW
    return OF_ROW if isinstance(repair, RowRepair) else structure_of(repair)


Reading = Annotated[
    Annotated[FrameReading, Tag(OF_FRAME)] | Annotated[SectionReading, Tag(OF_SECTION)],
    Discriminator(structure_of),
]
Repair = Annotated[
    Annotated[FrameRepair, Tag(OF_FRAME)]
    | Annotated[SectionRepair, Tag(OF_SECTION)]
    | Annotated[RowRepair, Tag(OF_ROW)],
    Discriminator(repaired_structure),
]

MAX_ENTRIES = 100_000
Readings = Annotated[tuple[Reading, ...], Field(max_length=MAX_ENTRIES)]
Repairs = Annotated[tuple[Repair, ...], Field(max_length=MAX_ENTRIES)]


class ReadingList(Record):
    readings: Readings


class RepairList(Record):
    repairs: Repairs
