"""This module combines the section readings and repairs of several surveys."""

from collections.abc import Collection, Iterable, Sequence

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

from ..interface import Survey

Readings = dict[SectionLocation, SectionReading]
Renewals = dict[SectionLocation, SectionRepair]


def section_readings(campaign: Campaign) -> Readings:
    return {each.place: each for each in campaign.readings if isinstance(each, SectionReading)}


def section_renewals(campaign: Campaign) -> Renewals:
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


def with_later_work(
    readings: Readings, renewals: Renewals, later: Iterable[Survey]
) -> tuple[Readings, Renewals]:
    """Return the readings and renewals with later surveys' work added.

    Every later renewal is added. A later reading is added only for a strip that has no reading yet.
    """
    for survey in later:
        readings = section_readings(survey.campaign) | readings
        renewals = renewals | section_renewals(survey.campaign)
    return readings, renewals


def with_later_straps(ship: Ship, later: Iterable[Survey]) -> Ship:
    """Return the ship with the straps that later surveys added, if they were fitted on all their sides."""
    sections = {section.name: section for section in ship.sections}
    for survey in later:
        renewed = section_renewals(survey.campaign)
        # A survey file keeps some earlier surveys without their ship, so only their repairs show a strap.
        for theirs in with_straps(survey.ship, survey.campaign.repairs).sections:
            if section := sections.get(theirs.name):
                known = {member.id for member in section.members}
                added = (member for member in theirs.members if member.added and member.id not in known)
                if new := {member.id for member in added if _strips(theirs, member) <= renewed.keys()}:
                    sections[section.name] = _with_members(section, theirs, new)
    return with_sections(ship, sections.values())


def _with_members(section: Section, source: Section, ids: Collection[str]) -> Section:
    lists = {
        key: (*getattr(section, key), *(member for member in getattr(source, key) if member.id in ids))
        for key in ("plates", "longitudinals")
    }
    return section.model_copy(update=lists)


def with_sections(ship: Ship, sections: Iterable[Section]) -> Ship:
    return ship.model_copy(update={"sections": tuple(sections)})


def _strips(section: Section, member: Plate | Longitudinal) -> set[SectionLocation]:
    parts = member.as_built_mm
    return {SectionLocation(section.name, member.id, side, part) for side in member.sides for part in parts}


def on_ship(campaign: Campaign, ship: Ship, readings: Readings, renewals: Renewals) -> Campaign:
    """Return the campaign with these readings and renewals, except any for a strip that the ship lacks."""
    strips = {
        at for section in ship.sections for member in section.members for at in _strips(section, member)
    }
    entries = {
        "readings": tuple(each for at, each in readings.items() if at in strips),
        "repairs": tuple(each for at, each in renewals.items() if at in strips),
    }
    return campaign.model_copy(update=entries)
