"""This module works out what is required of each repair, and whether the recorded repair achieves that."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import NamedTuple, Self

from rules import engine
from rules.display.hull_girder import sections_of
from rules.display.results import findings_of, queries_of
from rules.display.rounding import moduli_texts
from rules.display.side_frames import frames_of
from rules.engine import (
    Action,
    FindingResult,
    FrameResult,
    Result,
    below,
    least_new_steel,
    modulus_to_reach,
    open_queries,
)
from rules.engine.history import as_judged
from rules.engine.hull_girder import SectionResult, StripResult
from rules.engine.side_frames import Remedies, built_flange, least_tripping_bracket_mm, targets
from rules.pages.queries.places import repair_place
from rules.pages.result.lists import FrameAction, open_frame_actions
from rules.services.assessments import assessment_of, result_at_once
from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.records import FrameRepair, Repair, RowRepair, SectionLocation, SectionRepair, SurveyFile
from surveys.records.repair_places import FrameRepairPlace
from surveys.states import Tone

from .places import FrameOrSectionPlace


class Effect(NamedTuple):
    """This says whether a repair closes an action, and if not, why."""

    tone: Tone
    words: str
    reason: str = ""


class AssessedRepairs:
    """This holds a survey and its result, and looks up repairs, actions and findings by a repair's place."""

    def __init__(self, survey: SurveyFile, result: Result) -> None:
        self.survey, self.result = survey, result
        recorded = survey.campaign.repairs if survey.campaign else ()
        # The repairs of a form's rows are recorded and listed on the thickness review.
        self.repairs: dict[FrameOrSectionPlace, FrameRepair | SectionRepair] = {
            each.place: each for each in recorded if not isinstance(each, RowRepair)
        }
        self.frames = {(each["frame"], str(each["side"])): each for each in frames_of(result)}
        self.sections: dict[str, SectionResult] = {each["section"]: each for each in sections_of(result)}
        self.strips: dict[FrameOrSectionPlace, StripResult] = {
            SectionLocation(name, strip["member"], strip["side"], strip["part"]): strip
            for name, section in self.sections.items()
            for strip in section["strips"]
        }

    @classmethod
    def of(cls, campaign: Campaign) -> Self:
        assessment = assessment_of(campaign)
        if assessment.state == "failed":
            raise WrongState("The assessment failed. Run it again from the result before you record repairs.")
        return cls(assessment.survey, result_at_once(assessment))

    def with_repairs(self, repairs: Iterable[Repair]) -> Self:
        """Assess the survey again with these repairs added. Nothing is saved."""
        survey = self.survey.with_repairs(repairs)
        return type(self)(survey, engine.assess(survey, date.fromisoformat(self.result["as_of"])))

    @cached_property
    def remedies(self) -> Remedies:
        return Remedies(as_judged(self.survey, self.result))

    @cached_property
    def earlier_findings(self) -> list[FindingResult]:
        """Return the findings of earlier surveys that are still open, or that this survey closes."""
        own = self.survey.history.present.id if self.survey.history and self.survey.history.present else None
        earlier = (each for each in findings_of(self.result) if each["found"]["campaign"] != own)
        return [each for each in earlier if each["closed"] is None or each["closed"]["campaign"] == own]

    def findings_at(self, place: FrameRepairPlace) -> list[FindingResult]:
        """Return the findings of earlier surveys that a repair at this place could close."""
        return [
            each
            for each in self.earlier_findings
            if (each["place"].get("frame"), each["place"].get("side")) == (place.frame, place.side)
            and each["action"]
            and _can_close(place, each["action"])
        ]

    @cached_property
    def open_actions(self) -> list[FrameAction]:
        return open_frame_actions(self.survey, self.result)

    @cached_property
    def queries(self) -> dict[FrameOrSectionPlace, str]:
        """Return the message of each open query on a repair, by the repair's place."""
        found = open_queries(queries_of(self.result))
        return {place: query["message"] for query in found if (place := repair_place(query))}

    def frame_at(self, place: FrameOrSectionPlace) -> FrameResult | None:
        return self.frames.get((place.frame, place.side)) if isinstance(place, FrameRepairPlace) else None

    def actions_at(self, place: FrameRepairPlace) -> list[Action]:
        """Return the actions that a repair at this place could close."""
        frame = self.frame_at(place)
        return [each for each in frame["actions"] if _can_close(place, each)] if frame else []

    def as_built_mm(self, place: FrameOrSectionPlace) -> float | None:
        """Return the as-built thickness that new steel at this place is compared with."""
        if strip := self.strips.get(place):
            return strip["as_built_mm"]
        if not isinstance(place, FrameRepairPlace) or not (frame := self.frame_at(place)):
            return None
        scantling = self.remedies.scantling(frame)
        if not place.zone:
            return least_tripping_bracket_mm(scantling)
        if place.part == "flange":
            return built_flange(scantling, place.zone).thickness_mm
        return scantling.as_built_mm(place.zone, place.part)

    def requirement(self, place: FrameOrSectionPlace) -> str:
        if strip := self.strips.get(place):
            gauged = f"gauged {strip['gauged_mm']:.2f} mm" if strip["gauged_mm"] else "not gauged"
            return f"{'Added' if strip['added'] else 'As built'} {strip['as_built_mm']:g} mm, {gauged}."
        if isinstance(place, FrameRepairPlace) and (actions := self.actions_at(place)):
            return " ".join(_requirement(each, place) for each in actions)
        if isinstance(place, FrameRepairPlace) and (findings := self.findings_at(place)):
            return " ".join(
                dict.fromkeys(_requirement(each["action"], place) for each in findings if each["action"])
            )
        return "No action requires it."

    def effect(self, place: FrameOrSectionPlace) -> Effect:
        effect = self._on_frame(place) if isinstance(place, FrameRepairPlace) else self._on_section(place)
        if effect.tone != "bad" and (message := self.queries.get(place)):
            return Effect("warn", "Query", message)
        return effect

    def _on_section(self, place: SectionLocation) -> Effect:
        strip = self.strips[place]
        if strip["actual_mm"] and below(strip["actual_mm"], strip["as_built_mm"]):
            return Effect("warn", "Counts", f"It is thinner than the {strip['as_built_mm']:g} mm as built.")
        return Effect("good", "Counts")

    def _on_frame(self, place: FrameRepairPlace) -> Effect:
        if not (frame := self.frame_at(place)):
            return Effect("plain", "Not assessed", "It is on an ice frame, or behind a double-side skin.")
        actions = self.actions_at(place)
        if left := [each for each in actions if not each["done"]]:
            return Effect("bad", "Does not close", " ".join(self.remedies.obstacle(frame, a) for a in left))
        if findings := self.findings_at(place):
            if still_open := [each["required"] for each in findings if each["state"] == "open"]:
                return Effect("bad", "Does not close", f"An earlier finding stays open. {still_open[0]}")
            return Effect("good", "Closes", "It closes a finding of an earlier survey.")
        if any(each.get("cause") != "voluntary" for each in actions):
            return Effect("good", "Closes", self._modulus_reached(frame, place, actions))
        return self._without_action(frame, place)

    def _modulus_reached(self, frame: FrameResult, place: FrameRepairPlace, actions: list[Action]) -> str:
        zone = place.zone
        for action in actions:
            if action["kind"] == "reinforcement" and zone and (modulus := self.remedies.modulus(frame, zone)):
                reached, needed = moduli_texts(modulus, targets(action)[zone])
                return f"Section {zone.lower()}) reaches {reached} cm³, and needs {needed}."
        return ""

    def _without_action(self, frame: FrameResult, place: FrameRepairPlace) -> Effect:
        if place.kind == "tripping_brackets" and frame["tripping_brackets"]:
            return Effect("good", "Counts", "The frame has tripping brackets to annex 2, 2.3.")
        if place.kind == "tripping_brackets":
            return Effect(
                "warn", "Does not count", f"They must be {self.as_built_mm(place):g} mm or thicker."
            )
        if place.kind != "renewal" and any(not each["done"] for each in self.actions_at(place.renewal)):
            return Effect("warn", "Does not close", "This part has to be renewed.")
        return Effect("plain", "Not asked for")


def _can_close(place: FrameRepairPlace, action: Action) -> bool:
    if action["kind"] == "reinforcement":
        return (place.kind, place.part) == ("renewal", "flange") and place.zone in ("A", "B")
    is_here = (action.get("zone") or "", action.get("part", "web")) == (place.zone, place.part)
    renews_defect = (action["kind"], place.kind) == ("defect", "renewal")
    return is_here and (action["kind"] == place.kind or renews_defect)


def _requirement(action: Action, place: FrameRepairPlace) -> str:
    """Return what an action requires, without repeating what the name of the repair says."""
    if action["kind"] == "reinforcement" and place.zone:
        return modulus_to_reach(place.zone, targets(action)[place.zone])
    if action.get("min_thickness_mm"):
        return f"At least {least_new_steel(action)}."
    return engine.action_sentence(action)
