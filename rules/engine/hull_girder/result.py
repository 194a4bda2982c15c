"""The hull girder's result, as JSON-ready dictionaries. Dates are ISO 8601 text."""

from typing import Literal, NotRequired, TypedDict

from rules.engine.queries import Query
from surveys.records import Group, SectionPart, SectionSide

Flange = Literal["deck", "bottom"]
FLANGES: tuple[Flange, ...] = ("deck", "bottom")

Outcome = Literal["not_applicable", "not_yet_applicable", "not_compliant", "incomplete", "compliant"]
SectionOutcome = Literal["not_gauged", "not_compliant", "incomplete", "compliant"]
Basis = Literal["flange_area", "section_modulus"]
#: Where a section's limits come from: its `required_cm3`, or MSC.108(73).
LimitRoute = Literal["required", "msc108"]
#: Which of a limit's alternatives is the greater.
LimitSource = Literal["z_mc", "required", "s11"]
ThicknessSource = Literal["gauged", "renewed"]


class GirderNote(TypedDict):
    """A note names missing data or gives a warning, for one section or for the whole hull girder."""

    code: str
    message: str
    section: str | None


class Properties(TypedDict):
    deck_area_cm2: float | None
    bottom_area_cm2: float | None
    neutral_axis_m: float | None
    inertia_m4: float | None
    z_deck_cm3: float | None
    z_bottom_cm3: float | None


class StripResult(TypedDict):
    member: str
    side: SectionSide
    part: SectionPart
    group: Group
    #: For an added member, `as_built_mm` is its thickness as fitted.
    added: bool
    as_built_mm: float
    #: The reading's mean, also where a renewal has replaced it.
    gauged_mm: float | None
    actual_mm: float | None
    source: ThicknessSource | None
    diminution_percent: float | None


class Candidate(TypedDict):
    """Renewing this member's wasted parts on one side, as built, would give back this area."""

    member: str
    side: SectionSide
    parts: list[SectionPart]
    gain_cm2: float


class Restoration(TypedDict):
    area_cm2: float
    #: The fewest members that together restore the area, greatest gain first.
    members: list[Candidate]


class SectionResult(TypedDict):
    section: str
    x_m: float
    #: Whether it lies between 0.25 L and 0.75 L, and so counts towards the extent once gauged.
    amidships: bool
    outcome: SectionOutcome
    basis: Basis | None
    reasons: list[str]
    as_built: Properties
    actual: Properties
    diminution_percent: dict[Flange, float | None]
    #: Null for a flange that is not known to have lost more than 10 %.
    restore: dict[Flange, Restoration | None]
    #: Whether a flange is known to have lost more than 10 %, and the moduli have not cleared that.
    #: Results of engine 1.0 lack the key.
    uncleared_loss: NotRequired[bool]
    z_mc_cm3: dict[Flange, float]
    z_limit_cm3: dict[Flange, float | None]
    limit_route: LimitRoute | None
    limit_source: dict[Flange, LimitSource | None]
    criteria_text: str | None
    strips: list[StripResult]


class Evaluation(TypedDict):
    """The hull girder's outcome on any day can be worked out from these keys of the result."""

    #: The tenth anniversary of delivery, or null for a ship under 130 m.
    applies_from: str | None
    #: Whether this is the evaluation that 8.1.1.1 asks for.
    counts: bool
    valid_until: str | None
    #: One sentence for each modulus below its limit.
    failures: list[str]
    missing: list[GirderNote]
    #: Whether the survey left unsound welds, or a diminution above 10 % that the moduli have not cleared.
    adverse: bool


class HullGirder(Evaluation):
    outcome: Outcome
    reasons: list[str]
    #: The one table of annex 9 to complete: flange areas, or moduli by the date of construction.
    report_table: Literal[1, 2, 3]
    sections_required: int
    sections_gauged: int
    warnings: list[GirderNote]
    #: Results of engine 1.0 lack the key.
    queries: NotRequired[list[Query]]
    sections: list[SectionResult]
