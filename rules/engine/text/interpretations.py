"""This module words our interpretations of the regulations, and what the calculation does not cover."""

from typing import NamedTuple

from surveys.records import RuleSet, Ship

from ..result import Result


class Statement(NamedTuple):
    clause: str
    text: str


#: The keys are the codes in a result's `our_readings`.
INTERPRETATIONS: dict[str, Statement] = {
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
        "Annex 2, 2.1.2.1", "Zone D contains plain frame web too, so the frame's d/t limit applies there."
    ),
    "collision_bulkhead": Statement(
        "Annex 2, 2.1.2.1 c",
        "Only the three foremost frames of hold 1 can count as immediately abaft the collision bulkhead.",
    ),
    "bracket_depth_ratio": Statement(
        "Annex 2, 2.1.2.1 b",
        "With tripping brackets the frame's d/t limit does not apply, but the lower bracket's limit does.",
    ),
    "thin_plating": Statement(
        "Annex 2, 2.5",
        "A flange, shell or tank plate whose mean is below the limit for pits fails as a pit would. "
        "So does a flange or shell plate that has lost more than its class allowance.",
    ),
    "bracket_without_flange": Statement(
        "Annex 2, 2.1.3", "A lower bracket with no flange always gets the bending check, whatever its size."
    ),
    "reinforced_sections": Statement(
        "Annex 2, 3.4",
        "A reinforcement is done only when both sections reach 1.2 times their required modulus, "
        "even if only one fell short.",
    ),
    "shell_length": Statement(
        "Annex 1, 8", "The minimum shell thickness uses the whole of L. The 200 m cap is only for frame webs."
    ),
    "open_defect": Statement(
        "Annex 1",
        "A ship built to annex 1 does not comply while it has a defect that is not repaired, a renewal that "
        "is thinner or weaker than as built, or wastage past its class allowance. A deep pit, or a loss of "
        "more than 25 % with no allowance on record, makes the outcome incomplete.",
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
    "girder_age": Statement("MSC.105(73), 8.1.1.1", "The ship's age counts from its delivery."),
    "section_extent": Statement(
        "MSC.105(73), annex 12, 2",
        "The number of sections follows IACS UR Z10.1: two between 0.25 L and 0.75 L, "
        "or three once the ship is over 15 years old. Sections less than 0.03 L apart count as one.",
    ),
    "flat_strips": Statement(
        "MSC.105(73), appendix 1, 1",
        "Each member is one or two flat strips about their mid-lines. Wastage changes a strip's thickness "
        "and not its position. Overlaps at joints are not deducted.",
    ),
    "small_openings": Statement(
        "MSC.105(73), appendix 1, 3 and 4",
        "Where the smaller openings of the deck or the bottom exceed the free breadth of 0.06 (B − Σb), "
        "all of them are deducted, not just the excess. Openings are deducted alike as built and as gauged.",
    ),
    "plate_ends": Statement(
        "Form TM1", "Each end of a plate is judged by itself, and not by the mean of both ends."
    ),
}

_FLOODING = Statement(
    "SOLAS XII/5.1", "The strength to withstand a flooded hold is recorded, not calculated."
)
_OUTSIDE = (
    Statement("Annex 2, 1", "Framing too unusual for annex 2 needs a direct calculation."),
    Statement("Annex 2, 1.1.2", "The renewal thicknesses of ice frames are set by class."),
    Statement(
        "Annex 1, 7.3", "Edge preparation, where the hull's form hinders a fillet weld, is not checked."
    ),
    Statement("Annex 2, 3.1", "The flare of the side shell is not taken into account."),
    Statement("Annex 2, 3.4", "A bulb flat is entered as an equivalent flange."),
)
_OUTSIDE_S31 = (
    Statement("UR S31", "The back-up structure in the hopper tank is not checked."),
    Statement("UR S31", "The outstand of a renewed flange is not checked."),
    Statement("UR S31", "A hold whose frames were all renewed to UR S12 is assessed like any other."),
)
_TRUNKS = Statement(
    "MSC.105(73), appendix 1, 8",
    "Trunks and coamings are counted as entered. That they are continuous and effectively supported "
    "is the surveyor's judgement.",
)
_MSC_108 = Statement(
    "MSC.105(73), annex 12, 2.2.1.1",
    "The limit is that of MSC.108(73): the greater of Z_mc and 90 % of the modulus of IACS UR S11. "
    "This route does not apply to ships built to the Common Structural Rules.",
)
_OUTSIDE_GIRDER = (
    Statement(
        "MSC.105(73), annex 12",
        "The evaluation covers the hull girder's bending strength. The wastage limits of single members, "
        "buckling and shear remain matters for the class rules.",
    ),
    Statement(
        "MSC.105(73), appendices 1 and 2",
        "Girders between multi-hatchways, ships of unusual design, and the keeping of scantlings "
        "over 0.4 L amidships are left to special consideration.",
    ),
)
_OUTSIDE_THICKNESS = (
    Statement(
        "Thickness report",
        "The hull girder is not evaluated to the Common Structural Rules. The hull girder of a bulk carrier "
        "is not evaluated at all, unless the ship is a combination carrier.",
    ),
    Statement(
        "Thickness report",
        "Pits, edges, grooves and buckling in the forms' members are left to the surveyor. "
        "No CAP rating is given.",
    ),
)


def interpretations_of(result: Result) -> list[Statement]:
    """Return the interpretations that a result depends on. Codes that this version lacks are ignored."""
    return [INTERPRETATIONS[code] for code in result["our_readings"] if code in INTERPRETATIONS]


def outside_the_calculation(ship: Ship, result: Result) -> list[Statement]:
    """Return the matters that concern this ship, but that Hullbook does not calculate."""
    outside: list[Statement] = []
    if "side_structure" in result:
        outside.append(_FLOODING)
    if "annex_2" in result and result["annex_2"]["frames"]:
        outside += _OUTSIDE + _OUTSIDE_S31 if result["rule_set"] == "s31" else _OUTSIDE
    if "hull_girder" in result:
        if any(plate.trunk for section in ship.sections for plate in section.plates):
            outside.append(_TRUNKS)
        if any(section["limit_route"] == "msc108" for section in result["hull_girder"]["sections"]):
            outside.append(_MSC_108)
        outside += _OUTSIDE_GIRDER
    if result.get("thickness"):
        outside += _OUTSIDE_THICKNESS
    return outside


RULE_SETS: dict[RuleSet, str] = {"msc168": "IMO MSC.168(79)", "s31": "IACS UR S31 Rev.4"}

#: The report of a restricted ship prints this text.
RESTRICTION = (
    "In a full load (90 % of the deadweight or more) with cargo of 1,780 kg/m³ or more, no hold may have "
    "less than 10 % of its maximum allowable cargo weight. The restriction must be entered in the loading "
    "booklet, and a triangle must be marked on the ship's side (SOLAS XII/8)."
)
