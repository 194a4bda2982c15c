import pytest

from surveys.services.ships import edit_ship
from tests import cases
from tests.support.forms import text_of


@pytest.fixture
def ship(world):
    return world.ship()


@pytest.fixture
def edit(world, ship):
    """Edit the ship, and return the address that undoes the edit."""

    def edit(**changes):
        edit_ship(world.surveyor, ship, ship.record().as_json() | changes)
        return f"/ships/{ship.imo}/history/{ship.history.first().pk}/undo/"

    return edit


def test_undo_restores_what_one_edit_changed_and_keeps_later_edits(surveyor, ship, edit):
    before = ship.record().as_json()
    undo = edit(draught_m=15, port_of_registry="Valletta", holds=before["holds"][:1])
    edit(name="Example Renamed")
    assert undo in surveyor.get(f"/ships/{ship.imo}/history/").content.decode()
    assert "16.16 m" in text_of(surveyor.get(undo))
    surveyor.post(undo, {"sent": ""})
    assert ship.record().as_json() == before | {"name": "Example Renamed"}


def test_edits_of_one_value_are_undone_from_the_latest(surveyor, ship, edit):
    first, second = edit(draught_m=15), edit(draught_m=14)
    assert "Undo that edit first" in text_of(surveyor.post(first))
    assert ship.record().draught_m == 14
    surveyor.post(second)
    surveyor.post(first)
    assert ship.record().draught_m == 16.16


def test_an_undo_that_would_strand_readings_is_refused(world, surveyor, ship, edit):
    holds = cases.raw("bulk-01")["ship"]["holds"]
    edit(holds=holds[:1])
    undo = edit(holds=holds)
    world.campaign(ship=ship)
    assert "Nothing was saved" in text_of(surveyor.post(undo))
    assert len(ship.record().holds) == 2


def test_search_opens_the_only_match_among_the_users_own_ships(world, client, ship):
    world.ship("tanker-01", name="Example Other")
    client.force_login(world.owner)
    for text in (ship.name.upper(), f"IMO {ship.imo}"):
        assert client.get("/search/", {"search": text}).url == ship.get_absolute_url()
    assert client.get("/search/", {"search": "e\0"}).url == "/fleet/?search=e"
    client.force_login(world.other_owner)
    assert client.get("/search/", {"search": ship.imo}).url.startswith("/fleet/")
