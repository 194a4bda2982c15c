from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext

from surveys import clock
from tests.support.pages import text_of


def test_each_party_starts_where_it_works(world, client):
    assert client.get("/").url == "/accounts/login/"
    for who, address in {
        "surveyor": "/todo/",
        "firm": "/todo/",
        "owner": "/fleet/",
        "operator": "/admin/",
    }.items():
        client.force_login(getattr(world, who))
        assert client.get("/").url == address


def test_a_campaign_awaits_whoever_acts_next(world, client):
    ship = world.campaign(state="accepted").ship
    with_firm, own = world.campaign(ship=ship), world.campaign(ship=ship, firm=None)
    submitted = world.campaign(ship=ship, state="submitted")
    for who, awaiting, others in [
        ("surveyor", [submitted, own], [with_firm]),
        ("surveyor_viewer", [], [submitted, with_firm, own]),
        ("firm", [with_firm], [submitted]),
        ("other_surveyor", [], []),
    ]:
        client.force_login(getattr(world, who))
        context = client.get("/todo/").context
        assert [[row.campaign for row in context[key]] for key in ("awaiting", "page")] == [awaiting, others]


def test_the_list_shows_the_headline_without_loading_a_result(world, client):
    client.force_login(world.surveyor)
    assert "Start with a ship" in text_of(client.get("/todo/"))
    ship = world.campaign().ship
    with CaptureQueriesContext(connection) as one:
        client.get("/todo/")
    count = len(one)
    world.campaign(ship=ship)
    with CaptureQueriesContext(connection) as two:
        page = client.get("/todo/")
    assert "XII/14 Restricted Side structure Not compliant 17 open actions" in text_of(page)
    assert len(two) == count
    assert not [query for query in two if "result_text" in query["sql"] or "survey_text" in query["sql"]]


def test_an_overdue_ship_comes_first_and_an_old_survey_without_a_report_is_folded_away(world, client):
    campaign = world.campaign("bulk-11", state="accepted")
    client.force_login(world.surveyor)
    context = client.get("/todo/").context
    assert (list(context["due"]), list(context["unreported"])) == ([], [campaign])

    with clock.pretend(clock.today() + timedelta(days=5 * 365)):
        page = client.get("/todo/")
    assert (list(page.context["unreported"]), list(page.context["older"])) == ([], [campaign])
    assert text_of(page).index("Overdue Undetermined Open a survey") < text_of(page).index("Older surveys")
