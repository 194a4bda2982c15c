"""Import a survey file's ship and campaign together in one transaction."""

from django.db import transaction

from surveys.models import Ship, User
from surveys.records import JsonObject

from .campaigns import open_campaign
from .ships import add_ship, edit_ship


@transaction.atomic
def import_ship(user: User, survey: JsonObject, owner: str | None, firm: str | None) -> Ship:
    ship = add_ship(user, survey["ship"], owner)
    _open_its_campaign(user, ship, survey, firm)
    return ship


@transaction.atomic
def replace_from_file(user: User, ship: Ship, survey: JsonObject, firm: str | None, *, revision: int) -> None:
    """Replace an existing ship's record from a survey file, and open the file's campaign if it has one."""
    edit_ship(user, ship, survey["ship"], revision=revision)
    _open_its_campaign(user, ship, survey, firm)


def _open_its_campaign(user: User, ship: Ship, survey: JsonObject, firm: str | None) -> None:
    if survey.get("campaign") is not None:
        open_campaign(user, ship, survey["campaign"], firm)
