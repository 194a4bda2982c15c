"""Look up the as-built thickness at any reading's place on a ship."""

from functools import cached_property

from .base import PARTS, SIDES, ZONES, Side
from .locations import FrameLocation, ReadingLocation
from .section import Longitudinal, Plate
from .ship import BulkCarrier, Frame, Ship


class AsBuiltIndex:
    """This indexes a ship's record once, for looking up thousands of places."""

    def __init__(self, ship: Ship) -> None:
        self.ship = ship

    @cached_property
    def frames(self) -> dict[str, Frame]:
        return {frame.number: frame for _, frame in self.ship.frames()}

    @cached_property
    def members(self) -> dict[str, dict[str, Plate | Longitudinal]]:
        """Return each section's members by their ids, under the section's name."""
        return {section.name: {each.id: each for each in section.members} for section in self.ship.sections}

    def thickness_mm(self, at: ReadingLocation) -> float | None:
        """Return the as-built thickness at a reading's place. A frame that the ship lacks raises KeyError.

        It is 0 for the flange of a bracket that has none, and None for a part that is not on record.
        """
        if isinstance(at, FrameLocation):
            return self._frame_parts[at.frame, at.side].get((at.zone, at.part))
        member = self.members.get(at.section, {}).get(at.member or "")
        return member.as_built_mm.get(at.part) if member and at.part else None

    @cached_property
    def _frame_parts(self) -> dict[tuple[str, Side], dict[object, float | None]]:
        ship = self.ship
        assert isinstance(ship, BulkCarrier)
        names = {(each.number, side): each.scantling_on(side) for _, each in ship.frames() for side in SIDES}
        parts: dict[str, dict[object, float | None]] = {
            name: {
                (zone, part): ship.scantlings[name].as_built_mm(zone, part)
                for zone in ZONES
                for part in PARTS
            }
            for name in set(names.values())
        }
        return {frame: parts[name] for frame, name in names.items()}
