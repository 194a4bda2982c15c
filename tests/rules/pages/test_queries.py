"""Queries from the first sight of one to the signed report."""

import pytest
from django.urls import reverse

from reports.fleet.periods import status_on
from rules.engine import assess
from rules.models import Snapshot
from rules.services.assessments import assessment_of
from surveys import clock
from surveys.services.campaigns import edit_campaign
from tests import cases
from tests.support.api import Caller, ok
from tests.support.markup import fields_of, text_of
from tests.support.reports import issued_report
from tests.support.world import run_jobs

REASON = "Gauged again <on board>."


@pytest.fixture(autouse=True)
def _as_the_surveyor_on_the_cases_day(world, client):
    client.force_login(world.surveyor)
    with clock.pretend(cases.AS_OF):
        yield


def result_of(campaign):
    run_jobs()
    return assessment_of(campaign).result


def thick_readings(mean_mm):
    """The readings of a case in which the first three webs were built 15 mm thick or less."""
    readings = cases.raw("queries/thick-renewal")["campaign"]["readings"]
    return [each | {"points_mm": [mean_mm]} for each in readings[:3]] + readings[3:]


def with_thick_readings(world):
    [repair] = cases.raw("queries/thick-renewal")["campaign"]["repairs"]
    repairs = [repair | {"thickness_mm": 14}]
    return world.campaign("queries/thick-renewal", readings=thick_readings(19), repairs=repairs)


def test_the_surveyor_confirms_one_then_the_rest_of_its_kind_in_the_hold(world, client):
    campaign = with_thick_readings(world)
    address = reverse("queries", args=[campaign.pk])
    assert "3 open queries" in text_of(client.get(campaign.get_absolute_url()))
    [group] = client.get(address).context["groups"]
    first, *others = (line.query["id"] for line in group.lines)

    assert "Nothing was confirmed" in text_of(client.post(address, {"query": first, "reason": " "}))
    client.post(address, {"query": first, "reason": REASON})
    assert result_of(campaign)["side_structure"]["outcome"] == "incomplete"
    page = client.post(address, {"all": " ".join(others), "reason": REASON}, follow=True)
    assert text_of(page).count(REASON) == 3
    assert result_of(campaign)["side_structure"]["outcome"] == "compliant"

    client.post(reverse("queries-withdraw", args=[campaign.pk]), {"query": first})
    assert [query["confirmed"] for query in result_of(campaign)["queries"]] == [False, True, True]


def test_a_figure_that_changed_unseen_is_not_confirmed(world, client):
    campaign = with_thick_readings(world)
    seen = result_of(campaign)["queries"][0]["id"]
    edit_campaign(world.surveyor, campaign, {"readings": thick_readings(20)})
    page = client.post(reverse("queries", args=[campaign.pk]), {"query": seen, "reason": REASON})
    assert "A figure changed" in text_of(page)
    assert not any(query["confirmed"] for query in result_of(campaign)["queries"])


@pytest.mark.parametrize("name", cases.names("queries/*"))
def test_each_query_links_to_the_page_where_it_is_corrected(world, client, name):
    campaign = world.campaign(f"queries/{name}")
    group, *_ = client.get(reverse("queries", args=[campaign.pk])).context["groups"]
    page = client.get(group.lines[0].address)
    assert 'data-queries="' in page.text or '"queried": true' in page.text


def test_a_firm_sees_a_query_but_only_a_surveyor_confirms_it(world, client):
    campaign = world.campaign("queries/thick-reading")
    firm, surveyor, address = Caller(world.firm), Caller(world.surveyor), f"campaigns/{campaign.pk}/"
    queries = ok(firm.get(f"{address}assessment/"))["result"]["queries"]
    body = {"confirmations": [{"query": query["id"], "reason": REASON} for query in queries]}
    assert firm.patch(address, body).status_code == 403
    client.force_login(world.firm)
    page = text_of(client.get(reverse("queries", args=[campaign.pk])))
    assert queries[0]["message"] in page
    assert "Confirm this" not in page

    assert ok(surveyor.patch(address, body))["confirmations"] == body["confirmations"]
    campaign.refresh_from_db()
    assert status_on(world.advance(campaign, "accepted").ship).outcome == "unrestricted"


@pytest.mark.parametrize(
    ("typed", "queried"),
    [({}, []), ({"span_m": "29"}, ["span_m"]), ({"spacing_m": "0,2"}, ["spacing_m"]), ({"span_m": "x"}, [])],
)
def test_a_frame_type_is_queried_as_it_is_typed(world, client, typed, queried):
    ship = world.ship("queries/thick-reading")
    name = {"name": ship.record().holds[0].frames[0].scantling}
    fields = fields_of(client.get(reverse("scantling", args=[ship.imo]), name))
    reply = client.post(reverse("queries-frame-type", args=[ship.imo], query=name), fields | typed)
    assert list(reply.json()) == queried


@pytest.mark.parametrize(
    ("typed", "queried"), [({"span_m": "29"}, []), ({"span_m": "29", "lower_end_z_m": "6"}, ["span_m"])]
)
def test_a_new_frame_type_is_queried_once_the_figures_are_there(world, client, typed, queried):
    ship = world.ship("queries/thick-reading")
    assert list(client.post(reverse("queries-frame-type", args=[ship.imo]), typed).json()) == queried


def test_the_ships_depth_and_its_first_page_show_a_frame_above_the_deck(world, client):
    ship = world.ship("queries/frame-above-deck")
    address = reverse("queries-particulars", args=[ship.imo])
    assert "above the baseline" in client.post(address, {"depth_m": ship.depth_m}).json()["depth_m"]
    assert client.post(address, {"depth_m": 49}).json() == {}
    assert "above the baseline" in text_of(client.get(reverse("ship", args=[ship.imo])))


def test_the_wastage_of_an_annex_1_ship_is_work_to_do_and_not_advice(world, client):
    campaign = world.campaign("steel-04")
    deficiencies = result_of(campaign)["annex_1"]["deficiencies"]
    actions = client.get(reverse("repairs", args=[campaign.pk])).context["actions"].paginator.object_list
    required = {
        (each.frame["frame"], each.frame["side"], each.action["zone"]) for each in actions if not each.advice
    }
    assert required == {(each["frame"], each["side"], each["zone"]) for each in deficiencies}
    assert "past the class allowance" in text_of(client.get(campaign.get_absolute_url()))


def test_a_later_survey_lists_an_open_query_and_confirms_it(world, client):
    ship = world.campaign("queries/thick-reading", state="accepted").ship
    visit = world.campaign("queries/thick-reading", ship=ship, kind="occasional", readings=[])
    address = reverse("queries", args=[visit.pk])
    [group] = client.get(address).context["groups"]
    assert {(line.is_earlier, line.address) for line in group.lines} == {(True, None)}
    client.post(address, {"all": " ".join(line.query["id"] for line in group.lines), "reason": REASON})
    assert result_of(visit)["side_structure"]["outcome"] == "compliant"


def test_the_grid_does_not_query_a_reading_that_an_earlier_survey_confirmed(world, client):
    queries = assess(cases.survey("queries/thick-reading"), cases.AS_OF)["queries"]
    confirmations = [{"query": query["id"], "reason": REASON} for query in queries]
    ship = world.campaign("queries/thick-reading", state="accepted", confirmations=confirmations).ship
    visit = world.campaign("queries/thick-reading", ship=ship, kind="occasional")
    page = client.get(reverse("readings", args=[visit.pk]), {"side": queries[0]["place"]["side"]})
    assert "The surveyor confirmed it" in page.text
    assert '"queried": true' not in page.text


def test_the_doubt_in_a_result_of_engine_1_0_is_still_shown(world, client):
    doubt = (
        "This pass may rest on a measurement that has lost its decimal point. Check the survey's warnings."
    )
    campaign = world.campaign("bulk-11", state="accepted")
    report, headline = issued_report(world, campaign), campaign.snapshot.headline
    headline["side_structure"]["reasons"].append(doubt)
    Snapshot.objects.filter(campaign=campaign).update(headline=headline)
    assert doubt in text_of(client.get(f"/verify/{report.token}/"))
