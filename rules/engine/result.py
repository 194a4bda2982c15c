"""The result of an assessment. Every value is ready for JSON: dates are ISO 8601 text."""

from typing import Literal, NotRequired, TypedDict

from surveys.records import CampaignKind, Defect, JsonObject, Part, RuleSet, Side, Zone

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
#: The four criteria of t_REN: t_COAT − t_C, 0.75 t_AB, t_REN,d/t and t_REN,S.
Criterion = Literal["t_coat", "t_ab", "t_ren_dt", "t_ren_s"]
ActionKind = Literal["renewal", "coating", "tripping_brackets", "defect", "reinforcement"]
#: Why a part is renewed: its own mean, a pit, a neighbouring zone's finding, or only the repairs.
RenewalCause = Literal["wastage", "pitting", "adjoining", "voluntary"]
DeficiencyCode = Literal[
    "open_defect", "thin_renewal", "weak_renewal", "past_allowance", "no_allowance", "deep_pit"
]


class SolasResult(TypedDict):
    outcome: SolasOutcome
    #: Null for an oil tanker.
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
    """Damage or wastage that keeps a ship built to annex 1 from being compliant."""

    code: DeficiencyCode
    #: The side structure's outcome can be no better than this.
    outcome: Outcome
    hold: int
    frame: str
    side: Side
    zone: Zone
    part: Part
    #: The as-built thickness, which a renewal of the part must reach.
    min_thickness_mm: float
    #: It says what is wrong and what is required. It names the zone and part, but not the frame.
    message: str
    #: The repair that clears it.
    action: "Action"


class Annex1Result(TypedDict):
    outcome: Outcome
    checks: list[Check]
    #: Empty unless annex 1 is the basis of the side structure. Results of engine 1.0 lack the key.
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
    #: Renewal, coating and defect.
    zone: NotRequired[Zone]
    #: Renewal and defect.
    part: NotRequired[Part]
    #: Renewal and tripping brackets.
    min_thickness_mm: NotRequired[float]
    #: Renewal of a flange. 0 where the bracket was built without one.
    min_width_mm: NotRequired[float]
    #: Renewal of a web or flange: the yield stress of the steel that it was built of.
    min_yield_mpa: NotRequired[float]
    cause: NotRequired[RenewalCause]
    defect: NotRequired[Defect]
    #: Reinforcement.
    min_z_a: NotRequired[float]
    min_z_b: NotRequired[float]


class FrameResult(TypedDict):
    hold: int
    frame: str
    side: Side
    x_m: float
    scantling: str
    control: bool
    #: Whether it has any reading or renewal.
    visited: bool
    tripping_brackets: bool
    status: FrameStatus
    loads: Loads
    zones: dict[Zone, ZoneResult]
    bending: Bending | None
    actions: list[Action]
    missing: list[Remark]
    warnings: list[Remark]


class Extent(TypedDict):
    """The share and the number of a hold's frames that must be gauged on each side, with the reason."""

    required_percent: int
    required_frames: int
    reason: str


class HoldResult(TypedDict):
    hold: int
    outcome: Outcome
    #: On one side.
    frame_count: int
    extent: Extent
    #: The frames visited on each side.
    gauged: dict[Side, int]
    open_actions: int


class Annex2Result(TypedDict):
    outcome: Outcome
    #: The number of the renewal survey that sets the extent.
    survey_number: int
    holds: list[HoldResult]
    #: By hold, then port before starboard, then from aft to forward.
    frames: list[FrameResult]


class SurveyReference(TypedDict):
    #: Null in a survey file that has no history.
    campaign: int | None
    kind: CampaignKind
    completed: str


class ClosureResult(TypedDict):
    by: Literal["later_work", "confirmation", "correction", "withdrawal"]
    on: str
    #: The campaign that closed the finding. A withdrawal has none.
    campaign: int | None
    #: Of a confirmation or a withdrawal.
    reason: str | None
    #: Who withdrew it.
    surveyor: str | None


class FindingResult(TypedDict):
    id: str
    state: Literal["open", "closed"]
    #: The key of the result to which it belongs.
    assessment: str
    kind: str
    #: While it is open, that assessment can be no better than this. Null if it holds no outcome.
    outcome: Outcome | None
    #: In the keys of the survey file, with today's names.
    place: JsonObject
    where: str
    #: False if its frame or section has left the ship's record, or can no longer be told from others.
    on_record: bool
    required: str
    action: Action | None
    query: Query | None
    found: SurveyReference
    closed: ClosureResult | None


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
    #: Results of engine 1.0 lack this key and the next four.
    findings: NotRequired[list[FindingResult]]
    #: The survey on which each assessment's outcome rests.
    bases: NotRequired[dict[str, SurveyReference | None]]
    #: A sentence for each earlier survey that needs a follow-up.
    follow_ups: NotRequired[list[str]]
    #: What the campaign's own findings give each assessment.
    own_outcomes: NotRequired[dict[str, Outcome]]
    #: The thicknesses that the campaign takes from earlier ones, as readings.
    inherited_readings: NotRequired[list[JsonObject]]
    #: Both lists take in the hull girder's own.
    missing: list[Note]
    warnings: list[Note]
    #: Keys of `INTERPRETATIONS`: those on which this result depends.
    our_readings: list[str]
