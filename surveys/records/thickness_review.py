"""Define what the surveyor adds to the firm's forms, such as defects, coating grades and the extent."""

from typing import Annotated, Literal

from pydantic import Field

from .base import FilledLine, Flag, Name, Note, Record
from .section import SectionSide

RowDefect = Literal["pitting", "grooving", "buckling", "crack", "other"]
CoatingCondition = Literal["good", "fair", "poor", "none"]
ExtentItemCode = Literal[
    "suspect_areas",
    "sections",
    "deck_plates",
    "wind_and_water_cargo_area",
    "wind_and_water_outside",
    "bottom_plates",
    "close_up_members",
]

MAX_ROW_FINDINGS = 5000
MAX_SPACES = 500


class RowFinding(Record):
    """This is a defect that the surveyor found on one side of a row. It stays open until it is repaired."""

    row: Name
    side: SectionSide
    defect: RowDefect
    remark: Note | None = None


class CoatingGrade(Record):
    space: FilledLine = Field(description="The tank or hold")
    condition: CoatingCondition
    ballast: Flag = Field(False, description="Whether the space is a ballast tank")
    remark: Note | None = None


class ExtentAnswer(Record):
    """This is the surveyor's answer to one item of the checklist for the extent of gauging."""

    item: ExtentItemCode
    confirmed: Flag = Field(description="Whether the item was gauged as required")
    reason: Note | None = Field(None, description="Needed where the item is not confirmed")


class AreaTie(Record):
    """With this, the surveyor states that a row gauges a suspect area of an earlier campaign again."""

    row: Name
    area: FilledLine = Field(description="The id of the suspect area")


class ThicknessReview(Record):
    findings: Annotated[tuple[RowFinding, ...], Field(max_length=MAX_ROW_FINDINGS)] = ()
    coatings: Annotated[tuple[CoatingGrade, ...], Field(max_length=MAX_SPACES)] = ()
    extent: Annotated[tuple[ExtentAnswer, ...], Field(max_length=20)] = ()
    ties: Annotated[tuple[AreaTie, ...], Field(max_length=MAX_ROW_FINDINGS)] = ()
