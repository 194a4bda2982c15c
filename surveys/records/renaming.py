"""Update a ship or a campaign to the names that its frames, sections and members have today."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar
from urllib.parse import unquote

from .base import Record
from .campaign import Campaign
from .entries import FrameReading, FrameRepair, SectionEntry
from .identities import Identities, frame_key, member_key, section_key
from .section import Section
from .ship import BulkCarrier, Ship

S = TypeVar("S", bound=Ship)
R = TypeVar("R", bound=Record)


def name_in(key: str) -> str:
    """Return the name at the end of a key, such as "72" for "frame/72"."""
    return unquote(key.rpartition("/")[2])


def keys_of_ship(ship: Ship) -> Iterator[str]:
    yield from (frame_key(frame.number) for _, frame in ship.frames())
    for section in ship.sections:
        yield section_key(section.name)
        yield from (member_key(section.name, member.id) for member in section.members)


def keys_of_entries(entries: Iterable[Record]) -> set[str]:
    frames, members = set(), set()
    for entry in entries:
        if isinstance(entry, FrameReading | FrameRepair):
            frames.add(entry.frame)
        elif isinstance(entry, SectionEntry):
            members.add((entry.section, entry.member))
    sections = {section_key(section) for section, _ in members}
    return {*map(frame_key, frames), *sections, *(member_key(*each) for each in members)}


@dataclass(frozen=True)
class Renaming:
    #: This has the new name under each old key, where the name changes.
    names: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of_pairs(cls, keys: Mapping[str, str]) -> "Renaming":
        """Build a renaming from a mapping of old keys to new keys, such as {"frame/72": "frame/73"}."""
        return cls({old: name_in(new) for old, new in keys.items() if name_in(old) != name_in(new)})

    def __bool__(self) -> bool:
        return bool(self.names)

    def frame(self, number: str) -> str:
        return self.names.get(frame_key(number), number)

    def section(self, name: str) -> str:
        return self.names.get(section_key(name), name)

    def member(self, section: str, member: str) -> str:
        return self.names.get(member_key(section, member), member)

    def key(self, key: str) -> str:
        kind, first, *member = map(unquote, key.split("/"))
        if member:
            return member_key(self.section(first), self.member(first, *member))
        return frame_key(self.frame(first)) if kind == "frame" else section_key(self.section(first))

    def reversed(self) -> "Renaming":
        return Renaming({self.key(key): name_in(key) for key in self.names})

    def entry(self, entry: R) -> R:
        """Return a reading, repair or similar record with its frame, or its section and member, renamed."""
        if not self:
            return entry
        if frame := getattr(entry, "frame", None):
            return entry.model_copy(update={"frame": self.frame(frame)})
        if (section := getattr(entry, "section", None)) and (member := getattr(entry, "member", None)):
            names = {"section": self.section(section), "member": self.member(section, member)}
            return entry.model_copy(update=names)
        return entry

    def campaign(self, campaign: Campaign) -> Campaign:
        if not self:
            return campaign
        lists = {key: tuple(map(self.entry, getattr(campaign, key))) for key in ("readings", "repairs")}
        return campaign.model_copy(update=lists)

    def ship(self, ship: S) -> S:
        if not self:
            return ship
        changes: dict[str, object] = {}
        if ship.sections:
            changes["sections"] = tuple(map(self._section, ship.sections))
        if isinstance(ship, BulkCarrier):
            holds = []
            for hold in ship.holds:
                frames = (each.model_copy(update={"number": self.frame(each.number)}) for each in hold.frames)
                holds.append(hold.model_copy(update={"frames": tuple(frames)}))
            changes["holds"] = tuple(holds)
        return ship.model_copy(update=changes)  # type: ignore[return-value]

    def _section(self, section: Section) -> Section:
        changes: dict[str, object] = {"name": self.section(section.name)}
        for key in section.model_fields_set & {"plates", "longitudinals"}:
            changes[key] = tuple(
                member.model_copy(update={"id": self.member(section.name, member.id)})
                for member in getattr(section, key)
            )
        return section.model_copy(update=changes)


class TodaysNames:
    """This finds today's name for a frame, section or member of an earlier version of the ship.

    An element that has left the record gets a name of its own, such as “72 (not on record)”, so that
    nothing which is done to today's frame 72 can count for it.
    """

    def __init__(self, record: Ship, identities: Identities, straps: Collection[str] = ()) -> None:
        """Index today's ship. `straps` has the ids of fitted straps, which are never renamed."""
        self._identities, self._straps = identities, straps
        self._keys = {identities.of(key): key for key in keys_of_ship(record)}
        self._lost_names: dict[str, str] = {}

    def renaming(self, keys: Iterable[str], identities: Mapping[str, str]) -> Renaming:
        """Return the renaming from these earlier keys to today's names.

        `identities` is `Identities.current` as it was when the keys were in use.
        """
        then = {identities.get(key, key): key for key in sorted(keys)}
        names = {}
        for identity, key in then.items():
            successor = self._successor(identity)
            today = self._keys.get(identity) or (None if successor in then else self._keys.get(successor))
            if today != key and (today or not self._is_strap(key)):
                names[key] = name_in(today) if today else self._lost_name(identity, key)
        return Renaming({key: name for key, name in names.items() if name != name_in(key)})

    def is_on_record(self, key: str) -> bool:
        """Return whether the ship has a frame, section or member with this key today."""
        if self._is_strap(key):
            return self.is_on_record(key.rpartition("/")[0])
        return self._keys.get(self._identities.of(key)) == key

    def identity(self, key: str) -> str:
        """Return the permanent identity of the frame, section or member that has this key today."""
        if self._is_strap(key):
            section, _, member = key.rpartition("/")
            return f"{self.identity(section)}/{member}"
        if self.is_on_record(key):
            return self._identities.of(key)
        return next((each for each, name in self._lost_names.items() if name == name_in(key)), key)

    def successors(self, lost: str, successor: str, earlier: Ship) -> dict[str, str]:
        """Return additions to `Identities.placed` that move the removed element `lost` to `successor`.

        Both are keys, such as "frame/72". A section's members move to the members with the same ids.
        `earlier` is a version of the ship that still has `lost`, in today's names.
        """
        placed = {self.identity(lost): self.identity(successor)}
        for key in (each for each in keys_of_ship(earlier) if each.startswith(f"{lost}/")):
            removed = self._identities.removed.get(self.identity(key))
            twin = f"{successor}/{(removed.key if removed else self.identity(key)).rpartition('/')[2]}"
            if self.is_on_record(twin) and not self._is_strap(twin):
                placed[self.identity(key)] = self.identity(twin)
        return placed

    def is_same(self, key: str, identity: str) -> bool:
        return self.identity(key) in (identity, self._successor(identity))

    def _is_strap(self, key: str) -> bool:
        return bool(self._straps) and key.count("/") == 2 and name_in(key) in self._straps

    def _successor(self, identity: str) -> str:
        seen = set()
        while identity in self._identities.placed and identity not in seen:
            seen.add(identity)
            identity = self._identities.placed[identity]
        return identity

    def _lost_name(self, identity: str, key: str) -> str:
        if identity not in self._lost_names:
            last = self._identities.removed.get(identity)
            name = f"{name_in(last.key if last else key)[:20]} (not on record)"
            while name in self._lost_names.values():
                name += "′"
            self._lost_names[identity] = name
        return self._lost_names[identity]
