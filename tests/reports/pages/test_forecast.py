import pytest
from django.urls import reverse

from rules.services import corrections
from surveys.services import campaigns, ships
from tests.rules.engine import sample
from tests.support.markup import text_of


@pytest.fixture
def ship(world, client):
    client.force_login(world.owner)
    return ships.add_ship(world.surveyor, sample.ship(), "owner")


def survey(world, ship, year, state="accepted", **webs):
    details = {"kind": "renewal", "completed": f"{year}-12-01", "readings": sample.webs("23", "S", **webs)}
    return world.advance(campaigns.open_campaign(world.surveyor, ship, details, None), state)


def page(client, ship, **query):
    return client.get(reverse("forecast", args=[ship.imo]), query)


def readings_shown(client, ship):
    chosen = page(client, ship, frame="23", side="S").context["chosen"]
    return [point.mm for point in chosen.zones[3].plates[-1].readings]


def test_it_says_what_it_rests_on(world, client, ship):
    first = survey(world, ship, 2016, "draft", D=11)
    assert "A forecast needs an accepted survey" in text_of(page(client, ship))
    world.advance(first, "accepted")
    text = text_of(page(client, ship))
    assert "An estimate for planning" in text
    assert "based on the as-built thickness and one point" in text
    survey(world, ship, 2021, D=10)
    assert "and one point" not in text_of(page(client, ship))


def test_only_campaigns_in_force_count(world, client, ship):
    survey(world, ship, 2011, "void", D=11.9)
    survey(world, ship, 2016, D=11)
    follow_up = corrections.open_follow_up(world.surveyor, survey(world, ship, 2021, D=10))
    campaigns_before = readings_shown(client, ship)
    world.advance(follow_up, "accepted")
    assert campaigns_before == readings_shown(client, ship) == [11, 10]
    assert page(client, ship).context["sources"][-1] == follow_up


def test_a_frame_is_chosen_by_its_number_and_side(world, client, ship):
    survey(world, ship, 2021, D=10)
    assert "Frame 22 starboard, hold 2" in text_of(page(client, ship, frame="22", side="S"))
    assert "no such frame" in text_of(page(client, ship, frame="2\x00", side="S", frames="x"))


def test_a_tanker_has_none(world, client, ship):
    assert page(client, world.ship("tanker-01")).status_code == 404


def test_a_frame_that_needs_work_only_at_the_fast_rate_says_so(world, client, ship):
    survey(world, ship, 2021, D=10)
    response = page(client, ship)
    needs = [need for frame in response.context["at_risk"] for need in frame.needs]
    worse = sum(need.fast.severity > need.likely.severity for need in needs)
    assert text_of(response).count("may need") == worse > 0
