"""The places on a ship at which a finding can stand."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields

from surveys.records import (
    SIDE_NAMES,
    FrameReading,
    FrameRepair,
    JsonObject,
    Part,
    SectionPart,
    SectionSide,
    Side,
    Zone,
)
from surveys.records.entries import SectionEntry
from surveys.records.identities import frame_key, member_key, section_key
from surveys.records.labels import PART_NAMES


@dataclass(frozen=True, slots=True)
class Location(ABC):
    @property
    @abstractmethod
    def label(self) -> str:
        """The place in words, beginning with a capital."""

    @property
    def structure(self) -> "Location":
        """The frame side or the section that contains this place."""
        return self

    @property
    def key(self) -> str | None:
        """The key of the frame, section or member in the ship's record, if the place is on one."""
        return None

    def as_json(self) -> JsonObject:
        """Return the place in the keys of the survey file."""
        values = ((field.name, getattr(self, field.name)) for field in fields(self))
        return {name: value for name, value in values if value is not None}


@dataclass(frozen=True, slots=True)
class FrameLocation(Location):
    """One side of a frame, a zone of it, or one part in a zone."""

    frame: str
    side: Side
    zone: Zone | None = None
    part: Part | None = None

    @classmethod
    def of(cls, entry: FrameReading | FrameRepair) -> "FrameLocation":
        return cls(entry.frame, entry.side, entry.zone, entry.part if entry.zone else None)

    @property
    def label(self) -> str:
        zone = f", zone {self.zone}" if self.zone else ""
        part = f" {PART_NAMES[self.part].lower()}" if self.part else ""
        return f"Frame {self.frame} {SIDE_NAMES[self.side]}{zone}{part}"

    @property
    def structure(self) -> "FrameLocation":
        return FrameLocation(self.frame, self.side)

    @property
    def key(self) -> str:
        return frame_key(self.frame)


@dataclass(frozen=True, slots=True)
class SectionLocation(Location):
    """A transverse section, a member of it, or one part of a member on one side."""

    section: str
    member: str | None = None
    side: SectionSide | None = None
    part: SectionPart | None = None

    @classmethod
    def of(cls, entry: SectionEntry) -> "SectionLocation":
        return cls(entry.section, entry.member, entry.side, entry.part)

    @property
    def label(self) -> str:
        strip = " ".join(filter(None, (self.member, self.side and SIDE_NAMES[self.side], self.part)))
        return f"Section {self.section}, {strip}" if strip else f"Section {self.section}"

    @property
    def structure(self) -> "SectionLocation":
        return SectionLocation(self.section)

    @property
    def key(self) -> str:
        return member_key(self.section, self.member) if self.member else section_key(self.section)


@dataclass(frozen=True, slots=True)
class ShipLocation(Location):
    """The ship as a whole, or one hold."""

    hold: int | None = None

    @property
    def label(self) -> str:
        return f"Hold {self.hold}" if self.hold else "The whole ship"


def location_of(entry: object) -> FrameLocation | SectionLocation | None:
    """Return the place of a reading or repair of a frame or a section, or None for any other entry."""
    if isinstance(entry, FrameReading | FrameRepair):
        return FrameLocation.of(entry)
    return SectionLocation.of(entry) if isinstance(entry, SectionEntry) else None
