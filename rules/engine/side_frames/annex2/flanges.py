"""The flanges that a frame's record should show after a campaign's renewals."""

from rules.engine.compare import at_least
from surveys.records import FrameRepair, Side

from .entries import Entries
from .frames import assess_frame
from .stations import Station

#: The thinnest flange that a scantling can state.
_LEAST_FLANGE_MM = 2

#: A flange's width and thickness, by the key of its member in a scantling.
Flanges = dict[str, tuple[float, float]]


def changed_flanges(station: Station, side: Side, entries: Entries) -> Flanges:
    scantling = station.build.scantling
    repairs = {zone: repair for (zone, part), repair in entries.renewals.items() if part == "flange"}
    if not repairs:
        return {}
    lower, frame = scantling.lower_bracket, scantling.frame
    built = {
        "lower_bracket": (lower.flange_width_mm, lower.flange_mm),
        "frame": (frame.flange_width_mm, frame.flange_mm),
    }
    now = {
        "lower_bracket": _renewed(built["lower_bracket"], repairs.get("A")),
        "frame": _renewed(built["frame"], repairs.get("B")),
    }
    # The frame has one flange on record, and the bending check takes it in zone B.
    # So a renewal higher up can make that flange narrower, but never wider or thicker.
    higher = [repairs.get("C")]
    if upper := scantling.upper_bracket:
        built["upper_bracket"] = (upper.flange_width_mm, upper.flange_mm)
        now["upper_bracket"] = _renewed(built["upper_bracket"], repairs.get("D"))
    else:
        higher.append(repairs.get("D"))
    for repair in higher:
        if repair and repair.width_mm and repair.width_mm < built["frame"][0]:
            now["frame"] = (min(now["frame"][0], repair.width_mm), now["frame"][1])
    if _still_lacks_reinforcement(station, side, entries):
        del now["lower_bracket"]
    return {member: flange for member, flange in now.items() if flange != built[member]}


def _renewed(built: tuple[float, float], repair: FrameRepair | None) -> tuple[float, float]:
    """Plate that is too thin leaves the as-built thickness as the standard, and earns no greater width."""
    if repair is None or repair.thickness_mm is None:
        return built
    width, thickness = built
    new_width = repair.width_mm or width
    if new_width and repair.thickness_mm >= _LEAST_FLANGE_MM and at_least(repair.thickness_mm, thickness):
        return new_width, max(thickness, repair.thickness_mm)
    return min(width, new_width), thickness


def _still_lacks_reinforcement(station: Station, side: Side, entries: Entries) -> bool:
    """Under UR S31, any flange on record would end the demand on a bracket that was built without one."""
    if not (station.build.bending and station.build.bending.needs_flange):
        return False
    actions = assess_frame(station, side, entries)["actions"]
    return any(action["kind"] == "reinforcement" and not action["done"] for action in actions)
