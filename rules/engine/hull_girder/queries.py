"""This module raises a query on each reading or renewal of a section that is too thick to be believed."""

from collections.abc import Iterable, Iterator

from surveys.records import Reading, Repair, SectionReading, SectionRepair, Ship
from surveys.records.as_built import AsBuiltIndex

from ..compare import above
from ..queries import THICK_MARGIN_MM, Query, Renewals, new_query, query_place, thick_reading_query


def reading_queries(ship: Ship, readings: Iterable[Reading], renewals: Renewals) -> Iterator[Query]:
    as_built = AsBuiltIndex(ship)
    for each in readings:
        if not isinstance(each, SectionReading):
            continue
        at = each.place
        if (built := as_built.thickness_mm(at)) and max(each.points_mm) > built:
            place, renewed = query_place(at), renewals.get(at)
            if query := thick_reading_query("hull_girder", place, each.where, each.points_mm, built, renewed):
                yield query


def repair_queries(ship: Ship, repairs: Iterable[Repair]) -> Iterator[Query]:
    as_built = AsBuiltIndex(ship)
    for each in repairs:
        if isinstance(each, SectionRepair) and (built := as_built.thickness_mm(each.place)):
            place, fitted = query_place(each.place), each.thickness_mm
            if above(fitted, built + THICK_MARGIN_MM):
                message = (
                    f"The renewal at {each.where} is recorded as {fitted:g} mm thick. "
                    f"That is more than {THICK_MARGIN_MM} mm above the {built:g} mm as built."
                )
                yield new_query("thick_repair", "hull_girder", place, (fitted, built), message)
