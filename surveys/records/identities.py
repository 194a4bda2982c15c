"""Track frames, sections and members across edits of a ship, even when they are renumbered or renamed.

A key, such as "frame/72", names an element in one version of a ship's record. An element's identity is
the key that it first had, so a ship that was never renumbered needs no stored identities.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple
from urllib.parse import quote

from .base import JsonObject, Record


@lru_cache(maxsize=4096)
def frame_key(number: str) -> str:
    return f"frame/{quote(number, safe='')}"


def section_key(name: str) -> str:
    return f"section/{quote(name, safe='')}"


def member_key(section: str, member: str) -> str:
    return f"{section_key(section)}/{quote(member, safe='')}"


class Element(NamedTuple):
    """An element is a frame, a section, or a member of a section."""

    key: str
    name: str
    #: This is the hold of a frame. It is 0 for sections and members.
    hold: int
    #: A frame's or section's distance from aft comes first. A member has the coordinates of its mid-line.
    position: tuple[float, ...]


class RemovedElement(Record):
    key: str
    position: tuple[float, ...]


class Identities(Record):
    """This maps the names of a ship's frames, sections and members to ids that survive renumbering."""

    #: This has the identity of each element by its present key. It is left out where the two are the same.
    current: dict[str, str] = {}
    #: This has the last key and position of each element that was removed from the ship, by its identity.
    removed: dict[str, RemovedElement] = {}
    #: This maps a removed element's identity to that of the element which a surveyor says replaced it.
    placed: dict[str, str] = {}

    def of(self, key: str) -> str:
        return self.current.get(key, key)


def elements_of(ship: JsonObject) -> list[Element]:
    """Return the frames, sections and members of a ship that is given as JSON."""
    members = (member for section in ship.get("sections") or () for member in _members(section))
    return [*_frames(ship), *_sections(ship), *members]


def same_elements(old: JsonObject, new: JsonObject) -> dict[str, str]:
    """Map the key of each frame, section and member in the ship `old` to its key in the edited ship `new`.

    An element is left out if it was removed, or if it is unclear what it became.
    """
    sections = _match(_sections(old), _sections(new), in_a_row=True)
    pairs = _match(_frames(old), _frames(new), in_a_row=True) | sections
    by_key = {section_key(section["name"]): section for section in new.get("sections") or ()}
    for section in old.get("sections") or ():
        if key := sections.get(section_key(section["name"])):
            pairs |= _match(_members(section), _members(by_key[key]), in_a_row=False)
    return pairs


def identities_after_edit(identities: Identities, old: JsonObject, new: JsonObject) -> Identities:
    pairs, before = same_elements(old, new), elements_of(old)
    current = {pairs[each.key]: identities.of(each.key) for each in before if each.key in pairs}
    removed = dict(identities.removed)
    returning = {(each.key, each.position): identity for identity, each in removed.items()}
    for each in before:
        if each.key not in pairs:
            removed[identities.of(each.key)] = RemovedElement(key=each.key, position=each.position)
    used = {*current.values(), *removed}
    for each in elements_of(new):
        if each.key not in current:
            identity = returning.get((each.key, each.position)) or unused_identity(each.key, used)
            current[each.key] = identity
            used.add(identity)
            removed.pop(identity, None)
    return Identities(
        current={key: identity for key, identity in current.items() if key != identity},
        removed=removed,
        placed={lost: successor for lost, successor in identities.placed.items() if lost in removed},
    )


def unused_identity(key: str, used: set[str]) -> str:
    if key not in used:
        return key
    return next(identity for number in count(2) if (identity := f"{key}#{number}") not in used)


def _frames(ship: JsonObject) -> list[Element]:
    return [
        Element(
            frame_key(frame["number"]),
            frame["number"],
            hold["number"],
            (frame["x_m"], float(bool(frame.get("ice_intermediate")))),
        )
        for hold in ship.get("holds") or ()
        for frame in hold["frames"]
    ]


def _sections(ship: JsonObject) -> list[Element]:
    listed = ship.get("sections") or ()
    return [Element(section_key(each["name"]), each["name"], 0, (each["x_m"],)) for each in listed]


def _members(section: JsonObject) -> list[Element]:
    plates = [(each["id"], (*each["from_m"], *each["to_m"])) for each in section["plates"]]
    bars = [
        (each["id"], (*each["at_m"], each["direction_deg"])) for each in section.get("longitudinals") or ()
    ]
    return [Element(member_key(section["name"], name), name, 0, position) for name, position in plates + bars]


def _match(old: Sequence[Element], new: Sequence[Element], *, in_a_row: bool) -> dict[str, str]:
    """Map old keys to new keys by comparing the elements' names and positions.

    `in_a_row` says that the elements keep an order along the ship, as frames and sections do.
    """
    by_name = {each.name: each for each in new}
    kept = {
        each: by_name[each.name]
        for each in old
        if each.name in by_name and by_name[each.name].position == each.position
    }
    changed = [each for each in old if each not in kept]
    taken = set(kept.values())
    free = [each for each in new if each not in taken]
    named = {each: by_name[each.name] for each in changed if each.name in by_name}
    placed = dict(_at_same_position(changed, free))
    pairs = dict(kept)
    for hold in {each.hold for each in changed}:
        group = [each for each in changed if each.hold == hold]
        neighbours = {each: twin for each, twin in kept.items() if each.hold == hold}
        if all(each in placed for each in group) and len({placed[each].hold for each in group}) == 1:
            pairs |= {each: placed[each] for each in group}  # They were only renamed.
        elif all(each in named for each in group) and (
            not in_a_row or _keeps_order(neighbours | {each: named[each] for each in group})
        ):
            pairs |= {each: named[each] for each in group}  # They were only moved.
        else:
            pairs |= _unambiguous_pairs(group, named, placed, new if in_a_row else ())
    claims = Counter(pairs.values())
    return {each.key: twin.key for each, twin in pairs.items() if claims[twin] == 1}


def _at_same_position(old: Sequence[Element], new: Sequence[Element]) -> Iterator[tuple[Element, Element]]:
    at_position = defaultdict(list)
    for each in new:
        at_position[each.position].append(each)
    for each in old:
        found = at_position[each.position]
        found = [twin for twin in found if twin.hold == each.hold] or found
        if len(found) == 1:
            yield each, found[0]


def _keeps_order(pairs: Mapping[Element, Element]) -> bool:
    positions = [pairs[each].position for each in sorted(pairs, key=lambda each: each.position)]
    return positions == sorted(positions)


def _unambiguous_pairs(
    group: Sequence[Element],
    named: Mapping[Element, Element],
    placed: Mapping[Element, Element],
    row: Sequence[Element],
) -> dict[Element, Element]:
    """Pair old elements with new ones that match only by name or only by position, if no other does.

    `named` and `placed` hold the two kinds of match. A match by name must also be the nearest in `row`.
    """
    by_name, by_position = set(named.values()), set(placed.values())
    pairs = {}
    for each in group:
        if each in placed and each not in named and placed[each] not in by_name:
            pairs[each] = placed[each]
        elif each in named and each not in placed and named[each] not in by_position:
            x_m = each.position[0]
            nearest = min(row, key=lambda other: abs(other.position[0] - x_m), default=named[each])
            if nearest == named[each]:
                pairs[each] = nearest
    return pairs
