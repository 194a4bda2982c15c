"""A campaign's readings and repairs, sorted to their frames."""

from collections import defaultdict
from dataclasses import dataclass, field
from operator import attrgetter

from surveys.records import Campaign, Coating, FrameReading, FrameRepair, Part, Side, Zone

Place = tuple[Zone, Part]


@dataclass(slots=True)
class Entries:
    """What a campaign records of one frame on one side."""

    readings: dict[Place, FrameReading] = field(default_factory=dict)
    #: t_M of each reading that has points.
    means: dict[Place, float] = field(default_factory=dict)
    #: The few readings that are of more than a web's thickness and coating, by zone and part.
    special: tuple[FrameReading, ...] = ()
    renewals: dict[Place, FrameRepair] = field(default_factory=dict)
    mended: tuple[Place, ...] = ()
    coated: tuple[Zone, ...] = ()
    tripping_brackets_mm: float | None = None

    @property
    def visited(self) -> bool:
        return bool(self.readings or self.renewals)

    def coating(self, zone: Zone) -> Coating | None:
        reading = self.readings.get((zone, "web"))
        return reading.coating if reading else None


NO_ENTRIES = Entries()


def entries_by_frame(campaign: Campaign | None) -> dict[tuple[str, Side], Entries]:
    if campaign is None:
        return {}
    frames: defaultdict[tuple[str, Side], Entries] = defaultdict(Entries)
    for reading in campaign.readings:
        if isinstance(reading, FrameReading):
            _add_reading(frames[reading.frame, reading.side], reading)
    for repair in campaign.repairs:
        if isinstance(repair, FrameRepair):
            _add_repair(frames[repair.frame, repair.side], repair)
    return dict(frames)


def _add_reading(entries: Entries, reading: FrameReading) -> None:
    place = (reading.zone, reading.part)
    entries.readings[place] = reading
    if (mean := reading.mean_mm) is not None:
        entries.means[place] = mean
    if place[1] != "web" or reading.pit_mm or reading.pitting_percent or reading.defect:
        entries.special = tuple(sorted((*entries.special, reading), key=attrgetter("zone", "part")))


def _add_repair(entries: Entries, repair: FrameRepair) -> None:
    if repair.zone is None:
        entries.tripping_brackets_mm = repair.thickness_mm
    elif repair.kind == "renewal":
        entries.renewals[repair.zone, repair.part] = repair
    elif repair.kind == "defect":
        entries.mended += ((repair.zone, repair.part),)
    else:
        entries.coated += (repair.zone,)
