import pytest
from django.core.exceptions import PermissionDenied

from surveys.errors import ChangedMeanwhile
from surveys.models import Ship
from surveys.records import InvalidInput
from surveys.services.ships import add_ship, edit_ship
from tests import cases


@pytest.mark.parametrize("case", cases.names("*"))
def test_a_case_survives_its_rows(world, case):
    campaign, given = world.campaign(case), cases.survey(case)
    assert campaign.ship.record() == given.ship
    assert campaign.record() == given.campaign.model_validate(
        {"readings": [], "repairs": []} | given.campaign.as_json()
    )


def test_the_ships_faults_and_the_owners_come_together_and_save_nothing(world):
    with pytest.raises(InvalidInput) as caught:
        add_ship(world.surveyor, cases.raw("bulk-01")["ship"] | {"flag": "XX"}, "other-owner")
    assert [fault.pointer for fault in caught.value.faults] == ["/flag", "/owner"]
    assert not Ship.objects.exists()


def test_an_imo_number_is_unique_across_societies(world):
    world.ship()
    with pytest.raises(InvalidInput, match="already in Hullbook"):
        add_ship(world.other_surveyor, cases.raw("bulk-01")["ship"], "other-owner")


@pytest.mark.parametrize("who", ["surveyor_viewer", "owner_admin", "firm", "other_surveyor", "operator"])
def test_only_its_surveyors_edit_a_ship(world, who):
    ship = world.ship()
    with pytest.raises(PermissionDenied):
        edit_ship(getattr(world, who), ship, ship.record().as_json())


def test_an_edit_records_who_and_what_it_was_before(world):
    ship = world.ship()
    edit_ship(world.surveyor, ship, ship.record().as_json() | {"name": "RENAMED", "gm_m": 3})
    entry = ship.history.first()
    assert (entry.user, entry.summary) == (world.surveyor, "Changed the name, GM.")
    assert entry.before == {"name": "EXAMPLE 294", "gm_m": None}
    with pytest.raises(TypeError):
        entry.save()
    with pytest.raises(TypeError):
        entry.delete()


def test_saving_the_same_ship_is_no_change(world):
    ship = world.ship()
    edit_ship(world.surveyor, ship, cases.raw("bulk-01")["ship"])
    assert (ship.revision, ship.history.count()) == (1, 1)


def test_an_edit_from_an_old_revision_is_refused(world):
    ship = world.ship()
    data = ship.record().as_json()
    edit_ship(world.surveyor, ship, data | {"name": "FIRST"}, revision=1)
    with pytest.raises(ChangedMeanwhile):
        edit_ship(world.surveyor_admin, ship, data | {"name": "SECOND"}, revision=1)
    assert ship.record().name == "FIRST"


def without_frame_44(ship):
    data = ship.record().as_json()
    del data["holds"][0]["frames"][1]
    return data


def test_a_frame_with_open_readings_cannot_be_removed(world):
    ship = world.campaign().ship
    with pytest.raises(InvalidInput, match="no frame “44”"):
        edit_ship(world.surveyor, ship, without_frame_44(ship))


def test_removing_a_frame_leaves_an_accepted_campaign_whole(world):
    campaign = world.campaign(state="accepted")
    edit_ship(world.surveyor, campaign.ship, without_frame_44(campaign.ship))
    assert campaign.record().readings == cases.survey("bulk-01").campaign.readings
    assert campaign.snapshot.survey.ship == cases.survey("bulk-01").ship
