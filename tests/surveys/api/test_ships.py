import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests import cases
from tests.support.api import Caller, ok, places, refused, without_nulls
from tests.support.world import new_imo


@pytest.mark.parametrize("case", ["bulk-02", "bulk-09", "tanker-01"])
def test_a_ship_goes_out_as_it_came_in_and_can_be_sent_back(surveyor, case):
    ship = cases.raw(case)["ship"] | {"owner": "owner"}
    added = surveyor.post("ships/", ship)
    assert ok(added, 201).keys() == ship.keys()
    read = surveyor.get(added["Location"])
    assert without_nulls(ok(read)) == without_nulls(ship)
    again = surveyor.put(added["Location"], read.json(), if_match=read["ETag"])
    assert (ok(again), again["ETag"]) == (read.json(), read["ETag"])


def test_every_fault_of_a_ship_is_listed_by_its_pointer(surveyor):
    ship = cases.raw("bulk-01")["ship"] | {"owner": "other-owner", "depth_m": 18_000, "bredth_m": 30}
    assert set(places(surveyor.post("ships/", ship))) == {"/owner", "/depth_m", "/bredth_m"}
    assert ok(surveyor.get("ships/"))["results"] == []


def test_an_edit_from_an_old_tag_saves_nothing(world, surveyor):
    address = f"ships/{world.ship().imo}/"
    read = surveyor.get(address)
    ship, tag = read.json(), read["ETag"]
    assert surveyor.get(address, if_none_match=tag).status_code == 304
    ok(surveyor.put(address, ship | {"name": "First"}, if_match=f'"other", W/{tag}'))
    for stale in (tag, "no tag", ""):
        refused(surveyor.put(address, ship | {"name": "Second"}, if_match=stale), 412)
    assert ok(surveyor.get(address, if_none_match=tag))["name"] == "First"
    ok(surveyor.put(address, ship, if_match="*"))


def test_pages_hold_each_ship_once_though_one_is_added_meanwhile(world, surveyor):
    wanted = [world.ship(imo=new_imo(), name=f"Tern {number}").imo for number in range(5)]
    world.ship("tanker-01")
    address, found = "ships/?limit=2&name=tERN", []
    while address:
        page = ok(surveyor.get(address))
        found, address = found + [ship["imo"] for ship in page["results"]], page["next"]
        world.ship(imo=new_imo(), name="Tern, late")
    assert found == wanted[::-1]
    assert len(ok(surveyor.get("ships/?type=oil_tanker&owner=owner"))["results"]) == 1
    assert ok(Caller(world.other_surveyor).get("ships/"))["results"] == []


def test_a_longer_page_takes_no_more_queries(world, surveyor):
    for _ in range(3):
        world.campaign(ship=world.ship(imo=new_imo()), readings=[])

    def queries(address):
        with CaptureQueriesContext(connection) as made:
            ok(surveyor.get(address))
        return len(made)

    for listed in ("ships/", "campaigns/", "organisations/"):
        assert queries(f"{listed}?limit=3") == queries(f"{listed}?limit=1")


def test_a_faulty_query_names_its_parameter(surveyor):
    for query in (
        "nmae=x",
        "type=ferry",
        "limit=0",
        "limit=501",
        "cursor=²",
        "name=%00",
        "imo=",
        "flag=a&flag=b",
    ):
        assert places(surveyor.get(f"ships/?{query}")) == [query.split("=")[0]]
    assert places(surveyor.get("ships/?nmae=x&type=ferry&limit=0")) == ["nmae", "type", "limit"]
    assert "“name”" in refused(surveyor.get("ships/?nmae=x"), 400)[0]["message"]


def test_a_caller_learns_who_it_is_and_whom_it_may_name(surveyor, firm):
    assert ok(firm.get("me/"))["organisation"] == {"slug": "firm", "name": "Example firm", "kind": "firm"}
    assert [row["slug"] for row in ok(surveyor.get("organisations/?kind=owner"))["results"]] == ["owner"]
    assert [row["slug"] for row in ok(firm.get("organisations/"))["results"]] == ["firm"]
