"""A wastage rate for each web, and the range of thickness that follows from it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from math import sqrt
from statistics import median
from typing import Generic, Literal, NamedTuple, TypeVar

from surveys.records import Zone

from .history import Life, Place, Point

T = TypeVar("T")
#: Whose rate a web is given.
RateBasis = Literal["own", "hold", "ship"]

YEAR_DAYS = 365.25
#: A plate known for less than this has too little history for a rate of its own.
LEAST_YEARS = 1.5
#: The doubt in a reading's mean, and in a plate's starting point. The second is the greater, since plate
#: is rolled to a tolerance and does not waste while its first coating lasts.
READING_DOUBT_MM, START_DOUBT_MM = 0.15, 0.6
#: How far a rate may fall and rise in the years ahead.
SLOWER, FASTER = 0.7, 1.6
#: A hold's range takes in all but this share of its webs at each end.
TAIL = 0.2
LONGEST_SIGHT_YEARS = 30


class Range(NamedTuple, Generic[T]):
    """With wastage at the slow end, as expected, and at the fast end."""

    slow: T
    likely: T
    fast: T


@dataclass(frozen=True)
class Trend:
    basis: RateBasis
    #: The day from which it runs, and the thickness then.
    since: date
    mm: Range[float]
    mm_a_year: Range[float]

    def at(self, day: date) -> Range[float]:
        years = max(years_between(self.since, day), 0)
        return Range(*(max(mm - rate * years, 0) for mm, rate in zip(self.mm, self.mm_a_year, strict=True)))

    def reaches(self, limit_mm: float) -> date | None:
        """When the likely thickness falls to a limit. None if that is out of sight."""
        spare, rate = self.mm.likely - limit_mm, self.mm_a_year.likely
        if spare <= 0:
            return self.since
        if spare > rate * LONGEST_SIGHT_YEARS:
            return None
        return self.since + timedelta(days=spare / rate * YEAR_DAYS)


class _Peers(NamedTuple):
    """What the webs of one zone with rates of their own say of those without."""

    mm_a_year: Range[float]
    #: The day on which their first plates were last gauged, and what those had lost by then.
    gauged: date | None
    diminution_mm: Range[float]


def years_between(first: date, second: date) -> float:
    return (second - first).days / YEAR_DAYS


def own_rate(life: Life) -> Range[float] | None:
    """The slope of a weighted least-squares line through a plate's points. Steel never grows."""
    points = life.points
    years = [years_between(points[0].day, point.day) for point in points]
    if years[-1] < LEAST_YEARS:
        return None
    weights = [(START_DOUBT_MM if point is life.start else READING_DOUBT_MM) ** -2 for point in points]
    middle = sum(w * x for w, x in zip(weights, years, strict=True)) / sum(weights)
    spread = sum(w * (x - middle) ** 2 for w, x in zip(weights, years, strict=True))
    slope = sum(w * (x - middle) * p.mm for w, x, p in zip(weights, years, points, strict=True)) / spread
    rate, doubt = max(-slope, 0.0), 1 / sqrt(spread)
    return Range(max(SLOWER * rate - doubt, 0), rate, FASTER * rate + doubt)


def trends_of(lives: Mapping[Place, list[Life]], holds: Mapping[str, int]) -> dict[Place, Trend]:
    """`holds` gives each frame's hold. A web has no trend if no web of its zone in the ship has a rate."""
    rates = {place: rate for place, each in lives.items() if (rate := own_rate(each[-1]))}
    groups: defaultdict[tuple[int | None, Zone], list[tuple[Life, Range[float]]]] = defaultdict(list)
    for place, each in lives.items():
        # A plate that has been cut out still tells how fast its hold wastes.
        earlier = ((life, rate) for life in reversed(each) if (rate := own_rate(life)))
        if known := (each[-1], rates[place]) if place in rates else next(earlier, None):
            groups[holds[place[0]], place[2]].append(known)
            groups[None, place[2]].append(known)
    peers = {key: _peers(group) for key, group in groups.items()}
    trends = {}
    for place, (*_, life) in lives.items():
        frame, _, zone = place
        if place in rates:
            trends[place] = _from_last_point("own", life, rates[place])
        elif (holds[frame], zone) in peers:
            trends[place] = _borrowed("hold", life, peers[holds[frame], zone])
        elif (None, zone) in peers:
            trends[place] = _borrowed("ship", life, peers[None, zone])
    return trends


def _from_last_point(basis: RateBasis, life: Life, rate: Range[float]) -> Trend:
    if life.recoated or not life.readings:  # A new coating may hold.
        rate = rate._replace(slow=0)
    day, mm = life.points[-1]
    return Trend(basis, day, Range(mm + READING_DOUBT_MM, mm, mm - READING_DOUBT_MM), rate)


def _borrowed(basis: RateBasis, life: Life, peers: _Peers) -> Trend:
    if life.origin != "built" or life.readings or peers.gauged is None:
        return _from_last_point(basis, life, peers.mm_a_year)
    built = life.points[0].mm
    return Trend(basis, peers.gauged, Range(*(built - mm for mm in peers.diminution_mm)), peers.mm_a_year)


def _peers(group: list[tuple[Life, Range[float]]]) -> _Peers:
    first_plates = [life.points for life, _ in group if life.origin == "built"]
    gauged = max((points[-1].day for points in first_plates), default=None)
    diminutions = [_diminution(points) for points in first_plates if points[-1].day == gauged]
    return _Peers(
        _typical(rate for _, rate in group), gauged, _typical(diminutions or [Range(0.0, 0.0, 0.0)])
    )


def _diminution(points: list[Point]) -> Range[float]:
    mm = max(points[0].mm - points[-1].mm, 0)
    return Range(mm - READING_DOUBT_MM, mm, mm + READING_DOUBT_MM)


def _typical(ranges: Iterable[Range[float]]) -> Range[float]:
    slow, likely, fast = (sorted(values) for values in zip(*ranges, strict=True))
    tail = int(TAIL * len(likely))
    return Range(slow[tail], median(likely), fast[-1 - tail])
