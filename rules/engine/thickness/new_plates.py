"""This module checks the plates that a survey fits at the findings and suspect areas of earlier surveys.

A plate that is too thin or too weak is a finding of the survey that fitted it. It therefore stays open when
the earlier finding is withdrawn, corrected or already closed.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from surveys.records import RowRepair

from ..findings import Finding, Survey
from ..interface import SurveyContext
from .items import ThicknessItem, thin_plate_item
from .locations import reading_location
from .matched_rows import is_matched_row
from .place_condition import PlaceCondition, places_of
from .survey import marked


def named_renewals(
    survey: Survey, context: SurveyContext
) -> Iterator[tuple[Finding, ThicknessItem, RowRepair]]:
    """Yield each renewal that names an earlier finding, open or not, together with that finding."""
    if not (repairs := marked(survey).named_repairs):
        return
    findings = {each.id: each for each in (*context.raised_findings, *context.open_findings)}
    for name, own in repairs.items():
        if (finding := findings.get(name)) and isinstance(finding.item, ThicknessItem):
            yield from ((finding, finding.item, each) for each in own if each.kind == "renewal")


def thin_plates(
    survey: Survey, context: SurveyContext, earlier: Iterable[PlaceCondition]
) -> list[ThicknessItem]:
    """Return one finding for each place where a new plate is too thin or too weak.

    `earlier` lists the places of the open findings and areas, followed up to and including this survey.
    """
    found = chain(_thin_by_name(survey, context), _thin_at_rows(survey, earlier))
    return list({each.key: each for each in sorted(found, key=lambda each: each.least_mm)}.values())


def _thin_by_name(survey: Survey, context: SurveyContext) -> Iterator[ThicknessItem]:
    """Yield a finding for each renewal that names an earlier finding, but is too thin or too weak for it."""
    plates = [
        (place, place.renewal_by(repair), (*item.fitted_for, finding.id))
        for finding, item, repair in named_renewals(survey, context)
        for place in places_of(finding.survey, item)
        if repair.side in (None, place.reading.side)
    ]
    by_rules = context.least_renewals_mm(survey, [reading_location(place.reading) for place, _, _ in plates])
    for place, fitted, fitted_for in plates:
        least_mm = max(place.least_mm, by_rules.get(reading_location(place.reading), 0))
        if not fitted.is_enough(least_mm):
            plate = thin_plate_item(place.survey, place.reading, fitted, least_mm)
            yield replace(plate, fitted_for=fitted_for)


def _thin_at_rows(survey: Survey, earlier: Iterable[PlaceCondition]) -> Iterator[ThicknessItem]:
    """Yield a finding for each renewal at a row that falls short of an earlier finding at the same place."""
    renewals = marked(survey).repairs.renewals
    for place in earlier:
        key = place.reading.key
        renewal = renewals.get(key) if place.survey is survey or is_matched_row(key.row) else None
        if renewal and not renewal.is_enough(place.least_mm):
            yield thin_plate_item(place.survey, place.reading, renewal, place.least_mm)
