"""This module implements the `BaseAssessment` interface for the thickness report."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from surveys.records import Campaign, Location, Ship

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
from ..queries import Query
from ..result import Result, worst
from ..thickness_result import SuspectArea, ThicknessResult
from ..wording import counted
from .campaign_filters import with_marked_rows_only, without_defect, without_readings, without_renewals
from .extent import extent_checklist
from .findings import JudgedThickness
from .items import ThicknessItem
from .locations import reading_location
from .matched_rows import matched_forms, queried_row_id
from .readings import MarkedReading, ReadingKey, count_marks
from .result_entries import area_for_firm, coating_entries, marked_entry, suspect_areas
from .survey import marked

_WITHIN_LIMITS = "Every reading is within its limit, or the steel has been renewed."
#: This gives the noun and the sentence for each kind of finding that the assessed survey leaves open.
_REASONS = {
    "renew": ("reading", "Steel must be renewed at {}."),
    "row_defect": ("defect", "The surveyor has recorded {} still to be repaired."),
    "no_limit": ("reading", "The steel is badly wasted at {} with no limit."),
    "query": ("unlikely figure", "The surveyor must correct or confirm {}."),
}


class ThicknessAssessment(BaseAssessment[JudgedThickness]):
    key = status_key = "thickness"
    title, report_title = "Thickness", "Thickness measurements"

    def applies_to(self, ship: Ship) -> bool:
        return True

    def becomes_basis(self, survey: Survey, basis: Survey | None) -> bool:
        outranks = survey.is_periodic or basis is None or not basis.is_periodic
        return outranks and (bool(survey.campaign.forms) or marked(survey).has_report)

    def judge(self, survey: Survey, context: SurveyContext) -> Judgement[JudgedThickness]:
        judged = JudgedThickness(survey, context)
        return Judgement(survey, context, judged, [*judged.items], judged.queries)

    def judge_again(self, survey: Survey, context: SurveyContext) -> list[OpenItem]:
        return [*JudgedThickness(survey, context).still_open(context.later)]

    def may_close(self, finding: Finding, later: Survey) -> bool:
        return bool(later.campaign.repairs)

    def withdraw(self, judgement: Judgement[JudgedThickness], campaign: Campaign, item: OpenItem) -> Campaign:
        if item.query:
            reading = _queried_reading(judgement.survey, item.query)
            keys = [reading.key] if reading else []
            if item.query["kind"] == "thick_repair":
                return without_renewals(campaign, keys, item.query["place"].get("finding"))
            return without_readings(campaign, keys)
        assert isinstance(item, ThicknessItem)
        if item.fitted_for:
            return without_renewals(campaign, (), item.fitted_for[-1])
        if item.kind == "row_defect":
            return without_defect(campaign, item.readings[0])
        if item.is_of_new_plate:
            return without_renewals(campaign, item.readings)
        return without_readings(campaign, item.readings)

    def query_location(self, survey: Survey, query: Query) -> Location:
        reading = _queried_reading(survey, query)
        return reading_location(reading) if reading else super().query_location(survey, query)

    def held_by_query(self, survey: Survey, query: Query) -> tuple[str, ...]:
        """Return the assessments that a query on a form blocks: thickness, and for TM7 also the frames."""
        if (reading := _queried_reading(survey, query)) is None:
            return ()
        return (self.key, "side_structure") if reading.headings.form == "TM7" else (self.key,)

    def inputs(self, ship: Ship, judgement: Judgement[JudgedThickness], later: Sequence[Survey]) -> object:
        """Return the as-built thicknesses that the survey takes from the ship's frames and sections.

        Stored forms state their own as-built thicknesses, so an edit of the ship does not affect them.
        """
        forms = matched_forms(ship, judgement.survey.campaign)
        return {
            (row.id, side, row.as_built_mm) for form in forms for row in form.rows for side in row.gauged_mm
        }

    def verdict(
        self, ship: Ship, judgements: Sequence[Judgement[JudgedThickness]], as_of: date
    ) -> BasisOutcome:
        if not (from_basis := basis_and_later(judgements)):
            return BasisOutcome("compliant")
        basis, *later = from_basis
        if not basis.result.marked.has_report:
            return BasisOutcome(
                "incomplete", None, [f"Every reading of the {basis.survey.label} is withdrawn."]
            )
        for index, judged in enumerate(from_basis):
            after = [each.survey for each in later[index:]]
            if count := judged.result.unassessed(after, only_wasted=judged is not basis):
                readings = counted(count, "reading")
                reason = f"The {judged.survey.label} has {readings} with no limit, which cannot pass."
                return BasisOutcome("incomplete", None, [reason])
        return BasisOutcome("compliant", None, [_WITHIN_LIMITS])

    def on_day(self, ship: Ship, status: AssessmentStatus, day: date) -> DayOutcome | None:
        """Return the thickness outcome, which is the same on every day, or None if the ship has none."""
        if status.basis is None and not status.findings:
            return None
        return DayOutcome(status.outcome, status.reasons)

    def write(
        self,
        result: Result,
        ship: Ship,
        judgement: Judgement[JudgedThickness] | None,
        status: AssessmentStatus,
        as_of: date,
    ) -> None:
        result["thickness"] = None
        if judgement is None:
            return
        judged = judgement.result
        result["queries"] += judgement.queries
        for name in judged.unknown_ids():
            message = (
                f"A repair or a match names “{name}”, which is no open thickness finding. It has no effect."
            )
            result["warnings"].append(note("unknown_finding", message))
        areas = list(suspect_areas(judged))
        if lacking := sum(each["attended"] is False for each in areas):
            message = f"{counted(lacking, 'suspect area')} of earlier surveys must still be gauged again."
            result["warnings"].append(note("suspect_area_not_gauged", message))
        for reading in judged.passed_by_wider_limit():
            message = f"The reading at {reading.label} passes, but is past the limit of its suspect area."
            result["warnings"].append(note("wider_limit", f"{message} Check why the limit has changed."))
        if any(form.form == "TM1" for form in judged.survey.campaign.forms):
            result["our_readings"].append("plate_ends")
        on_frames = [each for each in status.findings if "side_structure" in each.item.also]
        if on_frames and (side := result.get("side_structure")):
            side["reasons"] = [
                *side["reasons"],
                f"Form TM7 gauges the side frames, and has {counted(len(on_frames), 'open finding')}.",
            ]
        if judged.survey.campaign.forms or judged.marked.has_report or status.findings:
            result["thickness"] = _result(judged, status, areas)

    def hide_earlier_readings(self, result: Result) -> None:
        if thickness := result.get("thickness"):
            thickness["suspect_areas"] = [area_for_firm(each) for each in thickness["suspect_areas"]]

    def kept(self, campaign: Campaign) -> Campaign:
        return with_marked_rows_only(campaign)


def _queried_reading(survey: Survey, query: Query) -> MarkedReading | None:
    row, side = queried_row_id(query["place"]), query["place"].get("side")
    return marked(survey).by_key.get(ReadingKey(row, side)) if row and side else None


def _result(judged: JudgedThickness, status: AssessmentStatus, areas: list[SuspectArea]) -> ThicknessResult:
    survey, readings = judged.survey, judged.marked.readings
    counts = count_marks(readings)
    attended = [each["attended"] for each in areas if each["attended"] is not None]
    return {
        "outcome": worst((status.outcome, "incomplete" if counts["not_assessed"] else None)),
        "reasons": _reasons(survey, status, counts["not_assessed"], areas),
        "counts": counts,
        "marked": [marked_entry(each) for each in readings if each.mark != "acceptable" and each.is_counted],
        "suspect_areas": areas,
        "extent": extent_checklist(
            survey.ship,
            survey.campaign,
            survey.completed,
            areas_due=len(attended),
            areas_gauged=sum(attended),
        ),
        "coatings": coating_entries(survey.campaign),
    }


def _reasons(
    survey: Survey, status: AssessmentStatus, unassessed: int, areas: list[SuspectArea]
) -> list[str]:
    own = Counter(each.item.kind for each in status.findings if each.survey.id == survey.id)
    reasons = [text.format(counted(own[kind], noun)) for kind, (noun, text) in _REASONS.items() if own[kind]]
    if unassessed:
        reasons.append(f"No limit is given for {counted(unassessed, 'reading')}. Such a reading cannot pass.")
    reasons += replace(status, findings=[e for e in status.findings if e.survey.id != survey.id]).open_points
    if status.verdict.outcome != "compliant" and not (
        unassessed and status.basis and status.basis.id == survey.id
    ):
        reasons += status.verdict.reasons
    reasons = reasons or [_WITHIN_LIMITS]
    if count := sum(each["state"] == "open" for each in areas):
        reasons.append(f"The ship has {counted(count, 'suspect area')}, to be gauged at every later survey.")
    return reasons
