"""Index the frames and members of a ship, to which the rows of a sheet can be matched."""

from surveys.records import BulkCarrier, Ship
from surveys.records.as_built import AsBuiltIndex

from ..parsing.names import Names, frames_named, normalised_frame, normalised_member, normalised_section


class ShipIndex:
    """This looks up a ship's frames, sections and members by name."""

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self.as_built_mm = AsBuiltIndex(ship).thickness_mm
        listed = list(ship.frames()) if isinstance(ship, BulkCarrier) else []
        self.frame = {frame.number: frame for _, frame in listed}
        self.hold_of = ship.holds_by_frame() if isinstance(ship, BulkCarrier) else {}
        self.member = {section.name: {m.id: m for m in section.members} for section in ship.sections}
        self.frames = Names(self.frame, normalised_frame, "frame", "The ship")
        self.sections = Names(self.member, normalised_section, "section", "The ship")
        self.members = {
            name: Names(members, normalised_member, "member", f"Section {name}")
            for name, members in self.member.items()
        }

    def sections_at(self, title: str) -> list[str]:
        """Return the names of the sections that lie at the frame numbers which a title gives."""
        span = frames_named(title)
        named = ((name, frames_named(name) or frames_named(f"fr {name}")) for name in self.member)
        return [name for name, own in named if span and own and own.overlaps_wholly(span)]
