"""Simulate the wastage of side frames, which is steady once the coating has broken down."""

from dataclasses import dataclass
from random import Random

from surveys.records import SIDES, ZONES, BulkCarrier, Coating, FrameRepair, Part, Side, Zone

#: Hold 1 loses this many millimetres a year. It is worst low on the frame, where cargo and water lie.
ZONE_RATES = {"A": 0.16, "B": 0.135, "C": 0.08, "D": 0.06}
PART_FACTORS = {"web": 1, "flange": 0.9, "shell": 0.5}
HOLD_FACTORS = {1: 1, 2: 0.6}
OTHER_HOLDS_FACTOR = 0.5
COATING_LIFE_MONTHS = 48
#: The flange is gauged on one frame in this many.
FLANGE_STEP = 12

PartKey = tuple[str, Side, Zone, Part]


@dataclass(frozen=True)
class WornFrame:
    """This marks a sample frame that wastes `factor` times as fast as usual in the given zones."""

    index: int
    side: Side
    factor: float
    zones: str = "AB"
    #: The sample repairs cover only hold 1, so choose another hold only for a survey with `repaired=False`.
    hold: int = 1


@dataclass(slots=True)
class WastingPart:
    """This is a web, flange or shell plate in one zone. Ages are the ship's age in months."""

    coated_mm: float
    rate_mm_a_year: float
    coated_at: int = 0

    def diminution_mm(self, age: int) -> float:
        return self.rate_mm_a_year * max(0, age - self.coated_at - COATING_LIFE_MONTHS) / 12

    def thickness_mm(self, age: int) -> float:
        return self.coated_mm - self.diminution_mm(age)

    def coating(self, age: int) -> Coating:
        mm = self.diminution_mm(age)
        return "as_new" if mm == 0 else "good" if mm < 0.7 else "fair" if mm < 1.6 else "poor"


def new_steel(
    ship: BulkCarrier, severity: float, worn_frames: tuple[WornFrame, ...], coated_at: int, random: Random
) -> dict[PartKey, WastingPart]:
    """Return each part of the frames that the sample surveys gauge, with a random rate of wastage."""
    faster = {
        (ship.holds[worn.hold - 1].frames[worn.index].number, worn.side, zone): worn.factor
        for worn in worn_frames
        for zone in worn.zones
    }
    steel: dict[PartKey, WastingPart] = {}
    for hold, frame in ship.frames():
        scantling = ship.scantlings[frame.scantling]
        short = scantling.lower_bracket.length_m < 0.125 * scantling.span_m
        for side in SIDES:
            variation = random.triangular(0.75, 1.25) * HOLD_FACTORS.get(hold.number, OTHER_HOLDS_FACTOR)
            for zone in ZONES:
                factor = faster.get((frame.number, side, zone), variation * random.uniform(0.92, 1.08))
                parts: tuple[Part, ...] = ("web", "flange", "shell") if short and zone in "AB" else ("web",)
                if not short and zone == "B" and frame in hold.frames[::FLANGE_STEP]:
                    parts = ("web", "flange")
                for part in parts:
                    rate = severity * factor * ZONE_RATES[zone] * PART_FACTORS[part]
                    if as_built := scantling.as_built_mm(zone, part):
                        steel[frame.number, side, zone, part] = WastingPart(as_built, rate, coated_at)
    return steel


def apply_repair(steel: dict[PartKey, WastingPart], repair: FrameRepair, age: int) -> None:
    """Update `steel` for a renewal or a coating. Either one stops the wastage while the new coating lasts."""
    if repair.zone and repair.kind in ("renewal", "coating"):
        part = steel[repair.frame, repair.side, repair.zone, repair.part]
        part.coated_mm = repair.thickness_mm or part.thickness_mm(age)
        part.coated_at = age
