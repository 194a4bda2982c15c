"""Invented ships whose true thicknesses are known, for measuring the forecast.

`python -m tests.reports.forecast.simulation` prints the table in docs/planning.md.
"""

from dataclasses import dataclass
from random import Random
from statistics import fmean

from reports.forecast.work import frame_forecasts, required_work, totals
from rules.engine.dates import add_months
from rules.engine.side_frames.annex2.surveyed_frames import SurveyedFrames
from surveys.records import ZONES, Campaign, FrameReading, FrameRepair
from tests.rules.engine import sample

SHIPS = 20
#: Millimetres a year, before the factors of ship, hold, frame and web.
RATES = {"A": 0.15, "B": 0.13, "C": 0.08, "D": 0.06}
#: Standard deviations: of one point, of a campaign's calibration, and of plate as rolled.
POINT_MM, CALIBRATION_MM, ROLLING_MM = 0.2, 0.05, 0.15

SHIP = sample.ship_record(holds=[sample.hold(2, 8, 100), sample.hold(3, 8, 70)], hold_count=3)
_FRAMING = SurveyedFrames(SHIP, None)
STATIONS = {(s.frame.number, side): s for hold in (2, 3) for s, side, _ in _FRAMING.in_hold(hold)}


@dataclass(frozen=True)
class World:
    name: str
    #: The ship's age at each campaign, in years. The last one is predicted from the others.
    ages: tuple = (10, 12.5, 15, 18)
    #: The least and greatest life of a coating, in years.
    coating: tuple = (0, 0)
    #: Diminution grows as this power of the years since the coating failed.
    power: float = 1
    severity: float = 1
    #: The share of the frames that is ever gauged.
    gauged: float = 1
    calibration_mm: float = CALIBRATION_MM


WORLDS = (
    World("Steady wastage"),
    World("Coating lasts 3 to 8 years", coating=(3, 8), severity=1.4),
    World("The same, half the frames never gauged", coating=(3, 8), severity=1.4, gauged=0.5),
    World("The same, one survey", ages=(15, 18), coating=(3, 8), severity=1.4),
    World("The same, gauges off by 0.25 mm", coating=(3, 8), severity=1.4, calibration_mm=0.25),
    World("Wastage speeds up", coating=(3, 8), power=2, severity=1.2),
    World("Wastage slows down", coating=(3, 8), power=0.5, severity=1.4),
    World("Coating fails late, at 13 to 17 years", coating=(13, 17), severity=3),
)


@dataclass
class Web:
    new_mm: float
    rate: float
    bare_from: float

    def mm(self, age, power):
        return self.new_mm - 10 * self.rate * (max(age - self.bare_from, 0) / 10) ** power


def day_at(age):
    return add_months(SHIP.delivered, round(12 * age))


def history(world, random):
    """The campaigns but the last, with the renewals that they called for, and the truth at the last."""
    ship = world.severity * random.lognormvariate(0, 0.2)
    holds = {hold: ship * random.lognormvariate(0, 0.2) for hold in (2, 3)}
    webs = {}
    for key, station in STATIONS.items():
        frame, life = (
            holds[station.build.hold] * random.lognormvariate(0, 0.2),
            random.uniform(*world.coating),
        )
        for zone in ZONES:
            rate = RATES[zone] * frame * random.lognormvariate(0, 0.1)
            webs[*key, zone] = Web(random.gauss(sample.AS_BUILT[zone], ROLLING_MM), rate, life)
    gauged = list(STATIONS)[:: round(1 / world.gauged)]
    campaigns = [_campaign(world, random, webs, gauged, age) for age in world.ages[:-1]]
    return campaigns, {place: web.mm(world.ages[-1], world.power) for place, web in webs.items()}


def _campaign(world, random, webs, gauged, age):
    off, readings, repairs = random.gauss(0, world.calibration_mm), [], []
    for frame, side in gauged:
        means = {}
        for zone in ZONES:
            true = webs[frame, side, zone].mm(age, world.power)
            points = [round(random.gauss(true + off, POINT_MM), 1) for _ in range(3 if zone == "C" else 5)]
            readings.append(FrameReading(frame=frame, side=side, zone=zone, points_mm=points))
            means[zone] = fmean(points)
        for zone in required_work(STATIONS[frame, side], side, means).renew:
            new, web = sample.AS_BUILT[zone] + 0.5, webs[frame, side, zone]
            repairs.append(FrameRepair(frame=frame, side=side, kind="renewal", zone=zone, thickness_mm=new))
            web.new_mm, web.bare_from = random.gauss(new, ROLLING_MM), age + random.uniform(*world.coating)
    return Campaign(kind="occasional", completed=day_at(age), readings=readings, repairs=repairs)


@dataclass(frozen=True)
class Errors:
    """Means over webs, then over ships. A `guess` is that of no further wastage."""

    mm: float
    guess_mm: float
    #: Above 0 where the forecast is too thick.
    bias_mm: float
    in_range: float
    width_mm: float
    steel_t: float
    guess_steel_t: float
    steel_in_range: float


def errors(world, ships=SHIPS, seed=2):
    random = Random(f"{seed} {world.name}")
    rows = [_errors_of_ship(world, *history(world, random)) for _ in range(ships)]
    return Errors(*map(fmean, zip(*rows, strict=True)))


def _errors_of_ship(world, campaigns, truth):
    day = day_at(world.ages[-1])
    frames = frame_forecasts(SHIP, campaigns, [day])
    zones = {(f.frame, f.side, zone.zone): zone for f in frames for zone in f.zones}
    guess = {place: zone.plates[-1].points[-1].mm for place, zone in zones.items()}
    rows = []
    for place, zone in zones.items():
        (thick, likely, thin), true = zone.trend.at(day), truth[place]
        rows.append(
            (abs(likely - true), abs(guess[place] - true), likely - true, thin <= true <= thick, thick - thin)
        )
    least, likely, most = totals(frame.needs[0] for frame in frames).steel_t
    true = _steel(truth)
    steel = abs(likely - true), abs(_steel(guess) - true), least - 1e-9 <= true <= most + 1e-9
    return *map(fmean, zip(*rows, strict=True)), *steel


def _steel(thicknesses):
    return sum(
        required_work(station, side, {zone: thicknesses[frame, side, zone] for zone in ZONES}).steel_t
        for (frame, side), station in STATIONS.items()
    )


def table_row(world, e):
    return (
        f"| {world.name} | {e.mm:.2f} | {e.guess_mm:.2f} | {e.bias_mm:+z.2f} | {100 * e.in_range:.0f} % | "
        f"{e.width_mm:.2f} | {e.steel_t:.2f} | {e.guess_steel_t:.2f} | {100 * e.steel_in_range:.0f} % |"
    )


if __name__ == "__main__":
    for each in WORLDS:
        print(table_row(each, errors(each)))
