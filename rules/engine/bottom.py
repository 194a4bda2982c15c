"""This module checks that the bottom was inspected in dry dock, where MSC.105(73) requires that."""

from datetime import date

from surveys.records import Campaign, Ship

from .dates import anniversary
from .result import BottomInspection


def bottom_inspection(ship: Ship, campaign: Campaign, as_of: date) -> BottomInspection:
    required = campaign.kind == "renewal" or (campaign.completed or as_of) >= anniversary(ship.delivered, 15)
    if campaign.bottom_inspection is None:
        return {"dry_dock_required": required, "result": "unknown"}
    failed = required and campaign.bottom_inspection == "afloat"
    return {"dry_dock_required": required, "result": "fail" if failed else "pass"}
