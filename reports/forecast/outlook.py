"""The work that the forecast thicknesses would call for, judged by the engine itself."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from reports.specification.quantities import web_plate
from rules.engine.compare import at_most
from rules.engine.side_frames.annex2.criteria import Limits
from rules.engine.side_frames.annex2.entries import Entries, GaugedWeb
from rules.engine.side_frames.annex2.frames import assess_frame
from rules.engine.side_frames.annex2.framing import Framing
from rules.engine.side_frames.annex2.remedies import stock_size
from rules.engine.side_frames.annex2.stations import Station
from rules.engine.side_frames.side_structure import valid_until
from surveys.records import ZONES, BulkCarrier, Campaign, Side, Zone

from .history import Life, lives_of
from .trends import Range, Trend, trends_of


class Need(NamedTuple):
    """Of one frame, by one day."""

    renew: tuple[Zone, ...] = ()
    coat: tuple[Zone, ...] = ()
    steel_t: float = 0

    @property
    def gravity(self) -> int:
        return 2 if self.renew else 1 if self.coat else 0


@dataclass(frozen=True)
class ZoneOutlook:
    zone: Zone
    lives: list[Life]
    trend: Trend | None
    limits: Limits

    @property
    def reaches_coat(self) -> date | None:
        return self.trend.reaches(self.limits.t_coat) if self.trend else None

    @property
    def reaches_ren(self) -> date | None:
        return self.trend.reaches(self.limits.t_ren) if self.trend else None

    def at(self, day: date) -> Range[float] | None:
        """With no trend, the last reading stands. Nothing is expected to read thicker than it last did."""
        readings = self.lives[-1].readings
        if self.trend is None:
            return Range(*[readings[-1].mm] * 3) if readings else None
        mm = self.trend.at(day)
        return mm._replace(slow=min(mm.slow, readings[-1].mm)) if readings else mm


@dataclass(frozen=True)
class FrameOutlook:
    hold: int
    frame: str
    side: Side
    zones: list[ZoneOutlook]
    #: By each of the two surveys.
    needs: list[Range[Need]]

    @property
    def at_risk(self) -> bool:
        return any(need.fast.gravity for need in self.needs)

    @property
    def reaches_ren(self) -> date | None:
        return min(filter(None, (zone.reaches_ren for zone in self.zones)), default=None)


class Totals(NamedTuple):
    """Frames to renew, frames to coat, and steel."""

    renew: Range[int]
    coat: Range[int]
    steel_t: Range[float]


@dataclass(frozen=True)
class Horizon:
    """The work by a survey, if none is done before it."""

    day: date
    #: The day by which it was due, if that has passed. `day` is then today.
    overdue: date | None
    total: Totals
    holds: dict[int, Totals]


@dataclass(frozen=True)
class Forecast:
    horizons: list[Horizon]
    #: The most urgent first.
    frames: list[FrameOutlook]


def survey_days(ship: BulkCarrier, latest: Campaign, today: date) -> tuple[date, date]:
    """The last days for the next two intermediate or renewal surveys. Only the first can have passed."""
    first = valid_until(ship, latest, today)
    any_survey = Campaign.model_validate({"kind": "occasional", "completed": max(first, today)})
    return first, valid_until(ship, any_survey, today)


def forecast(ship: BulkCarrier, campaigns: Sequence[Campaign], today: date) -> Forecast:
    """`ship` is today's, with its tripping brackets. `campaigns` are at least one, the oldest first."""
    due = survey_days(ship, campaigns[-1], today)
    days = [max(day, today) for day in due]
    frames = frame_outlooks(ship, campaigns, days)
    holds = sorted({frame.hold for frame in frames if frame.at_risk})
    horizons = [
        Horizon(
            day=day,
            overdue=due[index] if due[index] < today else None,
            total=totals(frame.needs[index] for frame in frames),
            holds={hold: totals(f.needs[index] for f in frames if f.hold == hold) for hold in holds},
        )
        for index, day in enumerate(days)
    ]
    return Forecast(horizons, sorted(frames, key=_urgency))


def frame_outlooks(
    ship: BulkCarrier, campaigns: Sequence[Campaign], days: Sequence[date]
) -> list[FrameOutlook]:
    framing = Framing(ship, campaigns[-1].model_copy(update={"readings": (), "repairs": ()}))
    stations = [
        (station, side) for hold in framing.holds for station, side, _ in framing.in_hold(hold.number)
    ]
    as_built = {
        (station.frame.number, side, zone): station.build.scantling.web_mm[zone]
        for station, side in stations
        for zone in ZONES
    }
    lives = lives_of(as_built, ship.delivered, campaigns)
    trends = trends_of(lives, {station.frame.number: station.build.hold for station, _ in stations})
    frames = []
    for station, side in stations:
        number = station.frame.number
        # Shear never asks for more than t_COAT, so it counts by the time that a web is down to it.
        limits = station.limits(side in station.frame.tripping_brackets, shear_counts=True)
        zones = [
            ZoneOutlook(z, lives[number, side, z], trends.get((number, side, z)), limits[z]) for z in ZONES
        ]
        needs = [_needs(station, side, zones, day) for day in days]
        frames.append(FrameOutlook(station.build.hold, number, side, zones, needs))
    return frames


def need_of(station: Station, side: Side, thicknesses: dict[Zone, float]) -> Need:
    """What a survey would ask for if it gauged these webs, and found no coating as new."""
    entries = Entries(visited=True)
    entries.webs |= {zone: GaugedWeb(mm, (mm,), None) for zone, mm in thicknesses.items()}
    actions = assess_frame(station, side, entries)["actions"]
    renewals = {a["zone"]: stock_size(a["min_thickness_mm"]) for a in actions if a["kind"] == "renewal"}
    plates = ((web_plate(station.build.scantling, zone), mm) for zone, mm in renewals.items())
    return Need(
        renew=tuple(renewals),
        coat=tuple(action["zone"] for action in actions if action["kind"] == "coating"),
        steel_t=sum(plate.tonnes(mm) for plate, mm in plates if plate),
    )


def _needs(station: Station, side: Side, zones: list[ZoneOutlook], day: date) -> Range[Need]:
    known = [(zone, mm) for zone in zones if (mm := zone.at(day))]

    def in_case(case: int) -> Need:
        if any(at_most(mm[case], max(zone.limits.t_coat, zone.limits.t_ren)) for zone, mm in known):
            return need_of(station, side, {zone.zone: mm[case] for zone, mm in known})
        return Need()

    return Range(in_case(0), in_case(1), in_case(2))


def totals(needs: Iterable[Range[Need]]) -> Totals:
    every = list(needs)
    cases = [[need[case] for need in every] for case in range(3)]
    # Faster wastage turns coating into renewal. So a frame counts at the low end only if it needs
    # coating in every case, and at the high end if it does so in any, or passes through it.
    coat = Range(
        sum(all(need.coat for need in each) for each in every),
        sum(bool(each.likely.coat) for each in every),
        sum(any(n.coat for n in each) or each.slow.gravity < each.fast.gravity for each in every),
    )
    return Totals(
        renew=Range(*(sum(bool(need.renew) for need in case) for case in cases)),
        coat=coat,
        steel_t=Range(*(sum(need.steel_t for need in case) for case in cases)),
    )


def _urgency(frame: FrameOutlook) -> tuple[list[int], date]:
    gravities = [need.likely.gravity for need in frame.needs] + [need.fast.gravity for need in frame.needs]
    return [-gravity for gravity in gravities], frame.reaches_ren or date.max
