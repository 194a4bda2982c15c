"""This module raises a query on each reading or renewal of a section that is too thick to be believed."""

from collections.abc import Iterable, Iterator

from rules.engine.compare import above
from rules.engine.queries import THICK_MARGIN_MM, Query, QueryPlace, new_query, thick_reading_query
from rules.engine.renewals import Renewals
from surveys.records import Reading, Repair, SectionReading, SectionRepair, Ship


def reading_queries(ship: Ship, readings: Iterable[Reading], renewals: Renewals) -> Iterator[Query]:
    as_built = _AsBuilt(ship)
    for each in readings:
        if isinstance(each, SectionReading) and (built := as_built.at(each)):
            place, renewed = _place(each), renewals.thickest_at(each)
            if query := thick_reading_query("hull_girder", place, each.where, each.points_mm, built, renewed):
                yield query


def repair_queries(ship: Ship, repairs: Iterable[Repair]) -> Iterator[Query]:
    as_built = _AsBuilt(ship)
    for each in repairs:
        if isinstance(each, SectionRepair) and (built := as_built.at(each)):
            fitted = each.thickness_mm
            if above(fitted, built + THICK_MARGIN_MM):
                message = (
                    f"The renewal at {each.where} is recorded as {fitted:g} mm thick. "
                    f"That is more than {THICK_MARGIN_MM} mm above the {built:g} mm as built."
                )
                yield new_query("thick_repair", "hull_girder", _place(each), (fitted, built), message)


class _AsBuilt:
    def __init__(self, ship: Ship) -> None:
        self._members = {(section.name, m.id): m for section in ship.sections for m in section.members}

    def at(self, entry: SectionReading | SectionRepair) -> float | None:
        """Return the as-built thickness at a reading or repair, or None if the ship lacks its member."""
        member = self._members.get((entry.section, entry.member))
        return member.as_built_mm.get(entry.part) if member else None


def _place(entry: SectionReading | SectionRepair) -> QueryPlace:
    return QueryPlace(section=entry.section, member=entry.member, side=entry.side, part=entry.part)
