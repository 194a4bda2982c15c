"""This module lists what a survey of the side frames leaves open, and removes withdrawn readings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from surveys.records import ZONES, Campaign, FrameLocation, FrameReading, FrameRepair, Location, Part

from ..findings import OpenItem
from ..locations import location_of
from ..result import Action, Deficiency, action_location
from ..text.actions import action_sentence, part_in_words
from .annex2.actions import webs_to_renew
from .annex2.pitting import lacks_pit_depth
from .assess import SideFrames
from .other_surveys import frame_repairs

#: On a ship built to annex 1, these kinds of finding are caused by a repair, not by a reading.
_OF_A_REPAIR = ("thin_renewal", "weak_renewal")


def open_items(frames: SideFrames, campaign: Campaign) -> list[OpenItem]:
    """Return the items that a result leaves open. `campaign` must not include inherited readings."""
    if frames.side_structure["basis"] == "annex_1":
        items = [_of_deficiency(each) for each in frames.annex_1["deficiencies"]]
    else:
        items = [*_open_actions(frames), *_pits_without_depth(frames, campaign)]
    measurements = _measurements(campaign, {item.location.structure for item in items})
    repaired = {each.location: each for each in frame_repairs(campaign) if each.kind == "renewal"}

    def with_evidence(item: OpenItem) -> OpenItem:
        at = item.location
        assert isinstance(at, FrameLocation)
        if item.kind in ("defect", "pit_depth"):
            return item
        own = measurements[at.structure]
        figures = sorted(own.values())
        if _is_about_repair(item) and (repair := repaired.get(at)):
            figures.append(repr((repair.thickness_mm, repair.width_mm, repair.grade)))
        is_own = at in repaired or (at in own if at.part else bool(own))
        return replace(item, evidence="".join(figures), is_inherited=not is_own)

    return [with_evidence(item) for item in items]


def _measurements(campaign: Campaign, frames: Iterable[Location]) -> dict[object, dict[FrameLocation, str]]:
    """Return each reading's points and pit depth as a text that can be compared, by frame side and place."""
    found: dict[object, dict[FrameLocation, str]] = {each: {} for each in frames}
    numbers = {each.frame for each in found if isinstance(each, FrameLocation)}
    for reading in campaign.readings:
        if isinstance(reading, FrameReading) and reading.frame in numbers:
            at, points, pit = reading.place, reading.points_mm, reading.pit_mm
            if (points or pit) and (own := found.get(at.structure)) is not None:
                own[at] = repr((at.zone, at.part, sorted(points or ()), pit))
    return found


def _open_actions(frames: SideFrames) -> Iterator[OpenItem]:
    for frame in frames.annex_2["frames"]:
        for action in frame["actions"]:
            if not action["done"]:
                at, required = action_location(frame, action), action_sentence(action)
                evidence = action.get("defect", "")
                yield OpenItem(action["kind"], at, "not_compliant", required, evidence, frame["hold"], action)


def _pits_without_depth(frames: SideFrames, campaign: Campaign) -> Iterator[OpenItem]:
    pitted = {
        each.place: each
        for each in campaign.readings
        if isinstance(each, FrameReading) and each.pitting_percent and lacks_pit_depth(each)
    }
    holds = {frame["frame"]: frame["hold"] for frame in frames.annex_2["frames"]} if pitted else {}
    for at, reading in sorted(pitted.items()):
        if at.frame in holds:
            required = f"Gauge the thickness left in the pits of {part_in_words(reading.zone, reading.part)}."
            evidence = repr(reading.pitting_percent)
            yield OpenItem("pit_depth", at, "incomplete", required, evidence, holds[at.frame])


def _of_deficiency(found: Deficiency) -> OpenItem:
    zone, part = found["zone"], found["part"]
    at = FrameLocation(found["frame"], found["side"], zone, part)
    if found["code"] == "open_defect":
        action, defect = found["action"], found["action"]["defect"]
        return OpenItem("defect", at, found["outcome"], found["message"], defect, found["hold"], action)
    action = Action(
        kind="renewal", zone=zone, part=part, min_thickness_mm=found["min_thickness_mm"], done=False
    )
    return OpenItem(found["code"], at, found["outcome"], found["message"], "", found["hold"], action)


def _is_about_repair(item: OpenItem) -> bool:
    if item.query:
        return item.query["kind"] == "thick_repair"
    return item.kind in _OF_A_REPAIR or (item.action is not None and item.action.get("cause") == "voluntary")


def without_item(campaign: Campaign, item: OpenItem, frames: SideFrames) -> Campaign:
    """Return the campaign without the values or the repair that caused a withdrawn item.

    A reading that has no other value is removed entirely.
    """
    at = item.location
    if not isinstance(at, FrameLocation):
        return campaign
    if _is_about_repair(item):
        repairs = (each for each in campaign.repairs if not _is_fitted_at(each, at))
        return campaign.model_copy(update={"repairs": tuple(repairs)})
    key, places = _values_behind(item, at, frames)
    readings = []
    for reading in campaign.readings:
        if isinstance(reading, FrameReading) and reading.place in places:
            left = reading.model_copy(update={key: None})
            readings += [left] if left.points_mm or left.pit_mm or left.pitting_percent or left.defect else []
        else:
            readings.append(reading)  # type: ignore[arg-type]
    return campaign.model_copy(update={"readings": tuple(readings)})


def _is_fitted_at(repair: object, at: FrameLocation) -> bool:
    is_steel = isinstance(repair, FrameRepair) and repair.kind in ("renewal", "tripping_brackets")
    return is_steel and location_of(repair) == at


def _values_behind(item: OpenItem, at: FrameLocation, frames: SideFrames) -> tuple[str, set[FrameLocation]]:
    """Return the name of the reading's field that caused an item, and the places of those readings."""
    cause = item.action.get("cause") if item.action else None
    if item.kind == "defect":
        return "defect", {at}
    if item.kind == "pit_depth":
        return "pitting_percent", {at}
    if item.kind == "deep_pit" or cause == "pitting":
        return "pit_mm", {at}
    if item.kind == "reinforcement":
        parts: tuple[Part, ...] = ("web", "flange", "shell")
        return "points_mm", {at._replace(zone=zone, part=part) for zone in ZONES[:2] for part in parts}
    if cause != "adjoining" and item.kind not in ("coating", "tripping_brackets"):
        return "points_mm", {at}
    listed = frames.annex_2["frames"]
    zones = next(each for each in listed if (each["frame"], each["side"]) == (at.frame, at.side))["zones"]
    if cause == "adjoining":
        found = [z for z in ZONES if zones[z]["finding"] == "renew" and at.zone in webs_to_renew([z], True)]
    else:
        found = [z for z in ZONES if zones[z]["finding"] == "coat"]
    return "points_mm", {at._replace(zone=zone, part="web") for zone in found}
