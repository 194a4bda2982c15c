"""Make a sample tanker with its surveys. The deck wastes fastest, in the vapour above the cargo."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from random import Random

from surveys.records import JsonObject, OilTanker, SectionReading, SectionRepair
from surveys.records.strips import Strip, section_strips

from .scenarios import SampleShip, ShipScenario, gauge
from .tanker_designs import TankerDesign, midship_section

#: Each group of members loses this many millimetres a year, once the coating has broken down.
GROUP_RATES = {"deck": 0.115, "bottom": 0.07, "other": 0.045}
COATING_LIFE_MONTHS = 36
#: The yard renews a strip that has lost this share of its thickness.
RENEW_AT = 0.2


@dataclass(frozen=True, kw_only=True)
class TankerScenario(ShipScenario):
    design: TankerDesign
    #: Sections are gauged at these web frames. Each has a factor on the wastage of its deck.
    sections: dict[int, float]
    #: These members waste twice as fast on the port side of the section with the worst deck.
    worn: tuple[str, ...] = ()


@dataclass(frozen=True)
class WastingStrip:
    section: str
    strip: Strip
    rate_mm_a_year: float
    coated_at: int

    @property
    def place(self) -> JsonObject:
        member, side, part = self.strip.key
        return {"section": self.section, "member": member, "side": side, "part": part}

    def thickness_mm(self, age: int) -> float:
        return (
            self.strip.thickness_mm - self.rate_mm_a_year * (age - self.coated_at - COATING_LIFE_MONTHS) / 12
        )


def tanker(scenario: TankerScenario, today: date) -> SampleShip:
    """Return a sample tanker with its surveys.

    Every survey gauges the deck and bottom. If members are `worn`, the last survey gauges whole sections.
    """
    sections = tuple(midship_section(scenario.design, web_frame) for web_frame in scenario.sections)
    particulars = scenario.particulars(scenario.design.hull, today)
    ship = OilTanker.model_validate({**particulars, "type": "oil_tanker", "sections": sections})
    random = Random(scenario.number)
    steel = list(_wasting(scenario, ship, random))
    campaigns = []
    for survey in scenario.surveys:
        last = survey is scenario.surveys[-1]
        readings = tuple(
            SectionReading(**each.place, points_mm=gauge(random, each.thickness_mm(survey.age), 2))
            for each in steel
            if (last and scenario.worn) or each.strip.member.group != "other"
        )
        repairs = tuple(
            SectionRepair(**each.place, kind="renewal", thickness_mm=each.strip.thickness_mm, grade="AH32")
            for each in steel
            if last and each.thickness_mm(survey.age) < (1 - RENEW_AT) * each.strip.thickness_mm
        )
        given = survey.particulars(scenario, today) | {"fillet_welds_sound": True}
        campaigns.append(survey.campaign(ship, random, **given, readings=readings, repairs=repairs))
    return SampleShip(ship, scenario.party, tuple(campaigns))


def _wasting(scenario: TankerScenario, ship: OilTanker, random: Random) -> Iterator[WastingStrip]:
    worst = max(scenario.sections.values())
    for section, deck_factor in zip(ship.sections, scenario.sections.values(), strict=True):
        for strip in section_strips(section):
            group = strip.member.group
            rate = GROUP_RATES[group] * (deck_factor if group == "deck" else 1)
            worn = deck_factor == worst and strip.member.id in scenario.worn and strip.side == "P"
            yield WastingStrip(
                section.name, strip, rate * (2 if worn else random.triangular(0.7, 1.3)), scenario.coated_at
            )
