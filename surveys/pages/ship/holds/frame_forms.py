"""Define the forms that add evenly spaced frames to a hold, and that change selected frames."""

from operator import itemgetter
from typing import Any

from django import forms
from django.http import QueryDict
from django.template.defaultfilters import pluralize

from surveys.pages.forms import SIDE_CHOICES, faults_into
from surveys.records import SIDE_NAMES, SIDES, JsonObject, Side

from ..editing import RecordPartForm, put
from ..fields import Choice, Fields, Text, YesNo, checkbox, name_choices, number
from ..runs import number_range, offset_by

_LEAVE = "No change"
#: This is the value of the choice “Not modified”. No frame type has a blank name.
_AS_BUILT = " "


class RunForm(RecordPartForm):
    def __init__(self, hold: JsonObject, scantlings: list[str], typed: QueryDict | None) -> None:
        only: dict[str, Any] = {"initial": scantlings[0]} if len(scantlings) == 1 else {}
        fields: Fields = {
            "first": Text(label="From frame", max_length=40, help_text="The aftmost of the run."),
            "last": Text(label="To frame", max_length=40, required=False, help_text="Blank for one frame."),
            "x_m": number("Position x of the first", "m", "Forward of the aft end of L."),
            "spacing_m": number("Spacing", "m", "Along the centreline.", required=False),
            "scantling": Choice("Frame type", name_choices(scantlings), **only),
            "ice": checkbox("Intermediate ice frames"),
        }
        super().__init__(hold, {"": fields}, typed, prefix="run")
        self.hold = hold
        self.numbers: list[str] = []

    def clean(self) -> None:
        given = self.cleaned_data
        if self.errors:
            return
        with faults_into(self):
            self.numbers = number_range(given["first"], given["last"])
        if len(self.numbers) > 1 and (given["spacing_m"] or 0) <= 0:
            self.add_error("spacing_m", "Give the distance from each frame to the next one forward.")

    def apply(self) -> str:
        given, frames = self.cleaned_data, self.hold["frames"]
        shared = {"scantling": given["scantling"]} | ({"ice_intermediate": True} if given["ice"] else {})
        for index, name in enumerate(self.numbers):
            frames.append(
                {"number": name, "x_m": offset_by(given["x_m"], given["spacing_m"] or 0, index), **shared}
            )
        frames.sort(key=itemgetter("x_m"))
        return f"Added {_frames_text(len(self.numbers))}."


class FrameSelectionForm(RecordPartForm):
    def __init__(self, hold: JsonObject, scantlings: list[str], typed: QueryDict | None) -> None:
        fields: Fields = {
            "scantling": Choice("Frame type", name_choices(scantlings), _LEAVE, required=False),
            "move_m": number("Move forward by", "m", "Negative moves aft.", required=False),
            "ice_intermediate": YesNo("Ice frame", _LEAVE, required=False),
            "abaft_collision_bulkhead": YesNo("Abaft the collision bulkhead", _LEAVE, required=False),
        }
        for side in SIDES:
            label = f"Tripping brackets, {SIDE_NAMES[side]}"
            fields[f"braced_{side}"] = YesNo(label, _LEAVE, required=False)
        for side in SIDES:
            choices = [(_AS_BUILT, "Not modified"), *name_choices(scantlings)]
            fields[f"modified_{side}"] = Choice(
                f"Modified, {SIDE_NAMES[side]}", choices, _LEAVE, required=False
            )
        super().__init__(hold, {"": fields}, typed, prefix="selection")
        self.hold = hold
        self.fields["frames"] = forms.MultipleChoiceField(
            choices=name_choices(frame["number"] for frame in hold["frames"]), required=False
        )

    @property
    def selected(self) -> set[str]:
        return set(self["frames"].value() or ())

    def clean(self) -> None:
        if not self.selected:
            self.add_error(None, "Select at least one frame.")

    def delete(self) -> str:
        selected = self.selected
        self.hold["frames"] = [frame for frame in self.hold["frames"] if frame["number"] not in selected]
        return f"Deleted {_frames_text(len(selected))}."

    def apply(self) -> str:
        selected = self.selected
        for frame in self.hold["frames"]:
            if frame["number"] in selected:
                self._change(frame)
        return f"Changed {_frames_text(len(selected))}."

    def _change(self, frame: JsonObject) -> None:
        given = self.cleaned_data
        frame["scantling"] = given["scantling"] or frame["scantling"]
        frame["x_m"] = offset_by(frame["x_m"], given["move_m"] or 0)
        for key in ("ice_intermediate", "abaft_collision_bulkhead"):
            if given[key] not in (None, frame.get(key, False)):
                put(frame, key, given[key] or None)
        for side in SIDES:
            if given[f"braced_{side}"] is not None:
                _set_tripping_brackets(frame, side, given[f"braced_{side}"])
            if name := given[f"modified_{side}"]:
                put(frame, f"modified__{side}", None if name == _AS_BUILT else name)


def _set_tripping_brackets(frame: JsonObject, side: Side, braced: bool) -> None:
    sides = set(frame.get("tripping_brackets", ()))
    if braced != (side in sides):
        put(frame, "tripping_brackets", sorted(sides ^ {side}))


def _frames_text(frames: int) -> str:
    return f"{frames} frame{pluralize(frames)}"


def frame_fields(scantlings: list[str]) -> dict[str, Fields]:
    """Return the fields of the form that edits one frame, grouped under their headings."""
    place: Fields = {
        "number": Text(label="Frame number"),
        "x_m": number("Position x", "m", "Forward of the aft end of L."),
        "scantling": Choice("Frame type", name_choices(scantlings), help_text="As built."),
        "ice_intermediate": checkbox("Intermediate ice frame", "It is neither assessed nor counted."),
        "abaft_collision_bulkhead": checkbox(
            "Abaft the collision bulkhead", "Just abaft it, and strengthened for that reason."
        ),
    }
    since: Fields = {
        "tripping_brackets": forms.MultipleChoiceField(
            label="Tripping brackets",
            choices=SIDE_CHOICES,
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text="Only those to annex 2, 2.3: at midspan, and at the lower bracket's knuckle.",
        )
    }
    for side in SIDES:
        since[f"modified__{side}"] = Choice(
            f"Modified, {SIDE_NAMES[side]}",
            name_choices(scantlings),
            "Not modified",
            required=False,
            help_text="The frame type of this side, since a repair changed its shape.",
        )
    return {"As built": place, "Fitted since": since}
