"""Turning marked readings, findings and suspect areas into the entries of a result."""

from typing import Any, Literal, cast

from surveys.records import SIDE_NAMES

from ..wording import listing, places_apart, rounded_up
from .readings import MarkedReading
from .result import Marked, RowPlace, SuspectArea, ThicknessFinding
from .tied import is_tied
from .tracking import TrackedArea, TrackedFinding, TrackedReading, Tracker

DEFECT_NAMES = {
    "pitting": "pitting",
    "grooving": "grooving",
    "buckling": "buckling",
    "crack": "a crack",
    "other": "a defect",
}


def row_place(reading: MarkedReading) -> RowPlace:
    headings, row = reading.headings, reading.row
    values = {
        **headings._asdict(),
        "row": None if is_tied(row.id or "") else row.id,
        "group": row.group,
        "member": row.member,
        "item": row.item,
        "position": row.position,
        "side": reading.side,
    }
    return cast(RowPlace, {key: value for key, value in values.items() if value})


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


def finding_entry(finding: TrackedFinding, tracker: Tracker) -> ThicknessFinding:
    reading = finding.at.reading
    is_unlimited = finding.code == "no_limit" and reading.mark != "renew"
    return {
        "id": finding.id,
        "code": finding.code,
        "outcome": "incomplete" if is_unlimited else "not_compliant",
        "place": row_place(reading),
        "where": reading.label,
        "message": _finding_message(finding),
        "min_thickness_mm": reading.least_renewal_mm,
        "found_in": finding.at.survey,
        "state": _state(finding.closed_in is not None, finding.id in tracker.withdrawn),
        "closed_in": finding.closed_in,
    }


def _finding_message(finding: TrackedFinding) -> str:
    reading, defect = finding.at.reading, finding.at.defect
    renew = f"at least {rounded_up(reading.least_renewal_mm, 1)} mm thick"
    if reading.renewal and reading.mark == "renew":
        return f"The new plate of {reading.renewal.thickness_mm:g} mm is too thin. Renew it {renew}."
    if finding.code == "defect" and defect:
        remark = f" ({defect.remark})" if defect.remark else ""
        return f"The surveyor found {DEFECT_NAMES[defect.defect]}{remark}. Repair it, or renew it {renew}."
    if finding.code == "no_limit" or reading.allowed_loss_mm is None:
        return f"It has lost {reading.loss_percent:.1f} %, and has no limit. Give one, or renew it {renew}."
    least = reading.row.as_built_mm - reading.allowed_loss_mm
    places = places_apart(reading.mean_mm, least, least=2)
    found = f"It is {reading.mean_mm:.{places}f} mm thick, below the limit of {least:.{places}f} mm."
    return f"{found} Renew it {renew}."


def area_entry(area: TrackedArea, tracker: Tracker, assessed: str | None) -> SuspectArea:
    tracked = area.remaining or area.readings
    worst = max(tracked, key=lambda each: each.reading.loss_percent)
    reading, renewal_mm = worst.reading, worst.reading.row.renewal_mm
    is_pitted = any(each.defect and each.defect.defect == "pitting" for each in tracked)
    remarks = (
        text for each in tracked for text in (each.reading.row.remark, each.defect and each.defect.remark)
    )
    order = [survey.key for survey in tracker.surveys]
    return {
        "id": area.id,
        "place": row_place(reading),
        "where": _area_label(tracked),
        "readings": len(tracked),
        "as_built_mm": reading.row.as_built_mm,
        "mean_mm": reading.mean_mm,
        "diminution_percent": reading.loss_percent,
        "margin_mm": None if renewal_mm is None else reading.mean_mm - renewal_mm,
        "min_thickness_mm": max(each.reading.least_renewal_mm for each in tracked),
        "pattern": "P" if is_pitted else "C",
        "remarks": list(dict.fromkeys(text for text in remarks if isinstance(text, str) and text)),
        "found_in": area.survey,
        "last_gauged_in": max((each.survey for each in tracked), key=order.index),
        "state": _state(not area.remaining, area.id in tracker.withdrawn),
        "closed_in": None
        if area.remaining
        else max((e.renewed_in or e.survey for e in tracked), key=order.index),
        "attended": None if assessed is None else area.attended.get(assessed),
    }


def _area_label(tracked: list[TrackedReading]) -> str:
    readings = [each.reading for each in tracked]
    first, last = readings[0].row.labels, readings[-1].row.labels
    label = first.label
    if first.item != last.item and first.item and last.item:
        label = f"{first._replace(position='').label} to {last.item}"
    elif first.position != last.position:
        label = first._replace(position="").label
    sides = listing(name for side, name in SIDE_NAMES.items() if any(each.side == side for each in readings))
    return f"{readings[0].headings.label}: {label}, {sides}"


def _state(is_repaired: bool, is_withdrawn: bool) -> Literal["open", "repaired", "withdrawn"]:
    return "repaired" if is_repaired else "withdrawn" if is_withdrawn else "open"
