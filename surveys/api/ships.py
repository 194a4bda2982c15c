"""A ship is the `ship` of the survey file, with its `owner`."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django_filters import CharFilter, ChoiceFilter, FilterSet

from surveys.models import Ship
from surveys.models.base import stated
from surveys.pages.common import ship_for
from surveys.records import JsonObject
from surveys.services import ships

from .base import Call, Page, operation, paged, reply
from .shapes import OwnedShip, ShipReplacement, ShipRow

_LISTED = [key for key in ShipRow.model_fields if key != "owner"]


class ShipFilters(FilterSet):  # type: ignore[misc]
    imo = CharFilter(label="The IMO number")
    name = CharFilter(lookup_expr="icontains", label="Part of the name")
    type = ChoiceFilter(choices=Ship.Type.choices, label="The type of ship")
    flag = CharFilter(lookup_expr="iexact", label="The flag's code")
    owner = CharFilter("owner__slug", label="The owner's slug")


@operation("List ships", gives=Page[ShipRow], filters=ShipFilters)
def list_ships(call: Call) -> HttpResponse:
    """The particulars of each ship that you may see."""
    rows = Ship.objects.visible_to(call.user).select_related("owner")
    return paged(call, rows, lambda ship: stated(ship, _LISTED) | {"owner": ship.owner.slug})


@operation("Add a ship", takes=OwnedShip, gives=OwnedShip, status=201)
def add_ship(call: Call) -> HttpResponse:
    """For a class society's surveyor. The ship enters that society's class."""
    ship = ships.add_ship(call.user, *split_off(call.body, "owner"))
    return reply(_ship_json(ship), 201, of=ship, location=reverse("api-ship", args=[ship.imo]))


@operation("Read a ship", gives=OwnedShip, conditional=True)
def get_ship(call: Call, imo: str) -> HttpResponse:
    ship = ship_for(call.user, imo)
    return reply(_ship_json(ship), of=ship)


@operation("Replace a ship", takes=ShipReplacement, gives=OwnedShip, conditional=True)
def replace_ship(call: Call, imo: str) -> HttpResponse:
    """For its surveyor. Open campaigns are assessed again, and accepted ones stay as they are."""
    ship = ship_for(call.user, imo)
    data, owner = split_off(call.body, "owner")
    ships.edit_ship(call.user, ship, data, owner=owner, revision=call.revision(ship))
    return reply(_ship_json(ship), of=ship)


def split_off(body: Any, key: str) -> tuple[Any, Any]:
    """The part of a body that the survey file knows, and the value that the API adds to it."""
    if not isinstance(body, dict):
        return body, None
    return {name: value for name, value in body.items() if name != key}, body.get(key)


def _ship_json(ship: Ship) -> JsonObject:
    data = ship.record().as_json() | {"owner": ship.owner.slug}
    if ship.has_holds:
        data.setdefault("withstands_hold_flooding", None)  # Here null is an answer: not recorded.
    return data
