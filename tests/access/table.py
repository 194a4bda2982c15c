"""The access table's vocabulary. Its rows are in the `rows_*` modules beside this one."""

from collections.abc import Callable
from dataclasses import dataclass


def parties(names):
    return frozenset(names.split())


SURVEYORS = parties("surveyor surveyor_admin")
SOCIETY = SURVEYORS | parties("surveyor_viewer")
OWNER = parties("owner owner_viewer owner_admin")
FIRM_EDITORS = parties("firm firm_admin")
FIRM = FIRM_EDITORS | parties("firm_viewer")
#: Those who may see the ship and its campaign.
INSIDERS = SOCIETY | OWNER | FIRM
STRANGERS = parties("other_surveyor other_owner other_firm")
ADMINISTRATORS = parties("surveyor_admin owner_admin firm_admin") | STRANGERS
MEMBERS = INSIDERS | STRANGERS
USERS = MEMBERS | parties("operator")
EVERYONE = USERS | parties("anonymous")


@dataclass(frozen=True)
class Row:
    """Those `allowed` get `status`. The others get 403 if they are among those who `see`, else 404.
    A visitor who is not logged in is sent to the login page, or gets 401 from the API."""

    name: str
    #: Takes the `World`, makes what the address needs, and gives the address's arguments.
    arguments: Callable
    allowed: frozenset
    see: frozenset = INSIDERS
    method: str = "GET"
    status: int = 200
    #: The query, form or JSON body; or a function of the `World` and the arguments that gives it.
    data: object = None

    def __str__(self):
        return f"{self.method} {self.name}"


def nothing(world):
    return []


def ship(world):
    return [world.campaign().ship.imo]


def draft(world):
    return [world.campaign().pk]


def submitted(world):
    return [world.campaign(state="submitted").pk]


def accepted(world):
    return [world.campaign(state="accepted").pk]
