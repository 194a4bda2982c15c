"""These types describe the `thickness` part of a result."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict

from surveys.records import FormKind
from surveys.records.marks import Mark
from surveys.records.thickness_review import CoatingCondition, ExtentItemCode

ThicknessOutcome = Literal["compliant", "not_compliant", "incomplete"]


class RowPlace(TypedDict):
    """This names one side of a row in a thickness form. Headings and labels that the row lacks are absent."""

    form: FormKind
    space: NotRequired[str]
    structure: NotRequired[str]
    frame: NotRequired[str]
    #: The row's id is absent for a reading of the ship's own frames or sections, which the labels then name.
    row: NotRequired[str]
    group: NotRequired[str]
    member: str
    item: NotRequired[str]
    position: NotRequired[str]
    side: str


class Marked(RowPlace):
    as_built_mm: float
    mean_mm: float
    #: A row's limit is either `allowance_mm` or `renewal_mm`. A row with no limit has neither.
    allowance_mm: NotRequired[float]
    renewal_mm: NotRequired[float]
    mark: Mark
    #: If a renewal is recorded, this is the thickness of the new plate.
    renewed_mm: NotRequired[float]


class SuspectArea(TypedDict):
    """A suspect area has substantial corrosion. The figures are those of its most wasted latest reading."""

    id: str
    place: RowPlace
    #: This describes the whole area in words, with its form.
    where: str
    readings: int
    as_built_mm: float
    #: A thickness firm gets null for the figures that another survey gauged.
    mean_mm: float | None
    diminution_percent: float | None
    #: This is the gauged thickness less the renewal thickness, if the row has a renewal thickness.
    margin_mm: float | None
    min_thickness_mm: float
    #: The pattern is C for general corrosion, or P where the surveyor has recorded pitting.
    pattern: Literal["C", "P"]
    remarks: list[str]
    #: This is the completion date of the survey that found the area.
    found_on: str
    state: Literal["open", "repaired"]
    #: This says whether the assessed survey gauged or renewed the area. It is null for a newly found area.
    attended: bool | None


ExtentStatus = Literal["met", "confirmed", "explained", "open"]


class ExtentItem(TypedDict):
    item: ExtentItemCode
    requirement: str
    #: This says what the survey's forms contain for this item.
    found: str
    #: The two counts are null for an item that Hullbook cannot count.
    required: int | None
    gauged: int | None
    #: An item is "met" by the count, or "confirmed" or "explained" by the surveyor. Otherwise it is "open".
    status: ExtentStatus
    reason: str | None


class CoatingResult(TypedDict):
    space: str
    condition: CoatingCondition
    ballast: bool
    #: This is true for a ballast tank whose coating is less than good.
    annual_examination: bool
    remark: str | None


class ThicknessResult(TypedDict):
    outcome: ThicknessOutcome
    reasons: list[str]
    #: `counts` and `marked` cover only the assessed survey's own readings.
    counts: dict[Mark, int]
    marked: list[Marked]
    #: These are the areas that were open when the assessed survey began, and the areas that it found.
    suspect_areas: list[SuspectArea]
    extent: list[ExtentItem]
    coatings: list[CoatingResult]
