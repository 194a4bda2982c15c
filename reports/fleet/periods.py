"""This module writes a ship's `StatusPeriod` rows, so that SQL can find its status on any day."""

from datetime import date, timedelta
from typing import Any

from reports.models import Report, StatusPeriod
from rules.engine import ASSESSMENTS
from rules.engine.history import count_open_actions
from rules.models import ShipStatus
from rules.models.history import StoredOutcome
from rules.services.history import store_status
from surveys import clock
from surveys.models import Ship
from surveys.services.common import locked
from surveys.states import STATES

ONE_DAY = timedelta(days=1)
#: The status rows repeat these columns of their ship.
SHIP_COLUMNS = ("society_id", "owner_id", "archived_on", "imo", "name", "type", "delivered")
_GRAVITY = {"bad": StatusPeriod.Gravity.FAILING, "warn": StatusPeriod.Gravity.UNSETTLED}


def status_on(ship: Ship, day: date | None = None) -> StatusPeriod:
    """Return a ship's status on a day, or today. Show it only to a user who passes `sees_status`."""
    return StatusPeriod.objects.on(day or clock.today()).get(ship=ship)


def refresh(ship: Ship) -> None:
    """Derive a ship's status again, as after a new release of the engine."""
    with locked(ship):
        store_status(ship)


def store_periods(ship: Ship, status: ShipStatus, **signal: Any) -> None:
    """Receive the signal `status_stored`, and replace the ship's `StatusPeriod` rows."""
    latest = ship.campaigns.in_force().values_list("pk", flat=True).first()
    is_unreported = latest is not None and not Report.objects.signed().filter(campaign=latest).exists()
    stored_ship = Ship.objects.values(*SHIP_COLUMNS).get(pk=ship.pk)
    rows = _periods(status, campaign_id=latest, is_unreported=is_unreported, **stored_ship)
    StatusPeriod.objects.filter(ship=ship).delete()
    StatusPeriod.objects.bulk_create(rows)


def _periods(status: ShipStatus, **columns: Any) -> list[StatusPeriod]:
    """Return a ship's unsaved `StatusPeriod` rows in date order. They all get the given columns."""
    first_days = [date.fromisoformat(each["first_day"]) for each in status.periods]
    last_days = [*(day - ONE_DAY for day in first_days[1:]), date.max]
    holding = [each for each in status.open_findings if each["outcome"]]
    suspect_areas = sum(each["kind"] == "suspect_area" for each in status.open_findings)
    rows = []
    for period, first_day, last_day in zip(status.periods, first_days, last_days, strict=True):
        row = StatusPeriod(
            ship_id=status.ship_id,
            first_day=first_day,
            last_day=last_day,
            follow_up_needed=bool(status.follow_ups),
            side_structure=status.side_structure,
            open_actions=count_open_actions(holding),
            open_findings=len(holding),
            suspect_areas=suspect_areas,
            **columns,
        )
        _add_outcomes(row, period["outcomes"])
        rows.append(row)
    return rows


def gravity_of(outcome: str) -> StatusPeriod.Gravity:
    return _GRAVITY.get(STATES[outcome].tone, StatusPeriod.Gravity.CLEAR)


def _add_outcomes(row: StatusPeriod, outcomes: dict[str, StoredOutcome]) -> None:
    """Copy the outcomes and due dates into the row's columns, so that lists can filter and sort by them."""
    row.parts = outcomes
    ordered = [outcomes[each.status_key] for each in ASSESSMENTS if each.status_key in outcomes]
    if solas := outcomes.get("solas_xii_14"):
        row.solas_outcome, row.side_due = solas["outcome"], _day(solas["due"])
    if girder := outcomes.get("hull_girder"):
        row.girder_outcome, row.girder_due = girder["outcome"], _day(girder["due"])
        row.girder_campaign_id = girder["basis"]
    row.outcome = ordered[0]["outcome"]
    row.gravity = min(gravity_of(each["outcome"]) for each in ordered)
    row.reason = _reason(row, ordered)
    row.applies_from = _earliest(*(_day(each["applies_from"]) for each in ordered))
    row.assessment_due = _earliest(*(_day(each["due"]) for each in ordered))
    ahead = row.applies_from if row.applies_from and row.applies_from > row.last_day else None
    row.next_date = _earliest(row.assessment_due, ahead)


def _reason(row: StatusPeriod, outcomes: list[StoredOutcome]) -> str:
    """Return a short reason for a list: the first reason of each outcome that needs attention."""
    grave = [each for each in outcomes if gravity_of(each["outcome"]) != StatusPeriod.Gravity.CLEAR]
    if grave:
        return " ".join(dict.fromkeys(reason for each in grave for reason in each["reasons"][:1]))
    if row.outcome == "unrestricted" and row.side_structure:
        return f"The side structure complies with {row.side_structure['basis'].replace('_', ' ')}."
    return outcomes[0]["reasons"][0]


def _day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def _earliest(*days: date | None) -> date | None:
    return min(filter(None, days), default=None)
