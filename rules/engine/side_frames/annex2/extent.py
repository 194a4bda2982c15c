"""This module decides how many frames a survey must gauge, after IACS UR Z10.2."""

from math import ceil

from rules.engine.compare import at_least
from rules.engine.result import Extent
from surveys.records import BulkCarrier, Campaign, Hold


def reduced_holds(campaign: Campaign | None) -> tuple[int, ...]:
    return campaign.reduced_extent.holds if campaign and campaign.reduced_extent else ()


def hold_extent(
    hold: Hold, ship: BulkCarrier, campaign: Campaign | None, number: int, has_actions: bool
) -> Extent:
    if has_actions:
        percent, reason = 100, "The hold has frames that need renewal or other measures."
    elif hold.number in reduced_holds(campaign):
        percent, reason = 25, "The surveyor has reduced the extent."
    elif hold.number == 1:
        percent, reason = 100, "Hold 1 is always gauged in full."
    elif campaign is None:
        percent, reason = 100, "With no survey, the full extent is assumed."
    elif number >= 4:
        percent, reason = 100, "From renewal survey 4, every hold is gauged in full."
    elif number == 3:
        percent, reason = 50, "This is the extent of renewal survey 3."
    elif at_least(ship.deadweight_t, 100_000):
        percent, reason = 50, "The ship is of 100,000 t deadweight or more."
    else:
        percent, reason = 25, "This is the extent before renewal survey 3."
    frames = ceil(hold.frame_count * percent / 100)
    return {"required_percent": percent, "required_frames": frames, "reason": reason}


def needs_second_full_hold(holds: list[Hold], campaign: Campaign | None, number: int) -> bool:
    """Return whether a hold besides hold 1 must be gauged in full, as it must at renewal survey 3."""
    others = {hold.number for hold in holds} - {1}
    return number == 3 and bool(others) and others.isdisjoint(reduced_holds(campaign))
