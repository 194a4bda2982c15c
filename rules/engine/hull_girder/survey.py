"""This module checks a survey's kind, date, extent and welds against the requirements of 8.1.1.1."""

from collections.abc import Iterable, Iterator
from datetime import date

from rules.engine.compare import at_least, below
from rules.engine.dates import SURVEY_CYCLE_MONTHS, add_months, anniversary, next_limit
from surveys.records import Campaign, Section, Ship

from .limits import is_amidships
from .result import GirderNote, girder_note


def applies_from(ship: Ship) -> date | None:
    return None if below(ship.load_line_length_m, 130) else anniversary(ship.delivered, 10)


def counts(ship: Ship, campaign: Campaign, completed: date) -> bool:
    return campaign.kind == "renewal" and completed >= anniversary(ship.delivered, 10)


def valid_until(ship: Ship, campaign: Campaign, completed: date) -> date:
    """Return the last day on which the evaluation is valid.

    That is the first renewal survey's due date more than 15 months after completion. If that date is over 63
    months away, the evaluation is valid for 60 months. The campaign's own `valid_until` can only shorten it.
    """
    limit = next_limit(ship.renewal_survey_due, add_months(completed, 15))
    if limit > add_months(completed, 63):
        limit = add_months(completed, SURVEY_CYCLE_MONTHS)
    return min(limit, campaign.valid_until or limit)


def sections_required(ship: Ship, completed: date) -> int:
    """Return how many sections IACS UR Z10.1 requires to be gauged amidships."""
    return 3 if completed > anniversary(ship.delivered, 15) else 2


def counting_sections(ship: Ship, sections: Iterable[Section]) -> list[str]:
    """Return the names of the sections that count towards the extent once they are gauged.

    They must lie amidships. Counting from aft, each must be at least 0.03 L from the last one that counts.
    """
    counted: list[Section] = []
    for section in sorted(sections, key=lambda each: (each.x_m, each.name)):
        is_apart = not counted or at_least(section.x_m - counted[-1].x_m, 0.03 * ship.rule_length_m)
        if is_apart and is_amidships(ship, section):
            counted.append(section)
    return [section.name for section in counted]


def survey_gaps(ship: Ship, campaign: Campaign | None, completed: date, gauged: int) -> Iterator[GirderNote]:
    if campaign is None:
        yield girder_note("campaign", "No survey of the hull girder is on record.")
        return
    if not counts(ship, campaign, completed):
        message = "Only a renewal survey completed once the ship is ten years old counts as the evaluation."
        yield girder_note("renewal_survey", message)
    if campaign.fillet_welds_sound is None:
        yield girder_note("fillet_welds", "Record whether the longitudinals' fillet welds are sound.")
    elif not campaign.fillet_welds_sound:
        message = "The longitudinals' fillet welds are not sound. No evaluation is valid until they are."
        yield girder_note("fillet_welds", message)
    if gauged < (required := sections_required(ship, completed)):
        message = (
            f"Sections must be gauged at {required} stations between 0.25 L and 0.75 L, at least 0.03 L "
            f"apart. This survey has {gauged or 'none'}."
        )
        yield girder_note("extent", message)
