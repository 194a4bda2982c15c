"""A ship that has changed hands. The world's `other_…` users are its former society, owner and firm."""

from rules.services import acceptance
from surveys.services import campaigns, handover, ships, transfers
from tests import cases
from tests.support.world import new_imo, run_jobs


def accepted_elsewhere(world, case="bulk-02", **changes):
    """Return an accepted campaign of a ship that belongs to the other society, owner and firm."""
    data = cases.raw(case)
    ship = ships.add_ship(world.other_surveyor, data["ship"] | {"imo": new_imo()}, "other-owner")
    campaign = campaigns.open_campaign(world.other_surveyor, ship, data["campaign"] | changes, "other-firm")
    run_jobs()
    handover.submit(world.other_firm, campaign)
    acceptance.accept(world.other_surveyor, campaign, workmanship_confirmed=True)
    return campaign


def transfer(world, ship):
    """Move a ship from the other society to the first, with a new owner."""
    code = transfers.make_transfer_code(world.other_surveyor, ship).code
    transfers.take_over_ship(world.surveyor, {"code": code, "owner": "owner"})
    ship.refresh_from_db()
    return ship
