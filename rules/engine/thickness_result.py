"""The `thickness` part of a result."""

from typing import Literal, NotRequired, TypedDict

from surveys.records import FormKind
from surveys.records.marks import Mark
from surveys.records.thickness_review import CoatingCondition, ExtentItemCode

ThicknessOutcome = Literal["compliant", "not_compliant", "incomplete"]


class RowPlace(TypedDict):
    """One side of a row, with those of its headings and labels that it has."""

    form: FormKind
    space: NotRequired[str]
    structure: NotRequired[str]
    frame: NotRequired[str]
    #: It is absent for a reading of the ship's own frames or sections, which the labels then name.
    row: NotRequired[str]
    group: NotRequired[str]
    member: str
    item: NotRequired[str]
    position: NotRequired[str]
    side: str


class Marked(RowPlace):
    as_built_mm: float
    mean_mm: float
    #: The limit is one of these two, or neither.
    allowance_mm: NotRequired[float]
    renewal_mm: NotRequired[float]
    mark: Mark
    #: The thickness of the new plate, where a renewal is recorded.
    renewed_mm: NotRequired[float]


class SuspectArea(TypedDict):
    """One line of the extract of thickness measurements. The figures are of its thinnest latest reading."""

    id: str
    place: RowPlace
    #: The whole area in words, with its form.
    where: str
    readings: int
    as_built_mm: float
    #: A thickness firm gets null for the figures that another survey gauged.
    mean_mm: float | None
    diminution_percent: float | None
    #: The gauged thickness less the renewal thickness, for a row that has one.
    margin_mm: float | None
    min_thickness_mm: float
    #: C for general corrosion, P where the surveyor has recorded pitting.
    pattern: Literal["C", "P"]
    remarks: list[str]
    #: The completion date of the survey that found it.
    found_on: str
    state: Literal["open", "repaired"]
    #: Whether the assessed survey gauged or renewed it. It is null unless an earlier survey left it open.
    attended: bool | None


ExtentStatus = Literal["met", "confirmed", "explained", "open"]


class ExtentItem(TypedDict):
    item: ExtentItemCode
    requirement: str
    #: What the survey's forms hold of it.
    found: str
    #: The two counts are null for an item that Hullbook cannot count.
    required: int | None
    gauged: int | None
    #: "met" by the count, "confirmed" or "explained" by the surveyor, or else "open".
    status: ExtentStatus
    reason: str | None


class CoatingResult(TypedDict):
    space: str
    condition: CoatingCondition
    ballast: bool
    #: True for a ballast tank whose coating is less than good.
    annual_examination: bool
    remark: str | None


class ThicknessResult(TypedDict):
    outcome: ThicknessOutcome
    reasons: list[str]
    #: The counts and `marked` are of the assessed survey's own readings.
    counts: dict[Mark, int]
    marked: list[Marked]
    #: The areas that were open when the assessed survey began, and those that it found.
    suspect_areas: list[SuspectArea]
    extent: list[ExtentItem]
    coatings: list[CoatingResult]
