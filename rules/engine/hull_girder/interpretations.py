"""This module lists our interpretations of MSC.105(73) that a result depends on."""

from surveys.records import Ship


def girder_interpretations(ship: Ship) -> list[str]:
    """Return the keys of the `INTERPRETATIONS` that were used."""
    plates = (plate for section in ship.sections for plate in section.plates)
    has_openings = any(plate.openings and plate.group != "other" for plate in plates)
    return ["girder_age", "section_extent", "flat_strips", *(["small_openings"] if has_openings else [])]
