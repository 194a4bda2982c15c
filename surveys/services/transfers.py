"""Record the sale of a ship, or transfer it to another class society."""

from datetime import datetime, timedelta
from typing import Any, NamedTuple

from django.http import Http404

from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Organisation, Ship, User
from surveys.records import Fault, InvalidInput, Record, refuse
from surveys.records.base import FilledLine

from .codes import code_digest, new_code
from .common import audit, find_partner, locked, record_change, require_in_service, require_revision
from .people.common import organisation_of
from .people.partners import add_new_owner

CODE_LIFETIME = timedelta(days=14)


class OwnerChoice(Record):
    """This names a ship's owner. Give one of the two keys."""

    #: The slug of a partner.
    owner: FilledLine | None = None
    #: The name of an owner that is to be added as a partner.
    new_owner: FilledLine | None = None


class TransferRequest(OwnerChoice):
    code: FilledLine


class TransferCode(NamedTuple):
    code: str
    expires_at: datetime


def sell_ship(user: User, ship: Ship, data: Any, *, revision: int | None = None) -> None:
    """Record the sale of a ship to an existing or a new owner. `data` is the JSON of an `OwnerChoice`."""
    with locked(ship):
        access.require_manager(user, ship)
        require_revision(ship, revision)
        former, owner = ship.owner, _chosen_owner(user, records.parse_record(OwnerChoice, data))
        if owner == former:
            raise InvalidInput.at("owner", message=f"{owner} already owns this ship.")
        ship.owner = owner
        record_change(user, ship, "ship.sold", f"Recorded the sale to {owner}.", {"owner": former.slug})


def make_transfer_code(user: User, ship: Ship) -> TransferCode:
    """Return a code with which another society can take the ship. An earlier code stops working."""
    with locked(ship):
        access.require_manager(user, ship)
        require_in_service(ship, to="transfer it")
        if ship.campaigns.open().exists():
            raise WrongState("The ship has an open survey. Accept or discard it before the transfer.")
        made = TransferCode(new_code(), clock.now() + CODE_LIFETIME)
        ship.transfer_digest, ship.transfer_expires_at = code_digest(made.code), made.expires_at
        ship.save()
        audit(user, ship, "ship.transfer_offered", "Made a code for a transfer of class.")
    return made


def withdraw_transfer_code(user: User, ship: Ship) -> None:
    with locked(ship):
        access.require_manager(user, ship)
        if not ship.has_transfer_code:
            raise WrongState("The ship has no transfer code that still works.")
        ship.clear_transfer_code()
        ship.save()
        audit(user, ship, "ship.transfer_withdrawn", "Withdrew the code for a transfer of class.")


def take_over_ship(user: User, data: Any) -> Ship:
    """Move a ship into the user's class society with a transfer code. `data` is a `TransferRequest`."""
    access.require_surveyor(user)
    request = records.parse_record(TransferRequest, data)
    coded = Ship.objects.filter(
        transfer_digest=code_digest(request.code), transfer_expires_at__gt=clock.now()
    )
    bad_code = InvalidInput.at(
        "code", message="This code is mistyped, used, withdrawn or expired. Ask for a new one."
    )
    if (ship := coded.first()) is None:
        raise bad_code
    try:
        with locked(ship):
            if not coded.exists():  # Another society used it while this one waited for the lock.
                raise bad_code
            if ship.society_id == user.organisation_id:
                message = "This ship is already in your class. Pass the code to the society that takes it."
                raise InvalidInput.at("code", message=message)
            if ship.campaigns.open().exists():
                raise WrongState("The ship has an open survey. Its present society must first settle that.")
            change_society(user, ship, organisation_of(user), _chosen_owner(user, request))
    except Http404:  # The ship was deleted meanwhile.
        raise bad_code from None
    return ship


def change_society(user: User, ship: Ship, society: Organisation, owner: Organisation) -> None:
    """Move a locked ship to another society, and write audit entries for the ship and both societies."""
    former, named = ship.society, f"{ship} (IMO {ship.imo})"
    before = {"society": former.slug} | ({"owner": ship.owner.slug} if owner != ship.owner else {})
    ship.society, ship.owner = society, owner
    ship.clear_transfer_code()
    record_change(user, ship, "ship.moved", f"Moved the ship to the class of {society}.", before)
    # The former society's entry names neither the other society nor its surveyor.
    audit(user if user.is_staff else None, former, "ship.moved", f"Moved {named} out of the society's class.")
    audit(user, society, "ship.moved", f"Moved {named} of {owner} into the society's class.")


def _chosen_owner(user: User, choice: OwnerChoice) -> Organisation:
    """Return the partner that `choice` names, adding it as a new owner if that is asked for.

    Lock the ship before calling this, because signing a report takes its locks in that order too.
    """
    if choice.new_owner is None:
        faults: list[Fault] = []
        owner = find_partner(user, Organisation.Kind.OWNER, choice.owner, faults)
        refuse(faults)
        assert owner
        return owner
    if choice.owner is not None:
        raise InvalidInput.at("new_owner", message="Choose an owner or name a new one, but not both.")
    return add_new_owner(user, choice.new_owner)
