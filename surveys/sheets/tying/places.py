"""The places of a ship that a row can be tied to."""

from typing import NamedTuple

from surveys.records import ZONES, BulkCarrier, JsonObject, Ship
from surveys.records.entries import place_in_words

from ..parsing.names import Names, frame_key, frames_named, member_key, section_key


class FramePlace(NamedTuple):
    frame: str
    side: str
    zone: str
    part: str

    def as_json(self) -> JsonObject:
        return {key: value for key, value in self._asdict().items() if (key, value) != ("part", "web")}

    def __str__(self) -> str:
        return place_in_words(("frame", *self))


class MemberPlace(NamedTuple):
    section: str
    member: str
    side: str
    part: str

    def as_json(self) -> JsonObject:
        return self._asdict()

    def __str__(self) -> str:
        return place_in_words(("section", *self))


Place = FramePlace | MemberPlace


class ShipIndex:
    """A ship's frames, sections and members by name."""

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        listed = list(ship.frames()) if isinstance(ship, BulkCarrier) else []
        self.frame = {frame.number: frame for _, frame in listed}
        self.hold_of = ship.holds_by_frame() if isinstance(ship, BulkCarrier) else {}
        self.member = {section.name: {m.id: m for m in section.members} for section in ship.sections}
        self.frames = Names(self.frame, frame_key, "frame", "The ship")
        self.sections = Names(self.member, section_key, "section", "The ship")
        self.members = {
            name: Names(members, member_key, "member", f"Section {name}")
            for name, members in self.member.items()
        }

    def sections_at(self, title: str) -> list[str]:
        """Return the sections whose names give a frame within those of a title, or the reverse."""
        span = frames_named(title)
        named = ((name, frames_named(name) or frames_named(f"fr {name}")) for name in self.member)
        return [name for name, own in named if span and own and own.overlaps_wholly(span)]

    def as_built_mm(self, place: Place) -> float | None:
        if isinstance(place, MemberPlace):
            parts = self.member[place.section][place.member].as_built_mm
            return next((mm for part, mm in parts.items() if part == place.part), None)
        assert isinstance(self.ship, BulkCarrier)
        scantling = self.ship.scantlings[
            self.frame[place.frame].scantling_on("P" if place.side == "P" else "S")
        ]
        return next((scantling.as_built_mm(zone, place.part) for zone in ZONES if zone == place.zone), None)
