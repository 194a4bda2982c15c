"""This module lists the least gauging that a survey needs, after table II of IACS UR Z10.1 and Z10.2."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from surveys.records import Campaign, SectionReading, Ship
from surveys.records.thickness_review import ExtentAnswer, ExtentItemCode

from ..dates import anniversary, survey_number
from ..thickness_result import ExtentItem, ExtentStatus
from ..wording import counted
from .plating import Plating, plating_of


class _Requirement(NamedTuple):
    item: ExtentItemCode
    requirement: str
    found: str
    required: int | None = None
    gauged: int | None = None


def extent_number(ship: Ship, campaign: Campaign, completed: date) -> int | None:
    """Return the number of the renewal survey whose extent applies, or None.

    None means that the survey must gauge only the suspect areas.
    """
    repeats_renewal = campaign.kind == "intermediate" and completed > anniversary(ship.delivered, 10)
    if campaign.kind == "renewal" or repeats_renewal:
        return survey_number(ship, campaign, completed)
    return None


def extent_checklist(
    ship: Ship, campaign: Campaign, completed: date, *, areas_due: int, areas_gauged: int
) -> list[ExtentItem]:
    """Return the checklist, given how many earlier suspect areas were due and how many were gauged."""
    found = f"{areas_gauged} of {areas_due} gauged again or renewed." if areas_due else "None is on record."
    wanted = "Every suspect area of earlier surveys"
    requirements = [_Requirement("suspect_areas", wanted, found, areas_due, areas_gauged)]
    number = extent_number(ship, campaign, completed)
    if number is not None and number >= 2:
        requirements += _renewal_requirements(ship.type == "oil_tanker", number, campaign)
    answers = campaign.thickness_review.extent if campaign.thickness_review else ()
    by_item = {answer.item: answer for answer in answers}
    return [_item(each, by_item.get(each.item)) for each in requirements]


def _renewal_requirements(is_tanker: bool, number: int, campaign: Campaign) -> Iterator[_Requirement]:
    sections = 3 if number >= 4 else 1 if is_tanker and number == 2 else 2
    deck_only = ", deck plating only" if number == 2 and not is_tanker else ""
    gauged = _sections_gauged(campaign)
    wanted = f"{counted(sections, 'transverse section')} in the cargo area{deck_only}"
    yield _Requirement("sections", wanted, f"{counted(gauged, 'section')} gauged.", sections, gauged)

    if is_tanker or number >= 3:
        wanted = "Each deck plate in the cargo area" + ("" if is_tanker else ", outside the line of hatches")
        yield _Requirement("deck_plates", wanted, _plates_found(campaign, "deck"))
    side = _plates_found(campaign, "side")
    if number >= 3:
        yield _Requirement("wind_and_water_cargo_area", "All wind-and-water strakes in the cargo area", side)
    elif not is_tanker:
        wanted = "The wind-and-water strakes at the two transverse sections"
        yield _Requirement("wind_and_water_cargo_area", wanted, side)
    wanted = f"{'All' if number >= 4 else 'Selected'} wind-and-water strakes outside the cargo area"
    yield _Requirement("wind_and_water_outside", wanted, side)
    if number >= 4:
        wanted = "Each bottom plate in the cargo area"
        yield _Requirement("bottom_plates", wanted, _plates_found(campaign, "bottom"))
    yield _Requirement("close_up_members", "The members that had a close-up survey", _members_found(campaign))


def _item(requirement: _Requirement, answer: ExtentAnswer | None) -> ExtentItem:
    item, wanted, found, required, gauged = requirement
    status: ExtentStatus = "open"
    if required is not None and gauged is not None and gauged >= required:
        status = "met"
    elif answer and answer.confirmed and required is None:
        status = "confirmed"
    elif answer and answer.reason:
        status = "explained"
    reason = answer.reason if answer else None
    return ExtentItem(
        item=item,
        requirement=wanted,
        found=found,
        required=required,
        gauged=gauged,
        status=status,
        reason=reason,
    )


def _sections_gauged(campaign: Campaign) -> int:
    """Count the transverse sections that were gauged.

    Forms whose frames start with the same number, such as "91" and "91~92", count as one section.
    """
    frames = (form.frame or "" for form in campaign.forms if form.form in ("TM2", "TM3"))
    in_forms = {number[0] if (number := re.search(r"\d+", frame)) else frame.casefold() for frame in frames}
    on_record = {each.section for each in campaign.readings if isinstance(each, SectionReading)}
    return max(len(in_forms - {""}) or len(in_forms), len(on_record))


def _plates_found(campaign: Campaign, plating: Plating) -> str:
    strakes = [form for form in campaign.forms if form.form == "TM1"]
    fitting = [form for form in strakes if plating_of(form.headings) == plating]
    plates = sum(len({(row.group, row.member, row.item) for row in form.rows}) for form in fitting)
    found = f"No form TM1 is headed as {plating} plating."
    if fitting:
        found = f"TM1 has {counted(plates, 'plate')} in {counted(len(fitting), f'{plating} strake')}."
    if others := sum(plating_of(form.headings) == "other" for form in strakes):
        found += f" It also has {counted(others, 'strake')} not headed as deck, side or bottom."
    return found


def _members_found(campaign: Campaign) -> str:
    forms = [form for form in campaign.forms if form.form in ("TM4", "TM5", "TM6", "TM7")]
    rows, spaces = sum(len(form.rows) for form in forms), {form.space for form in forms}
    found = f"TM4 to TM7 have {counted(rows, 'row')} in {counted(len(spaces), 'space')}."
    frames = {each.frame for each in campaign.readings if not isinstance(each, SectionReading)}
    if frames:
        return (
            f"{found if forms else ''} Readings were taken on {counted(len(frames), 'side frame')}.".strip()
        )
    return found if forms else "There is no form TM4 to TM7."
