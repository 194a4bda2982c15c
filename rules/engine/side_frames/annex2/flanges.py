"""This module works out which flange sizes go on the ship's record after a survey's renewals."""

from typing import NamedTuple

from rules.engine.compare import at_least
from surveys.records import FrameRepair, Scantling, Side, Zone

from .entries import FrameEntries
from .frames import assess_frame
from .loaded_frames import LoadedFrame

#: A frame type cannot have a thinner flange than this.
_LEAST_FLANGE_MM = 2


class FlangeSize(NamedTuple):
    thickness_mm: float
    width_mm: float


#: The key names the flange's member in a frame type, such as "lower_bracket".
Flanges = dict[str, FlangeSize]


def flange_size(scantling: Scantling, zone: Zone) -> FlangeSize:
    member = scantling.flange_of(zone)
    return FlangeSize(member.flange_mm, member.flange_width_mm)


def changed_flanges(loaded: LoadedFrame, side: Side, entries: FrameEntries) -> Flanges:
    scantling = loaded.build.scantling
    repairs = {zone: repair for (zone, part), repair in entries.renewals.items() if part == "flange"}
    if not repairs:
        return {}
    members: dict[str, Zone] = {"lower_bracket": "A", "frame": "B"}
    higher = [repairs.get("C")]
    if scantling.upper_bracket:
        members["upper_bracket"] = "D"
    else:
        higher.append(repairs.get("D"))
    built = {member: flange_size(scantling, zone) for member, zone in members.items()}
    now = {member: _renewed(built[member], repairs.get(zone)) for member, zone in members.items()}
    # The frame has one flange on record, and the bending check takes it in zone B.
    # So a renewal higher up can make that flange narrower, but never wider or thicker.
    for repair in higher:
        if repair and repair.width_mm and repair.width_mm < built["frame"].width_mm:
            now["frame"] = now["frame"]._replace(width_mm=min(now["frame"].width_mm, repair.width_mm))
    if _still_lacks_reinforcement(loaded, side, entries):
        del now["lower_bracket"]
    return {member: flange for member, flange in now.items() if flange != built[member]}


def _renewed(built: FlangeSize, repair: FrameRepair | None) -> FlangeSize:
    """Return the size of a flange after a renewal.

    If the new flange is thinner than the old, the as-built thickness is kept and extra width is ignored.
    """
    if repair is None or repair.thickness_mm is None:
        return built
    thickness, width = built
    new_width = repair.width_mm or width
    if new_width and repair.thickness_mm >= _LEAST_FLANGE_MM and at_least(repair.thickness_mm, thickness):
        return FlangeSize(max(thickness, repair.thickness_mm), new_width)
    return FlangeSize(thickness, min(width, new_width))


def _still_lacks_reinforcement(loaded: LoadedFrame, side: Side, entries: FrameEntries) -> bool:
    """Return whether UR S31 still requires a bracket that was built with no flange to be reinforced."""
    if not (loaded.build.bending and loaded.build.bending.needs_flange):
        return False
    actions = assess_frame(loaded, side, entries)["actions"]
    return any(action["kind"] == "reinforcement" and not action["done"] for action in actions)
