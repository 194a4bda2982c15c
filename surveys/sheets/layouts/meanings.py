"""List the kinds of table, and the meanings that a column can have."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Self, get_args

from surveys.records import SIDE_NAMES, SectionSide

from ..parsing.headings import Position


class Layout(StrEnum):
    """This is a kind of table. Its value is shown to users, and its name is stored."""

    LIST = "List of readings"
    TM1 = "Form TM1"
    TM2 = "Form TM2"
    TM3 = "Form TM3"
    TM4 = "Form TM4"
    TM5 = "Form TM5"
    TM6 = "Form TM6"
    TM7 = "Form TM7-BC"
    S31 = "Form TM7-BC S31"
    #: `SheetReadings.layouts` gives this for a TM2 or TM3 whose rows were matched to the ship's sections.
    SECTIONS = "Form TM2-T or TM3-T"


FRAME_FORMS = (Layout.TM7, Layout.S31)
SECTION_FORMS = (Layout.TM2, Layout.TM3)


class Meaning(StrEnum):
    """This says what a column holds. Its value is shown to users, and its name is stored."""

    UNKNOWN = "Not understood"
    IGNORED = "Ignored"
    GROUP = "Group"
    MEMBER = "Member or description"
    ITEM = "Item number or letter"
    HOLD = "Hold"
    FRAME = "Frame"
    SECTION = "Section"
    SIDE = "Side"
    ZONE = "Zone"
    PART = "Part"
    POSITION = "Position"
    LOCATION = "Frame, side and zone"
    AS_BUILT = "As-built thickness"
    ALLOWANCE = "Allowance in mm"
    ALLOWANCE_PERCENT = "Allowance in %"
    MINIMUM = "Minimum thickness"
    RENEWAL = "Renewal thickness"
    VOLUNTARY = "Voluntary addition"
    GAUGED = "Gauged"
    POINT = "One gauged point"
    MEAN = "Mean (recalculated)"
    DIMINUTION = "Diminution (recalculated)"
    UNIT = "Unit"
    COATING = "Coating condition"
    PITTING_PERCENT = "Pitted area in %"
    PIT_MM = "Thickness left in a pit"
    DEFECT = "Defect"
    REMARK = "Remark"


GAUGED_MEANINGS = (Meaning.GAUGED, Meaning.POINT)
UNREAD_MEANINGS = (Meaning.UNKNOWN, Meaning.IGNORED, Meaning.MEAN, Meaning.DIMINUTION)
LIMIT_MEANINGS = (
    Meaning.ALLOWANCE, Meaning.ALLOWANCE_PERCENT, Meaning.MINIMUM, Meaning.RENEWAL, Meaning.VOLUNTARY,
)  # fmt: skip
#: These are the columns for coating and damage. Their names, in lower case, are keys of a reading.
FINDING_MEANINGS = (Meaning.COATING, Meaning.PITTING_PERCENT, Meaning.PIT_MM, Meaning.DEFECT)

POSITIONS: tuple[Position, ...] = get_args(Position)
SECTION_SIDES: tuple[SectionSide, ...] = get_args(SectionSide)


def position_name(position: Position) -> str:
    return f"zone {position}" if len(position) == 1 else position


@dataclass(frozen=True, slots=True)
class SheetColumn:
    meaning: Meaning
    side: SectionSide | None = None
    position: Position | None = None
    #: This is the unit that the header names, if any.
    unit: str = field(default="", compare=False)
    #: This is a point's number, if the header gives one.
    number: int | None = field(default=None, compare=False)
    #: This says whether a user chose this meaning, in this upload or an earlier one.
    is_chosen: bool = field(default=False, compare=False)

    @property
    def code(self) -> str:
        """Return the meaning as a code for storage and web forms, such as "GAUGED:P:upper"."""
        if self.meaning not in GAUGED_MEANINGS:
            return self.meaning.name
        return f"{self.meaning.name}:{self.side or ''}:{self.position or ''}"

    @property
    def label(self) -> str:
        """Return the meaning in words, such as "Gauged, upper, port"."""
        if self.meaning not in GAUGED_MEANINGS:
            return self.meaning.value
        parts = (self.position and position_name(self.position), self.side and SIDE_NAMES[self.side])
        return ", ".join([self.meaning.value, *filter(None, parts)])

    @classmethod
    def from_code(cls, code: str) -> Self:
        """Return the column for a `code` that a user has chosen. Raise KeyError if the code is unknown."""
        name, side, position = (*code.split(":"), "", "")[:3]
        return cls(
            Meaning[name],
            next((each for each in SECTION_SIDES if each == side), None),
            next((each for each in POSITIONS if each == position), None),
            is_chosen=True,
        )
