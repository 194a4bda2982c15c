"""This module estimates a wastage rate for each web, and from it the range of future thickness."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from math import sqrt
from statistics import median
from typing import Generic, Literal, NamedTuple, TypeVar

from surveys.records import FrameLocation, Zone

from .history import DatedThickness, PlateHistory

T = TypeVar("T")
#: A web's trend uses its own wastage rate, or the typical rate of its hold or of the ship.
RateBasis = Literal["own", "hold", "ship"]
#: A hold of None stands for the whole ship.
_HoldAndZone = tuple[int | None, Zone | None]

YEAR_DAYS = 365.25
#: A plate's readings must span this many years before it gets a wastage rate of its own.
LEAST_YEARS = 1.5
#: These are the uncertainties of a reading's mean and of a new plate's thickness. The second is greater,
#: because plate is rolled to a tolerance and does not waste while its first coating lasts.
READING_UNCERTAINTY_MM, START_UNCERTAINTY_MM = 0.15, 0.6
#: A measured wastage rate is multiplied by these factors to give the slow and the fast forecast.
SLOWER, FASTER = 0.7, 1.6
#: A hold's typical range ignores this share of its slowest webs, and the same share of its fastest.
TAIL = 0.2
LONGEST_FORECAST_YEARS = 30


class Range(NamedTuple, Generic[T]):
    """A range holds three values: for slow wastage, for the expected wastage and for fast wastage."""

    slow: T
    likely: T
    fast: T


@dataclass(frozen=True)
class WebTrend:
    basis: RateBasis
    #: The trend starts on this day, at the thickness `mm`.
    since: date
    mm: Range[float]
    mm_a_year: Range[float]

    def at(self, day: date) -> Range[float]:
        years = max(years_between(self.since, day), 0)
        return Range(*(max(mm - rate * years, 0) for mm, rate in zip(self.mm, self.mm_a_year, strict=True)))

    def reaches(self, limit_mm: float) -> date | None:
        """Return the day on which the likely thickness reaches a limit, or None if that is too far off."""
        spare, rate = self.mm.likely - limit_mm, self.mm_a_year.likely
        if spare <= 0:
            return self.since
        if spare > rate * LONGEST_FORECAST_YEARS:
            return None
        return self.since + timedelta(days=spare / rate * YEAR_DAYS)


class _TypicalWeb(NamedTuple):
    """These are typical values for the webs of one zone. A web with no wastage rate of its own uses them."""

    mm_a_year: Range[float]
    #: `gauged` is the day on which the original plates were last gauged, and `diminution_mm` is their loss.
    gauged: date | None
    diminution_mm: Range[float]


def years_between(first: date, second: date) -> float:
    return (second - first).days / YEAR_DAYS


def own_rate(plate: PlateHistory) -> Range[float] | None:
    """Return a plate's wastage rate in mm a year, or None if its readings span too short a time.

    The rate is the slope of a weighted least-squares line, and is never negative.
    """
    points = plate.points
    years = [years_between(points[0].day, point.day) for point in points]
    if years[-1] < LEAST_YEARS:
        return None
    weights = [
        (START_UNCERTAINTY_MM if point is plate.start else READING_UNCERTAINTY_MM) ** -2 for point in points
    ]
    middle = sum(w * x for w, x in zip(weights, years, strict=True)) / sum(weights)
    spread = sum(w * (x - middle) ** 2 for w, x in zip(weights, years, strict=True))
    slope = sum(w * (x - middle) * p.mm for w, x, p in zip(weights, years, points, strict=True)) / spread
    rate, error = max(-slope, 0.0), 1 / sqrt(spread)
    return Range(max(SLOWER * rate - error, 0), rate, FASTER * rate + error)


def web_trends(
    plates: Mapping[FrameLocation, list[PlateHistory]], holds: Mapping[str, int]
) -> dict[FrameLocation, WebTrend]:
    """Return each web's trend. `holds` gives the hold of each frame.

    A web has no trend if no web of its zone in the whole ship has a rate.
    """
    rates = {place: rate for place, each in plates.items() if (rate := own_rate(each[-1]))}
    groups: defaultdict[_HoldAndZone, list[tuple[PlateHistory, Range[float]]]] = defaultdict(list)
    for place, each in plates.items():
        # A plate that has been cut out still tells how fast its hold wastes.
        earlier = ((plate, rate) for plate in reversed(each) if (rate := own_rate(plate)))
        if known := (each[-1], rates[place]) if place in rates else next(earlier, None):
            groups[holds[place.frame], place.zone].append(known)
            groups[None, place.zone].append(known)
    peers = {key: _typical_web(group) for key, group in groups.items()}
    trends = {}
    for place, (*_, plate) in plates.items():
        if place in rates:
            trends[place] = _from_last_point("own", plate, rates[place])
        elif in_hold := peers.get((holds[place.frame], place.zone)):
            trends[place] = _from_typical_web("hold", plate, in_hold)
        elif in_ship := peers.get((None, place.zone)):
            trends[place] = _from_typical_web("ship", plate, in_ship)
    return trends


def _from_last_point(basis: RateBasis, plate: PlateHistory, rate: Range[float]) -> WebTrend:
    if plate.recoated or not plate.readings:  # A new coating may hold.
        rate = rate._replace(slow=0)
    day, mm = plate.points[-1]
    return WebTrend(basis, day, Range(mm + READING_UNCERTAINTY_MM, mm, mm - READING_UNCERTAINTY_MM), rate)


def _from_typical_web(basis: RateBasis, plate: PlateHistory, peers: _TypicalWeb) -> WebTrend:
    if plate.origin != "built" or plate.readings or peers.gauged is None:
        return _from_last_point(basis, plate, peers.mm_a_year)
    built = plate.points[0].mm
    return WebTrend(basis, peers.gauged, Range(*(built - mm for mm in peers.diminution_mm)), peers.mm_a_year)


def _typical_web(group: list[tuple[PlateHistory, Range[float]]]) -> _TypicalWeb:
    first_plates = [plate.points for plate, _ in group if plate.origin == "built"]
    gauged = max((points[-1].day for points in first_plates), default=None)
    diminutions = [_diminution(points) for points in first_plates if points[-1].day == gauged]
    return _TypicalWeb(
        _typical(rate for _, rate in group), gauged, _typical(diminutions or [Range(0.0, 0.0, 0.0)])
    )


def _diminution(points: list[DatedThickness]) -> Range[float]:
    mm = max(points[0].mm - points[-1].mm, 0)
    return Range(mm - READING_UNCERTAINTY_MM, mm, mm + READING_UNCERTAINTY_MM)


def _typical(ranges: Iterable[Range[float]]) -> Range[float]:
    slow, likely, fast = (sorted(values) for values in zip(*ranges, strict=True))
    tail = int(TAIL * len(likely))
    return Range(slow[tail], median(likely), fast[-1 - tail])
