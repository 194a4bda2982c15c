"""Generate a sample bulk carrier, with the readings and repairs of each of its surveys."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from math import ceil
from random import Random

from rules.engine import assess
from surveys.records import (
    BulkCarrier,
    Campaign,
    FrameReading,
    FrameRepair,
    JsonObject,
    Side,
    Zone,
    survey_file,
)

from .bulk_designs import BulkCarrierDesign, structure
from .frame_wastage import PartKey, WastingPart, WornFrame, apply_repair, new_steel
from .scenarios import SampleCampaign, SampleShip, SampleSurvey, ShipScenario, gauge

#: Bulk carriers that were built after this day meet annex 1 and withstand the flooding of a hold.
ANNEX_2_UNTIL = date(1999, 7, 1)


@dataclass(frozen=True, kw_only=True)
class BulkCarrierScenario(ShipScenario):
    design: BulkCarrierDesign
    withstands_hold_flooding: bool = True
    #: Every rate of wastage is multiplied by this factor.
    severity: float = 1
    worn_frames: tuple[WornFrame, ...] = ()
    #: The last survey finds these defects and pits in hold 1, by the frame's index, side and zone.
    damage: dict[tuple[int, Side, Zone], JsonObject] = field(default_factory=dict)


def bulk_carrier(scenario: BulkCarrierScenario, today: date) -> SampleShip:
    ship = BulkCarrier(
        **scenario.particulars(
            scenario.design.hull, today, date.max if scenario.design.to_annex_1 else ANNEX_2_UNTIL
        ),
        **structure(scenario.design),
        withstands_hold_flooding=scenario.withstands_hold_flooding,
    )
    random = Random(scenario.number)
    steel = new_steel(ship, scenario.severity, scenario.worn_frames, scenario.coated_at, random)
    campaigns = []
    brackets: list[FrameRepair] = []
    for survey in scenario.surveys:
        particulars = survey.particulars(scenario, today)
        readings = tuple(_readings(scenario, ship, survey, steel, random))
        if survey.state == "draft":
            campaigns.append(SampleCampaign(Campaign(**particulars), "draft", readings))
            continue
        repairs = tuple(_repairs(ship, particulars, readings, brackets)) if survey.repaired else ()
        for repair in repairs:
            apply_repair(steel, repair, survey.age)
        brackets += [repair for repair in repairs if repair.kind == "tripping_brackets"]
        campaigns.append(survey.campaign(ship, random, **particulars, readings=readings, repairs=repairs))
    return SampleShip(ship, scenario.party, tuple(campaigns))


def _gauged_frames(ship: BulkCarrier, survey: SampleSurvey) -> Iterator[str]:
    """Yield the numbers of the frames that a survey must gauge: all in hold 1, and some in other holds."""
    renewal = round(survey.age / 60) if survey.kind == "renewal" else survey.age // 60
    for hold in ship.holds:
        if hold.number == 1 or renewal >= 4 or (renewal == 3 and hold.number == 2):
            step = 1
        else:
            step = 2 if renewal == 3 or ship.deadweight_t >= 100_000 else 4
        yield from (frame.number for frame in hold.frames[::step])


def _readings(
    scenario: BulkCarrierScenario,
    ship: BulkCarrier,
    survey: SampleSurvey,
    steel: dict[PartKey, WastingPart],
    random: Random,
) -> Iterator[FrameReading]:
    damage = {
        (ship.holds[0].frames[index].number, side, zone, "web"): found
        for (index, side, zone), found in scenario.damage.items()
        if survey is scenario.surveys[-1]
    }
    if survey.kind == "occasional":
        gauged = {frame for frame, _, _, _ in damage}
    elif scenario.design.to_annex_1:  # The class rules judge such a ship, and ask for fewer frames.
        gauged = {
            frame.number for hold in ship.holds for frame in hold.frames[:: 2 if hold.number == 1 else 4]
        }
    else:
        gauged = set(_gauged_frames(ship, survey))
    for place, metal in steel.items():
        frame, side, zone, part = place
        if frame in gauged:
            points = gauge(random, metal.thickness_mm(survey.age), 3 if zone == "C" else 5)
            found = {"points_mm": points, "coating": metal.coating(survey.age), **damage.get(place, {})}
            yield FrameReading(frame=frame, side=side, zone=zone, part=part, **found)


def _repairs(
    ship: BulkCarrier,
    particulars: JsonObject,
    readings: tuple[FrameReading, ...],
    brackets: list[FrameRepair],
) -> Iterator[FrameRepair]:
    """Yield the repairs that the readings of hold 1 call for. `brackets` were fitted at earlier surveys."""
    day = particulars["completed"]
    if ship.annex_1_approval:  # Annex 2 is only advice for such a ship, so only its defects are repaired.
        for each in readings:
            if each.defect:
                yield _repair(each.frame, each.side, {"kind": "defect", "zone": each.zone}, "", day)
        return
    hold = ship.holds[0]
    numbers = {frame.number for frame in hold.frames}
    in_hold = tuple(reading for reading in readings if reading.frame in numbers)
    campaign = Campaign(**particulars, readings=in_hold, repairs=tuple(brackets))
    result = assess(survey_file(ship.model_copy(update={"holds": (hold,)}), campaign), day)
    grade = "AH32" if ship.scantlings["Hold 1"].yield_mpa > 235 else "A"
    for frame in result["annex_2"]["frames"]:
        for action in frame["actions"]:
            if not action["done"]:
                yield _repair(frame["frame"], frame["side"], dict(action), grade, day)


def _repair(frame: str, side: Side, action: JsonObject, grade: str, day: date) -> FrameRepair:
    work = {key: action[key] for key in ("kind", "zone", "part") if action.get(key)}
    if least := action.get("min_thickness_mm"):
        work["thickness_mm"] = ceil(2 * least) / 2
    if action["kind"] == "renewal":
        work["grade"] = grade
    return FrameRepair(frame=frame, side=side, repaired_on=day - timedelta(days=2), **work)
