"""This module raises queries on unlikely readings, so that a page can show them before any assessment."""

from collections.abc import Iterable, Sequence

from surveys.records import BulkCarrier, Confirmation, Reading, Repair, Ship

from . import hull_girder, side_frames
from .queries import Query, thickest_renewals, with_confirmations


def reading_queries(
    ship: Ship,
    readings: Sequence[Reading],
    repairs: Iterable[Repair] = (),
    confirmations: Iterable[Confirmation] = (),
) -> list[Query]:
    """Return the queries that an assessment would raise on these readings of frames and sections.

    `repairs` are those of the survey and of earlier ones. Their renewals can explain a thick reading.
    """
    renewals = thickest_renewals(repairs)
    found = list(hull_girder.reading_queries(ship, readings, renewals))
    if isinstance(ship, BulkCarrier):
        found += side_frames.reading_queries(ship, readings, renewals)
    return with_confirmations(found, confirmations)
