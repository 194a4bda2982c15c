"""Describe a sample ship and its surveys by the ship's age in months, so that the demo works on any day."""

from dataclasses import dataclass
from datetime import date, timedelta
from math import ceil
from random import Random
from typing import Any, Literal

from stdnum import imo

from rules.engine import SURVEY_CYCLE_MONTHS, add_months
from surveys.records import Campaign, CampaignKind, JsonObject, Reading, Ship

from .thickness_reports import SampleThicknessReport, thickness_report

Party = Literal["main", "other"]
State = Literal["accepted", "submitted", "draft"]

GAUGE_ERROR_MM = 0.12
SURVEY_DAYS = 9


@dataclass(frozen=True)
class SampleCampaign:
    campaign: Campaign
    state: State
    #: The firm has taken these readings for a draft, and has not yet uploaded them.
    ready_readings: tuple[Reading, ...] = ()


@dataclass(frozen=True)
class SampleShip:
    #: This is the ship as it was before its first survey.
    ship: Ship
    party: Party
    campaigns: tuple[SampleCampaign, ...]


@dataclass(frozen=True)
class Hull:
    """These are the main dimensions of a sample ship, in metres and tonnes."""

    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float
    deadweight: float


@dataclass(frozen=True)
class SampleSurvey:
    kind: CampaignKind
    #: This is the ship's age in months.
    age: int
    place: str
    state: State = "accepted"
    #: This is true if the yard did the work that the readings called for.
    repaired: bool = True
    report: SampleThicknessReport | None = None

    def particulars(self, scenario: "ShipScenario", today: date) -> JsonObject:
        """Return the survey's details. A survey that is not accepted yet was completed yesterday."""
        completed = scenario.day_at(self.age, today)
        if self.state != "accepted":
            completed = today - timedelta(days=1)
        return {
            "kind": self.kind,
            "place": self.place,
            "started": completed - timedelta(days=SURVEY_DAYS),
            "completed": completed,
            "bottom_inspection": "dry_dock" if self.kind == "renewal" or self.age > 170 else "afloat",
            "operator": "A. Sample, UT level II",
            "equipment": "Example UT-5 gauge, 5 MHz twin-crystal probe",
            "firm_report_number": f"TM-{completed.year}-{scenario.number:02}{self.age:03}",
        }

    def campaign(self, ship: Ship, random: Random, **values: Any) -> SampleCampaign:
        """Build a campaign from the fields in `values`, and add a thickness report if `report` is set."""
        if self.report:
            report = thickness_report(self.report, ship, random)
            values |= report | {"repairs": values["repairs"] + report["repairs"]}
        return SampleCampaign(Campaign(**values), self.state)


@dataclass(frozen=True, kw_only=True)
class ShipScenario:
    #: The ship's IMO number and the seed of its random readings are derived from this number.
    number: int
    name: str
    flag: str
    port: str
    #: The ship will be this many months old on the day that is `in_days` from today.
    age_months: int
    in_days: int = 0
    #: The structure was last coated all over at this age. Its wastage counts from then.
    coated_at: int = 0
    surveys: tuple[SampleSurvey, ...] = ()
    party: Party = "main"

    def day_at(self, age: int, today: date) -> date:
        return add_months(add_months(today + timedelta(days=self.in_days), -self.age_months), age)

    def particulars(self, hull: Hull, today: date, delivered_before: date = date.max) -> JsonObject:
        """Return the ship's particulars.

        The delivery is moved back five years at a time, until it is earlier than `delivered_before`.
        """
        delivered, cycles = self.day_at(0, today), ceil(self.age_months / SURVEY_CYCLE_MONTHS)
        while delivered >= delivered_before:
            delivered, cycles = add_months(delivered, -SURVEY_CYCLE_MONTHS), cycles + 1
        digits = f"47{self.number:02}{self.number * 37 % 100:02}"
        return {
            "imo": digits + imo.calc_check_digit(digits),
            "name": self.name,
            "flag": self.flag,
            "port_of_registry": self.port,
            "class_number": f"SAMPLE-{self.number:03}",
            "keel_laid": add_months(delivered, -11),
            "delivered": delivered,
            "renewal_survey_due": add_months(delivered, cycles * SURVEY_CYCLE_MONTHS),
            "load_line_length_m": round(hull.length * 1.013, 2),
            "rule_length_m": hull.length,
            "breadth_m": hull.breadth,
            "depth_m": hull.depth,
            "draught_m": hull.draught,
            "block_coefficient": hull.block_coefficient,
            "deadweight_t": hull.deadweight,
            "gross_tonnage": round(0.3 * hull.length * hull.breadth * hull.depth),
        }


def gauge(random: Random, thickness_mm: float, points: int) -> tuple[float, ...]:
    """Return simulated gauge readings of a plate, with a random error and rounded to 0.1 mm."""
    return tuple(round(random.gauss(thickness_mm, GAUGE_ERROR_MM), 1) for _ in range(points))
