"""A repair's place says where the repair was made and of which kind it is. A survey has one repair at each.

The places are named tuples of texts, which are equal to the plain tuples that `Repair.place` gave in
release 0.1. A section's member can only be renewed, so the place of its repair is its `SectionLocation`.
"""

from typing import Literal, NamedTuple, Self

from .base import Part, Side, Zone
from .locations import SectionLocation
from .section import SectionSide

RepairKind = Literal["renewal", "defect", "coating", "tripping_brackets"]


class FrameRepairPlace(NamedTuple):
    tag: Literal["frame"]
    frame: str
    side: Side
    #: This is empty for tripping brackets.
    zone: Zone | Literal[""]
    part: Part
    kind: RepairKind

    @classmethod
    def of(
        cls, frame: str, side: Side, kind: RepairKind, zone: Zone | None = None, part: Part = "web"
    ) -> Self:
        return cls("frame", frame, side, zone or "", part, kind)

    @property
    def renewal(self) -> Self:
        """Return the place at which a renewal of the same part would be recorded."""
        return self._replace(kind="renewal")


class RowRepairPlace(NamedTuple):
    tag: Literal["row"]
    row: str
    side: SectionSide | Literal[""]
    kind: RepairKind


class FindingRepairPlace(NamedTuple):
    tag: Literal["finding"]
    finding: str
    kind: RepairKind


RepairPlace = FrameRepairPlace | SectionLocation | RowRepairPlace | FindingRepairPlace
