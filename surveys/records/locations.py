"""A location names a place on a ship, at which a reading, a repair or a finding can stand.

The locations of frames and sections are named tuples. They are quick to compare, and equal to the plain
tuples that `Reading.place` gave in release 0.1.
"""

from abc import ABC, abstractmethod
from typing import Any, Literal, NamedTuple, Self

from .base import SIDE_NAMES, JsonObject, Part, Side, Zone
from .identities import frame_key, member_key, section_key
from .labels import PART_NAMES
from .section import SectionPart, SectionSide


class Location(ABC):
    __slots__ = ()

    @property
    @abstractmethod
    def label(self) -> str:
        """Return the place in words, beginning with a capital letter."""

    @abstractmethod
    def as_json(self) -> JsonObject:
        """Return the place in the keys of the survey file."""

    @property
    def structure(self) -> "Location":
        """Return the frame side or the section that contains this place."""
        return self

    @property
    def key(self) -> str | None:
        """Return the key of the frame, section or member in the ship's record, if the place is on one."""
        return None


class _FrameFields(NamedTuple):
    kind: Literal["frame"]
    frame: str
    side: Side
    zone: Zone | None
    part: Part | None


class FrameLocation(_FrameFields, Location):
    """This names one side of a frame, a zone of that side, or one part in a zone."""

    __slots__ = ()

    def __new__(cls, frame: str, side: Side, zone: Zone | None = None, part: Part | None = None) -> Self:
        return tuple.__new__(cls, ("frame", frame, side, zone, part))

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.frame, self.side, self.zone, self.part

    def __str__(self) -> str:
        """Return a reading's place for use inside a sentence, such as "frame 12 port, zone A web"."""
        return f"frame {self.frame} {SIDE_NAMES[self.side]}, zone {self.zone} {self.part}"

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

    def as_json(self) -> JsonObject:
        return _given({"frame": self.frame, "side": self.side, "zone": self.zone, "part": self.part})


class _SectionFields(NamedTuple):
    kind: Literal["section"]
    section: str
    member: str | None
    side: SectionSide | None
    part: SectionPart | None


class SectionLocation(_SectionFields, Location):
    """This names a transverse section, a member of it, or one part of a member on one side."""

    __slots__ = ()

    def __new__(
        cls,
        section: str,
        member: str | None = None,
        side: SectionSide | None = None,
        part: SectionPart | None = None,
    ) -> Self:
        return tuple.__new__(cls, ("section", section, member, side, part))

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.section, self.member, self.side, self.part

    def __str__(self) -> str:
        """Return the place for use inside a sentence, such as "section Midship, D1 port plate"."""
        strip = " ".join(filter(None, (self.member, self.side and SIDE_NAMES[self.side], self.part)))
        return f"section {self.section}, {strip}" if strip else f"section {self.section}"

    @property
    def label(self) -> str:
        return "S" + str(self).removeprefix("s")

    @property
    def structure(self) -> "SectionLocation":
        return SectionLocation(self.section)

    @property
    def key(self) -> str:
        return member_key(self.section, self.member) if self.member else section_key(self.section)

    def as_json(self) -> JsonObject:
        return _given({"section": self.section, "member": self.member, "side": self.side, "part": self.part})


ReadingLocation = FrameLocation | SectionLocation


def frame_location(**keys: Any) -> FrameLocation:
    """Return the location that the keys `frame`, `side`, `zone` and `part` name. Other keys are ignored."""
    return FrameLocation(keys["frame"], keys["side"], keys.get("zone"), keys.get("part"))


def section_location(**keys: Any) -> SectionLocation:
    """Return the location that the keys `section`, `member`, `side` and `part` name. Others are ignored."""
    return SectionLocation(keys["section"], keys.get("member"), keys.get("side"), keys.get("part"))


def _given(values: JsonObject) -> JsonObject:
    return (
        {key: value for key, value in values.items() if value is not None}
        if None in values.values()
        else values
    )
