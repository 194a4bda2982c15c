"""bulk-11 has 95,312 t deadweight and two holds of 81,015 t, of which only hold 2 may sail empty."""

from datetime import date

import pytest

from surveys import clock
from surveys.models import ApiToken
from surveys.services.ships import edit_ship

EXPIRED = date(2028, 6, 21)


@pytest.fixture
def ship(world):
    return world.campaign("bulk-11", state="accepted").ship


def post(client, user, ship, *cargoes, density=3000, **more):
    holds = [{"number": n, "cargo_t": t, "density_kg_m3": density} for n, t in enumerate(cargoes, 1)]
    return client.post(
        f"/api/v1/ships/{ship.imo}/loading-check/",
        {"holds": holds, "other_weights_t": 6000, **more},
        "application/json",
        headers={"Authorization": f"Bearer {ApiToken.objects.create(user)[1]}"},
    )


def test_the_answer_follows_todays_status(world, client, ship):
    answer = post(client, world.owner, ship, 80_000).json()
    assert (answer["permitted"], answer["short_holds"], answer["warnings"]) == (True, [], [])
    assert "XII/14 only" in answer["scope"]
    assert post(client, world.owner, ship, 0, 80_000).json()["short_holds"] == [
        {"number": 1, "lacking_t": 8101.5}
    ]
    with clock.pretend(EXPIRED):
        answer = post(client, world.owner, ship, 80_000, 100).json()
    assert (answer["permitted"], answer["outcome"]) == (False, "undetermined")
    assert answer["short_holds"] == [{"number": 2, "lacking_t": 8001.5}]


def test_an_overload_is_warned_of(world, client, ship):
    assert post(client, world.owner, ship, 82_000, 20_000).json()["warnings"] == [
        "The cargo in hold 1 is above the maximum allowable cargo weight.",
        "The weights on board add up to more than the deadweight.",
    ]


def test_bad_input_is_refused(world, client, ship):
    assert "iron ore" in post(client, world.owner, ship, 80_000, density=0).text
    tanker = world.ship("tanker-07")
    assert post(client, world.owner, tanker).status_code == 400
    client.force_login(world.owner)
    assert client.get(f"/ships/{tanker.imo}/loading-check/").status_code == 404


def test_the_page_never_rounds_towards_a_wrong_answer(world, client, ship):
    def page(**typed):
        with clock.pretend(EXPIRED):
            return client.get(f"/ships/{ship.imo}/loading-check/", {"density": "3000"} | typed).text

    client.force_login(world.owner)
    short = page(cargo_1="80000", cargo_2="8101,49", other_weights_t="0")
    assert "XII/14 forbids this condition" in short
    assert "Hold 2 lacks 0.1 t." in short
    not_full = page(cargo_1="80000", other_weights_t="5780")  # 90 % is 85,780.8 t.
    assert "XII/14 does not forbid this condition" in not_full
    assert "89.9 %" in not_full
    assert "far above" in page(cargo_1="80000", other_weights_t="6000", deadweight_t="195312")
    own_density = page(cargo_1="80000", density_1="1500", other_weights_t="6000")
    assert "No cargo has a density" in own_density
    refused = page(density="0", cargo_1="80000", cargo_2="9000", other_weights_t="0")
    assert refused.count("iron ore") == 1
    assert 'value="80000"' in refused
    assert 'id="answer"' not in refused


@pytest.mark.parametrize(
    ("typed", "tone"),
    [
        ({"cargo_1": "80,000", "density": "3,000", "other_weights_t": "6,000"}, "bad"),
        ({"cargo_1": "80.000", "density": "3.000", "other_weights_t": "6.000"}, "bad"),
        ({"cargo_1": "19,000", "other_weights_t": "70,000"}, "bad"),
        ({"cargo_2": "8,101.5"}, "good"),
        ({"cargo_1": "80"}, "warn"),
        ({"density": "3.0"}, "warn"),
        ({"cargo_2": "33140"}, "warn"),  # 125 % of the deadweight
    ],
)
def test_the_page_reads_separators_and_is_never_green_beside_a_warning(world, client, ship, typed, tone):
    client.force_login(world.owner)
    usual = {"density": "3000", "cargo_1": "80000", "other_weights_t": "6000"}
    with clock.pretend(EXPIRED):
        page = client.get(f"/ships/{ship.imo}/loading-check/", usual | typed).text
    assert f'id="answer" class="verdict {tone}"' in page


def test_an_edit_of_the_weights_does_not_permit_a_condition(world, client, ship):
    data = ship.record().as_json() | {"deadweight_t": 99_000, "withstands_hold_flooding": False}
    data["holds"][1]["max_cargo_t"] = 10_000
    edit_ship(world.surveyor, ship, data)
    answer = post(client, world.owner, ship, 79_000, 1000).json()
    assert answer["short_holds"] == [{"number": 2, "lacking_t": pytest.approx(7101.5)}]


def test_it_warns_of_a_typed_deadweight_that_decides_the_answer(world, client, ship):
    answer = post(client, world.owner, ship, 0, 80_000, deadweight_t=97_000).json()
    assert answer["permitted"]
    assert "decides" in answer["warnings"][0]
    assert post(client, world.owner, ship, 80_000, deadweight_t=97_000).json()["warnings"] == []


def test_it_warns_of_an_open_survey_that_is_failing(world, client, ship):
    frame = ship.record().holds[0].frames[0].number
    crack = {"frame": frame, "side": "P", "zone": "B", "defect": "crack"}
    world.campaign("bulk-11", ship=ship, readings=[crack], repairs=[])
    answer = post(client, world.owner, ship, 80_000).json()
    assert answer["permitted"]
    assert "is failing" in answer["warnings"][0]
