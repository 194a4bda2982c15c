"""What a surveyor should look at twice. No warning changes an outcome."""

from collections.abc import Callable, Iterator
from statistics import median

from rules.engine.compare import above, below, is_slip, is_slipped_point
from surveys.records import Section

from .gauging import Gauged
from .naming import named
from .result import GirderNote
from .section import Assessed

#: Camber and a rounded gunwale keep the deck's edge nearer to the deck line at side than this.
DECK_LINE_TOLERANCE_M = 1.0


def _above_as_built(each: Gauged) -> bool:
    if each.reading is None or each.renewal:
        return False
    return above(each.reading.mean_mm, each.strip.thickness_mm + 1)


def _scattered(each: Gauged) -> bool:
    if each.reading is None:
        return False
    middle = median(each.reading.points_mm)
    return any(above(abs(point - middle), 0.25 * middle) for point in each.reading.points_mm)


def _thick_point(each: Gauged) -> bool:
    return each.reading is not None and is_slipped_point(max(each.reading.points_mm), each.strip.thickness_mm)


def _renewed_ungauged(each: Gauged) -> bool:
    return each.renewal is not None and each.reading is None


def _renewed_thin(each: Gauged) -> bool:
    return each.renewal is not None and below(each.renewal.thickness_mm, each.strip.thickness_mm)


def _renewed_thick(each: Gauged) -> bool:
    return each.renewal is not None and is_slip(each.renewal.thickness_mm, each.strip.thickness_mm)


_OF_STRIPS: tuple[tuple[str, Callable[[Gauged], bool], str], ...] = (
    ("above_as_built", _above_as_built, "The mean is more than 1 mm above as built, with no renewal, at"),
    ("stray_point", _scattered, "A point lies more than 25 % from its reading's median at"),
    ("thick_point", _thick_point, "A point is over twice as thick as built at"),
    ("renewed_ungauged", _renewed_ungauged, "Steel was renewed without being gauged first at"),
    ("renewed_thin", _renewed_thin, "The renewal is thinner than as built at"),
    (
        "thick_repair",
        _renewed_thick,
        "The renewal is over three times as thick as built at",
    ),
)


def section_warnings(assessed: Assessed) -> Iterator[GirderNote]:
    name = assessed.section.name
    for code, message in _found(assessed):
        yield {"code": code, "message": f"Section {name}: {message}", "section": name}


def _found(assessed: Assessed) -> Iterator[tuple[str, str]]:
    section, result = assessed.section, assessed.result
    for code, holds, text in _OF_STRIPS:
        if strips := [each.strip for each in assessed.gauged if holds(each)]:
            yield code, f"{text} {named(strips)}."
    if result["basis"] == "flange_area":
        for shortfall in assessed.shortfalls:
            yield "modulus_below_limit", f"{shortfall} Annex 12 accepts the section on its flange areas."
    if result["outcome"] != "not_gauged" and not result["amidships"]:
        yield "outside_midbody", "It lies outside 0.25 L to 0.75 L, so it does not count towards the extent."
    if result["basis"] == "section_modulus" and section.required_cm3 and not section.criteria_text:
        yield "criteria_text", "Describe the criterion behind the required moduli. The report prints it."
    if (edge := _deck_edge_m(section)) is not None and above(
        abs(edge - section.deck_at_side_m), DECK_LINE_TOLERANCE_M
    ):
        message = f"The deck line at side is given as {section.deck_at_side_m:g} m, "
        yield "deck_line", f"{message}but the deck plating ends at a height of {edge:g} m."


def _deck_edge_m(section: Section) -> float | None:
    """The height of the deck plating's outermost point."""
    ends = [end for p in section.plates if p.group == "deck" and not p.trunk for end in (p.from_m, p.to_m)]
    return max(ends)[1] if ends else None
