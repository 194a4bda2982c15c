"""A ship's frames, sections and members, found by the names that people give them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache

from surveys.records import ZONES, BulkCarrier, Ship

from ..readers import Cell
from .cells import CellError, quoted, text_of, usable_text

_FRAME_PREFIX = re.compile(r"^(?:(?:frames?|frm|fr|number|nos?|nr|n°|#)(?![a-z])-?[ .:#_]*)+(?:-(?= ))?")
_CONTINUED = re.compile(r"\W+cont(inued|'?d)?\W*$")
_SECTION_PREFIX = re.compile(
    r"^(?:(?:first|second|third|1st|2nd|3rd|transverse|trans|section|sect|at)\b[ .:]*)+"
)
_AT_FRAME = re.compile(
    r"\b(?:frames?|frm|fr)(?![a-z])[ .:#]*(?:(?:number|nos?|nr)[ .:]*)?(\d+(?:\.\d+)?)"
    r"(?: ?(?:[-~/&]|to) ?(?:fr[ .]*)?(\d+(?:\.\d+)?))?(?![\w+-]|[.,]\d)"
)


def _plain(text: str) -> str:
    """Without spaces, and with each number in one spelling: 072, 72.0 and 72,0 are 72."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", text.strip(" .:'"))
    text = re.sub(r"(?<![\d.])0+(?=\d)|(?<=\d)\.0+(?![\d.])", "", text)
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


@lru_cache(maxsize=4096)
def _frame_key(text: str) -> str:
    return _plain(_FRAME_PREFIX.sub("", _CONTINUED.sub("", text.casefold())))


def _section_key(text: str) -> str:
    return re.sub(r"(?<=\d)(~|to)(?=\d)", "-", _frame_key(_SECTION_PREFIX.sub("", text.casefold())))


def _member_key(text: str) -> str:
    text = re.sub(r"^(no|nr|#)[ .]*(?=\d)", "", text.casefold())
    return _plain(re.sub(r"(?<=[a-z])[-_.](?=\d)", "", text))


class Names:
    """Names of one kind. An exact name wins; otherwise the spelling must fit exactly one."""

    def __init__(self, names: Iterable[str], key: Callable[[str], str], what: str, owner: str) -> None:
        self.exact = set(names)
        self.key, self.what, self.owner = key, what, owner
        self.by_key = defaultdict(list)
        for name in sorted(self.exact):
            if spelling := key(text_of(name)):
                self.by_key[spelling].append(name)

    def matches(self, cell: Cell | None) -> list[str]:
        if isinstance(cell, str) and cell in self.exact:
            return [cell]
        text = text_of(cell)
        return [text] if text in self.exact else self.by_key.get(self.key(text), [])

    def find(self, cell: Cell) -> str:
        found = self.matches(cell)
        if len(found) == 1:
            return found[0]
        usable_text(cell, f"the {self.what}")
        if found:
            choices = " or ".join(f"“{name}”" for name in found)
            raise CellError(
                f"{quoted(cell)} could be {self.what} {choices}. Write it as the ship's record does."
            )
        raise CellError(f"{self.owner} has no {self.what} {quoted(cell)}.")


class ShipNames:
    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        listed = list(ship.frames()) if isinstance(ship, BulkCarrier) else []
        self.frame = {frame.number: frame for _, frame in listed}
        self.hold_of = ship.holds_by_frame() if isinstance(ship, BulkCarrier) else {}
        self.member = {section.name: {m.id: m for m in section.members} for section in ship.sections}
        self.frames = Names(self.frame, _frame_key, "frame", "The ship")
        self.sections = Names(self.member, _section_key, "section", "The ship")
        self.members = {
            name: Names(members, _member_key, "member", f"Section {name}")
            for name, members in self.member.items()
        }

    def sections_at(self, title: str) -> list[str]:
        """The sections whose names give a frame within those of a title such as "at Fr.No.: 91~92"."""
        span = _frames_in(title)
        if span is None:
            return []
        named = ((name, _frames_in(name) or _frames_in(f"fr {name}")) for name in self.member)
        return [name for name, own in named if own and (_within(own, span) or _within(span, own))]

    def as_built_mm(self, place: tuple[str, ...]) -> float | None:
        """The thickness on record for a reading's `place`."""
        if place[0] == "section":
            parts = self.member[place[1]][place[2]].as_built_mm
            return next((mm for part, mm in parts.items() if part == place[4]), None)
        assert isinstance(self.ship, BulkCarrier)
        scantling = self.ship.scantlings[self.frame[place[1]].scantling_on("P" if place[2] == "P" else "S")]
        return next((scantling.as_built_mm(zone, place[4]) for zone in ZONES if zone == place[3]), None)


def _frames_in(text: str) -> tuple[float, float] | None:
    found = _AT_FRAME.search(text_of(text).casefold())
    if found is None:
        return None
    ends = float(found[1]), float(found[2] or found[1])
    return min(ends), max(ends)


def _within(inner: tuple[float, float], outer: tuple[float, float]) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]
