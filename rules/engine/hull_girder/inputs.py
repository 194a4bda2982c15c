"""This module picks out the values of a ship's record that the hull girder's evaluation uses."""

from operator import itemgetter

from surveys.records import JsonObject, Section, Ship

from ..dates import survey_cycle

_OF_A_SECTION = {"rule_length_m", "breadth_m", "block_coefficient", "keel_laid"}


def girder_inputs(ship: Ship, *, is_basis: bool = True) -> JsonObject:
    """Return the ship's particulars and sections that a survey's evaluation uses.

    The ship's dates and load line length are included only for the basis survey.
    """
    inputs = ship.model_dump(mode="json", include=_OF_A_SECTION) if is_basis or ship.sections else {}
    if is_basis:
        inputs |= ship.model_dump(mode="json", include={"delivered", "load_line_length_m"})
        inputs["survey_cycle"] = survey_cycle(ship.renewal_survey_due)
    return inputs | {"sections": {section.name: _section_inputs(section) for section in ship.sections}}


def _section_inputs(section: Section) -> JsonObject:
    data = section.model_dump(mode="json")
    for members in (data["plates"], data["longitudinals"]):
        members.sort(key=itemgetter("id"))
    for plate in data["plates"]:
        plate["openings"].sort(key=itemgetter("breadth_m", "length_m"))
    return data
