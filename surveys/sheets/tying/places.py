"""Index a ship's frames, sections and members, so that the rows of a sheet can be tied to them."""

from surveys.records import BulkCarrier, Ship
from surveys.records.as_built import AsBuiltIndex

from ..parsing.names import Names, frame_key, frames_named, member_key, section_key


class ShipIndex:
    """A ship's frames, sections and members by name."""

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self.as_built_mm = AsBuiltIndex(ship).thickness_mm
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
