"""This module builds what a thickness report leaves open: steel to renew, defects and suspect areas."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from surveys.records import FrameLocation, Location

from ..findings import OpenItem, Survey
from ..result import Action, ActionKind, Outcome
from ..steel import steel_in_words
from ..wording import rounded_up
from .locations import area_label, reading_location
from .marks import is_heavily_wasted
from .matched_rows import is_matched_row, least_yield_mpa
from .readings import MarkedReading, ReadingKey, Renewal
from .survey import marked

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
    #: These are the readings that the item is about. Only a suspect area has several.
    readings: tuple[ReadingKey, ...] = ()
    as_built_mm: float = 0
    #: A renewal must be at least this thick.
    least_mm: float = 0
    #: This survey has the readings, if the item's own survey has not gauged the place or has withdrawn that.
    gauged_in: Survey | None = None
    #: This is true if the fault is a new plate that is too thin, or of too weak a steel.
    is_of_new_plate: bool = False
    #: If that plate was fitted for a finding, these are the ids of the findings that led to it, in order.
    fitted_for: tuple[str, ...] = ()


def reading_items(survey: Survey, reading: MarkedReading) -> list[ThicknessItem]:
    """Return the findings that a survey leaves open at one of its readings."""
    own, items = marked(survey), []
    renew = f"at least {rounded_up(reading.least_renewal_mm, 1)} mm thick"
    if reading.mark == "renew":
        cause = "The new plate is too thin" if reading.renewal else "It is wasted past its limit"
        item = _item(survey, "renew", [reading], f"{cause}. Renew it {renew}.")
        items.append(replace(item, is_of_new_plate=True) if reading.renewal else item)
    if own.has_open_defect(reading):
        defect = own.defects[reading.key].defect
        required = f"The surveyor found {DEFECT_NAMES[defect]}. Repair it, or renew it {renew}."
        items.append(_item(survey, "row_defect", [reading], required, evidence=defect))
    if reading.mark == "not_assessed" and _needs_limit(reading):
        required = f"It has lost more than 25 %, and has no limit. Give it one, or renew it {renew}."
        items.append(_item(survey, "no_limit", [reading], required))
    return items


def items_outlasting_withdrawal(survey: Survey) -> Iterator[ThicknessItem]:
    """Yield the defects and too thin new plates at withdrawn readings. A wrong gauging excuses neither."""
    if survey.as_accepted is None:
        return
    own = marked(survey)
    for key, gauged in marked(survey.as_accepted).by_key.items():
        if key not in own.by_key:
            renewal = own.repairs.renewals.get(key)
            reading = gauged.renewed(renewal) if renewal else gauged._replace(mark="acceptable", renewal=None)
            yield from (
                replace(each, gauged_in=survey.as_accepted) for each in reading_items(survey, reading)
            )


def area_item(survey: Survey, readings: list[MarkedReading]) -> ThicknessItem:
    required = "It has substantial corrosion. Gauge it at every survey until it is renewed."
    return _item(survey, "suspect_area", readings, required)


def thin_plate_item(
    gauged_in: Survey, reading: MarkedReading, fitted: Renewal, least_mm: float
) -> ThicknessItem:
    """Return the finding that the new plate `fitted` is thinner than `least_mm`, or of too weak a steel."""
    renew = f"Renew it at least {rounded_up(least_mm, 1)} mm thick"
    required = f"The new plate is too thin. {renew}."
    if fitted.is_weak:
        steel = steel_in_words(least_yield_mpa(gauged_in.ship, *reading.key))
        required = f"The new plate is of weaker steel than as built. {renew}, in {steel}."
    item = _item(gauged_in, "renew", [reading], required, repr(fitted.thickness_mm), least_mm)
    return replace(item, gauged_in=gauged_in, is_of_new_plate=True)


def lost_limit_item(gauged_in: Survey, reading: MarkedReading, mean_mm: float) -> ThicknessItem:
    """Return the finding that `mean_mm`, gauged later with no limit, fails the limit of `reading`."""
    renew = f"renew it at least {rounded_up(reading.least_renewal_mm, 1)} mm thick"
    required = f"It has no limit, and is past the limit that it had before. Give it one, or {renew}."
    return replace(_item(gauged_in, "no_limit", [reading], required, repr(mean_mm)), gauged_in=gauged_in)


def _needs_limit(reading: MarkedReading) -> bool:
    """Return whether a reading is of a frame or a section that has lost more than 25 %."""
    is_structural = reading.headings.form == "TM7" or is_matched_row(reading.key.row)
    return is_structural and is_heavily_wasted(reading.mean_mm, reading.row.as_built_mm)


def _item(
    survey: Survey,
    kind: ItemKind,
    readings: list[MarkedReading],
    required: str,
    evidence: str = "",
    least_mm: float = 0,
) -> ThicknessItem:
    first = readings[0]
    location = reading_location(first, area_label(readings) if len(readings) > 1 else "")
    figures = [
        (each.mean_mm, each.row.as_built_mm, each.renewal and each.renewal.thickness_mm) for each in readings
    ]
    least_mm = max(least_mm, *(each.least_renewal_mm for each in readings))
    hold = marked(survey).holds_by_frame.get(location.frame) if isinstance(location, FrameLocation) else None
    return ThicknessItem(
        kind,
        location,
        _OUTCOMES[kind],
        required,
        evidence or repr(figures),
        hold=hold,
        also=("side_structure",) if first.headings.form == "TM7" else (),
        readings=tuple(each.key for each in readings),
        action=_action(kind, least_mm, location),
        least_mm=least_mm,
        as_built_mm=max(each.row.as_built_mm for each in readings),
    )


def _action(kind: ItemKind, least_mm: float, location: Location) -> Action | None:
    """Return the work that closes a finding. A suspect area requires none."""
    if kind == "suspect_area":
        return None
    work: ActionKind = "defect" if kind == "row_defect" else "renewal"
    action = Action(kind=work, done=False, min_thickness_mm=least_mm)
    if isinstance(location, FrameLocation) and location.zone and location.part:
        action["zone"], action["part"] = location.zone, location.part
    return action
