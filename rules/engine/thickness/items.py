"""This module builds what a thickness report leaves open: steel to renew, defects and suspect areas."""

from dataclasses import dataclass, replace
from typing import Literal

from surveys.records import BulkCarrier, FrameLocation, Location

from ..interface import OpenItem, Survey
from ..result import Action, ActionKind, Outcome
from ..wording import rounded_up
from .locations import area_label, reading_location
from .marks import is_heavily_wasted
from .readings import MarkedReading, ReadingKey
from .survey import marked
from .tied import is_tied

ItemKind = Literal["renew", "row_defect", "no_limit", "suspect_area"]

DEFECT_NAMES = {
    "pitting": "pitting",
    "grooving": "grooving",
    "buckling": "buckling",
    "crack": "a crack",
    "other": "a defect",
}
_OUTCOMES: dict[ItemKind, Outcome | None] = {
    "renew": "not_compliant",
    "row_defect": "not_compliant",
    "no_limit": "incomplete",
    "suspect_area": None,
}


@dataclass(frozen=True)
class ThicknessItem(OpenItem):
    #: These are the readings that the item is about. Only a suspect area, or its new plate, has several.
    readings: tuple[ReadingKey, ...] = ()
    as_built_mm: float = 0
    #: This is true if the item is about a later survey's new plate, which the readings do not show.
    is_of_later_plate: bool = False


def reading_items(survey: Survey, reading: MarkedReading) -> list[ThicknessItem]:
    """Return the findings that a survey leaves open at one of its readings."""
    own, items = marked(survey), []
    renew = f"at least {rounded_up(reading.least_renewal_mm, 1)} mm thick"
    if reading.mark == "renew":
        cause = "The new plate is too thin" if reading.renewal else "It is wasted past its limit"
        items.append(_item(survey, "renew", [reading], f"{cause}. Renew it {renew}."))
    if own.has_open_defect(reading):
        defect = own.defects[reading.key].defect
        required = f"The surveyor found {DEFECT_NAMES[defect]}. Repair it, or renew it {renew}."
        items.append(_item(survey, "row_defect", [reading], required, evidence=defect))
    if reading.mark == "not_assessed" and _needs_limit(reading):
        required = f"It has lost more than 25 %, and has no limit. Give it one, or renew it {renew}."
        items.append(_item(survey, "no_limit", [reading], required))
    return items


def area_item(survey: Survey, readings: list[MarkedReading]) -> ThicknessItem:
    required = "It has substantial corrosion. Gauge it at every survey until it is renewed."
    return _item(survey, "suspect_area", readings, required)


def thin_plate_item(survey: Survey, item: ThicknessItem, fitted_mm: float) -> ThicknessItem:
    """Return the finding made when a later survey renews a suspect area or a defect with too thin a plate."""
    readings = [marked(survey).by_key[key] for key in item.readings]
    least_mm = max(each.least_renewal_mm for each in readings)
    required = f"The new plate is too thin. Renew it at least {rounded_up(least_mm, 1)} mm thick."
    found = _item(survey, "renew", readings, required, evidence=repr(fitted_mm))
    return replace(found, is_of_later_plate=True)


def _needs_limit(reading: MarkedReading) -> bool:
    """Return whether a reading with no limit is a finding, as it is on a frame or section that lost over 25
    %.
    """
    is_structural = reading.headings.form == "TM7" or is_tied(reading.key.row)
    return is_structural and is_heavily_wasted(reading.mean_mm, reading.row.as_built_mm)


def _item(
    survey: Survey, kind: ItemKind, readings: list[MarkedReading], required: str, evidence: str = ""
) -> ThicknessItem:
    first = readings[0]
    location = reading_location(first, area_label(readings) if len(readings) > 1 else "")
    figures = [
        (each.mean_mm, each.row.as_built_mm, each.renewal and each.renewal.thickness_mm) for each in readings
    ]
    return ThicknessItem(
        kind,
        location,
        _OUTCOMES[kind],
        required,
        evidence or repr(figures),
        hold=_hold_of(survey, location),
        also=("side_structure",) if first.headings.form == "TM7" else (),
        readings=tuple(each.key for each in readings),
        action=_action(kind, readings, location),
        as_built_mm=max(each.row.as_built_mm for each in readings),
    )


def _action(kind: ItemKind, readings: list[MarkedReading], location: Location) -> Action | None:
    """Return the work that closes a finding. A suspect area requires none."""
    if kind == "suspect_area":
        return None
    work: ActionKind = "defect" if kind == "row_defect" else "renewal"
    least_mm = max(each.least_renewal_mm for each in readings)
    action = Action(kind=work, done=False, min_thickness_mm=least_mm)
    if isinstance(location, FrameLocation) and location.zone and location.part:
        action["zone"], action["part"] = location.zone, location.part
    return action


def _hold_of(survey: Survey, location: Location) -> int | None:
    if isinstance(location, FrameLocation) and isinstance(survey.ship, BulkCarrier):
        return marked(survey).holds_by_frame.get(location.frame)
    return None
