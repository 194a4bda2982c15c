"""This module decides which openings are deducted from a section's area [appendix 1, 2 to 4]."""

from math import dist, fsum

from rules.engine.compare import above
from rules.engine.formula import Formula
from rules.engine.working import Working
from surveys.records import Longitudinal, Plate, Section, SectionPart
from surveys.records.section import Opening

from .result import FLANGES, Flange

#: This gives the share of each strip's length that is deducted for openings, by member and part.
Deductions = dict[tuple[str, SectionPart], float]

FREE_BREADTH = Formula("appendix 1, 4", "Breadth free of deduction", "b_free = 0.06 × ({B} − {Σb})", "m")
SMALL_BREADTH = Formula("appendix 1, 3", "Breadth of the smaller openings", "b_small", "m")


def deductions(section: Section, breadth_m: float, log: Working | None = None) -> Deductions:
    crowded = {group for group in FLANGES if _small_openings_exceed(section, group, breadth_m, log)}
    shares: Deductions = {}
    for plate in section.plates:
        shares[plate.id, "plate"] = _plate_share(plate, small_too=plate.group in crowded)
    for longitudinal in section.longitudinals:
        shares[longitudinal.id, "web"] = _web_share(longitudinal)
    return shares


def _is_large(opening: Opening) -> bool:
    return above(opening.length_m, 2.5) or above(opening.breadth_m, 1.2)


def _small_openings_exceed(section: Section, group: Flange, breadth_m: float, log: Working | None) -> bool:
    openings = [o for p in section.plates if p.group == group for _ in p.sides for o in p.openings]
    if not openings:
        return False
    large = fsum(opening.breadth_m for opening in openings if _is_large(opening))
    small = fsum(opening.breadth_m for opening in openings if not _is_large(opening))
    free = 0.06 * (breadth_m - large)
    exceeded = above(small, free)
    FREE_BREADTH.at(group, f"in the {group}").write(log, free, {"B": breadth_m, "Σb": large})
    verdict = "Above b_free: all are deducted." if exceeded else "Within b_free."
    SMALL_BREADTH.at(group, f"in the {group}").given(log, small, verdict)
    return exceeded


def _plate_share(plate: Plate, *, small_too: bool) -> float:
    length = dist(plate.from_m, plate.to_m)
    deducted = fsum(
        opening.breadth_m
        for opening in plate.openings
        if small_too or _is_large(opening) or (plate.girder and above(opening.breadth_m, 0.25 * length))
    )
    return deducted / length


def _web_share(longitudinal: Longitudinal) -> float:
    opening = longitudinal.web_opening
    if opening is None:
        return 0
    share = opening.height_mm / longitudinal.web_height_mm
    deep_scallop = opening.kind == "scallop" and above(opening.height_mm, 75)
    return share if above(share, 0.25) or deep_scallop or opening.kind == "scallop_welding" else 0
