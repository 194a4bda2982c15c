from surveys import clock
from surveys.models import Campaign, ShipCopy
from surveys.models.ships import SHIP_KEYS


def keep_copy_for_firm(campaign: Campaign) -> None:
    """Save a copy of the ship as it is now, which the campaign's firm sees once its work has ended."""
    if campaign.firm_id is None:
        return
    ship = campaign.ship
    record = ship.record()
    values = {
        "society_id": ship.society_id,
        "owner_id": ship.owner_id,
        "revision": ship.revision,
        "taken_on": clock.today(),
        "particulars": {key: value for key, value in record.as_json().items() if key in SHIP_KEYS},
        "record_text": record.model_dump_json(exclude_unset=True),
    }
    ShipCopy.objects.update_or_create(values, firm_id=campaign.firm_id, ship=ship)
