"""A campaign's result, looked up by the places of repairs."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import NamedTuple, Self

from rules import engine
from rules.display.rounding import moduli_texts
from rules.engine import Action, FrameResult, Result, open_queries
from rules.engine.compare import below
from rules.engine.hull_girder import SectionResult, StripResult
from rules.engine.side_frames.annex2.actions import least_tripping_bracket_mm
from rules.engine.side_frames.annex2.remedies import Remedies, built_flange, targets
from rules.engine.text.actions import modulus_to_reach
from rules.pages.queries.places import entry_place
from rules.pages.result.lists import Task, open_tasks
from rules.results import frames_of, queries_of, sections_of
from rules.services.assessments import assessment_of, result_at_once
from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.records import ZONES, Repair, RowRepair, SurveyFile, Zone
from surveys.services.entries import Place
from surveys.states import Tone


class Effect(NamedTuple):
    """What a repair does for the result."""

    tone: Tone
    words: str
    reason: str = ""


class Situation:
    def __init__(self, survey: SurveyFile, result: Result) -> None:
        self.survey, self.result = survey, result
        recorded = survey.campaign.repairs if survey.campaign else ()
        # The repairs of a form's rows are recorded and listed on the thickness review.
        self.repairs: dict[Place, Repair] = {e.place: e for e in recorded if not isinstance(e, RowRepair)}
        self.frames = {(each["frame"], str(each["side"])): each for each in frames_of(result)}
        sections = sections_of(result)
        self.sections: dict[str, SectionResult] = {each["section"]: each for each in sections}
        self.strips: dict[Place, StripResult] = {
            ("section", name, strip["member"], strip["side"], strip["part"]): strip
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
        """As it would be, with nothing saved."""
        survey = self.survey.with_repairs(repairs)
        return type(self)(survey, engine.assess(survey, date.fromisoformat(self.result["as_of"])))

    @cached_property
    def remedies(self) -> Remedies:
        return Remedies(self.survey)

    @cached_property
    def tasks(self) -> list[Task]:
        return open_tasks(self.survey, self.result)

    def frame_at(self, place: Place) -> FrameResult | None:
        return self.frames.get((place[1], place[2])) if place[0] == "frame" else None

    def actions_at(self, place: Place) -> list[Action]:
        """Those that a repair at a place could close."""
        frame = self.frame_at(place)
        return [each for each in frame["actions"] if _serves(place, each)] if frame else []

    def as_built_mm(self, place: Place) -> float | None:
        """The thickness to hold a new one against."""
        if strip := self.strips.get(place):
            return strip["as_built_mm"]
        if not (frame := self.frame_at(place)):
            return None
        scantling, zone = self.remedies.scantling(frame), zone_of(place)
        if zone is None:
            return least_tripping_bracket_mm(scantling)
        if place[4] == "flange":
            return built_flange(scantling, zone).thickness_mm
        return scantling.as_built_mm(zone, place[4])

    def asked(self, place: Place) -> str:
        if strip := self.strips.get(place):
            gauged = f"gauged {strip['gauged_mm']:.2f} mm" if strip["gauged_mm"] else "not gauged"
            return f"{'Added' if strip['added'] else 'As built'} {strip['as_built_mm']:g} mm, {gauged}."
        return " ".join(_asks(each, place) for each in self.actions_at(place)) or "No action asks for it."

    def effect(self, place: Place) -> Effect:
        """Of the repair recorded at a place."""
        effect = self._effect_on_actions(place)
        if effect.tone != "bad" and (message := self.queries.get(place)):
            return Effect("warn", "Query", message)
        return effect

    @cached_property
    def queries(self) -> dict[Place | None, str]:
        """The message of each open query on a repair."""
        found = open_queries(queries_of(self.result))
        return {entry_place(query): query["message"] for query in found if query["kind"] == "thick_repair"}

    def _effect_on_actions(self, place: Place) -> Effect:
        if strip := self.strips.get(place):
            if strip["actual_mm"] and below(strip["actual_mm"], strip["as_built_mm"]):
                return Effect(
                    "warn", "Counts", f"It is thinner than the {strip['as_built_mm']:g} mm as built."
                )
            return Effect("good", "Counts")
        if not (frame := self.frame_at(place)):
            return Effect("plain", "Not assessed", "An ice frame, or a frame behind a double-side skin.")
        actions = self.actions_at(place)
        if left := [each for each in actions if not each["done"]]:
            return Effect("bad", "Does not close", " ".join(self.remedies.obstacle(frame, a) for a in left))
        if any(each.get("cause") != "voluntary" for each in actions):
            return Effect("good", "Closes", self._reached(frame, place, actions))
        return self._unasked(frame, place)

    def _reached(self, frame: FrameResult, place: Place, actions: list[Action]) -> str:
        zone = zone_of(place)
        for action in actions:
            if action["kind"] == "reinforcement" and zone and (modulus := self.remedies.modulus(frame, zone)):
                reached, needed = moduli_texts(modulus, targets(action)[zone])
                return f"Section {zone.lower()}) reaches {reached} cm³, and needs {needed}."
        return ""

    def _unasked(self, frame: FrameResult, place: Place) -> Effect:
        if place[5] == "tripping_brackets":
            if frame["tripping_brackets"]:
                return Effect("good", "Counts", "The frame has tripping brackets to annex 2, 2.3.")
            return Effect(
                "warn", "Does not count", f"They must be {self.as_built_mm(place):g} mm or thicker."
            )
        if (
            any(not each["done"] for each in self.actions_at((*place[:5], "renewal")))
            and place[5] != "renewal"
        ):
            return Effect("warn", "Does not close", "This part has to be renewed.")
        return Effect("plain", "Not asked for")


def zone_of(place: Place) -> Zone | None:
    return next((zone for zone in ZONES if zone == place[3]), None)


def _asks(action: Action, place: Place) -> str:
    """The action's sentence, less what the repair's own name says."""
    if action["kind"] == "reinforcement" and (zone := zone_of(place)):
        return modulus_to_reach(zone, targets(action)[zone])
    sentence = engine.action_sentence(action)
    _, found, size = sentence.partition("at least ")
    return f"At least {size}" if found else sentence


def _serves(place: Place, action: Action) -> bool:
    zone, part, kind = place[3:]
    if action["kind"] == "reinforcement":
        return kind == "renewal" and part == "flange" and zone in ("A", "B")
    same = (action.get("zone", ""), action.get("part", "web")) == (zone, part)
    return same and (action["kind"] == kind or (action["kind"], kind) == ("defect", "renewal"))
