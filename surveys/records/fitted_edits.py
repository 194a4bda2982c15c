"""Remove the structure that repairs added from an edited ship, so that only what was entered is stored."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .base import JsonObject
from .fitted import (
    FLANGED_MEMBERS,
    FittedRepair,
    drop_unused_scantlings,
    frames_by_number,
    sections_by_name,
    take_off_frame,
)
from .identities import frame_key, same_elements, section_key
from .renaming import name_in
from .scantling import Scantling
from .section import Plate
from .ship import Ship


class EnteredRecord(NamedTuple):
    #: This is the ship that was sent, without anything that repairs fitted.
    record: Ship
    #: These are the fitted repairs that it left out or altered, in the names from before the edit.
    left_out: list[FittedRepair]


def entered_part(sent: Ship, as_fitted: Ship, fitted: Sequence[FittedRepair]) -> EnteredRecord:
    """Return the edited ship `sent` without the `fitted` repairs, and the repairs that the edit altered.

    `as_fitted` is the ship before the edit, with those repairs.
    """
    if not fitted:
        return EnteredRecord(sent, [])
    old, new = as_fitted.as_json(), sent.as_json()
    edit = _RepairRemover(old, new, same_elements(old, new))
    left_out = [each for each in fitted if each.kind == "strap" and not edit.take_strap(each)]
    on_frames: dict[tuple[object, ...], list[FittedRepair]] = {}
    for each in fitted:
        if each.kind != "strap":
            on_frames.setdefault((each.kind, each.frame, each.side), []).append(each)
    left_out += [repairs[-1] for repairs in on_frames.values() if not edit.take_off(repairs)]
    drop_unused_scantlings(new, {each.scantling for each in fitted} | edit.copied_scantlings)
    return EnteredRecord(type(sent).model_validate(new), left_out)


class _RepairRemover:
    """This removes fitted repairs from the JSON of an edited ship, and notices if the edit altered them."""

    def __init__(self, old: JsonObject, new: JsonObject, pairs: Mapping[str, str]) -> None:
        self.old, self.new, self.pairs = old, new, pairs
        self.old_frames, self.frames = frames_by_number(old), frames_by_number(new)
        self.copied_scantlings: set[str] = set()

    def take_strap(self, strap: FittedRepair) -> bool:
        assert strap.plate
        sections, known = sections_by_name(self.new), set(self.pairs.values())
        key = self.pairs.get(section_key(strap.section or ""))
        unclear = [each for name, each in sections.items() if section_key(name) not in known]
        is_unaltered = False
        for section in [sections[name_in(key)]] if key else unclear:
            for plate in [each for each in section["plates"] if each.get("added")]:
                same = (
                    Plate.model_validate(plate | {"id": strap.plate.id}).model_dump()
                    == strap.plate.model_dump()
                )
                if plate["id"] == strap.member or (same and plate["id"] not in self._old_plates(strap)):
                    section["plates"].remove(plate)
                    is_unaltered = same and key is not None
        return is_unaltered

    def _old_plates(self, strap: FittedRepair) -> set[str]:
        return {plate["id"] for plate in sections_by_name(self.old)[strap.section or ""]["plates"]}

    def take_off(self, repairs: Sequence[FittedRepair]) -> bool:
        """Remove one kind of repair from one side of a frame, and return whether it was unaltered."""
        number = repairs[0].frame or ""
        if key := self.pairs.get(frame_key(number)):
            return self._take_off(self.frames[name_in(key)], repairs)
        # It is unclear which frame this has become. The repair must not be stored on any that it could be.
        for frame in self._possible_successors(number):
            self._take_off(frame, repairs)
        return False

    def _possible_successors(self, number: str) -> list[JsonObject]:
        known = set(self.pairs.values())
        gone = [each for name, each in self.old_frames.items() if frame_key(name) not in self.pairs]
        unknown = [each for name, each in self.frames.items() if frame_key(name) not in known]
        # The record's own brackets stay, as long as no other frame could be the one that has them.
        entered = [each for each in gone if each["number"] != number and each.get("tripping_brackets")]
        if entered and len(gone) == len(unknown) and number in self.old_frames:
            return [unknown[gone.index(self.old_frames[number])]]
        return unknown

    def _take_off(self, frame: JsonObject, repairs: Sequence[FittedRepair]) -> bool:
        first, last = repairs[0], repairs[-1]
        if last.dimensions is None:
            was_there = last.side in frame.get("tripping_brackets", ())
            take_off_frame(frame, last)
            return was_there
        scantlings, name = self.new["scantlings"], frame.get("modified", {}).get(last.side)
        before = first.replaces if first.replaces in scantlings else None
        base = scantlings[before or frame["scantling"]]
        sent = Scantling.model_validate(scantlings[name]).model_dump() if name else None
        # An edit of the frame's own scantling may have been made in the repaired copy as well, or not.
        is_unaltered = sent in (last.dimensions.model_dump(), _with_flanges_of(base, last.dimensions))
        if is_unaltered or name is None or name in {each.scantling for each in repairs}:
            take_off_frame(frame, first.model_copy(update={"replaces": before}))
            if name and name != before:
                self.copied_scantlings.add(name)
        return is_unaltered


def _with_flanges_of(scantling: JsonObject, repaired: Scantling) -> JsonObject:
    data = Scantling.model_validate(scantling).model_dump()
    for name in FLANGED_MEMBERS:
        if data[name] and (member := getattr(repaired, name)):
            data[name] |= {"flange_width_mm": member.flange_width_mm, "flange_mm": member.flange_mm}
    return data
