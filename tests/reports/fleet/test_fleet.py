"""The fleet as a page, a route and a workbook, and the status on a ship's overview."""

import re
from datetime import date, datetime
from io import BytesIO

import openpyxl
import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext

from reports.fleet.selection import Selection, in_order, totals_of
from reports.fleet.summaries import ship_summaries
from reports.pages.ship import status_context
from surveys import clock
from surveys.models import ApiToken
from surveys.services import entries, ship_removal, ships, transfers
from tests import cases
from tests.support.fleet import build_fleet
from tests.support.reports import issued_report
from tests.support.thickness import form, row, thickness_campaign


@pytest.fixture
def fleet(world):
    def add(name, case, state):
        return world.campaign(case, ship=world.ship(case, name=name), state=state)

    return {
        "Clear": add("Clear", "bulk-11", "accepted"),
        "Failing": add("Failing", "bulk-01", "accepted"),
        "Gauged": add("Gauged", "bulk-08", "draft"),
        "=Tanker <b>": add("=Tanker <b>", "tanker-07", "accepted"),
        "Young": world.ship("bulk-07", name="Young"),
        "Bare": world.ship("bulk-06", name="Bare"),
    }


def route(client, user, address="/api/v1/fleet/", **query):
    return client.get(address, query, headers={"Authorization": f"Bearer {ApiToken.objects.create(user)[1]}"})


def rows(client, user, **query):
    return {row["name"]: row for row in route(client, user, **query).json()["results"]}


def test_a_survey_that_is_finding_wasted_plating_comes_first(world):
    sound, wasted = (thickness_campaign(world, form(row(gauged))).ship.pk for gauged in (19.0, 15.0))
    for user in (world.owner, world.firm):
        assert list(in_order(user, clock.today(), Selection())) == [wasted, sound]


def test_the_route_tells_all_and_the_most_urgent_first(world, client, fleet):
    report = issued_report(world, fleet["Clear"])
    found = rows(client, world.owner)
    assert [(name, row["outcome"]) for name, row in found.items()] == [
        ("Failing", "restricted"),
        ("Gauged", "undetermined"),  # Its survey is finding failures.
        ("Bare", "undetermined"),
        ("Clear", "unrestricted"),
        ("=Tanker <b>", "compliant"),
        ("Young", "not_yet_applicable"),
    ]
    clear, tanker = found["Clear"], found["=Tanker <b>"]
    assert (clear["age_years"], clear["applies_from"], clear["next_assessment_due"]) == (
        28,
        "2008-06-20",
        "2028-06-20",
    )
    assert clear["changes"] == [{"on": "2028-06-21", "outcome": "undetermined"}]
    assert (clear["latest_report"]["number"], clear["latest_report"]["state"]) == (report.number, "issued")
    assert (tanker["solas_xii_14"], tanker["hull_girder"]["due"]) == (None, "2029-09-07")
    frames = cases.expected("bulk-01")["annex_2"]["frames"]
    assert found["Failing"]["open_actions"] == sum(
        not each["done"] for frame in frames for each in frame["actions"]
    )
    assert found["Gauged"]["preliminary"][0]["side_structure"] == "not_compliant"

    entries.save_readings(world.firm, fleet["Gauged"], {"readings": []}, replace=True)
    [finding] = rows(client, world.owner)["Gauged"]["preliminary"]
    assert (finding["assessment"], finding["side_structure"]) == ("pending", None)
    with clock.pretend(date(2028, 6, 21)):
        assert route(client, world.owner).json()["counts"] == {
            "restricted": 1,
            "undetermined": 3,
            "compliant": 1,
            "not_yet_applicable": 1,
        }


def test_search_filters_sorting_and_paging(world, client, fleet):
    def names(**query):
        return list(rows(client, world.surveyor, **query))

    assert names(search="AIL") == names(search="IMO 2012071") == names(outcome="restricted") == ["Failing"]
    assert names(search="%") == []
    assert names(type="oil_tanker") == names(outcome="compliant") == ["=Tanker <b>"]
    assert names(under_way=1) == ["Gauged"]
    assert names(due_within=151) == ["Gauged", "Bare"]
    assert names(due_within=152) == ["Failing", "Gauged", "Bare"]  # Due on 21 May 2027.
    assert names(sort="age")[0] == names(sort="age", reverse=1)[-1] == "Clear"
    assert names(sort="open_actions")[0] == "Failing"
    first = route(client, world.surveyor, limit=4).json()
    second = route(client, world.surveyor, first["next"]).json()
    assert [row["name"] for row in first["results"] + second["results"]] == names()
    assert second["next"] is None
    for query in ({"outcome": "good"}, {"search": "\0"}, {"limit": 0}, {"due_within": 10**9}):
        assert route(client, world.surveyor, **query).status_code == 400


def test_the_page_and_the_workbook(world, client, fleet):
    client.force_login(world.owner)
    page = client.get("/fleet/").text
    assert re.findall(r"<b>(\d+)</b> ([\w ]+)", page)[:3] == [
        ("6", "Ships"),
        ("1", "Restricted"),
        ("2", "Undetermined"),
    ]
    assert "=Tanker &lt;b&gt;" in page
    assert "Add a ship" not in page
    for query in ({"search": "\0"}, {"search": "a\tb"}, {"sort": "x", "page": "x"}):
        assert "was left out" in client.get("/fleet/", query).text
    assert "No ship matches" in client.get("/fleet/", {"search": "nothing"}).text

    download = client.get("/fleet/status.xlsx", {"type": "oil_tanker"})
    sheet = openpyxl.load_workbook(BytesIO(download.getvalue())).active
    [cells] = [
        dict(zip((cell.value for cell in sheet[4]), row, strict=True)) for row in sheet.iter_rows(min_row=5)
    ]
    assert (cells["Ship"].value, cells["Ship"].data_type) == ("=Tanker <b>", "s")
    assert cells["Hull girder"].value == "Compliant"
    assert datetime.date(cells["Next assessment due"].value) == date(2029, 9, 7)

    quarters = totals_of(world.owner, cases.AS_OF, Selection()).quarters
    assert [tuple(quarter) for quarter in quarters if quarter.assessments or quarter.turning_ten] == [
        (date(2027, 4, 1), 1, 0),
        (date(2028, 4, 1), 1, 0),
        (date(2029, 7, 1), 1, 0),
        (date(2031, 4, 1), 1, 1),
    ]


def test_a_filter_narrows_the_chart_and_the_pager_but_not_the_counts(world, fleet):
    totals = totals_of(world.owner, cases.AS_OF, Selection(type="oil_tanker"))
    assert (totals.ships, totals.matches, totals.under_way, totals.outcomes["restricted"]) == (6, 1, 1, 1)
    assert [each.first_day for each in totals.quarters if each.assessments] == [date(2029, 7, 1)]


def test_the_list_follows_every_change_of_a_ship(world):
    ship = world.ship("bulk-06")

    def seen_by(**query):
        users = ("surveyor", "owner", "other_surveyor", "other_owner")
        return [who for who in users if in_order(getattr(world, who), cases.AS_OF, Selection(**query))]

    ships.edit_ship(world.surveyor, ship, ship.record().as_json() | {"name": "New", "type": "ore_carrier"})
    assert seen_by(search="new", type="ore_carrier") == ["surveyor", "owner"]
    ship_removal.correct_imo_number(world.surveyor, ship, {"imo": "4999998"})
    assert seen_by(search="4999998") == ["surveyor", "owner"]
    ship_removal.archive_ship(world.surveyor, ship, "Laid up")
    assert seen_by() == []
    ship_removal.restore_ship(world.surveyor, ship)
    code = transfers.make_transfer_code(world.surveyor, ship).code
    transfers.take_over_ship(
        world.other_surveyor, {"code": code, "owner": world.other_owner.organisation.slug}
    )
    assert seen_by() == ["other_surveyor", "other_owner"]
    assert ship_summaries(world.owner, cases.AS_OF, [ship.pk]) == []


def test_a_firm_learns_nothing_of_a_status_or_of_anothers_campaign(world, client):
    ship = world.campaign("bulk-01", state="accepted", firm=None).ship
    own = world.campaign("bulk-01", ship=ship, readings=[])
    world.campaign("bulk-01", ship=ship, firm=None)
    world.ship("bulk-11")
    [row] = rows(client, world.firm).values()
    assert [finding["campaign"] for finding in row["preliminary"]] == [own.pk]
    assert (row["outcome"], row["open_actions"], row["next_assessment_due"]) == (None, None, None)
    assert route(client, world.firm, outcome="restricted").json()["results"] == []
    assert route(client, world.firm).json()["counts"] == {}
    assert rows(client, world.other_owner) == {}
    client.force_login(world.firm)
    book = openpyxl.load_workbook(BytesIO(client.get("/fleet/status.xlsx").getvalue()))
    overview = render_to_string(
        "reports/ship/status.html", {"shown": status_context(world.firm, ship), "ship": ship}
    )
    for text in (client.get("/fleet/").text, str(list(book.active.values)), overview):
        assert ship.name in text
        assert not re.search("restricted", text, re.IGNORECASE)
    assert "Restricted</h2>" in render_to_string(
        "reports/ship/status.html", {"shown": status_context(world.owner, ship), "ship": ship}
    )


@pytest.mark.parametrize(("who", "advice"), [("surveyor", "Add a ship"), ("owner", "Ask your class society")])
def test_an_empty_fleet_says_what_to_do(world, client, who, advice):
    client.force_login(getattr(world, who))
    assert advice in client.get("/fleet/").text


def test_the_queries_do_not_grow_with_the_fleet_or_read_heavy_columns(world, client):
    client.force_login(world.owner)

    def queries():
        with CaptureQueriesContext(connection) as captured:
            replies = [client.get("/fleet/"), client.get("/fleet/status.xlsx"), route(client, world.owner)]
        assert {reply.status_code for reply in replies} == {200}
        return [query["sql"] for query in captured]

    world.ship("bulk-06")
    few = queries()
    build_fleet(world, 60)
    many = queries()
    assert len(many) == len(few)
    assert not re.search("survey_text|result_text|carried", " ".join(many))
    assert "51 to 61 of 61" in client.get("/fleet/?page=3").text


def test_the_chart_is_left_out_until_something_falls_due(world, client):
    ship = world.ship("sheets")
    client.force_login(world.owner)
    assert "by quarter" not in client.get("/fleet/").text
    world.campaign("sheets", ship=ship, state="accepted")
    assert "by quarter" in client.get("/fleet/").text
