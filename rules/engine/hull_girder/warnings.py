"""This module finds the warnings on one section. No warning changes an outcome."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from statistics import median

from rules.engine.compare import above, below
from rules.engine.queries import Renewals
from rules.engine.steel import is_weaker
from surveys.records import Section

from .gauging import GaugedStrip, strip_names
from .result import GirderNote, girder_note
from .section import AssessedSection

#: Warn if the deck plating's edge is further than this from the deck line at side. Camber and a rounded
#: gunwale cannot explain more.
DECK_LINE_TOLERANCE_M = 1.0

#: The sentence for each warning on a strip is followed by the names of the strips that have it.
_OF_STRIPS = {
    "above_as_built": "The mean is more than 1 mm above as built, with no renewal on record, at",
    "stray_point": "A point lies more than 25 % from its reading's median at",
    "thick_point": "A point is over twice as thick as built at",
    "renewed_ungauged": "Steel was renewed without being gauged first at",
    "renewed_thin": "The renewal is thinner than as built at",
    "renewed_weaker": "The renewal is of a weaker grade than the steel for which the limits are "
    "calculated at",
}


def section_warnings(
    assessed: AssessedSection, counting: Collection[str], renewals: Renewals
) -> Iterator[GirderNote]:
    """Yield a section's warnings. `counting` names the sections that count towards the extent."""
    section, strips = assessed.section, defaultdict(list)
    for each in assessed.gauged:
        for code in _strip_warnings(each, section, renewals):
            strips[code].append(each.strip)
    for code, text in _OF_STRIPS.items():
        if code in strips:
            yield girder_note(code, f"{text} {strip_names(strips[code])}.", section.name)
    for code, message in _of_section(assessed, section.name in counting):
        yield girder_note(code, message, section.name)


def _strip_warnings(gauged: GaugedStrip, section: Section, renewals: Renewals) -> Iterator[str]:
    as_built, group = gauged.strip.thickness_mm, gauged.strip.member.group
    if reading := gauged.reading:
        if above(reading.mean_mm, as_built + 1) and reading.place not in renewals:
            yield "above_as_built"
        middle = median(reading.points_mm)
        if any(above(abs(point - middle), 0.25 * middle) for point in reading.points_mm):
            yield "stray_point"
        if above(max(reading.points_mm), 2 * as_built):
            yield "thick_point"
    if renewal := gauged.renewal:
        if reading is None:
            yield "renewed_ungauged"
        if below(renewal.thickness_mm, as_built):
            yield "renewed_thin"
        if group != "other" and is_weaker(renewal.grade, getattr(section.yield_mpa, group)):
            yield "renewed_weaker"


def _of_section(assessed: AssessedSection, counts: bool) -> Iterator[tuple[str, str]]:
    section, result = assessed.section, assessed.result
    if result["basis"] == "flange_area":
        for shortfall in assessed.shortfalls:
            yield "modulus_below_limit", f"{shortfall} Annex 12 accepts the section on its flange areas."
    if result["outcome"] != "not_gauged" and not result["amidships"]:
        yield "outside_midbody", "It lies outside 0.25 L to 0.75 L, so it does not count towards the extent."
    elif result["outcome"] != "not_gauged" and not counts:
        yield (
            "too_close",
            "It is less than 0.03 L from the last section counted, so it adds nothing to the extent.",
        )
    if result["basis"] == "section_modulus" and section.required_cm3 and not section.criteria_text:
        yield "criteria_text", "Describe the criterion behind the required moduli. The report prints it."
    if (edge := _deck_edge_m(section)) is not None and above(
        abs(edge - section.deck_at_side_m), DECK_LINE_TOLERANCE_M
    ):
        message = f"The deck line at side is given as {section.deck_at_side_m:g} m, "
        yield "deck_line", f"{message}but the deck plating ends at a height of {edge:g} m."


def _deck_edge_m(section: Section) -> float | None:
    """Return the height of the deck plating's outermost point."""
    ends = [end for p in section.plates if p.group == "deck" and not p.trunk for end in (p.from_m, p.to_m)]
    return max(ends)[1] if ends else None
