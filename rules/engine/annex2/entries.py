"""A campaign's readings and repairs, sorted to their frames."""

from collections import defaultdict
from dataclasses import dataclass, field
from operator import attrgetter

from surveys.records import Campaign, Coating, FrameReading, FrameRepair, Part, Side, Zone

Place = tuple[Zone, Part]


@dataclass(slots=True)
class GaugedWeb:
    t_m: float | None
    #: From the least to the greatest.
    points: list[float]
    coating: Coating | None


NOT_GAUGED = GaugedWeb(None, [], None)


@dataclass(slots=True)
class Entries:
    """What a campaign records of one frame on one side."""

    webs: dict[Zone, GaugedWeb] = field(default_factory=dict)
    #: The few readings that say more than a web's thickness and coating, in the order of zone and part.
    special: tuple[FrameReading, ...] = ()
    renewals: dict[Place, FrameRepair] = field(default_factory=dict)
    mended: tuple[Place, ...] = ()
    coated: tuple[Zone, ...] = ()
    tripping_brackets_mm: float | None = None

    @property
    def visited(self) -> bool:
        return bool(self.webs or self.special or self.renewals)

    def web(self, zone: Zone) -> GaugedWeb:
        return self.webs.get(zone, NOT_GAUGED)

    def means(self) -> dict[Place, float]:
        """t_M of every part that has points."""
        plating = {(r.zone, r.part): mean for r in self.special if (mean := r.mean_mm)}
        return plating | {(zone, "web"): web.t_m for zone, web in self.webs.items() if web.t_m}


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
    is_web = reading.part == "web"
    if is_web:
        entries.webs[reading.zone] = GaugedWeb(
            reading.mean_mm, sorted(reading.points_mm or ()), reading.coating
        )
    if not is_web or reading.pit_mm or reading.pitting_percent or reading.defect:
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
