from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django_filters import CharFilter, ChoiceFilter, FilterSet

from surveys.models import Ship
from surveys.models.base import stated
from surveys.models.ship_copies import apply_ship_copies, with_seen_values
from surveys.models.ships import ShipQuerySet
from surveys.records import JsonObject
from surveys.records.base import without_keys
from surveys.selectors import ship_for
from surveys.services import ships

from .base import Call, operation, page_of, paged, reply
from .shapes import OwnedShip, ShipReplacement, ShipReply, ShipRow

_LISTED = [key for key in ShipRow.model_fields if key != "owner"]


class ShipFilters(FilterSet):  # type: ignore[misc]
    imo = CharFilter(label="The IMO number")
    name = CharFilter("seen_name", "icontains", label="Part of the name")
    type = ChoiceFilter("seen_type", choices=Ship.Type.choices, label="The type of ship")
    flag = CharFilter("seen_flag", "iexact", label="The flag's code")
    owner = CharFilter("seen_owner_slug", label="The owner's slug")
    archived = ChoiceFilter(
        choices=[("true", "true"), ("false", "false")], method="by_archive", label="Whether it is archived"
    )

    def by_archive(self, rows: ShipQuerySet, name: str, value: str) -> ShipQuerySet:
        return rows.archived() if value == "true" else rows.in_service()


@operation("List ships", response=page_of(ShipRow), filters=ShipFilters)
def list_ships(call: Call) -> HttpResponse:
    """Lists the particulars of each ship that you may see."""

    def row(ship: Ship) -> JsonObject:
        apply_ship_copies(call.user, ship)
        return stated(ship, _LISTED) | {"owner": ship.owner.slug}

    return paged(
        call, with_seen_values(call.user, Ship.objects.visible_to(call.user)).select_related("owner"), row
    )


@operation("Add a ship", body=OwnedShip, response=ShipReply, status=201)
def add_ship(call: Call) -> HttpResponse:
    """Only a class society's surveyor may add a ship. The ship enters that society's class."""
    ship = ships.add_ship(call.user, *split_off(call.body, "owner"))
    return ship_reply(ship, 201, location=reverse("api-ship", args=[ship.imo]))


@operation("Read a ship", response=ShipReply, conditional=True)
def get_ship(call: Call, imo: str) -> HttpResponse:
    return ship_reply(ship_for(call.user, imo))


@operation("Replace a ship", body=ShipReplacement, response=ShipReply, conditional=True)
def replace_ship(call: Call, imo: str) -> HttpResponse:
    """Only the ship's surveyor may change it.

    Open campaigns are assessed again, and accepted ones are not.
    """
    ship = ship_for(call.user, imo)
    data, owner = split_off(call.body, "owner")
    data, _ = split_off(data, "archived_on")
    ships.edit_ship(call.user, ship, data, owner=owner, revision=call.revision(ship))
    return ship_reply(ship)


def split_off(body: Any, key: str) -> tuple[Any, Any]:
    """Return the body without one key, and the value of that key."""
    if not isinstance(body, dict):
        return body, None
    return without_keys(body, key), body.get(key)


def ship_reply(ship: Ship, status: int = 200, location: str | None = None) -> HttpResponse:
    data = ship.record().as_json() | {"owner": ship.owner.slug} | stated(ship, ["archived_on"])
    if ship.has_holds:
        data.setdefault("withstands_hold_flooding", None)  # Here null is an answer: not recorded.
    return reply(data, status, of=ship, location=location)
