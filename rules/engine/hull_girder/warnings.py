"""This module finds the warnings on one section. No warning changes an outcome."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from statistics import median

from rules.engine.compare import above, below
from rules.engine.renewals import Renewals
from rules.engine.steel import is_weaker
from surveys.records import Section

from .gauging import GaugedStrip
from .naming import strip_names
from .result import GirderNote
from .section import AssessedSection

#: Warn if the deck plating's edge is further than this from the deck line at side. Camber and a rounded
#: gunwale cannot explain more.
DECK_LINE_TOLERANCE_M = 1.0


def _is_above_as_built(each: GaugedStrip, renewals: Renewals) -> bool:
    if each.reading is None or renewals.thickest_at(each.reading):
        return False
    return above(each.reading.mean_mm, each.strip.thickness_mm + 1)


def _is_renewed_weaker(each: GaugedStrip, section: Section) -> bool:
    group = each.strip.member.group
    if each.renewal is None or group == "other":
        return False
    return is_weaker(each.renewal.grade, getattr(section.yield_mpa, group))


def _has_stray_point(each: GaugedStrip) -> bool:
    if each.reading is None:
        return False
    middle = median(each.reading.points_mm)
    return any(above(abs(point - middle), 0.25 * middle) for point in each.reading.points_mm)


def _thick_point(each: GaugedStrip) -> bool:
    return each.reading is not None and above(max(each.reading.points_mm), 2 * each.strip.thickness_mm)


def _renewed_ungauged(each: GaugedStrip) -> bool:
    return each.renewal is not None and each.reading is None


def _renewed_thin(each: GaugedStrip) -> bool:
    return each.renewal is not None and below(each.renewal.thickness_mm, each.strip.thickness_mm)


def section_warnings(
    assessed: AssessedSection, counting: Collection[str], renewals: Renewals
) -> Iterator[GirderNote]:
    """Yield a section's warnings. `counting` names the sections that count towards the extent."""
    name = assessed.section.name
    for code, message in (*_of_strips(assessed, renewals), *_of_section(assessed, name in counting)):
        yield {"code": code, "message": f"Section {name}: {message}", "section": name}


def _of_strips(assessed: AssessedSection, renewals: Renewals) -> Iterator[tuple[str, str]]:
    checks: tuple[tuple[str, Callable[[GaugedStrip], bool], str], ...] = (
        (
            "above_as_built",
            partial(_is_above_as_built, renewals=renewals),
            "The mean is more than 1 mm above as built, with no renewal on record, at",
        ),
        ("stray_point", _has_stray_point, "A point lies more than 25 % from its reading's median at"),
        ("thick_point", _thick_point, "A point is over twice as thick as built at"),
        ("renewed_ungauged", _renewed_ungauged, "Steel was renewed without being gauged first at"),
        ("renewed_thin", _renewed_thin, "The renewal is thinner than as built at"),
        (
            "renewed_weaker",
            partial(_is_renewed_weaker, section=assessed.section),
            "The renewal is of a weaker grade than the steel for which the limits are calculated at",
        ),
    )
    for code, applies, text in checks:
        if strips := [each.strip for each in assessed.gauged if applies(each)]:
            yield code, f"{text} {strip_names(strips)}."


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
