import pytest
from django.core.exceptions import PermissionDenied

from rules.services import acceptance, corrections
from surveys.errors import WrongState
from surveys.models import Campaign, Ship
from surveys.records import InvalidInput
from surveys.services.campaigns import discard_campaign, edit_campaign, open_campaign
from surveys.services.entries import save_readings, save_repairs
from surveys.services.handover import send_back, submit
from tests.support.world import run_jobs

READING = {"frame": "43", "side": "P", "zone": "A", "points_mm": [9.0]}
REPAIR = {"frame": "43", "side": "P", "kind": "coating", "zone": "A"}

STEPS = {
    "readings": lambda world, campaign: save_readings(world.firm, campaign, {"readings": [READING]}),
    "patched readings": lambda world, campaign: edit_campaign(world.surveyor, campaign, {"readings": []}),
    "repairs": lambda world, campaign: save_repairs(world.surveyor, campaign, {"repairs": [REPAIR]}),
    "details": lambda world, campaign: edit_campaign(world.surveyor, campaign, {"place": "Elsewhere"}),
    "discard": lambda world, campaign: discard_campaign(world.surveyor, campaign),
    "submit": lambda world, campaign: submit(world.firm, campaign),
    "return": lambda world, campaign: send_back(world.surveyor, campaign, "Gauge hold 2"),
    "accept": lambda world, campaign: acceptance.accept(world.surveyor, campaign),
    "void": lambda world, campaign: acceptance.void(world.surveyor, campaign, "Wrong ship"),
    "follow up": lambda world, campaign: corrections.open_follow_up(world.surveyor, campaign),
}
POSSIBLE = {
    "draft": {"readings", "patched readings", "repairs", "details", "discard", "submit"},
    "submitted": {"repairs", "details", "return", "accept"},
    "accepted": {"void", "follow up"},
    "void": set(),
}


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("state", POSSIBLE)
def test_a_step_is_possible_in_its_states_only_and_is_audited(world, state, step):
    campaign = world.campaign(state=state)
    history = campaign.ship.history
    before = history.count()
    if step in POSSIBLE[state]:
        STEPS[step](world, campaign)
        assert history.count() == before + 1
    else:
        with pytest.raises(WrongState):
            STEPS[step](world, campaign)
        assert history.count() == before


def test_the_firm_submits_or_the_surveyor_where_there_is_none(world):
    with_firm = world.campaign()
    with pytest.raises(PermissionDenied):
        submit(world.surveyor, with_firm)
    without = world.campaign(ship=with_firm.ship, firm=None)
    with pytest.raises(PermissionDenied):
        submit(world.operator, without)
    submit(world.surveyor, without)
    assert without.state == "submitted"


def test_a_firm_sees_only_its_own_campaigns_and_their_ships(world):
    own = world.campaign()
    world.campaign(ship=own.ship)
    hidden = world.campaign(ship=own.ship, firm=None)
    world.campaign("bulk-02", firm=None)
    assert list(Ship.objects.visible_to(world.firm)) == [own.ship]
    assert set(Campaign.objects.visible_to(world.firm)) == set(own.ship.campaigns.all()) - {hidden}


def test_a_firm_may_give_its_own_details_and_no_others(world):
    campaign = world.campaign()
    edit_campaign(world.firm, campaign, {"operator": "A. Gauger"})
    assert campaign.record().operator == "A. Gauger"
    with pytest.raises(PermissionDenied):
        edit_campaign(world.firm, campaign, {"completed": "2026-12-01"})


def test_a_firm_must_be_one_that_the_society_works_with(world):
    with pytest.raises(InvalidInput, match=r"/firm: .* works with: firm\."):
        open_campaign(world.surveyor, world.ship(), {"kind": "renewal"}, "other-firm")


@pytest.mark.parametrize("reason", [None, " ", 5])
def test_returning_needs_a_reason(world, reason):
    with pytest.raises(InvalidInput, match="/reason"):
        send_back(world.surveyor, world.campaign(state="submitted"), reason)


def test_whoever_acts_next_is_told(world, mailoutbox):
    campaign = world.campaign()
    mailoutbox.clear()
    submit(world.firm, campaign)
    send_back(world.surveyor, campaign, "Hold 2 <starboard> is missing")
    run_jobs()
    told = sorted((mail.to[0].split("@")[0], mail.subject.split(" 2026 ")[1]) for mail in mailoutbox)
    assert told == [
        ("firm", "was returned"),
        ("firm_admin", "was returned"),
        ("surveyor", "awaits your acceptance"),
        ("surveyor_admin", "awaits your acceptance"),
    ]
    assert "Reason: Hold 2 <starboard> is missing" in mailoutbox[-1].body


def test_adding_replaces_the_same_place_and_keeps_what_was_there_on_record(world):
    campaign = world.campaign(readings=[READING, READING | {"zone": "B"}])
    again = READING | {"part": "web", "points_mm": [8.0]}
    change = save_readings(world.firm, campaign, {"readings": [again, READING | {"zone": "C"}]})
    assert str(change) == "1 added, 1 replaced"
    assert {reading.zone: reading.mean_mm for reading in campaign.record().readings} == {
        "A": 8,
        "B": 9,
        "C": 9,
    }
    assert campaign.history.first().before == {"readings": [READING]}


def test_replacing_removes_the_others_and_a_dry_run_only_tells(world):
    campaign = world.campaign()
    body = {"readings": [READING]}
    assert (
        str(save_readings(world.firm, campaign, body, replace=True, dry_run=True)) == "1 replaced, 39 removed"
    )
    assert campaign.readings.count() == 40
    save_readings(world.firm, campaign, body, replace=True)
    assert campaign.record().as_json()["readings"] == [READING]


def test_one_faulty_reading_saves_none(world):
    campaign = world.campaign(readings=[])
    with pytest.raises(InvalidInput):
        save_readings(world.firm, campaign, {"readings": [READING, READING | {"frame": "1"}]})
    assert not campaign.readings.exists()
