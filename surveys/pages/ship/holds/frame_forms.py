"""Adding a run of frames to a hold, and changing a selection of its frames."""

from operator import itemgetter
from typing import Any

from django import forms
from django.http import QueryDict
from django.template.defaultfilters import pluralize

from surveys.pages.forms import faults_into
from surveys.records import SIDE_NAMES, SIDES, JsonObject, Side

from ..editing import PartForm, put
from ..fields import Choice, Fields, Text, YesNo, names, number, tick
from ..runs import numbered, stepped

_LEAVE = "Leave as it is"
#: No scantling's name is blank, so this choice cannot be taken for one.
_AS_BUILT = " "


class RunForm(PartForm):
    def __init__(self, hold: JsonObject, scantlings: list[str], typed: QueryDict | None) -> None:
        only: dict[str, Any] = {"initial": scantlings[0]} if len(scantlings) == 1 else {}
        fields: Fields = {
            "first": Text(label="From frame", max_length=40, help_text="The aftmost of the run."),
            "last": Text(label="To frame", max_length=40, required=False, help_text="Blank for one frame."),
            "x_m": number("From x", "m", "Forward of the aft end of L."),
            "spacing_m": number("Every", "m", "Along the centreline.", required=False),
            "scantling": Choice("Scantling", names(scantlings), **only),
            "ice": tick("Intermediate ice frames"),
        }
        super().__init__(hold, {"": fields}, typed, prefix="run")
        self.hold = hold
        self.numbers: list[str] = []

    def clean(self) -> None:
        given = self.cleaned_data
        if self.errors:
            return
        with faults_into(self):
            self.numbers = numbered(given["first"], given["last"])
        if len(self.numbers) > 1 and (given["spacing_m"] or 0) <= 0:
            self.add_error("spacing_m", "Give the distance from each frame to the next one forward.")

    def apply(self) -> str:
        given, frames = self.cleaned_data, self.hold["frames"]
        shared = {"scantling": given["scantling"]} | ({"ice_intermediate": True} if given["ice"] else {})
        for index, name in enumerate(self.numbers):
            frames.append(
                {"number": name, "x_m": stepped(given["x_m"], given["spacing_m"] or 0, index), **shared}
            )
        frames.sort(key=itemgetter("x_m"))
        return f"Added {counted(len(self.numbers))}."


class SelectionForm(PartForm):
    def __init__(self, hold: JsonObject, scantlings: list[str], typed: QueryDict | None) -> None:
        fields: Fields = {
            "scantling": Choice("Scantling", names(scantlings), _LEAVE, required=False),
            "move_m": number("Move forward by", "m", "Negative moves aft.", required=False),
            "ice_intermediate": YesNo("Ice frame", _LEAVE, required=False),
            "abaft_collision_bulkhead": YesNo("Abaft the collision bulkhead", _LEAVE, required=False),
        }
        for side in SIDES:
            label = f"Tripping brackets, {SIDE_NAMES[side]}"
            fields[f"braced_{side}"] = YesNo(label, _LEAVE, required=False)
        for side in SIDES:
            choices = [(_AS_BUILT, "Not modified"), *names(scantlings)]
            fields[f"modified_{side}"] = Choice(
                f"Modified, {SIDE_NAMES[side]}", choices, _LEAVE, required=False
            )
        super().__init__(hold, {"": fields}, typed, prefix="selection")
        self.hold = hold
        self.fields["frames"] = forms.MultipleChoiceField(
            choices=names(frame["number"] for frame in hold["frames"]), required=False
        )

    @property
    def selected(self) -> set[str]:
        return set(self["frames"].value() or ())

    def clean(self) -> None:
        if not self.selected:
            self.add_error(None, "Tick at least one frame.")

    def delete(self) -> str:
        selected = self.selected
        self.hold["frames"] = [frame for frame in self.hold["frames"] if frame["number"] not in selected]
        return f"Deleted {counted(len(selected))}."

    def apply(self) -> str:
        selected = self.selected
        for frame in self.hold["frames"]:
            if frame["number"] in selected:
                self._change(frame)
        return f"Changed {counted(len(selected))}."

    def _change(self, frame: JsonObject) -> None:
        given = self.cleaned_data
        frame["scantling"] = given["scantling"] or frame["scantling"]
        frame["x_m"] = stepped(frame["x_m"], given["move_m"] or 0)
        for key in ("ice_intermediate", "abaft_collision_bulkhead"):
            if given[key] not in (None, frame.get(key, False)):
                put(frame, key, given[key] or None)
        for side in SIDES:
            if given[f"braced_{side}"] is not None:
                _brace(frame, side, given[f"braced_{side}"])
            if name := given[f"modified_{side}"]:
                put(frame, f"modified__{side}", None if name == _AS_BUILT else name)


def _brace(frame: JsonObject, side: Side, braced: bool) -> None:
    sides = set(frame.get("tripping_brackets", ()))
    if braced != (side in sides):
        put(frame, "tripping_brackets", sorted(sides ^ {side}))


def counted(frames: int) -> str:
    return f"{frames} frame{pluralize(frames)}"


def frame_fields(scantlings: list[str]) -> dict[str, Fields]:
    """One frame's own form."""
    place: Fields = {
        "number": Text(label="Frame number"),
        "x_m": number("Position x", "m", "Forward of the aft end of L."),
        "scantling": Choice("Scantling", names(scantlings), help_text="As built."),
        "ice_intermediate": tick("Intermediate ice frame", "It is neither assessed nor counted."),
        "abaft_collision_bulkhead": tick(
            "Abaft the collision bulkhead", "Just abaft it, and strengthened for that reason."
        ),
    }
    since: Fields = {
        "tripping_brackets": forms.MultipleChoiceField(
            label="Tripping brackets",
            choices=[(side, SIDE_NAMES[side].capitalize()) for side in SIDES],
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text="Only those to annex 2, 2.3: at midspan, and at the lower bracket's knuckle.",
        )
    }
    for side in SIDES:
        since[f"modified__{side}"] = Choice(
            f"Modified, {SIDE_NAMES[side]}",
            names(scantlings),
            "Not modified",
            required=False,
            help_text="Its scantling since a repair changed its shape.",
        )
    return {"As built": place, "Fitted since": since}
