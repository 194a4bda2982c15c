"""These types name the places at which a repair can be recorded. A survey has at most one repair at each."""

from dataclasses import dataclass, replace
from typing import Self

from django.core.exceptions import BadRequest

from rules.engine import Action, FrameResult
from surveys.models.campaigns import place_key
from surveys.records import SIDE_NAMES, ZONES, FrameRepair, JsonObject, SectionRepair, Zone
from surveys.services.entries import EntryKey

_WORK = {
    "renewal": "Zone {zone} {part} renewed",
    "defect": "Defect in the zone {zone} {part} repaired",
    "coating": "Zone {zone} blasted and coated",
    "tripping_brackets": "Tripping brackets fitted",
}


@dataclass(frozen=True)
class FrameRepairPlace:
    """This names one kind of repair on one side of a frame. Tripping brackets have no zone."""

    frame: str
    side: str
    kind: str
    zone: Zone | None = None
    part: str = "web"

    @classmethod
    def on(cls, frame: FrameResult, kind: str, zone: Zone | None = None, part: str = "web") -> Self:
        return cls(frame["frame"], frame["side"], kind, zone, part)

    @property
    def stored(self) -> EntryKey:
        """Return the key under which a repair at this place is stored."""
        return ("frame", self.frame, self.side, self.zone or "", self.part, self.kind)

    @property
    def label(self) -> str:
        return f"Frame {self.frame} {SIDE_NAMES[self.side]}"

    @property
    def work(self) -> str:
        return _WORK[self.kind].format(zone=self.zone, part=self.part)

    @property
    def sizes(self) -> tuple[str, ...]:
        """Return the names of the size and grade fields that this kind of repair has."""
        if self.kind == "renewal":
            return ("thickness_mm", *(["width_mm"] if self.part == "flange" else []), "grade")
        return ("thickness_mm",) if self.kind == "tripping_brackets" else ()

    @property
    def renewal(self) -> Self:
        """Return the place at which a renewal of the same part would be recorded."""
        return replace(self, kind="renewal")

    def as_json(self) -> JsonObject:
        part = self.part if self.kind in ("renewal", "defect") else None
        keys = {"frame": self.frame, "side": self.side, "kind": self.kind, "zone": self.zone, "part": part}
        return {key: value for key, value in keys.items() if value}

    def can_close(self, action: Action) -> bool:
        if action["kind"] == "reinforcement":
            return (self.kind, self.part) == ("renewal", "flange") and self.zone in ("A", "B")
        is_here = (action.get("zone"), action.get("part", "web")) == (self.zone, self.part)
        renews_defect = (action["kind"], self.kind) == ("defect", "renewal")
        return is_here and (action["kind"] == self.kind or renews_defect)


@dataclass(frozen=True)
class MemberRepairPlace:
    """This names the renewal of one part of a transverse section's member, on one side."""

    section: str
    member: str
    side: str
    part: str

    @property
    def stored(self) -> EntryKey:
        return ("section", self.section, self.member, self.side, self.part)

    @property
    def label(self) -> str:
        return f"Section {self.section}, {self.member} {SIDE_NAMES[self.side]}"

    @property
    def work(self) -> str:
        return f"{self.part.capitalize()} renewed"

    @property
    def sizes(self) -> tuple[str, ...]:
        return ("thickness_mm", "grade")

    def as_json(self) -> JsonObject:
        return {**vars(self), "kind": "renewal"}


RepairPlace = FrameRepairPlace | MemberRepairPlace


def place_of(repair: FrameRepair | SectionRepair) -> RepairPlace:
    if isinstance(repair, FrameRepair):
        return FrameRepairPlace(repair.frame, repair.side, repair.kind, repair.zone, repair.part)
    return MemberRepairPlace(repair.section, repair.member, repair.side, repair.part)


def form_key(place: RepairPlace) -> str:
    """Return the text that names a place in a form or an address."""
    return place_key(place.stored)


def parse_form_key(key: str) -> RepairPlace:
    match key.split("\t"):
        case ["frame", frame, side, zone, part, kind] if side in SIDE_NAMES and kind in _WORK:
            return FrameRepairPlace(
                frame, side, kind, next((each for each in ZONES if each == zone), None), part
            )
        case ["section", section, member, side, part] if side in SIDE_NAMES:
            return MemberRepairPlace(section, member, side, part)
    raise BadRequest("The form names a repair's place wrongly.")
