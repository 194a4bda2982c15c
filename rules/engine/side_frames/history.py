"""This module implements the `BaseAssessment` interface for the side frames."""

from collections.abc import Collection, Sequence
from datetime import date

from surveys.records import BulkCarrier, Campaign, FrameLocation, FrameReading, JsonObject, Location, Ship
from surveys.records.fitted import FittedRepair

from ..findings import Finding, OpenItem, Survey
from ..interface import (
    AssessmentStatus,
    BaseAssessment,
    BasisOutcome,
    DayOutcome,
    Judgement,
    SurveyContext,
    basis_and_later,
)
from ..notes import note
from ..result import Annex2Result, Basis, Outcome, Result, SideStructure, SolasResult, frame_side, worst
from ..wording import named
from .annex1.outcome import is_built_to_annex_1
from .annex2.entries import OtherSurveys
from .annex2.frames import new_webs_mm
from .annex2.surveyed_frames import SurveyedFrames
from .assess import SideFrames, assess_side_frames
from .basis import gaps_of, gauges_full_extent, holds_awaiting_readings, judge_basis_again, validity
from .findings import open_items, without_item
from .fitted_repairs import fitted_kind, fitted_on_frames
from .inputs import frame_inputs, side_inputs
from .interpretations import solas_interpretations
from .other_surveys import (
    closing_renewals,
    defect_repairs,
    defects_found_after_repairs,
    frame_readings,
    frame_repairs,
    inherited_readings,
    visited_frames,
    with_lacking_values,
    with_later_repairs,
)
from .solas import is_exempt, solas_xii_14

#: These fields of a ship's record decide when XII/14 applies, and the assessment uses them too.
_APPLICABILITY = ("delivered", "keel_laid", "hold_count", "holds")


class SideFrameAssessment(BaseAssessment[SideFrames]):
    key = "side_structure"
    status_key = "solas_xii_14"
    title = report_title = "SOLAS XII/14"
    subject = "assessment of the side structure"
    start_label = "XII/14 applies from"
    profile_caption = "Each hold shows the status of its side frames."
    structure = "frames"
    inherits_thickness = True

    def applies_to(self, ship: Ship) -> bool:
        return isinstance(ship, BulkCarrier)

    def becomes_basis(self, survey: Survey, basis: Survey | None) -> bool:
        return survey.is_periodic or basis is None or gauges_full_extent(survey)

    def keeps_basis(self, judgements: Sequence[Judgement[SideFrames]], survey: Survey) -> bool:
        awaiting = set() if survey.is_periodic else holds_awaiting_readings(judgements)
        return bool(awaiting) and not gauges_full_extent(survey, in_full=awaiting)

    def judge(self, survey: Survey, context: SurveyContext) -> Judgement[SideFrames]:
        campaign = survey.campaign
        closing = closing_renewals(campaign, context.open_findings)
        inherited = _inherited(survey, context, closing)
        changes: dict[str, object] = {"confirmations": context.confirmations}
        if inherited:
            changes["readings"] = tuple((frame_readings(campaign) | inherited).values())
        others = OtherSurveys(closing, defects_found_after_repairs(survey), repairs=context.earlier_repairs)
        judged = campaign.model_copy(update=changes)
        frames = assess_side_frames(_bulk(survey.ship), judged, survey.completed, others)
        queries = [
            query
            for query in frames.queries
            if query["kind"] != "thick_reading" or self.query_location(survey, query) not in inherited
        ]
        as_json = [reading.as_json() for reading in inherited.values()]
        return Judgement(survey, context, frames, open_items(frames, campaign), queries, as_json)

    def judge_again(self, survey: Survey, context: SurveyContext) -> list[OpenItem]:
        campaign = survey.campaign
        closing = closing_renewals(campaign, context.open_findings)
        visited = visited_frames(campaign, closing)
        readings = frame_readings(campaign) | _inherited(survey, context, closing)
        readings = with_lacking_values(readings, context.later)
        repairs = with_later_repairs(campaign, context.later)
        changes = {
            "readings": tuple(each for at, each in readings.items() if at.structure in visited),
            "repairs": tuple(each for each in repairs if each.location.structure in survey.structures),
        }
        repaired_later = {at for each in context.later for at in defect_repairs(each.campaign)}
        others = OtherSurveys(closing, defects_found_after_repairs(survey) - repaired_later)
        judged = campaign.model_copy(update=changes)
        frames = assess_side_frames(_bulk(survey.ship), judged, survey.completed, others)
        with_depth = {at for at, reading in readings.items() if reading.pit_mm}
        items = open_items(frames, campaign)
        return [each for each in items if each.kind != "pit_depth" or each.location not in with_depth]

    def may_close(self, finding: Finding, later: Survey) -> bool:
        """Return whether a later survey repairs the finding's frame, or has readings that might close it.

        Readings can close only two kinds of finding: a pit with no depth, and a reinforcement.
        """
        takes_readings = finding.item.kind in ("pit_depth", "reinforcement")
        frames = later.structures if takes_readings else later.repaired_structures
        return finding.item.location.structure in frames

    def withdraw(self, judgement: Judgement[SideFrames], campaign: Campaign, item: OpenItem) -> Campaign:
        return without_item(campaign, item, judgement.result)

    def least_renewals_mm(self, survey: Survey, places: Collection[Location]) -> dict[Location, float]:
        """Return the thickness that annex 2 requires of a new web. It can be more than as built."""
        ship, wanted = _bulk(survey.ship), {each.structure for each in places}
        if not any(isinstance(each, FrameLocation) for each in wanted) or is_built_to_annex_1(ship):
            return {}
        return {
            FrameLocation(loaded.frame.number, side, zone, "web"): least_mm
            for loaded, side, entries in SurveyedFrames(ship, survey.campaign).in_all_holds()
            if FrameLocation(loaded.frame.number, side) in wanted
            for zone, least_mm in new_webs_mm(loaded, side, entries).items()
        }

    def fitted(self, ship: Ship, survey: Survey, earlier: Sequence[Survey]) -> list[FittedRepair]:
        campaign = survey.campaign
        repairs = (each for each in frame_repairs(campaign) if fitted_kind(each) == "flanges")
        # Whether a new flange counts can depend on the thickness of the web and the shell behind it.
        if inherited := inherited_readings(campaign, {each.location.structure for each in repairs}, earlier):
            readings = frame_readings(campaign) | inherited
            campaign = campaign.model_copy(update={"readings": tuple(readings.values())})
        return fitted_on_frames(_bulk(ship), campaign, survey.id)

    def inputs(self, ship: Ship, judgement: Judgement[SideFrames], later: Sequence[Survey]) -> object:
        if judgement.context.is_basis:
            return side_inputs(_bulk(ship))
        return frame_inputs(_bulk(ship), judgement.survey.campaign, _visited(judgement))

    def depends_on_flag(self, judgement: Judgement[SideFrames]) -> bool:
        is_used = judgement.context.is_basis or bool(_visited(judgement))
        is_on_annex_2 = judgement.result.side_structure["basis"] == "annex_2"
        return judgement.survey.campaign.rule_set == "s31" and is_on_annex_2 and is_used

    def verdict(self, ship: Ship, judgements: Sequence[Judgement[SideFrames]], as_of: date) -> BasisOutcome:
        """Return the outcome. Its `details` are the basis survey judged again, or else the ship alone."""
        if not judgements:
            alone = assess_side_frames(_bulk(ship), None, as_of)
            return BasisOutcome(alone.side_structure["outcome"], None, alone.side_structure["reasons"], alone)
        basis, *later = basis_and_later(judgements)
        frames = judge_basis_again(basis, later)
        if frames.side_structure["basis"] == "annex_1":
            return BasisOutcome("compliant", None, ["The ship is built to annex 1."], frames)
        gaps = _gaps(basis.survey, frames, judgements)
        complete = f"The {basis.survey.label} gauged every hold to its extent, under annex 2."
        return BasisOutcome(
            "incomplete" if gaps else "compliant", validity(judgements), gaps or [complete], frames
        )

    def on_day(self, ship: Ship, status: AssessmentStatus, day: date) -> DayOutcome:
        solas = _solas(ship, status, day)
        reasons = solas["reasons"]
        if solas["outcome"] in ("restricted", "undetermined") and status.basis:
            reasons = [*reasons, *(status.reasons if status.outcome != "compliant" else ())]
        if solas["outcome"] == "not_applicable":
            return DayOutcome(solas["outcome"], reasons)
        start = date.fromisoformat(solas["applies_from"] or "")
        due = max(start, status.verdict.valid_until or start) if self.annex(status) == "annex_2" else None
        return DayOutcome(solas["outcome"], reasons, start, due)

    def annex(self, status: AssessmentStatus) -> Basis:
        frames: SideFrames = status.verdict.details
        return frames.side_structure["basis"]

    def side_structure(self, status: AssessmentStatus) -> SideStructure:
        until = status.verdict.valid_until
        return {
            "outcome": status.outcome,
            "basis": self.annex(status),
            "valid_until": until.isoformat() if until else None,
            "reasons": status.reasons,
        }

    def write(
        self,
        result: Result,
        ship: Ship,
        judgement: Judgement[SideFrames] | None,
        status: AssessmentStatus,
        as_of: date,
    ) -> None:
        ship, basis = _bulk(ship), status.verdict.details
        frames = judgement.result if judgement else basis
        side, annex_2, missing = self.side_structure(status), frames.annex_2, frames.missing
        if status.rests_only_on(
            judgement.survey if judgement else None, self.key, frames.side_structure["outcome"]
        ):
            side["reasons"] = frames.side_structure["reasons"]
        if judgement and not judgement.context.is_basis:
            annex_2 = _in_ship(annex_2, basis.annex_2, status.findings)
            missing = [each for each in missing if each["code"] in ("pit_not_gauged", "open_queries")]
            missing += gaps_of(basis) if side["basis"] == "annex_2" else []
        result["solas_xii_14"] = solas = _solas(ship, status, as_of)
        result["side_structure"], result["annex_1"], result["annex_2"] = side, frames.annex_1, annex_2
        if ship.withstands_hold_flooding is None and solas["outcome"] != "not_applicable":
            message = "Record whether the ship withstands the flooding of any one hold (SOLAS XII/5.1)."
            result["missing"].append(note("flooding_not_recorded", message))
        result["queries"] += judgement.queries if judgement else frames.queries
        if side["basis"] == "annex_1" or is_exempt(ship):  # No outcome waits for the holds and frames.
            missing = [e for e in missing if e["code"] not in ("hold_not_recorded", "frames_not_recorded")]
        result["missing"] += missing
        result["warnings"] += frames.warnings
        result["our_readings"] += [*frames.interpretations, *solas_interpretations(ship, solas["outcome"])]

    def shows_open_actions(self, part: JsonObject) -> bool:
        return bool(part["basis"] == "annex_2")

    def headline(self, result: Result) -> JsonObject:
        return {self.status_key: result["solas_xii_14"]["outcome"], self.key: result.get("side_structure")}

    def stated_particulars(self, ship: Ship, status: str) -> dict[str, object]:
        ship = _bulk(ship)
        weights = {hold.number: hold.max_cargo_t for hold in ship.holds}
        return {
            "strength to withstand flooding": ship.withstands_hold_flooding,
            "cargo density": ship.carries_high_density_cargo,
            "maximum allowable cargo weights": weights if status in ("restricted", "undetermined") else None,
        }

    def outcomes_by_place(self, status: AssessmentStatus) -> dict[str, str]:
        annex_2 = status.verdict.details.annex_2
        holds = _hold_outcomes(annex_2, status.findings, is_advice=self.annex(status) == "annex_1")
        return {str(number): outcome for number, outcome in holds.items()} if status.basis else {}


def _bulk(ship: Ship) -> BulkCarrier:
    assert isinstance(ship, BulkCarrier)
    return ship


def _inherited(
    survey: Survey, context: SurveyContext, closing: dict[FrameLocation, float]
) -> dict[FrameLocation, FrameReading]:
    if context.is_basis:
        return {}
    return inherited_readings(survey.campaign, visited_frames(survey.campaign, closing), context.earlier)


def _visited(judgement: Judgement[SideFrames]) -> set[FrameLocation]:
    return {frame_side(each) for each in judgement.result.annex_2["frames"] if each["visited"]}


def _gaps(basis: Survey, frames: SideFrames, judgements: Sequence[Judgement[SideFrames]]) -> list[str]:
    """Return a sentence for each reason why the basis survey is incomplete under annex 2."""
    missing = gaps_of(frames)
    gaps = []
    if holds := sorted({each["hold"] for each in missing if each["hold"]}):
        gaps.append(f"The {basis.label} lacks data for {named('hold', holds)}.")
    gaps += (each["message"] for each in missing if not each["hold"])
    if not frames.annex_2["holds"]:
        gaps.append("No hold of single-side skin is on record, so there is nothing to assess.")
    last = judgements[-1].survey.campaign
    if last.rule_set == "s31" and not last.rule_set_acceptance:
        gaps.append("The flag's acceptance of UR S31 is not on record.")
    return gaps


def _solas(ship: Ship, status: AssessmentStatus, day: date) -> SolasResult:
    """Return the ship's outcome under SOLAS XII/14 on a day.

    While a follow-up is needed, an edit of the record cannot take the ship out of the regulation's scope.
    """
    solas = solas_xii_14(ship, status.outcome, status.verdict.valid_until, day)
    if status.basis and status.follow_ups and solas["outcome"] in ("not_applicable", "not_yet_applicable"):
        as_judged = ship.model_copy(update={key: getattr(status.basis.ship, key) for key in _APPLICABILITY})
        before = solas_xii_14(as_judged, status.outcome, status.verdict.valid_until, day)
        return solas if before["outcome"] == "not_applicable" else before
    return solas


def _lacking_frames(basis: Annex2Result) -> dict[FrameLocation, int]:
    """Return the frames for which the basis survey lacks a thickness, each with its hold number."""
    return {
        frame_side(each): each["hold"]
        for each in basis["frames"]
        if any(remark["code"] != "pit_not_gauged" for remark in each["missing"])
    }


def _hold_outcomes(
    basis: Annex2Result, findings: Sequence[Finding], *, is_advice: bool = False
) -> dict[int, Outcome]:
    lacking, outcomes = set(_lacking_frames(basis).values()), {}
    for hold in basis["holds"]:
        is_short = hold["hold"] in lacking or min(hold["gauged"].values()) < hold["extent"]["required_frames"]
        gap: Outcome | None = "incomplete" if is_short and not is_advice else None
        outcomes[hold["hold"]] = worst(
            (gap, *(each.item.outcome for each in findings if each.item.hold == hold["hold"]))
        )
    return outcomes


def _in_ship(own: Annex2Result, basis: Annex2Result, findings: Sequence[Finding]) -> Annex2Result:
    """Return a later survey's annex 2 result, with each hold's outcome taken from all the surveys."""
    lacking, outcomes = _lacking_frames(basis), _hold_outcomes(basis, findings)
    frames = [
        frame
        if frame["visited"] or frame_side(frame) in lacking
        else frame | {"status": "not_gauged", "missing": []}
        for frame in own["frames"]
    ]
    of_basis = {hold["hold"]: hold for hold in basis["holds"]}
    holds = [
        hold | {"outcome": outcomes[whole["hold"]], "extent": whole["extent"], "gauged": whole["gauged"]}
        if (whole := of_basis.get(hold["hold"]))
        else hold
        for hold in own["holds"]
    ]
    unsettled: Outcome | None = "incomplete" if basis["outcome"] == "incomplete" else None
    outcome = worst((unsettled, *(hold["outcome"] for hold in holds)))
    return Annex2Result(outcome=outcome, survey_number=basis["survey_number"], holds=holds, frames=frames)
