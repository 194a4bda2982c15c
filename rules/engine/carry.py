"""Carrying an accepted campaign's repairs into the ship's frames, and taking them back.

Nothing is carried that could make a later verdict better than the steel on board deserves.
"""

from itertools import count
from typing import TypedDict, TypeVar, cast

from surveys.records import BulkCarrier, Campaign, JsonObject, Scantling, Ship, Side, parse_ship

from .annex2.actions import fits_tripping_brackets
from .annex2.flanges import Flanges, changed_flanges
from .annex2.framing import Framing

S = TypeVar("S", bound=Ship)

_NAME_LENGTH = 40


class CarriedFrame(TypedDict):
    frame: str
    side: Side
    #: Whether this campaign added the side to the frame's `tripping_brackets`.
    tripping_brackets: bool
    #: The scantling that this campaign gave the side, and what `modified` named before.
    modified: str | None
    was: str | None
    #: Which of the keys `tripping_brackets` and `modified` the frame stated before.
    stated: list[str]


class Carried(TypedDict):
    frames: list[CarriedFrame]
    #: The scantlings that were added.
    scantlings: dict[str, JsonObject]


def carry_forward(ship: S, campaign: Campaign) -> tuple[S, Carried]:
    """The ship as the campaign's repairs leave it, and what `take_back` needs to undo that."""
    carried: Carried = {"frames": [], "scantlings": {}}
    if not isinstance(ship, BulkCarrier) or not campaign.repairs:
        return ship, carried
    framing = Framing(ship, campaign)
    names: dict[tuple[str, str], str] = {}
    for station, side, entries in (each for hold in framing.holds for each in framing.in_hold(hold.number)):
        frame, build = station.frame, station.build
        braced = side not in frame.tripping_brackets and fits_tripping_brackets(build.scantling, entries)
        name = None
        if flanges := changed_flanges(station, side, entries):
            change = (build.name, repr(flanges))
            if change not in names:
                names[change] = _free_name(build.name, {*ship.scantlings, *carried["scantlings"]})
                carried["scantlings"][names[change]] = _with_flanges(build.scantling, flanges)
            name = names[change]
        if braced or name:
            stated = sorted(frame.model_fields_set & {"tripping_brackets", "modified"})
            carried["frames"].append(
                {
                    "frame": frame.number,
                    "side": side,
                    "tripping_brackets": braced,
                    "modified": name,
                    "was": frame.modified.get(side),
                    "stated": stated,
                }
            )
    return (_apply(ship, carried) if carried["frames"] else ship), carried


def _apply(ship: S, carried: Carried) -> S:
    data = ship.as_json()
    frames = _frames_of(data)
    data["scantlings"] |= carried["scantlings"]
    for change in carried["frames"]:
        frame = frames[change["frame"]]
        if change["tripping_brackets"]:
            frame["tripping_brackets"] = sorted([*frame.get("tripping_brackets", ()), change["side"]])
        if change["modified"]:
            frame.setdefault("modified", {})[change["side"]] = change["modified"]
    return cast(S, parse_ship(data))


def take_back(ship: S, carried: Carried) -> S:
    """The ship without what one campaign carried into it. What a user has edited since stays as it is."""
    if not isinstance(ship, BulkCarrier) or not carried.get("frames"):
        return ship
    data = ship.as_json()
    frames = _frames_of(data)
    unedited = {
        name
        for name, added in carried["scantlings"].items()
        if name in ship.scantlings
        and ship.scantlings[name].model_dump() == Scantling.model_validate(added).model_dump()
    }
    for change in carried["frames"]:
        if frame := frames.get(change["frame"]):
            restorable = change["was"] is None or change["was"] in ship.scantlings
            _undo(frame, change, restorable and change["modified"] in unedited)
    used = {name for f in frames.values() for name in (f["scantling"], *f.get("modified", {}).values())}
    for name in unedited - used:
        del data["scantlings"][name]
    return cast(S, parse_ship(data))


def _undo(frame: JsonObject, change: CarriedFrame, restore_scantling: bool) -> None:
    side, emptied = change["side"], []
    if change["tripping_brackets"] and side in frame.get("tripping_brackets", ()):
        frame["tripping_brackets"].remove(side)
        emptied.append("tripping_brackets")
    if restore_scantling and frame.get("modified", {}).get(side) == change["modified"]:
        if change["was"]:
            frame["modified"][side] = change["was"]
        else:
            del frame["modified"][side]
            emptied.append("modified")
    for key in emptied:
        if not frame[key] and key not in change["stated"]:
            del frame[key]


def _frames_of(ship: JsonObject) -> dict[str, JsonObject]:
    return {frame["number"]: frame for hold in ship["holds"] for frame in hold["frames"]}


def _free_name(base: str, taken: set[str]) -> str:
    suffixes = (f" repair {number}" for number in count(1))
    names = (base[: _NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def _with_flanges(scantling: Scantling, flanges: Flanges) -> JsonObject:
    data = scantling.as_json()
    for member, (width, thickness) in flanges.items():
        data[member] |= {"flange_width_mm": width, "flange_mm": thickness}
    return data
