"""Carrying an accepted campaign's repairs into the ship's frames.

Nothing is carried that could make a later verdict better than the steel on board deserves.
"""

from itertools import count
from typing import TypeVar

from surveys.records import (
    BulkCarrier,
    Campaign,
    Carried,
    JsonObject,
    Scantling,
    Ship,
    carry_into,
)

from .side_frames.annex2.actions import fits_tripping_brackets
from .side_frames.annex2.flanges import Flanges, changed_flanges
from .side_frames.annex2.framing import Framing

S = TypeVar("S", bound=Ship)

_NAME_LENGTH = 40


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
    return (carry_into(ship, carried) if carried["frames"] else ship), carried


def _free_name(base: str, taken: set[str]) -> str:
    suffixes = (f" repair {number}" for number in count(1))
    names = (base[: _NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def _with_flanges(scantling: Scantling, flanges: Flanges) -> JsonObject:
    data = scantling.as_json()
    for member, (width, thickness) in flanges.items():
        data[member] |= {"flange_width_mm": width, "flange_mm": thickness}
    return data
