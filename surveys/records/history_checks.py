"""Check a survey file's `history`. Hullbook writes that part, so an error means that it was edited."""

from collections.abc import Iterator
from datetime import date

from .campaign_checks import campaign_faults
from .faults import Fault
from .fitted import FittedRepair
from .history import History
from .ship import BulkCarrier, Ship
from .ship_checks import ship_faults


def history_faults(history: History, ship: Ship) -> Iterator[Fault]:
    seen: set[int] = set()
    for index, past in enumerate(history.campaigns):
        faults: list[Fault] = []
        if past.id in seen or (history.present and past.id == history.present.id):
            faults.append(Fault("Two surveys have this id.", ("id",)))
        seen.add(past.id)
        if past.campaign.completed is None:
            faults.append(Fault("An accepted survey has a completion date.", ("campaign", "completed")))
        if past.ship and isinstance(past.ship, BulkCarrier) != isinstance(ship, BulkCarrier):
            faults.append(Fault("This is another type of ship.", ("ship", "type")))
        elif past.ship:
            faults += [each.under("ship") for each in ship_faults(past.ship)] or (
                each.under("campaign") for each in campaign_faults(past.campaign, past.ship, date.max)
            )
            faults += _fitted_faults(past.fitted, past.ship)
        yield from (each.under("campaigns", index) for each in faults)
    if history.present:
        yield from (each.under("present") for each in _fitted_faults(history.present.fitted, ship))


def _fitted_faults(fitted: tuple[FittedRepair, ...], ship: Ship) -> Iterator[Fault]:
    names = {None, *(ship.scantlings if isinstance(ship, BulkCarrier) else ())}
    for index, each in enumerate(fitted):
        if each.replaces not in names:
            yield Fault(f"The ship has no frame type “{each.replaces}”.", ("fitted", index, "replaces"))
