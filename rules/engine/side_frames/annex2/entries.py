"""This module groups a survey's readings and repairs by frame and side."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from surveys.records import (
    ZONES,
    Campaign,
    Coating,
    FrameLocation,
    FrameReading,
    FrameRepair,
    Part,
    Repair,
    Side,
    Zone,
)


class FramePart(NamedTuple):
    """This names one part of a frame, such as the web or the flange, in one zone."""

    zone: Zone
    part: Part


@dataclass(slots=True)
class GaugedWeb:
    t_m: float | None
    points: tuple[float, ...]
    coating: Coating | None


_NOT_GAUGED = dict.fromkeys(ZONES, GaugedWeb(None, (), None))


@dataclass(slots=True)
class FrameEntries:
    """This holds the readings and repairs that a survey records on one side of one frame."""

    #: This is true if the frame has any reading or renewal.
    visited: bool = False
    webs: dict[Zone, GaugedWeb] = field(default_factory=_NOT_GAUGED.copy)
    #: These are all the readings except plain web thicknesses, sorted by zone and part.
    detailed: tuple[FrameReading, ...] = ()
    #: This gives the mean thickness, t_M, of each gauged flange, shell plate and tank plate.
    plating: dict[FramePart, float] = field(default_factory=dict)
    renewals: dict[FramePart, FrameRepair] = field(default_factory=dict)
    defects_repaired: tuple[FramePart, ...] = ()
    coated: tuple[Zone, ...] = ()
    tripping_brackets_mm: float | None = None
    #: An earlier survey renewed these parts.
    renewed_earlier: tuple[FramePart, ...] = ()
    #: These parts have a defect that was found only after the part had been repaired.
    found_after_repair: tuple[FramePart, ...] = ()

    def mean(self, zone: Zone, part: Part) -> float | None:
        return self.webs[zone].t_m if part == "web" else self.plating.get(FramePart(zone, part))

    def renewal(self, zone: Zone, part: Part) -> FrameRepair | None:
        return self.renewals.get(FramePart(zone, part))


@dataclass(frozen=True)
class OtherSurveys:
    """This holds the facts from the ship's other surveys that change how this survey is assessed."""

    #: These renewals close another survey's finding. They do not count as gauging, nor raise the extent.
    #: Each value is the thickness that the finding requires.
    closing: Mapping[FrameLocation, float] = field(default_factory=dict)
    #: These defects stay open, because this survey's repairs of the same part were recorded before them.
    found_after_repair: Collection[FrameLocation] = ()
    #: In these holds a later survey found wastage that requires action.
    wasted_holds: Collection[int] = ()
    #: The renewals among these earlier repairs serve only to explain readings that are above as built.
    repairs: Sequence[Repair] = ()


NO_ENTRIES = FrameEntries()
NO_OTHER_SURVEYS = OtherSurveys()


def entries_by_frame(
    campaign: Campaign | None, others: OtherSurveys = NO_OTHER_SURVEYS
) -> dict[tuple[str, Side], FrameEntries]:
    if campaign is None:
        return {}
    frames: defaultdict[tuple[str, Side], FrameEntries] = defaultdict(FrameEntries)
    for reading in campaign.readings:
        if isinstance(reading, FrameReading):
            _add_reading(frames[reading.frame, reading.side], reading)
    for repair in campaign.repairs:
        if isinstance(repair, FrameRepair):
            _add_repair(frames[repair.frame, repair.side], repair, repair.location in others.closing)
    for at in others.found_after_repair:
        if at.zone and at.part:
            frames[at.frame, at.side].found_after_repair += (FramePart(at.zone, at.part),)
    for repair in others.repairs:
        if isinstance(repair, FrameRepair) and repair.kind == "renewal" and repair.zone:
            entries = frames.get((repair.frame, repair.side))
            if entries:
                entries.renewed_earlier += (FramePart(repair.zone, repair.part),)
    return dict(frames)


def _add_reading(entries: FrameEntries, reading: FrameReading) -> None:
    entries.visited = True
    is_web = reading.part == "web"
    if is_web:
        entries.webs[reading.zone] = GaugedWeb(reading.mean_mm, reading.points_mm or (), reading.coating)
    elif mean := reading.mean_mm:
        entries.plating[FramePart(reading.zone, reading.part)] = mean
    if not is_web or reading.pit_mm or reading.pitting_percent or reading.defect:
        entries.detailed = tuple(sorted((*entries.detailed, reading), key=attrgetter("zone", "part")))


def _add_repair(entries: FrameEntries, repair: FrameRepair, is_closing: bool) -> None:
    if repair.zone is None:
        entries.tripping_brackets_mm = repair.thickness_mm
    elif repair.kind == "renewal":
        entries.renewals[FramePart(repair.zone, repair.part)] = repair
        if not is_closing:
            entries.visited = True
    elif repair.kind == "defect":
        entries.defects_repaired += (FramePart(repair.zone, repair.part),)
    else:
        entries.coated += (repair.zone,)
