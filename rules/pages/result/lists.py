"""This module filters and paginates a result's open actions, missing data and warnings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

from django.http import QueryDict

from rules.display.rounding import limit_text
from rules.display.side_frames import deficiencies_of, frames_of, is_advice, work_of
from rules.engine import ACTION_NAMES, Action, FrameResult, Note, Result
from rules.engine.side_frames import Remedies
from surveys.pages.forms import SIDE_CHOICES
from surveys.records import ZONES, SurveyFile

PAGE_SIZE = 50

_CAUSES = {
    "wastage": "The mean thickness is below its limit",
    "pitting": "A pit or groove is too deep",
    "adjoining": "Required by the finding in a neighbouring zone",
    "voluntary": "Renewed without being asked for",
    "reinforcement": "A section modulus is too low",
    "defect": "Recorded with the reading",
    "coating": "Required by the finding in a neighbouring zone",
    "tripping_brackets": "Required together with the coating",
}


class FilterSelect(NamedTuple):
    name: str
    label: str
    options: dict[str, str]
    chosen: str


@dataclass(frozen=True)
class ResultFilters:
    """These are the filters that the user chose. A blank filter matches everything."""

    hold: str = ""
    side: str = ""
    zone: str = ""
    kind: str = ""
    frame: str = ""
    section: str = ""
    subject: str = ""

    @classmethod
    def of(cls, query: QueryDict) -> Self:
        return cls(**{field.name: query.get(field.name, "").strip() for field in fields(cls)})

    @property
    def query(self) -> dict[str, str]:
        return {name: value for name, value in vars(self).items() if value}

    def admit(self, **values: object) -> bool:
        return all(getattr(self, name) in ("", str(value)) for name, value in values.items())

    def admit_section(self, name: str) -> bool:
        return self.admit(section=name, hold="", side="", zone="", kind="", frame="")

    def admit_note(self, note: Note) -> bool:
        """Return whether a note matches. A note on the whole ship, or on both sides, matches every place."""
        places = {key: note[key] for key in ("hold", "side", "zone", "section")}
        return self.admit(subject=note["code"], **{key: at for key, at in places.items() if at is not None})

    def choice(self, name: str, label: str, options: Mapping[Any, str]) -> FilterSelect:
        """Return a drop-down list. The chosen value stays in it even if no row has that value any more."""
        chosen = getattr(self, name)
        return FilterSelect(
            name, label, dict(options) | ({chosen: options.get(chosen, chosen)} if chosen else {}), chosen
        )

    def place_choices(self, holds: Iterable[int], sections: Iterable[str]) -> list[FilterSelect]:
        choices = []
        if numbers := {str(number): f"Hold {number}" for number in holds}:
            choices += [
                self.choice("hold", "Hold", numbers),
                self.choice("side", "Side", dict(SIDE_CHOICES)),
                self.choice("zone", "Zone", {zone: f"Zone {zone}" for zone in ZONES}),
                self.choice("kind", "Action", ACTION_NAMES),
            ]
        if names := {name: name for name in sections}:
            choices.append(self.choice("section", "Section", names))
        return choices


@dataclass(frozen=True)
class FrameAction:
    frame: FrameResult
    action: Action
    #: This is true if the action is only advice, as on a ship built to annex 1 unless it has a deficiency.
    advice: bool = False
    #: If a recorded repair does not close the action, this says why.
    obstacle: str = ""
    #: If the action clears a deficiency, this is the deficiency's message.
    deficiency: str = ""

    @property
    def key(self) -> str:
        """Return the text that identifies the action in a form."""
        return "\t".join((self.frame["frame"], self.frame["side"], *work_of(self.action)))

    @property
    def cause(self) -> str:
        """Return why the action is required, with the figures if a web's mean thickness is the cause."""
        cause, zones = self.action.get("cause") or self.action["kind"], self.frame["zones"]
        if self.deficiency and self.action["kind"] == "renewal":
            return self.deficiency
        if cause == "wastage" and self.action["part"] == "web":
            limits = zones[self.action["zone"]]
            return _at_or_below(limits["t_m"], "t_REN", limits["t_ren"])
        if cause == "coating" and (limits := zones[self.action["zone"]])["finding"] == "coat":
            return _at_or_below(limits["t_m"], "t_COAT", limits["t_coat"])
        return _CAUSES[cause]

    @property
    def zones(self) -> tuple[str, ...]:
        return ("A", "B") if self.action["kind"] == "reinforcement" else (self.action.get("zone", ""),)

    def passes(self, filters: ResultFilters) -> bool:
        frame, kind = self.frame, self.action["kind"]
        return filters.admit(
            hold=frame["hold"], side=frame["side"], frame=frame["frame"], kind=kind, section=""
        ) and filters.zone in ("", *self.zones)


def _at_or_below(t_m: float | None, symbol: str, limit: float) -> str:
    return f"t_M {t_m:.2f} ≤ {symbol} {limit_text(limit)} mm"


def frame_actions(survey: SurveyFile, result: Result, frames: Iterable[FrameResult]) -> list[FrameAction]:
    remedies, actions = Remedies(survey), []
    deficiencies = {
        (d["frame"], d["side"], work_of(d["action"])): d["message"] for d in deficiencies_of(result)
    }
    for frame in frames:
        for action in frame["actions"]:
            deficiency = deficiencies.get((frame["frame"], frame["side"], work_of(action)), "")
            advice = is_advice(result) and action["kind"] != "defect" and not deficiency
            actions.append(FrameAction(frame, action, advice, remedies.obstacle(frame, action), deficiency))
    return actions


def open_frame_actions(survey: SurveyFile, result: Result) -> list[FrameAction]:
    """Return the open actions in the order of the frames, with those that are only advice at the end."""
    actions = (each for each in frame_actions(survey, result, frames_of(result)) if not each.action["done"])
    return sorted(actions, key=lambda each: each.advice)
