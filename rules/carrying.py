"""Taking a void campaign's repairs out of the ship's frames."""

from surveys import records
from surveys.models import Campaign

from . import engine


def without_repairs_of(campaign: Campaign) -> records.Ship:
    """The locked ship as the other campaigns leave it. What those now carry is saved."""
    ship, later = campaign.ship.record(), _built_on(campaign)
    for each in reversed([campaign, *later]):
        ship = records.take_back(ship, each.carried, edited_too=True)
    forerunner = [campaign.follows] if campaign.follows else []  # It is in force again.
    for each in (*forerunner, *later):
        ship, each.carried = engine.carry_forward(ship, each.record())
        each.save(update_fields=["carried"])
    return ship


def _built_on(campaign: Campaign) -> list[Campaign]:
    """Those whose carried scantlings are copies of this one's, and so hold its flanges too. In order."""
    names, found = set(campaign.carried["scantlings"] if campaign.carried else ()), []
    accepted_later = campaign.ship.campaigns.in_force().filter(snapshot__pk__gt=campaign.snapshot.pk)
    for each in accepted_later.order_by("snapshot__pk"):
        if each.carried and any(c["modified"] and c["was"] in names for c in each.carried["frames"]):
            names.update(each.carried["scantlings"])
            found.append(each)
    return found
