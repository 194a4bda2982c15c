"""This module converts readings, with their marks, and suspect areas to the entries of a result."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

from surveys.records import Campaign

from ..findings import Survey
from ..thickness_result import CoatingResult, Marked, RowPlace, SuspectArea
from .findings import JudgedThickness
from .locations import RowLocation, area_label
from .matched_rows import is_matched_row
from .place_condition import PlaceCondition
from .readings import MarkedReading
from .survey import marked


def row_place(reading: MarkedReading) -> RowPlace:
    row_id = "" if is_matched_row(reading.key.row) else reading.key.row
    return cast(RowPlace, RowLocation(reading.headings, reading.row.labels, row_id, reading.side).as_json())


def marked_entry(reading: MarkedReading) -> Marked:
    entry = cast(dict[str, Any], row_place(reading))
    entry |= {"as_built_mm": reading.row.as_built_mm, "mean_mm": reading.mean_mm, "mark": reading.mark}
    if reading.row.renewal_mm is not None:
        entry["renewal_mm"] = reading.row.renewal_mm
    elif reading.allowance_mm is not None:
        entry["allowance_mm"] = reading.allowance_mm
    if reading.renewal:
        entry["renewed_mm"] = reading.renewal.thickness_mm
    return cast(Marked, entry)


def suspect_areas(judged: JudgedThickness) -> Iterator[SuspectArea]:
    """Yield the present state of each suspect area that earlier surveys left open, and then each new area."""
    survey = judged.survey
    for finding, item, places in judged.earlier:
        if item.kind == "suspect_area":
            attended = all(each.is_renewed or each.survey is survey for each in places)
            # An earlier acceptable reading is not in the survey file, so only this survey's can be shown.
            own = [
                PlaceCondition.of(finding.survey, marked(finding.survey).by_key[key], ())
                for key in item.readings
            ]
            shown = [each for each in places if each.survey is survey or each.reading.mark != "acceptable"]
            is_open = not all(each.is_renewed for each in places)
            remaining = [each for each in shown if not each.is_renewed]
            yield _area(finding.id, finding.survey, remaining or shown or own, attended, is_open=is_open)
    for item in judged.items:
        if item.kind == "suspect_area":
            places = [PlaceCondition.of(survey, judged.marked.by_key[key], ()) for key in item.readings]
            yield _area(judged.context.finding_id(item, survey), survey, places, None, is_open=True)


def _area(
    area_id: str, found: Survey, places: Sequence[PlaceCondition], attended: bool | None, *, is_open: bool
) -> SuspectArea:
    readings = [each.reading for each in places]
    worst = max(readings, key=lambda each: each.loss_percent)
    defects = [defect for each in places if (defect := marked(each.survey).defects.get(each.reading.key))]
    remarks = (*(each.row.remark for each in readings), *(each.remark for each in defects))
    return {
        "id": area_id,
        "place": row_place(worst),
        "where": area_label(readings),
        "readings": len(readings),
        "as_built_mm": worst.row.as_built_mm,
        "mean_mm": worst.mean_mm,
        "diminution_percent": worst.loss_percent,
        "margin_mm": None if worst.row.renewal_mm is None else worst.mean_mm - worst.row.renewal_mm,
        "min_thickness_mm": max(each.least_mm for each in places),
        "pattern": "P" if any(each.defect == "pitting" for each in defects) else "C",
        "remarks": list(dict.fromkeys(filter(None, remarks))),
        "found_on": found.completed.isoformat(),
        "state": "open" if is_open else "repaired",
        "attended": attended,
    }


def area_for_firm(area: SuspectArea) -> SuspectArea:
    """Return a suspect area as a thickness firm may see it, without figures that another survey gauged."""
    if area["attended"] is False or area["state"] == "repaired":
        return area | {"mean_mm": None, "diminution_percent": None, "margin_mm": None, "remarks": []}
    return area


def coating_entries(campaign: Campaign) -> list[CoatingResult]:
    grades = campaign.thickness_review.coatings if campaign.thickness_review else ()
    return [
        {
            "space": grade.space,
            "condition": grade.condition,
            "ballast": grade.ballast,
            "annual_examination": grade.ballast and grade.condition != "good",
            "remark": grade.remark,
        }
        for grade in grades
    ]
