"""Check whether a row's name and as-built thickness fit a member of a transverse section."""

import re

from surveys.records import Longitudinal, Plate, SectionPart

from ..parsing.cells import words_of
from .readings import AS_BUILT_ROUNDING_MM

SectionMember = Plate | Longitudinal

_GROUP_WORDS = {
    "deck": re.compile(r"\b(deck|stringer plate|sheer)\b"),
    "bottom": re.compile(r"\b(bottom|keel|bilge)\b"),
}
_PART_WORDS: dict[SectionPart, str] = {"web": r"\bweb\b", "flange": r"\b(flange|flg|face)\b"}
_LONGITUDINAL = re.compile(r"\b(longitudinals?|longls?|longs?|stiffeners?)\b(?! (bulkhead|bhd|girder|plat))")
_PLATING = re.compile(r"\b(plating|strakes?)\b")
#: These are words that a member's id may leave out.
_OPTIONAL = frozenset("plate plates plating strake shell web flange face flg main upper no of".split())  # noqa: SIM905
_NUMBERED_ID = re.compile(r"([a-z]+)[ ._-]*0*(\d+)")
_ITEM_NUMBER = re.compile(r"(?:no |nr )?0*(\d+)")


def contradiction(name: str, member: SectionMember) -> str:
    """Return an error message if a row's name cannot describe this member, and otherwise ""."""
    words = words_of(name)
    groups = [group for group, pattern in _GROUP_WORDS.items() if pattern.search(words)]
    if len(groups) == 1 and member.group not in (groups[0], "other"):
        return f"The row is for the {groups[0]}, but member {member.id} is in the {member.group}."
    if member.id.isdecimal() and isinstance(member, Plate) and _LONGITUDINAL.search(words):
        return f"The row is for a longitudinal, but member {member.id} is a plate."
    if member.id.isdecimal() and isinstance(member, Longitudinal) and _PLATING.search(words):
        return f"The row is for plating, but member {member.id} is a longitudinal."
    return ""


def part_in(name: str) -> SectionPart | None:
    named = [part for part, pattern in _PART_WORDS.items() if re.search(pattern, words_of(name))]
    return named[0] if len(named) == 1 else None


def parts_as_thick_as(member: SectionMember, as_built_mm: float | None) -> list[SectionPart]:
    thicknesses = member.as_built_mm.items()
    return [part for part, mm in thicknesses if abs(mm - (as_built_mm or 0)) < AS_BUILT_ROUNDING_MM]


def is_named_by(member: SectionMember, name: str, item: str) -> bool:
    """Return whether a member's id abbreviates a row's name and item: DL2 fits "Deck longitudinal", "#2"."""
    own, number = _NUMBERED_ID.fullmatch(member.id.casefold()), _ITEM_NUMBER.fullmatch(words_of(item))
    words = words_of(name)
    if not own or not number or own[2] != number[1] or contradiction(name, member):
        return False
    if bool(_LONGITUDINAL.search(words)) != isinstance(member, Longitudinal):
        return False
    return _abbreviates(own[1], words.split()[:8])


def _abbreviates(letters: str, words: list[str]) -> bool:
    """Return whether `letters` abbreviate `words`, with the initial and up to three more letters of each."""
    if not words:
        return not letters
    word, *rest = words
    if word in _OPTIONAL and _abbreviates(letters, rest):
        return True
    if letters[:1] != word[0]:
        return False
    remaining = iter(word)
    for count, letter in enumerate(letters[:4], 1):
        if letter not in remaining:
            return False
        if _abbreviates(letters[count:], rest):
            return True
    return False
