"""These types describe the hull girder's result.

Every value is ready for JSON, so dates are ISO 8601 text.
"""

from typing import Literal, NotRequired

from typing_extensions import TypedDict

from rules.engine.queries import Query
from surveys.records import Group, SectionPart, SectionSide

Flange = Literal["deck", "bottom"]
FLANGES: tuple[Flange, ...] = ("deck", "bottom")

Outcome = Literal["not_applicable", "not_yet_applicable", "not_compliant", "incomplete", "compliant"]
SectionOutcome = Literal["not_gauged", "not_compliant", "incomplete", "compliant"]
Basis = Literal["flange_area", "section_modulus"]
#: A section's limits come from its own `required_cm3`, or are calculated to MSC.108(73).
LimitRoute = Literal["required", "msc108"]
#: This names the value that governs a limit, because it is the greater.
LimitSource = Literal["z_mc", "required", "s11"]
ThicknessSource = Literal["gauged", "renewed"]


class GirderNote(TypedDict):
    """A note names missing data or gives a warning, for one section or for the whole hull girder."""

    code: str
    message: str
    section: str | None


def girder_note(code: str, message: str, section: str | None = None) -> GirderNote:
    """Return a note. The message of a section's note begins with the section's name."""
    named = f"Section {section}: {message}" if section else message
    return {"code": code, "message": named, "section": section}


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
    #: This is the mean of the reading, even if the strip was then renewed.
    gauged_mm: float | None
    actual_mm: float | None
    source: ThicknessSource | None
    diminution_percent: float | None


class Candidate(TypedDict):
    """Renewing this member's wasted parts on one side, to their as-built thickness, would add this area."""

    member: str
    side: SectionSide
    parts: list[SectionPart]
    gain_cm2: float


class Restoration(TypedDict):
    area_cm2: float
    #: This is the shortest list of members whose renewal restores the area, with the greatest gain first.
    members: list[Candidate]


class SectionResult(TypedDict):
    section: str
    x_m: float
    #: This is true if the section lies between 0.25 L and 0.75 L, where it can count towards the extent.
    amidships: bool
    outcome: SectionOutcome
    basis: Basis | None
    reasons: list[str]
    as_built: Properties
    actual: Properties
    diminution_percent: dict[Flange, float | None]
    #: The value is null for a flange that is not known to have lost more than 10 %.
    restore: dict[Flange, Restoration | None]
    #: This is true if a flange has lost more than 10 %, and the section is not shown to pass on its moduli.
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

    #: This is the tenth anniversary of delivery, or null for a ship under 130 m.
    applies_from: str | None
    #: This is true if the survey is one that 8.1.1.1 requires: a renewal survey of a ship aged ten or more.
    counts: bool
    valid_until: str | None
    #: There is one sentence for each modulus that is below its limit.
    failures: list[str]
    missing: list[GirderNote]
    #: This is true if the survey left unsound welds, or a section with an `uncleared_loss`.
    adverse: bool


class HullGirder(Evaluation):
    outcome: Outcome
    reasons: list[str]
    #: The report completes this table of annex 9: 1 for flange areas, or 2 or 3 for section moduli.
    report_table: Literal[1, 2, 3]
    sections_required: int
    sections_gauged: int
    warnings: list[GirderNote]
    #: Results of engine 1.0 lack the key.
    queries: NotRequired[list[Query]]
    sections: list[SectionResult]
