"""This module writes a ship's `StatusPeriod` rows, so that SQL can find its status on any day."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any

from reports.models import Report, StatusPeriod
from reports.models.status import EXPIRING_ASSESSMENTS
from rules.engine.history import count_open_actions
from rules.models import ShipStatus
from rules.models.history import StoredOutcome
from surveys import clock
from surveys.models import Ship
from surveys.states import STATES

ONE_DAY = timedelta(days=1)
#: The status rows repeat these columns of their ship.
SHIP_COLUMNS = ("society_id", "owner_id", "archived_on", "imo", "name", "type", "delivered")
_GRAVITY = {"bad": StatusPeriod.Gravity.FAILING, "warn": StatusPeriod.Gravity.UNSETTLED}


def status_on(ship: Ship, day: date | None = None) -> StatusPeriod:
    """Return a ship's status on a day, or today. Show it only to a user who passes `sees_status`."""
    return StatusPeriod.objects.on(day or clock.today()).get(ship=ship)


def store_periods(ship: Ship, status: ShipStatus, **signal: Any) -> None:
    """Receive the signal `status_stored`, and replace the ship's `StatusPeriod` rows."""
    latest = ship.campaigns.in_force().values_list("pk", flat=True).first()
    is_unreported = latest is not None and not Report.objects.signed().filter(campaign=latest).exists()
    stored_ship = Ship.objects.values(*SHIP_COLUMNS).get(pk=ship.pk)
    first_days = [date.fromisoformat(each["first_day"]) for each in status.periods]
    last_days = [*(day - ONE_DAY for day in first_days[1:]), date.max]
    holding = [each for each in status.open_findings if each["outcome"]]
    suspect_areas = sum(each["kind"] == "suspect_area" for each in status.open_findings)
    rows = [
        StatusPeriod(
            ship_id=ship.pk,
            first_day=first_day,
            last_day=last_day,
            parts=period["outcomes"],
            follow_up_needed=bool(status.follow_ups),
            side_structure=status.side_structure,
            open_actions=count_open_actions(holding),
            open_findings=len(holding),
            suspect_areas=suspect_areas,
            campaign_id=latest,
            is_unreported=is_unreported,
            **stored_ship,
        )
        for period, first_day, last_day in zip(status.periods, first_days, last_days, strict=True)
    ]
    for row in rows:
        _sum_up_parts(row)
    StatusPeriod.objects.filter(ship=ship).delete()
    StatusPeriod.objects.bulk_create(rows)


def gravity_of(outcome: str) -> StatusPeriod.Gravity:
    return _GRAVITY.get(STATES[outcome].tone, StatusPeriod.Gravity.CLEAR)


def _sum_up_parts(row: StatusPeriod) -> None:
    """Copy the outcomes and due dates into the row's columns, so that lists can filter and sort by them."""
    ordered = [part for _, part in row.assessed]
    row.counted_outcomes = f" {' '.join(filter(None, map(row.outcome_of, EXPIRING_ASSESSMENTS)))} "
    row.outcome = ordered[0]["outcome"]
    row.gravity = min(gravity_of(each["outcome"]) for each in ordered)
    row.reason = _reason(row, ordered)
    row.applies_from = _earliest(each["applies_from"] for each in ordered)
    row.assessment_due = _earliest(each["due"] for each in ordered)
    ahead = row.applies_from if row.applies_from and row.applies_from > row.last_day else None
    row.next_date = min(filter(None, (row.assessment_due, ahead)), default=None)


def _reason(row: StatusPeriod, outcomes: list[StoredOutcome]) -> str:
    """Return a short reason for a list: the first reason of each outcome that needs attention."""
    grave = [each for each in outcomes if gravity_of(each["outcome"]) != StatusPeriod.Gravity.CLEAR]
    if grave:
        return " ".join(dict.fromkeys(reason for each in grave for reason in each["reasons"][:1]))
    if row.outcome == "unrestricted" and row.side_structure:
        return f"The side structure complies with {row.side_structure['basis'].replace('_', ' ')}."
    return outcomes[0]["reasons"][0]


def _earliest(days: Iterable[str | None]) -> date | None:
    return min((date.fromisoformat(day) for day in days if day), default=None)
