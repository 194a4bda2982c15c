"""This module forecasts repair work. The engine judges the forecast thicknesses as if they were gauged."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from reports.specification.quantities import web_plate
from rules.engine import at_most
from rules.engine.side_frames import (
    FrameEntries,
    GaugedWeb,
    LoadedFrame,
    SurveyedFrames,
    WebLimits,
    assess_frame,
    stock_size,
    valid_until,
)
from surveys.records import ZONES, BulkCarrier, Campaign, FrameLocation, Side, Zone

from .history import PlateHistory, plate_histories
from .trends import Range, WebTrend, web_trends


class RequiredWork(NamedTuple):
    """This lists the zones of one frame that will need renewal or coating by a certain day."""

    renew: tuple[Zone, ...] = ()
    coat: tuple[Zone, ...] = ()
    steel_t: float = 0

    @property
    def severity(self) -> int:
        return 2 if self.renew else 1 if self.coat else 0


@dataclass(frozen=True)
class ZoneForecast:
    zone: Zone
    plates: list[PlateHistory]
    trend: WebTrend | None
    limits: WebLimits

    @property
    def reaches_coat(self) -> date | None:
        return self.trend.reaches(self.limits.t_coat) if self.trend else None

    @property
    def reaches_ren(self) -> date | None:
        return self.trend.reaches(self.limits.t_ren) if self.trend else None

    def at(self, day: date) -> Range[float] | None:
        """Return the thickness expected on a day, which is never above the last reading.

        A web without a trend keeps its last reading.
        """
        readings = self.plates[-1].readings
        if self.trend is None:
            return Range(*[readings[-1].mm] * 3) if readings else None
        mm = self.trend.at(day)
        return mm._replace(slow=min(mm.slow, readings[-1].mm)) if readings else mm


@dataclass(frozen=True)
class FrameForecast:
    hold: int
    frame: str
    side: Side
    zones: list[ZoneForecast]
    #: This lists the work that the frame will need by each of the next two surveys.
    needs: list[Range[RequiredWork]]

    @property
    def at_risk(self) -> bool:
        return any(need.fast.severity for need in self.needs)

    @property
    def reaches_ren(self) -> date | None:
        return min(filter(None, (zone.reaches_ren for zone in self.zones)), default=None)


class WorkTotals(NamedTuple):
    """These are the numbers of frames to renew and to coat, and the steel for the renewals."""

    renew: Range[int]
    coat: Range[int]
    steel_t: Range[float]


@dataclass(frozen=True)
class SurveyForecast:
    """This is the work that will be needed by a future survey, if no work is done before that survey."""

    day: date
    #: If the survey is overdue, this is its due date and `day` is today. Otherwise this is None.
    overdue: date | None
    total: WorkTotals
    holds: dict[int, WorkTotals]


@dataclass(frozen=True)
class Forecast:
    surveys: list[SurveyForecast]
    #: The most urgent frames come first.
    frames: list[FrameForecast]


def forecast(ship: BulkCarrier, campaigns: Sequence[Campaign], today: date) -> Forecast:
    """Return the forecast for the next two surveys, from today's ship and its campaigns in date order."""
    next_due = valid_until(ship, campaigns[-1], today)
    next_survey = Campaign.model_validate({"kind": "occasional", "completed": max(next_due, today)})
    due = (next_due, valid_until(ship, next_survey, today))
    days = [max(day, today) for day in due]
    frames = frame_forecasts(ship, campaigns, days)
    holds = sorted({frame.hold for frame in frames if frame.at_risk})
    surveys = [
        SurveyForecast(
            day=day,
            overdue=due[index] if due[index] < today else None,
            total=totals(frame.needs[index] for frame in frames),
            holds={hold: totals(f.needs[index] for f in frames if f.hold == hold) for hold in holds},
        )
        for index, day in enumerate(days)
    ]
    return Forecast(surveys, sorted(frames, key=_urgency))


def frame_forecasts(
    ship: BulkCarrier, campaigns: Sequence[Campaign], days: Sequence[date]
) -> list[FrameForecast]:
    surveyed = SurveyedFrames(ship, campaigns[-1].model_copy(update={"readings": (), "repairs": ()}))
    loaded_frames = [
        (loaded, side) for hold in surveyed.holds for loaded, side, _ in surveyed.in_hold(hold.number)
    ]
    as_built = {
        FrameLocation(loaded.frame.number, side, zone, "web"): loaded.build.scantling.web_mm[zone]
        for loaded, side in loaded_frames
        for zone in ZONES
    }
    plates = plate_histories(as_built, ship.delivered, campaigns)
    trends = web_trends(plates, {loaded.frame.number: loaded.build.hold for loaded, _ in loaded_frames})
    frames = []
    for loaded, side in loaded_frames:
        number = loaded.frame.number
        # Shear never asks for more than t_COAT, so it counts by the time that a web is down to it.
        limits = loaded.limits(side in loaded.frame.tripping_brackets, shear_counts=True)
        webs = {zone: FrameLocation(number, side, zone, "web") for zone in ZONES}
        zones = [ZoneForecast(zone, plates[web], trends.get(web), limits[zone]) for zone, web in webs.items()]
        needs = [_needs(loaded, side, zones, day) for day in days]
        frames.append(FrameForecast(loaded.build.hold, number, side, zones, needs))
    return frames


def required_work(loaded: LoadedFrame, side: Side, thicknesses: dict[Zone, float]) -> RequiredWork:
    """Return the work that annex 2 requires for these web thicknesses, taking no credit for the coating."""
    entries = FrameEntries(visited=True)
    entries.webs |= {zone: GaugedWeb(mm, (mm,), None) for zone, mm in thicknesses.items()}
    actions = assess_frame(loaded, side, entries)["actions"]
    renewals = {a["zone"]: stock_size(a["min_thickness_mm"]) for a in actions if a["kind"] == "renewal"}
    plates = ((web_plate(loaded.build.scantling, zone), mm) for zone, mm in renewals.items())
    return RequiredWork(
        renew=tuple(renewals),
        coat=tuple(action["zone"] for action in actions if action["kind"] == "coating"),
        steel_t=sum(plate.tonnes(mm) for plate, mm in plates if plate),
    )


def _needs(loaded: LoadedFrame, side: Side, zones: list[ZoneForecast], day: date) -> Range[RequiredWork]:
    known = [(zone, mm) for zone in zones if (mm := zone.at(day))]

    def in_case(case: int) -> RequiredWork:
        if any(at_most(mm[case], max(zone.limits.t_coat, zone.limits.t_ren)) for zone, mm in known):
            return required_work(loaded, side, {zone.zone: mm[case] for zone, mm in known})
        return RequiredWork()

    return Range(in_case(0), in_case(1), in_case(2))


def totals(needs: Iterable[Range[RequiredWork]]) -> WorkTotals:
    every = list(needs)
    cases = [[need[case] for need in every] for case in range(3)]
    # Faster wastage turns coating into renewal. So a frame counts at the low end only if it needs
    # coating in every case, and at the high end if it does so in any, or passes through it.
    coat = Range(
        sum(all(need.coat for need in each) for each in every),
        sum(bool(each.likely.coat) for each in every),
        sum(any(n.coat for n in each) or each.slow.severity < each.fast.severity for each in every),
    )
    return WorkTotals(
        renew=Range(*(sum(bool(need.renew) for need in case) for case in cases)),
        coat=coat,
        steel_t=Range(*(sum(need.steel_t for need in case) for case in cases)),
    )


def _urgency(frame: FrameForecast) -> tuple[list[int], date]:
    severities = [need.likely.severity for need in frame.needs] + [need.fast.severity for need in frame.needs]
    return [-severity for severity in severities], frame.reaches_ren or date.max
