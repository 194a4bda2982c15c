"""Archive a ship that has left service, or correct or delete a ship that was entered in error."""

from typing import Any

from django.db import IntegrityError, transaction

from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Campaign, Ship, User
from surveys.records import InvalidInput, Record
from surveys.records.ship import ImoNumber

from .campaigns import discard_campaign
from .common import audit, locked, record_change, require_revision
from .ships import number_in_use


class ImoCorrection(Record):
    imo: ImoNumber


def archive_ship(user: User, ship: Ship, reason: Any, *, revision: int | None = None) -> None:
    with locked(ship):
        access.require_manager(user, ship)
        if ship.archived_on:
            raise WrongState("The ship is already archived.")
        require_revision(ship, revision)
        ship.archived_on, ship.archive_reason = clock.today(), records.parse_reason(reason)
        ship.clear_transfer_code()
        record_change(user, ship, "ship.archived", f"Archived the ship: {ship.archive_reason}")


def restore_ship(user: User, ship: Ship, reason: Any = None, *, revision: int | None = None) -> None:
    with locked(ship):
        access.require_manager(user, ship)
        if not ship.archived_on:
            raise WrongState("The ship is not archived.")
        require_revision(ship, revision)
        ending = "." if reason is None else f": {records.parse_reason(reason)}"
        ship.archived_on, ship.archive_reason = None, ""
        record_change(user, ship, "ship.restored", f"Restored the ship to the fleet{ending}")


def why_not_deletable(ship: Ship) -> str | None:
    # A survey that was returned, or even discarded after that, is known only from the history.
    submitted = ship.history.filter(action="campaign.submitted")
    if submitted.exists() or ship.campaigns.exclude(state=Campaign.State.DRAFT).exists():
        return "A survey of this ship has been submitted, so its records must be kept. You can archive it."
    return None


def delete_ship(user: User, ship: Ship, *, revision: int | None = None) -> None:
    """Delete a ship with its drafts. Its audit entries move to the society's own history."""
    with locked(ship):
        access.require_manager(user, ship)
        if refusal := why_not_deletable(ship):
            raise WrongState(refusal)
        require_revision(ship, revision)
        for draft in ship.campaigns.all():
            discard_campaign(user, draft)
        named = f"{ship} (IMO {ship.imo})"
        before = ship.record().as_json() | {"owner": ship.owner.slug}
        audit(user, ship, "ship.deleted", "Deleted the ship, which was entered in error.", before)
        ship.history.update(ship=None, organisation=ship.society, deleted_ship=named)
        ship.delete()


def why_number_is_fixed(ship: Ship) -> str | None:
    if ship.campaigns.filter(state__in=(Campaign.State.SUBMITTED, Campaign.State.ACCEPTED)).exists():
        return (
            "A submitted or accepted survey states this IMO number. To correct the number, first return "
            "each submitted survey and make each accepted one void. That revokes their reports."
        )
    return None


def correct_imo_number(user: User, ship: Ship, data: Any, *, revision: int | None = None) -> None:
    """Change a ship's IMO number to `data["imo"]`, which frees the old number for another ship."""
    with locked(ship):
        access.require_manager(user, ship)
        if refusal := why_number_is_fixed(ship):
            raise WrongState(refusal)
        require_revision(ship, revision)
        old, new = ship.imo, records.parse_record(ImoCorrection, data).imo
        if new == old:
            raise InvalidInput.at("imo", message="The ship already has this number.")
        try:
            with transaction.atomic():
                Ship.objects.filter(pk=ship.pk).update(imo=new)
        except IntegrityError:
            raise number_in_use(user, new) from None
        ship.imo = new
        ship.clear_transfer_code()
        record_change(user, ship, "ship.renumbered", f"Corrected the IMO number to {new}.", {"imo": old})
