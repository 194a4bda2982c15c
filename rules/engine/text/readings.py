"""Our readings of what the regulations leave open, and what the calculation does not cover."""

from typing import NamedTuple

from surveys.records import RuleSet


class Statement(NamedTuple):
    clause: str
    text: str


#: By the codes in a result's `our_readings`.
OUR_READINGS: dict[str, Statement] = {
    "still_water_pressure": Statement(
        "Annex 2, 3.1",
        "Still-water pressure is 1.025 × 9.81 × (T − z), and no pressure is taken below zero.",
    ),
    "own_requirement": Statement(
        "Annex 2, 3",
        "Between control frames, the strength required is the interpolated value or the frame's own, "
        "whichever is greater.",
    ),
    "zone_d_depth_ratio": Statement(
        "Annex 2, 2.1.2.1", "Zone D holds plain frame web too, so the frame's d/t limit applies there."
    ),
    "bracket_depth_ratio": Statement(
        "Annex 2, 2.1.2.1 b",
        "Tripping brackets set aside the frame's d/t limit, but not the lower bracket's own.",
    ),
    "thin_plating": Statement(
        "Annex 2, 2.5",
        "A flange, shell or tank plate whose mean is below the limit for pits fails as a pit would.",
    ),
    "reinforced_sections": Statement(
        "Annex 2, 3.4",
        "A reinforcement is done only when both sections reach 1.2 times their required modulus, "
        "even if only one fell short.",
    ),
    "shell_length": Statement(
        "Annex 1, 8", "The least shell thickness takes the whole of L. The 200 m cap is for frame webs alone."
    ),
    "open_defect": Statement(
        "Annex 1", "A ship built to annex 1 does not comply while a recorded defect is not repaired."
    ),
    "late_double_side": Statement(
        "SOLAS XII/1.2",
        "A double side narrower than 1,000 mm counts as single-side skin also where the keel was laid "
        "after June 2006.",
    ),
    "age_from_delivery": Statement("SOLAS XII/14", "The ship's age counts from its delivery."),
    "either_restricts": Statement(
        "SOLAS XII/14", "A ship is restricted if it fails either the flooding strength or the side structure."
    ),
}

_OUTSIDE = (
    Statement("Annex 2, 1", "Framing too unusual for annex 2 needs a direct calculation."),
    Statement("Annex 2, 1.1.2", "The renewal thicknesses of ice frames are set by class."),
    Statement(
        "Annex 1, 7.3", "Edge preparation, where the hull's form hinders a fillet weld, is not checked."
    ),
    Statement("SOLAS XII/5.1", "The strength to withstand a flooded hold is recorded, not calculated."),
    Statement("Annex 2, 3.2", "Brackets are taken to be of the same steel as their frame."),
    Statement("Annex 2, 3.4", "A bulb flat is entered as an equivalent flange."),
)
_OUTSIDE_S31 = (
    Statement("UR S31", "The back-up structure in the hopper tank is not checked."),
    Statement("UR S31", "The outstand of a renewed flange is not checked."),
    Statement("UR S31", "A hold whose frames were all renewed to UR S12 is assessed like any other."),
)


def outside_the_calculation(rule_set: RuleSet) -> tuple[Statement, ...]:
    return _OUTSIDE + _OUTSIDE_S31 if rule_set == "s31" else _OUTSIDE


RULE_SETS: dict[RuleSet, str] = {"msc168": "IMO MSC.168(79)", "s31": "IACS UR S31 Rev.4"}

#: For the report of a restricted ship.
RESTRICTION = (
    "In a full load (90 % of the deadweight or more) with cargo of 1,780 kg/m³ or more, no hold may have "
    "less than 10 % of its greatest cargo. The restriction goes into the loading booklet, and calls for "
    "the triangle on the ship's side (SOLAS XII/8)."
)
