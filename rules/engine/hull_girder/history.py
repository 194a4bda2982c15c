"""This module implements the `BaseAssessment` interface for the hull girder."""

from collections.abc import Iterator, Sequence
from datetime import date
from hashlib import sha256

from surveys.records import Campaign, JsonObject, SectionLocation, Ship
from surveys.records.fitted import FittedRepair, straps_of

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
from ..locations import ShipLocation, location_of
from ..notes import note
from ..result import Outcome, Result, worst
from ..scope import has_hull_girder
from .assess import assess_hull_girder
from .inputs import girder_inputs
from .other_surveys import (
    combined_campaign,
    inherited_readings,
    section_readings,
    section_renewals,
    with_later_straps,
    with_members,
    with_sections,
)
from .result import Evaluation, HullGirder, SectionResult, girder_note
from .status import evaluation_of, hull_girder_status
from .survey import applies_from, counts

_UNSOUND_WELDS = OpenItem(
    "fillet_welds",
    ShipLocation(),
    "incomplete",
    "Repair the fillet welds of the longitudinals, and record in a later survey that they are sound.",
)


class HullGirderAssessment(BaseAssessment[HullGirder]):
    key = status_key = "hull_girder"
    title = report_title = "Hull girder"
    subject = "evaluation of the hull girder"
    start_label = "Evaluation required from"
    profile_caption = "Each section shows its status."
    structure = "sections"
    inherits_thickness = True

    def applies_to(self, ship: Ship) -> bool:
        return has_hull_girder(ship)

    def becomes_basis(self, survey: Survey, basis: Survey | None) -> bool:
        return counts(survey.ship, survey.campaign, survey.completed)

    def judge(self, survey: Survey, context: SurveyContext) -> Judgement[HullGirder]:
        campaign = survey.campaign
        inherited = {} if context.is_basis else inherited_readings(campaign, context.earlier)
        judged = combined_campaign(campaign, survey.ship, inherited=inherited)
        judged = judged.model_copy(update={"confirmations": context.confirmations})
        girder = assess_hull_girder(survey.ship, judged, survey.completed, context.earlier_repairs)
        queries = [each for each in girder["queries"] if self.query_location(survey, each) not in inherited]
        as_json = [each.as_json() for each in judged.readings if location_of(each) in inherited]
        items = list(_open_items(girder, campaign, campaign.fillet_welds_sound))
        return Judgement(survey, context, girder, items, queries, as_json)

    def judge_again(self, survey: Survey, context: SurveyContext) -> list[OpenItem]:
        campaign = survey.campaign
        inherited = {} if context.is_basis else inherited_readings(campaign, context.earlier)
        ship = with_later_straps(_with_sections_of(survey.ship, survey), context.later)
        judged = combined_campaign(campaign, ship, context.later, inherited)
        girder = assess_hull_girder(ship, judged, survey.completed)
        return list(_open_items(girder, campaign, _welds_sound(campaign, context.later)))

    def may_close(self, finding: Finding, later: Survey) -> bool:
        if finding.item.kind == _UNSOUND_WELDS.kind:
            return bool(later.campaign.fillet_welds_sound)
        return finding.item.location.structure in later.structures

    def withdraw(self, judgement: Judgement[HullGirder], campaign: Campaign, item: OpenItem) -> Campaign:
        if item.kind == _UNSOUND_WELDS.kind:
            return campaign.model_copy(update={"fillet_welds_sound": None})
        is_repair = item.query["kind"] == "thick_repair" if item.query else item.is_inherited
        key = "repairs" if is_repair else "readings"
        kept = (
            entry
            for entry in getattr(campaign, key)
            if not ((at := location_of(entry)) and item.location in (at, at.structure))
        )
        return campaign.model_copy(update={key: tuple(kept)})

    def fitted(self, ship: Ship, survey: Survey, earlier: Sequence[Survey]) -> list[FittedRepair]:
        return straps_of(survey.campaign.repairs, ship, survey.id)

    def inputs(self, ship: Ship, judgement: Judgement[HullGirder], later: Sequence[Survey]) -> object:
        """Return the values of the ship's record that the survey uses, without straps fitted later."""
        survey = judgement.survey
        known = {(section.name, member.id) for section in survey.ship.sections for member in section.members}
        fitted = {(at.section, at.member) for each in later for at in section_renewals(each.campaign)} - known
        sections = (
            with_members(each, [m for m in each.members if not (m.added and (each.name, m.id) in fitted)])
            for each in _with_sections_of(ship, survey).sections
        )
        return girder_inputs(with_sections(ship, sections), is_basis=judgement.context.is_basis)

    def verdict(self, ship: Ship, judgements: Sequence[Judgement[HullGirder]], as_of: date) -> BasisOutcome:
        if not (from_basis := basis_and_later(judgements)):
            girder = judgements[-1].result if judgements else assess_hull_girder(ship, None, as_of)
            gaps = [each for each in girder["missing"] if each["code"] in ("campaign", "renewal_survey")]
            return BasisOutcome(
                "incomplete", None, [each["message"] for each in gaps], girder | {"missing": gaps}
            )
        basis, *later = from_basis
        surveys = [each.survey for each in later]
        girder = _judge_basis_again(basis.survey, surveys) if later else basis.result
        gaps = [each for each in girder["missing"] if each["code"] != "open_queries"]
        dates = (each.campaign.valid_until for each in surveys if each.campaign.valid_until)
        until = min((date.fromisoformat(girder["valid_until"] or ""), *dates))
        reasons = [*girder["failures"], *(each["message"] for each in gaps)]
        girder = girder | {"missing": gaps}
        return BasisOutcome(_undated_outcome(girder), until, reasons, girder)

    def on_day(self, ship: Ship, status: AssessmentStatus, day: date) -> DayOutcome:
        evaluation = _evaluation(ship, status)
        outcome, reasons = hull_girder_status(evaluation, day)
        if evaluation["applies_from"] is None:
            return DayOutcome(outcome, reasons)
        start = date.fromisoformat(evaluation["applies_from"])
        return DayOutcome(outcome, reasons, start, max(start, status.verdict.valid_until or start))

    def write(
        self,
        result: Result,
        ship: Ship,
        judgement: Judgement[HullGirder] | None,
        status: AssessmentStatus,
        as_of: date,
    ) -> None:
        girder = judgement.result if judgement else assess_hull_girder(ship, None, as_of)
        survey = judgement.survey if judgement else None
        evaluation: Evaluation = girder
        if judgement:
            girder = girder | {"queries": judgement.queries}
            result["queries"] += judgement.queries
        if not status.rests_only_on(survey, self.key, _undated_outcome(girder)):
            evaluation = _evaluation(ship, status)
        outcome, reasons = hull_girder_status(evaluation, as_of)
        result["hull_girder"] = girder = {**girder, **evaluation, "outcome": outcome, "reasons": reasons}
        if outcome not in ("not_applicable", "not_yet_applicable"):
            result["missing"] += (note(**each) for each in girder["missing"])
        result["warnings"] += (note(**each) for each in girder["warnings"])
        result["our_readings"] += ["girder_age", "section_extent", "flat_strips"]
        if any(plate.openings and plate.group != "other" for each in ship.sections for plate in each.plates):
            result["our_readings"].append("small_openings")

    def headline(self, result: Result) -> JsonObject:
        girder = result.get("hull_girder")
        return {self.key: girder and {"outcome": girder["outcome"], "doubts": [], **evaluation_of(girder)}}

    def headline_outcome(self, part: Evaluation, day: date) -> str:
        return hull_girder_status(part, day).outcome

    def outcomes_by_place(self, status: AssessmentStatus) -> dict[str, str]:
        sections = status.verdict.details["sections"] if status.basis else ()
        outcomes: dict[str, Outcome] = {
            each["section"]: each["outcome"] for each in sections if each["outcome"] != "not_gauged"
        }
        for finding in status.findings:
            if isinstance(at := finding.item.location, SectionLocation):
                outcomes[at.section] = worst((outcomes.get(at.section), finding.item.outcome))
        return dict(outcomes)


def _undated_outcome(evaluation: Evaluation) -> Outcome:
    """Return an evaluation's outcome, whatever the ship's age and whether or not it has expired."""
    if evaluation["failures"]:
        return "not_compliant"
    return "incomplete" if evaluation["missing"] else "compliant"


def _with_sections_of(ship: Ship, survey: Survey) -> Ship:
    """Return the ship with only the sections on which a survey has a reading or a repair."""
    return with_sections(
        ship, (each for each in ship.sections if SectionLocation(each.name) in survey.structures)
    )


def _welds_sound(campaign: Campaign, later: Sequence[Survey]) -> bool | None:
    return any(each.campaign.fillet_welds_sound for each in later) or campaign.fillet_welds_sound


def _open_items(girder: HullGirder, campaign: Campaign, welds_sound: bool | None) -> Iterator[OpenItem]:
    if welds_sound is False:
        yield _UNSOUND_WELDS
    for section in girder["sections"]:
        if section["uncleared_loss"]:  # Every section that fails has one.
            name = section["section"]
            readings = section_readings(campaign).items()
            points = sorted(sorted(each.points_mm) for at, each in readings if at.section == name)
            yield OpenItem(
                "section",
                SectionLocation(name),
                "not_compliant" if section["outcome"] == "not_compliant" else "incomplete",
                _required(section),
                sha256(repr(points).encode()).hexdigest(),
                is_inherited=not points,
            )


def _required(section: SectionResult) -> str:
    wasted = " and ".join(flange for flange, restore in section["restore"].items() if restore) or "wasted"
    restore = f"Renew or reinforce the {wasted} members, until each flange has 90 % of its as-built area"
    if section["outcome"] == "not_compliant":
        return f"{restore} or the section moduli reach their limits."
    return f"{restore}, or show that the section moduli reach their limits."


def _judge_basis_again(basis: Survey, later: Sequence[Survey]) -> HullGirder:
    """Evaluate the basis survey again, with the readings and repairs of later surveys.

    A section that only later surveys gauged is included if it passes.
    """
    campaign = basis.campaign.model_copy(update={"fillet_welds_sound": _welds_sound(basis.campaign, later)})
    gauged = {at.section for at in section_readings(campaign)}
    sections = {
        section.name: section for each in later for section in _with_sections_of(each.ship, each).sections
    }
    sections |= {section.name: section for section in basis.ship.sections if section.name in gauged}
    while True:
        ship = with_later_straps(with_sections(basis.ship, sections.values()), later)
        girder = assess_hull_girder(ship, combined_campaign(campaign, ship, later), basis.completed)
        passing = {each["section"] for each in girder["sections"] if each["outcome"] == "compliant"}
        if sections.keys() <= gauged | passing:
            return girder
        sections = {name: section for name, section in sections.items() if name in gauged | passing}


def _evaluation(ship: Ship, status: AssessmentStatus) -> Evaluation:
    """Return the hull girder's evaluation from all of the ship's surveys.

    While a follow-up is needed, an edit of the ship cannot delay the day from which the evaluation applies.
    """
    starts = [applies_from(ship), applies_from(status.basis.ship) if status.basis else None]
    start = min(filter(None, starts), default=None) if status.follow_ups else starts[0]
    until, basis = status.verdict.valid_until, status.verdict.details
    waiting = [girder_note("findings", text) for text in status.open_points]
    return {
        "applies_from": start.isoformat() if start else None,
        "counts": until is not None,
        "valid_until": until.isoformat() if until else None,
        "failures": status.reasons if status.outcome == "not_compliant" else [],
        "missing": [*waiting, *basis["missing"]],
        "adverse": bool(status.findings),
    }
