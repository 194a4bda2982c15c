"""This module describes what an edit of a ship does to its status and to its signed reports."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from surveys.models import Ship
from surveys.states import STATES

from ..issuing.validity import report_validity
from ..models import Report
from .periods import status_on


@dataclass(frozen=True)
class _ShipState:
    #: This gives the outcome of each assessment, by its title.
    outcomes: dict[str, str]
    follow_up_needed: bool
    current_reports: set[str]


def on_edit_starting(ship: Ship, **signal: Any) -> Callable[[], list[str]]:
    """Receive `edit_starting`, and return a function that describes what has changed since."""
    before = _state_of(ship)
    return lambda: list(_effects(before, _state_of(ship)))


def _state_of(ship: Ship) -> _ShipState:
    status = status_on(ship)
    reports = Report.objects.signed().filter(campaign__ship=ship, ending="")
    return _ShipState(
        outcomes=status.outcomes,
        follow_up_needed=status.follow_up_needed,
        current_reports={str(report) for report in reports if report_validity(report).status == "current"},
    )


def _effects(before: _ShipState, after: _ShipState) -> Iterator[str]:
    for report in sorted(before.current_reports - after.current_reports):
        yield f"{report} will no longer be current. Its verification page will say so."
    for title, old in before.outcomes.items():
        if (new := after.outcomes.get(title)) and new != old:
            words = [STATES[outcome].words.lower() for outcome in (old, new)]
            yield f"{title}: the outcome will change from {words[0]} to {words[1]}."
    if after.follow_up_needed and not before.follow_up_needed:
        yield "An accepted survey used the old value. It will need a follow-up, which goes on the to-do list."
