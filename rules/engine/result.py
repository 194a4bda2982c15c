"""These types describe the result of `assess`. Every value is ready for JSON, so dates are ISO 8601 text."""

from collections.abc import Iterable
from typing import Literal, NotRequired

from typing_extensions import TypedDict

from surveys.records import CampaignKind, Defect, FrameLocation, JsonObject, Part, RuleSet, Side, Zone

from .hull_girder import HullGirder
from .notes import Note, Remark
from .queries import Query
from .thickness_result import ThicknessResult

Outcome = Literal["compliant", "incomplete", "not_compliant"]
SolasOutcome = Literal["not_applicable", "not_yet_applicable", "restricted", "undetermined", "unrestricted"]
Basis = Literal["annex_1", "annex_2"]
Verdict = Literal["pass", "fail", "unknown"]
ZoneFinding = Literal["not_gauged", "renew", "coat", "ok"]
FrameStatus = Literal["not_gauged", "incomplete", "open", "satisfactory"]
#: t_REN is the greatest of four criteria: t_COAT − t_C, 0.75 t_AB, t_REN,d/t and t_REN,S.
Criterion = Literal["t_coat", "t_ab", "t_ren_dt", "t_ren_s"]
ActionKind = Literal["renewal", "coating", "tripping_brackets", "defect", "reinforcement"]
#: A renewal is caused by the part's mean thickness, a pit or a neighbouring zone, or it is voluntary.
RenewalCause = Literal["wastage", "pitting", "adjoining", "voluntary"]
DeficiencyCode = Literal[
    "open_defect", "thin_renewal", "weak_renewal", "past_allowance", "no_allowance", "deep_pit"
]

_WORST_FIRST: tuple[Outcome, ...] = ("not_compliant", "incomplete", "compliant")


def worst(outcomes: Iterable[Outcome | None]) -> Outcome:
    """Return the worst of the outcomes, or `compliant` if there are none."""
    found = set(outcomes)
    return next((outcome for outcome in _WORST_FIRST if outcome in found), "compliant")


class SolasResult(TypedDict):
    outcome: SolasOutcome
    #: This is null for an oil tanker.
    applies_from: str | None
    reasons: list[str]


class BottomInspection(TypedDict):
    dry_dock_required: bool
    result: Verdict


class SideStructure(TypedDict):
    outcome: Outcome
    basis: Basis
    valid_until: str | None
    reasons: list[str]


class Check(TypedDict):
    check: str
    hold: int | None
    scantling: str | None
    required: float | None
    actual: float | None
    result: Verdict


class Deficiency(TypedDict):
    """A deficiency is damage or wastage that keeps a ship built to annex 1 from being compliant."""

    code: DeficiencyCode
    #: The side structure's outcome can be no better than this.
    outcome: Outcome
    hold: int
    frame: str
    side: Side
    zone: Zone
    part: Part
    #: A renewal of the part must reach this thickness, which is the as-built thickness.
    min_thickness_mm: float
    #: The message says what is wrong and what is required. It names the zone and part, but not the frame.
    message: str
    #: This repair clears the deficiency.
    action: "Action"


class Annex1Result(TypedDict):
    outcome: Outcome
    checks: list[Check]
    #: The list is empty unless the ship is built to annex 1. Results of engine 1.0 lack the key.
    deficiencies: NotRequired[list[Deficiency]]


class Loads(TypedDict):
    p_fr_a_kn: float
    p_fr_b_kn: float


class ZoneResult(TypedDict):
    t_ab: float
    t_m: float | None
    t_s12: float
    t_coat: float
    t_c: float
    t_ren_dt: float | None
    t_ren_s: float | None
    t_ren: float
    governs: Criterion
    finding: ZoneFinding


class Bending(TypedDict):
    z_a_required: float
    z_b_required: float
    z_a: float | None
    z_b: float | None


class Action(TypedDict):
    kind: ActionKind
    done: bool
    #: Only a renewal, a coating or a defect has a zone.
    zone: NotRequired[Zone]
    #: Only a renewal or a defect has a part.
    part: NotRequired[Part]
    #: A renewal and tripping brackets have a minimum thickness.
    min_thickness_mm: NotRequired[float]
    #: Only the renewal of a flange has a minimum width. It is 0 if the bracket was built without a flange.
    min_width_mm: NotRequired[float]
    #: A renewed web or flange must have this yield stress, which is that of the original steel.
    min_yield_mpa: NotRequired[float]
    cause: NotRequired[RenewalCause]
    defect: NotRequired[Defect]
    #: A reinforcement must reach these section moduli, in cm³, at sections a) and b).
    min_z_a: NotRequired[float]
    min_z_b: NotRequired[float]


class FrameResult(TypedDict):
    hold: int
    frame: str
    side: Side
    x_m: float
    scantling: str
    control: bool
    #: This is true if the frame has any reading or renewal.
    visited: bool
    tripping_brackets: bool
    status: FrameStatus
    loads: Loads
    zones: dict[Zone, ZoneResult]
    bending: Bending | None
    actions: list[Action]
    missing: list[Remark]
    warnings: list[Remark]


def frame_side(frame: FrameResult) -> FrameLocation:
    return FrameLocation(frame["frame"], frame["side"])


def action_location(frame: FrameResult, action: Action) -> FrameLocation:
    return FrameLocation(frame["frame"], frame["side"], action.get("zone"), action.get("part"))


class Extent(TypedDict):
    """This gives the share and the number of a hold's frames that must be gauged on each side, and why."""

    required_percent: int
    required_frames: int
    reason: str


class HoldResult(TypedDict):
    hold: int
    outcome: Outcome
    #: This counts the frames on one side.
    frame_count: int
    extent: Extent
    #: This counts the frames that have a reading or a renewal, on each side.
    gauged: dict[Side, int]
    open_actions: int


class Annex2Result(TypedDict):
    outcome: Outcome
    #: The extent of gauging is that of the renewal survey with this number.
    survey_number: int
    holds: list[HoldResult]
    #: The frames are sorted by hold, then port before starboard, then from aft to forward.
    frames: list[FrameResult]


class SurveyReference(TypedDict):
    #: This is the campaign's id. It is null in a survey file that has no history.
    campaign: int | None
    kind: CampaignKind
    completed: str


class ClosureResult(TypedDict):
    by: Literal["later_work", "confirmation", "correction", "withdrawal"]
    on: str
    #: This is the id of the campaign that closed the finding. A withdrawal has none.
    campaign: int | None
    #: Only a confirmation or a withdrawal has a reason.
    reason: str | None
    #: This names the surveyor who withdrew the finding.
    surveyor: str | None


class FindingResult(TypedDict):
    id: str
    state: Literal["open", "closed"]
    #: This is the result's key for the assessment that the finding belongs to.
    assessment: str
    kind: str
    #: While the finding is open, its assessment can be no better than this. Null means that it has no effect.
    outcome: Outcome | None
    #: The place is given in the keys of the survey file, with today's frame numbers and section names.
    place: JsonObject
    where: str
    #: This is false if the finding's frame or section has left the ship's record, or cannot be identified.
    on_record: bool
    required: str
    action: Action | None
    query: Query | None
    found: SurveyReference
    closed: ClosureResult | None


class FollowUpCause(TypedDict):
    """This names a survey that needs a follow-up, and says why as a code."""

    campaign: int
    cause: Literal["edit", "flag", "earlier_surveys"]


class Result(TypedDict):
    as_of: str
    engine_version: str
    rule_set: RuleSet
    solas_xii_14: SolasResult
    bottom_inspection: BottomInspection | None
    side_structure: NotRequired[SideStructure]
    annex_1: NotRequired[Annex1Result]
    annex_2: NotRequired[Annex2Result]
    hull_girder: NotRequired[HullGirder]
    #: Results of engine 1.0 lack the key.
    thickness: NotRequired[ThicknessResult | None]
    #: Results of engine 1.0 lack the key.
    queries: NotRequired[list[Query]]
    #: Results of engine 1.0 lack this key and the next five.
    findings: NotRequired[list[FindingResult]]
    #: This names the survey on which each assessment's outcome rests.
    bases: NotRequired[dict[str, SurveyReference | None]]
    #: There is a sentence for each earlier survey that needs a follow-up.
    follow_ups: NotRequired[list[str]]
    follow_up_causes: NotRequired[list[FollowUpCause]]
    #: This is the outcome that each assessment would have from this campaign's own findings alone.
    own_outcomes: NotRequired[dict[str, Outcome]]
    #: These are the thicknesses that this campaign takes from earlier campaigns, written as readings.
    inherited_readings: NotRequired[list[JsonObject]]
    #: `missing` and `warnings` also include the notes that are listed under `hull_girder`.
    missing: list[Note]
    warnings: list[Note]
    #: These keys of `INTERPRETATIONS` name the interpretations that this result depends on.
    our_readings: list[str]
