"""Index the frames and members of a ship, to which the rows of a sheet can be matched."""

from surveys.records import Ship
from surveys.records.as_built import AsBuiltIndex

from ..parsing.names import Names, frames_named, normalised_frame, normalised_member, normalised_section


class ShipIndex(AsBuiltIndex):
    """This extends `AsBuiltIndex` to find frames, sections and members by other spellings of their names."""

    def __init__(self, ship: Ship) -> None:
        super().__init__(ship)
        self.hold_of = ship.holds_by_frame()
        self.frame_names = Names(self.frames, normalised_frame, "frame", "The ship")
        self.section_names = Names(self.members, normalised_section, "section", "The ship")
        self.member_names = {
            name: Names(members, normalised_member, "member", f"Section {name}")
            for name, members in self.members.items()
        }

    def sections_at(self, title: str) -> list[str]:
        """Return the names of the sections that lie at the frame numbers which a title gives."""
        span = frames_named(title)
        named = ((name, frames_named(name) or frames_named(f"fr {name}")) for name in self.members)
        return [name for name, own in named if span and own and own.overlaps_wholly(span)]
