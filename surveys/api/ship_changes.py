"""Define the API routes that sell, transfer, archive or delete a ship, or correct its IMO number."""

from datetime import datetime

from django.http import HttpResponse
from django.urls import reverse
from typing_extensions import TypedDict

from surveys.records import Reasoned, Record
from surveys.records.campaign import Reason
from surveys.selectors import ship_for
from surveys.services import ship_removal, transfers

from .base import Call, operation, reply
from .shapes import ShipReply
from .ships import ship_reply


class RestoreRequest(Record):
    reason: Reason | None = None


class TransferCodeReply(TypedDict):
    code: str
    expires_at: datetime


@operation("Delete a ship that was entered in error", status=204, conditional=True)
def delete_ship(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor deletes it with its drafts, if no campaign was ever submitted."""
    ship = ship_for(call.user, imo)
    ship_removal.delete_ship(call.user, ship, revision=call.revision(ship))
    return HttpResponse(status=204)


@operation(
    "Correct a ship's IMO number", body=ship_removal.ImoCorrection, response=ShipReply, conditional=True
)
def correct_imo_number(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor corrects the number, if no campaign is submitted or accepted.

    `Location` gives the ship's new address.
    """
    ship = ship_for(call.user, imo)
    ship_removal.correct_imo_number(call.user, ship, call.body, revision=call.revision(ship))
    return ship_reply(ship, location=reverse("api-ship", args=[ship.imo]))


@operation("Archive a ship", options=Reasoned, response=ShipReply, conditional=True)
def archive_ship(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor archives it. It leaves the fleet and the reminders, and takes no new campaign."""
    ship = ship_for(call.user, imo)
    ship_removal.archive_ship(call.user, ship, call.body.get("reason"), revision=call.revision(ship))
    return ship_reply(ship)


@operation("Restore an archived ship", options=RestoreRequest, response=ShipReply, conditional=True)
def restore_ship(call: Call, imo: str) -> HttpResponse:
    ship = ship_for(call.user, imo)
    ship_removal.restore_ship(call.user, ship, call.body.get("reason"), revision=call.revision(ship))
    return ship_reply(ship)


@operation("Record a ship's sale", body=transfers.OwnerChoice, response=ShipReply, conditional=True)
def sell_ship(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor records a sale. Give a partner's slug as `owner`, or a name as `new_owner`."""
    ship = ship_for(call.user, imo)
    transfers.sell_ship(call.user, ship, call.body, revision=call.revision(ship))
    return ship_reply(ship)


@operation("Make a transfer code", response=TransferCodeReply, status=201)
def make_transfer_code(call: Call, imo: str) -> HttpResponse:
    """The ship's present society makes a transfer code, once no campaign is open.

    An earlier code stops working.
    """
    return reply(transfers.make_transfer_code(call.user, ship_for(call.user, imo))._asdict(), 201)


@operation("Withdraw a transfer code", status=204)
def withdraw_transfer_code(call: Call, imo: str) -> HttpResponse:
    transfers.withdraw_transfer_code(call.user, ship_for(call.user, imo))
    return HttpResponse(status=204)


@operation("Take a ship into your class", body=transfers.TransferRequest, response=ShipReply, status=201)
def take_over_ship(call: Call) -> HttpResponse:
    """The gaining society takes the ship. Give the `code`, and a slug as `owner` or a name as `new_owner`."""
    ship = transfers.take_over_ship(call.user, call.body)
    return ship_reply(ship, 201, location=reverse("api-ship", args=[ship.imo]))
