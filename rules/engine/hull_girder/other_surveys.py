"""This module combines the section readings and repairs of several surveys."""

from collections.abc import Iterable, Sequence

from surveys.records import (
    Campaign,
    Longitudinal,
    Plate,
    Section,
    SectionLocation,
    SectionReading,
    SectionRepair,
    Ship,
)
from surveys.records.fitted import with_straps

from ..findings import Survey

Readings = dict[SectionLocation, SectionReading]


def section_readings(campaign: Campaign) -> Readings:
    return {each.place: each for each in campaign.readings if isinstance(each, SectionReading)}


def section_renewals(campaign: Campaign) -> dict[SectionLocation, SectionRepair]:
    return {each.place: each for each in campaign.repairs if isinstance(each, SectionRepair)}


def inherited_readings(campaign: Campaign, earlier: Sequence[Survey]) -> Readings:
    """Return earlier thicknesses, as readings, for the strips that this campaign did not gauge or renew.

    Only the sections on which the campaign has some reading or renewal are filled in.
    """
    own = section_readings(campaign).keys() | section_renewals(campaign).keys()
    sections = {at.section for at in own}
    thickness: dict[SectionLocation, float] = {}
    for survey in earlier if sections else ():
        thickness |= {at: each.mean_mm for at, each in section_readings(survey.campaign).items()}
        thickness |= {at: each.thickness_mm for at, each in section_renewals(survey.campaign).items()}
    return {
        at: SectionReading.model_construct(**at.as_json(), points_mm=(thickness_mm,))
        for at, thickness_mm in thickness.items()
        if at.section in sections and at not in own
    }


def combined_campaign(
    campaign: Campaign, ship: Ship, later: Iterable[Survey] = (), inherited: Readings | None = None
) -> Campaign:
    """Return the campaign with inherited readings and later work added, on the strips that the ship has.

    Every later renewal is added. A later reading is added only for a strip that has no reading yet.
    """
    readings, renewals = (inherited or {}) | section_readings(campaign), section_renewals(campaign)
    for survey in later:
        readings = section_readings(survey.campaign) | readings
        renewals |= section_renewals(survey.campaign)
    strips = {
        at for section in ship.sections for member in section.members for at in _strips(section, member)
    }
    entries = {
        "readings": tuple(each for at, each in readings.items() if at in strips),
        "repairs": tuple(each for at, each in renewals.items() if at in strips),
    }
    return campaign.model_copy(update=entries)


def with_later_straps(ship: Ship, later: Iterable[Survey]) -> Ship:
    """Return the ship with the straps that later surveys added, except any with no repair on one side."""
    sections = {section.name: section for section in ship.sections}
    for survey in later:
        renewed = section_renewals(survey.campaign)
        # A survey file keeps some earlier surveys without their ship, so only their repairs show a strap.
        for theirs in with_straps(survey.ship, survey.campaign.repairs).sections:
            if section := sections.get(theirs.name):
                known = {member.id for member in section.members}
                added = (member for member in theirs.members if member.added and member.id not in known)
                if new := [member for member in added if _strips(theirs, member) <= renewed.keys()]:
                    sections[section.name] = with_members(section, [*section.members, *new])
    return with_sections(ship, sections.values())


def with_members(section: Section, members: Sequence[Plate | Longitudinal]) -> Section:
    plates = tuple(each for each in members if isinstance(each, Plate))
    longitudinals = tuple(each for each in members if isinstance(each, Longitudinal))
    return section.model_copy(update={"plates": plates, "longitudinals": longitudinals})


def with_sections(ship: Ship, sections: Iterable[Section]) -> Ship:
    return ship.model_copy(update={"sections": tuple(sections)})


def _strips(section: Section, member: Plate | Longitudinal) -> set[SectionLocation]:
    parts = member.as_built_mm
    return {SectionLocation(section.name, member.id, side, part) for side in member.sides for part in parts}
