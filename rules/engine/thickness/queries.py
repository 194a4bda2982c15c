"""This module raises a query on each figure of a thickness report that is too unlikely to pass unchecked."""

from collections.abc import Iterator

from ..compare import above
from ..queries import THICK_MARGIN_MM, Query, QueryPlace, new_query, thick_reading_query
from .matched_rows import is_matched_row, matched_place
from .readings import MarkedReading

#: No society allows a loss of more than this share of the as-built thickness plus this many millimetres.
LIKELY_LOSS_SHARE, LIKELY_LOSS_MM = 0.3, 1
#: A new plate is queried if it is more than twice as thick as built, and thicker than this.
THICK_PLATE_MM = 40


def may_have_query(reading: MarkedReading) -> bool:
    """Return whether a reading might raise a query. This quick test spares most readings the full check."""
    as_built, points = reading.row.as_built_mm, reading.row.gauged_mm[reading.side]
    is_thin = reading.mean_mm < (1 - LIKELY_LOSS_SHARE) * as_built
    return is_thin or reading.renewal is not None or max(points) > as_built + THICK_MARGIN_MM


def reading_queries(reading: MarkedReading, renewed_mm: float | None = None) -> Iterator[Query]:
    """Yield a reading's queries. `renewed_mm` is the greatest thickness of new steel fitted there before."""
    row = reading.row
    as_built, row_id, limit = row.as_built_mm, row.id or "", reading.allowed_loss_mm
    place = (matched_place(row_id) if is_matched_row(row_id) else QueryPlace(row=row_id)) | QueryPlace(
        side=reading.side
    )
    passes = reading.mark in ("acceptable", "substantial")
    if passes and limit and above(reading.loss_mm, LIKELY_LOSS_SHARE * as_built + LIKELY_LOSS_MM):
        message = (
            f"The reading at {reading.label} has lost {reading.loss_percent:.1f} % of {as_built:g} mm, "
            f"and passes only because its limit allows {100 * limit / as_built:.1f} %. Check that limit."
        )
        yield new_query("wide_limit", "thickness", place, (reading.mean_mm, as_built, limit), message)
    if is_matched_row(row_id):
        return  # The side frames and the hull girder query their own thick readings and repairs.
    fitted = reading.renewal.thickness_mm if reading.renewal else None
    thickest = max(fitted or 0, renewed_mm or 0) or None
    points = row.gauged_mm[reading.side]
    if query := thick_reading_query("thickness", place, reading.label, points, as_built, thickest):
        yield query
    if fitted and (query := thick_renewal_query(place, reading.label, fitted, as_built)):
        yield query


def thick_renewal_query(place: QueryPlace, where: str, fitted_mm: float, as_built: float) -> Query | None:
    if not above(fitted_mm, max(2 * as_built, THICK_PLATE_MM)):
        return None
    message = f"The renewal at {where} is recorded as {fitted_mm:g} mm thick. It was built {as_built:g} mm."
    return new_query("thick_repair", "thickness", place, (fitted_mm, as_built), message)
