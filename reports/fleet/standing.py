"""Keeping each ship's standing in step with its record and its campaigns.

An outcome turns only on a few known days. The engine is asked once for each period between them, so that
a query can pick any day's outcome by date alone.
"""

from datetime import date, timedelta
from typing import Any

from django.db import transaction

from reports.models import Standing
from rules import engine
from rules.engine.hull_girder import hull_girder_standing
from rules.engine.result import SolasResult
from rules.grounds import Girder, Grounds, Side, day_of, grounds_of
from rules.results import stored_doubts
from surveys import clock
from surveys.models import Campaign, Ship
from surveys.services.common import locked
from surveys.states import STATES

ONE_DAY = timedelta(days=1)
_GRAVITY = {"bad": Standing.Gravity.FAILING, "warn": Standing.Gravity.UNSETTLED}
_GIRDER_FOLLOW_UP = (
    "The ship's record has changed since its hull girder was evaluated, so a follow-up is needed."
)


def standing_of(ship: Ship, day: date | None = None) -> Standing:
    """On a day, or today. It is for the ship's owner and society: see `sees_standings`."""
    return Standing.objects.on(day or clock.today()).get(ship=ship)


def refresh(ship: Ship) -> None:
    """Derive a ship's standing again, as after a new release of the engine."""
    with locked(ship):
        _store(ship)


def refresh_on_change(ship: Ship, campaign: Campaign | None, **signal: Any) -> None:
    if campaign is None or not campaign.is_open:  # An open campaign has no part in a standing.
        _store(ship)


@transaction.atomic(savepoint=False)
def _store(ship: Ship) -> None:
    rows = periods(grounds_of(ship))
    for row in rows:
        row.ship_id = ship.pk
    Standing.objects.filter(ship=ship).delete()
    Standing.objects.bulk_create(rows)


def periods(grounds: Grounds) -> list[Standing]:
    """Unsaved rows, in order, from the calendar's first day to its last."""
    starts, ends = [], []
    if side := grounds.side:
        starts.append(_solas(grounds, side, date.max)["applies_from"])
        ends.append(side.structure["valid_until"])
    if girder := grounds.girder:
        starts.append(girder.evaluation["applies_from"])
        ends.append(girder.evaluation["valid_until"])
    turns = sorted(
        {date.fromisoformat(day) for day in starts if day}
        | {date.fromisoformat(day) + ONE_DAY for day in ends if day}
    )
    last_days = [*(day - ONE_DAY for day in turns), date.max]
    return [_period(grounds, *days) for days in zip([date.min, *turns], last_days, strict=True)]


def gravity_of(outcome: str) -> Standing.Gravity:
    return _GRAVITY.get(STATES[outcome].tone, Standing.Gravity.CLEAR)


def _period(grounds: Grounds, first_day: date, last_day: date) -> Standing:
    row = Standing(first_day=first_day, last_day=last_day, campaign_id=grounds.campaign_id)
    row.follow_up_needed = any(part and part.follow_up_needed for part in (grounds.side, grounds.girder))
    if grounds.side:
        _add_side(row, grounds, grounds.side)
    if grounds.girder:
        _add_girder(row, grounds.girder)
    row.outcome = row.outcomes[0]
    row.gravity = min(map(gravity_of, row.outcomes))
    row.reason = _reason(row)
    row.assessment_due = _earliest(row.side_due, row.girder_due)
    ahead = row.applies_from if row.applies_from and row.applies_from > last_day else None
    row.next_date = _earliest(row.assessment_due, ahead)
    return row


def _solas(grounds: Grounds, side: Side, day: date) -> SolasResult:
    outcome, until = side.structure["outcome"], day_of(side.structure["valid_until"])
    return engine.solas_xii_14(grounds.ship, outcome, until, day, follow_up_needed=side.follow_up_needed)


def _add_side(row: Standing, grounds: Grounds, side: Side) -> None:
    solas = _solas(grounds, side, row.first_day)
    row.solas_outcome, row.solas_reasons = solas["outcome"], solas["reasons"]
    if solas["outcome"] == "unrestricted":
        row.solas_reasons += stored_doubts(side.structure["reasons"])
    row.side_structure, row.open_actions = side.structure, side.open_actions
    if solas["outcome"] != "not_applicable":
        row.applies_from = day_of(solas["applies_from"])
        if side.structure["basis"] == "annex_2":
            row.side_due = _latest(row.applies_from, day_of(side.structure["valid_until"]))


def _add_girder(row: Standing, girder: Girder) -> None:
    outcome, reasons = hull_girder_standing(girder.evaluation, row.first_day)
    if girder.follow_up_needed and outcome in ("not_compliant", "incomplete"):
        reasons = [*reasons, _GIRDER_FOLLOW_UP]
    elif girder.follow_up_needed and outcome != "not_applicable":
        outcome, reasons = "incomplete", [_GIRDER_FOLLOW_UP]
    elif outcome == "compliant":
        reasons = [*reasons, *girder.doubts]
    row.girder_outcome, row.girder_reasons, row.girder_campaign_id = outcome, reasons, girder.campaign_id
    if start := day_of(girder.evaluation["applies_from"]):
        row.applies_from = _earliest(row.applies_from, start)
        row.girder_due = _latest(start, day_of(girder.counts_until))


def _reason(row: Standing) -> str:
    """What a list has room for: the first reason of each outcome that needs attention."""
    parts = [(row.solas_outcome, row.solas_reasons), (row.girder_outcome, row.girder_reasons)]
    grave = [why[0] for outcome, why in parts if outcome and gravity_of(outcome) != Standing.Gravity.CLEAR]
    if grave:
        return " ".join(grave)
    if doubts := stored_doubts([*row.solas_reasons, *row.girder_reasons]):
        return doubts[0]
    if row.outcome == "unrestricted" and row.side_structure:
        return f"The side structure complies with {row.side_structure['basis'].replace('_', ' ')}."
    reasons: list[str] = row.solas_reasons or row.girder_reasons
    return reasons[0]


def _earliest(*days: date | None) -> date | None:
    return min(filter(None, days), default=None)


def _latest(*days: date | None) -> date | None:
    return max(filter(None, days), default=None)
