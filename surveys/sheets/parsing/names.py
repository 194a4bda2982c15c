"""Find the ship's frames, sections and members by the many ways in which people write their names."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from ..readers import Cell
from .cells import CellError, quoted, text_of, usable_text

#: This is "Frame" in English and in the other languages of the larger repair yards, after `casefold`.
_FRAME = (
    r"frames?|frm|fr|spant|spt|cuaderna|caverna|couple|ordinata|posta|wręg|νομ[έε]ασ?|νομ|шпангоут|шп"
    r"|肋骨|肋位|フレーム|프레임"
)
_FRAME_PREFIX = re.compile(
    rf"^(?:(?:(?:side|hold|shell) )*(?:{_FRAME}|f(?=[ .#-]*\d)|number|nos?|nr|n°|#|第)(?![a-z])-?[ .:#_]*)+"
    r"(?:-(?= ))?"
)
_FRAME_SUFFIX = re.compile(rf"(?<=\d) ?(?:#|号|號|th|st|nd|rd)? ?(?:{_FRAME})?\.?$")
#: A suffix such as "(cont'd)" or "P/S" may follow a frame's number, and is ignored.
_CONTINUED = re.compile(r"\W+(cont(inued|'?d)?|p ?[/&] ?s)\W*$")
_SECTION_PREFIX = re.compile(
    r"^(?:(?:first|second|third|1st|2nd|3rd|transverse|trans|section|sect|at)\b[ .:]*)+"
)
_AT_FRAME = re.compile(
    rf"(?<![a-z])(?:{_FRAME})(?![a-z])[ .:#]*(?:(?:number|nos?|nr)[ .:]*)?"
    r"((\d+(?:\.\d+)?)(?: ?(?:[-~/&]|to) ?(?:fr[ .]*)?(\d+(?:\.\d+)?))?)(?![\w+-]|[.,]\d)"
)


class FrameRange(NamedTuple):
    first: float
    last: float
    #: These are the numbers as they are written, such as "91~92".
    text: str

    def overlaps_wholly(self, other: "FrameRange") -> bool:
        """Return whether one of the two ranges lies within the other."""
        return (self.first - other.first) * (self.last - other.last) <= 0


def frames_named(text: str) -> FrameRange | None:
    """Return the frame or frames in a title such as "at Fr.No.: 91~92"."""
    found = _AT_FRAME.search(text_of(text).casefold())
    if found is None:
        return None
    ends = float(found[2]), float(found[3] or found[2])
    return FrameRange(min(ends), max(ends), found[1])


def _plain(text: str) -> str:
    """Remove spaces, and give each number one spelling: 072, 72.0 and 72,0 all become 72."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", text.strip(" .:'"))
    text = re.sub(r"(?<![\d.])0+(?=\d)|(?<=\d)\.0+(?![\d.])", "", text)
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


@lru_cache(maxsize=4096)
def normalised_frame(text: str) -> str:
    return _plain(_FRAME_SUFFIX.sub("", _FRAME_PREFIX.sub("", _CONTINUED.sub("", text.casefold()))))


def normalised_section(text: str) -> str:
    return re.sub(r"(?<=\d)(~|to)(?=\d)", "-", normalised_frame(_SECTION_PREFIX.sub("", text.casefold())))


@lru_cache(maxsize=4096)
def normalised_member(text: str) -> str:
    text = re.sub(r"^(no|nr|#)[ .]*(?=\d)", "", text.casefold())
    return _plain(re.sub(r"(?<=[a-z])[-_.](?=\d)", "", text))


class Names:
    """This looks up a name, such as a frame's number, by exact match or else by its normalised spelling."""

    def __init__(self, names: Iterable[str], key: Callable[[str], str], what: str, owner: str) -> None:
        self.exact = dict.fromkeys(names)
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

    def only_match(self, cell: Cell | None) -> str | None:
        """Return the one name that a cell stands for, or None if there is none or several."""
        found = self.matches(cell)
        return found[0] if len(found) == 1 else None

    def find(self, cell: Cell) -> str:
        """Return the one name that a cell stands for. Raises CellError if there is none, or several."""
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
