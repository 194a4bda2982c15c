"""These types name the places on a ship at which a finding can be."""

from dataclasses import dataclass

from surveys.records import FrameReading, FrameRepair, JsonObject, Location, ReadingLocation
from surveys.records.entries import SectionEntry


@dataclass(frozen=True, slots=True)
class ShipLocation(Location):
    """This names the ship as a whole, or one hold."""

    hold: int | None = None

    @property
    def label(self) -> str:
        return f"Hold {self.hold}" if self.hold else "The whole ship"

    def as_json(self) -> JsonObject:
        return {} if self.hold is None else {"hold": self.hold}


def location_of(entry: object) -> ReadingLocation | None:
    """Return the place of a reading or repair of a frame or a section, or None for any other entry."""
    if isinstance(entry, FrameReading | SectionEntry):
        return entry.place
    return entry.location if isinstance(entry, FrameRepair) else None
