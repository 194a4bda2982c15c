"""Write a campaign's repairs into a ship's record, or remove them. These functions are deprecated."""

from collections.abc import Iterator
from typing import TypedDict, TypeVar, cast

from .base import JsonObject, Side
from .fitted import FLANGED_MEMBERS, drop_unused_scantlings, frames_by_number
from .parse import parse_ship
from .scantling import Scantling
from .ship import BulkCarrier, Ship

S = TypeVar("S", bound=Ship)

_FLANGE_KEYS = ("flange_width_mm", "flange_mm")


class CarriedFrame(TypedDict):
    frame: str
    side: Side
    #: This says whether this campaign added the side to the frame's `tripping_brackets`.
    tripping_brackets: bool
    #: This is the scantling that this campaign gave the side, and what `modified` named before.
    modified: str | None
    was: str | None
    #: This says which of the keys `tripping_brackets` and `modified` the frame stated before.
    stated: list[str]


class Carried(TypedDict):
    frames: list[CarriedFrame]
    #: These are the scantlings that were added.
    scantlings: dict[str, JsonObject]


def carry_into(ship: S, carried: Carried) -> S:
    data = ship.as_json()
    frames = frames_by_number(data)
    data["scantlings"] |= carried["scantlings"]
    for change in carried["frames"]:
        frame = frames[change["frame"]]
        if change["tripping_brackets"]:
            frame["tripping_brackets"] = sorted([*frame.get("tripping_brackets", ()), change["side"]])
        if change["modified"]:
            frame.setdefault("modified", {})[change["side"]] = change["modified"]
    return cast(S, parse_ship(data))


def take_back(ship: S, carried: Carried | None, *, edited_too: bool = False) -> S:
    """Return the ship without the repairs that `carry_into` added for one campaign. It is deprecated.

    If a user has since edited a frame type that a repair created, its frames keep it, but with the old
    flanges. With `edited_too`, those frames also go back to the frame type that they had before.
    """
    if not isinstance(ship, BulkCarrier) or not carried or not carried["frames"]:
        return ship
    data = ship.as_json()
    frames = frames_by_number(data)
    unedited = {
        name
        for name, added in carried["scantlings"].items()
        if name in ship.scantlings
        and ship.scantlings[name].model_dump() == Scantling.model_validate(added).model_dump()
    }
    for change in carried["frames"]:
        if frame := frames.get(change["frame"]):
            restorable = change["was"] is None or change["was"] in ship.scantlings
            restored = restorable and (edited_too or change["modified"] in unedited)
            _undo(frame, change, restored)
            if (name := change["modified"]) and frame.get("modified", {}).get(change["side"]) == name:
                before = data["scantlings"].get(change["was"]) or data["scantlings"][frame["scantling"]]
                _restore_flanges(data["scantlings"][name], carried["scantlings"][name], before)
    drop_unused_scantlings(data, unedited)
    return cast(S, parse_ship(data))


def lost_names(old: Ship, new: Ship, carried: Carried | None) -> Iterator[str]:
    """Yield a message for each frame or frame type that `carried` uses and an edit renamed."""
    if not (isinstance(old, BulkCarrier) and isinstance(new, BulkCarrier) and carried):
        return
    before, after = ({frame.number: frame for _, frame in ship.frames()} for ship in (old, new))
    renumbered = {
        frame.x_m
        for number, frame in after.items()
        if number not in before and (frame.tripping_brackets or frame.modified)
    }
    dropped = old.scantlings.keys() - new.scantlings.keys()
    for change in carried["frames"]:
        number = change["frame"]
        if number not in after:
            if number in before and before[number].x_m in renumbered:
                yield f"Frame {number} must keep its number"
        elif change["modified"] and change["side"] in after[number].modified:
            names = (change["modified"], change["was"])
            yield from (f"Scantling “{name}” must stay, under this name" for name in names if name in dropped)


def _undo(frame: JsonObject, change: CarriedFrame, restore_scantling: bool) -> None:
    side, emptied = change["side"], []
    if change["tripping_brackets"] and side in frame.get("tripping_brackets", ()):
        frame["tripping_brackets"].remove(side)
        emptied.append("tripping_brackets")
    if restore_scantling and change["modified"] and frame.get("modified", {}).get(side) == change["modified"]:
        if change["was"]:
            frame["modified"][side] = change["was"]
        else:
            del frame["modified"][side]
            emptied.append("modified")
    for key in emptied:
        if not frame[key] and key not in change["stated"]:
            del frame[key]


def _restore_flanges(scantling: JsonObject, as_carried: JsonObject, before: JsonObject) -> None:
    """Restore a frame type's flange sizes from before a repair, except any that a user has edited since."""
    for member in FLANGED_MEMBERS:
        now, carried, old = (each.get(member) for each in (scantling, as_carried, before))
        if now and carried and old and all(now[key] == carried[key] for key in _FLANGE_KEYS):
            now.update({key: old[key] for key in _FLANGE_KEYS})
