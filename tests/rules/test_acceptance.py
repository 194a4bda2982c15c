import json
from datetime import date, timedelta
from hashlib import sha256

import pytest

from rules import engine
from rules.services.acceptance import accept, open_follow_up, void
from rules.services.assessments import assessment_of
from surveys import clock
from surveys.errors import ChangedMeanwhile, WrongState
from surveys.records import InvalidInput
from surveys.services.campaigns import edit_campaign
from surveys.services.entries import save_repairs
from surveys.services.ships import edit_ship
from tests import cases
from tests.support.world import run_jobs

#: Frame 41 of bulk-01 has no tripping brackets. Its thickest web in B and C is 12.5 mm.
BRACKETS = {"frame": "41", "side": "S", "kind": "tripping_brackets", "thickness_mm": 12.5}
WIDER = BRACKETS | {"kind": "renewal", "zone": "A", "part": "flange", "thickness_mm": 22, "width_mm": 260}


def edit(world, ship, **changes):
    edit_ship(world.surveyor, ship, ship.record().as_json() | changes)


def brackets_of_41(ship):
    return next(frame.tripping_brackets for _, frame in ship.frames() if frame.number == "41")


def test_a_change_of_the_ship_or_the_day_withdraws_the_result(world):
    campaign = world.campaign()
    assert assessment_of(campaign).state == "done"
    edit(world, campaign.ship, draught_m=16)
    assert assessment_of(campaign).state == "pending"
    run_jobs()
    with clock.pretend(clock.today() + timedelta(days=1)):
        assert assessment_of(campaign).state == "pending"


def test_acceptance_needs_a_date_a_finished_assessment_and_the_workmanship(world):
    campaign = world.campaign(state="submitted", completed=None, repairs=[BRACKETS])
    with pytest.raises(WrongState, match="completion date"):
        accept(world.surveyor, campaign, workmanship_confirmed=True)
    edit_campaign(world.surveyor, campaign, {"completed": "2026-11-30"})
    with pytest.raises(WrongState, match="has not finished"):
        accept(world.surveyor, campaign, workmanship_confirmed=True)
    run_jobs()
    with pytest.raises(InvalidInput, match="/workmanship_confirmed"):
        accept(world.surveyor, campaign)
    assert accept(world.surveyor, campaign, workmanship_confirmed=True).workmanship_confirmed


def test_a_surveyor_accepts_only_the_result_that_they_saw(world):
    campaign = world.campaign(state="submitted")
    seen = assessment_of(campaign).sha256
    edit(world, campaign.ship, draught_m=16)
    run_jobs()
    with pytest.raises(ChangedMeanwhile):
        accept(world.surveyor, campaign, sha256=seen)


def test_the_snapshot_outlives_edits_of_the_ship(world):
    campaign = world.campaign(state="accepted")
    edit(world, campaign.ship, name="RENAMED", draught_m=12)
    snapshot = assessment_of(campaign)
    assert snapshot.survey.ship == cases.survey("bulk-01").ship
    assert snapshot.sha256 == sha256(snapshot.survey_text.encode()).hexdigest()
    assert snapshot.engine_version == engine.VERSION
    assert (
        snapshot.result["side_structure"]["outcome"] == cases.expected("bulk-01")["side_structure"]["outcome"]
    )
    assert snapshot.parties["firm_approval_number"] == "TM-0001"


def test_fitted_brackets_are_carried_into_the_ship_until_the_campaign_is_void(world):
    campaign = world.campaign(state="accepted", repairs=[BRACKETS])
    assert brackets_of_41(campaign.ship.record()) == ("S",)
    assert brackets_of_41(campaign.snapshot.survey.ship) == ()
    void(world.surveyor, campaign, "The repairs were those of a sister ship")
    assert brackets_of_41(campaign.ship.record()) == ()


def test_a_follow_up_can_correct_brackets_that_were_never_fitted(world):
    first = world.campaign(state="accepted", repairs=[BRACKETS])
    follow_up = open_follow_up(world.surveyor, first)
    save_repairs(world.surveyor, follow_up, {"repairs": []}, replace=True)
    assert brackets_of_41(assessment_of(follow_up).survey.ship) == ()
    world.advance(follow_up, "accepted")
    assert brackets_of_41(first.ship.record()) == ()
    assert list(first.ship.campaigns.in_force()) == [follow_up]

    void(world.surveyor, follow_up, "They were fitted after all")
    assert brackets_of_41(first.ship.record()) == ("S",)
    assert list(first.ship.campaigns.in_force()) == [first]


def test_a_follow_up_is_a_copy_that_cannot_buy_time(world):
    first = world.campaign(state="accepted")
    follow_up = open_follow_up(world.surveyor, first)
    assert follow_up.record().readings == first.record().readings
    assert follow_up.valid_until == date.fromisoformat(
        cases.expected("bulk-01")["side_structure"]["valid_until"]
    )
    with pytest.raises(InvalidInput) as caught:
        edit_campaign(world.surveyor, follow_up, {"kind": "renewal", "valid_until": None})
    assert [fault.pointer for fault in caught.value.faults] == ["/kind", "/valid_until"]


def test_a_campaign_has_one_follow_up_and_only_while_it_is_the_latest(world):
    older = world.campaign(state="accepted", completed="2024-01-10")
    latest = world.campaign(state="accepted", ship=older.ship)
    with pytest.raises(WrongState, match="latest"):
        open_follow_up(world.surveyor, older)
    open_follow_up(world.surveyor, latest)
    with pytest.raises(WrongState, match="already"):
        open_follow_up(world.surveyor, latest)
    with pytest.raises(WrongState, match="has a follow-up"):
        void(world.surveyor, latest, "Wrong ship")


def test_a_follow_up_cannot_overtake_a_later_survey(world):
    first = world.campaign(state="accepted", completed="2024-01-10")
    follow_up = open_follow_up(world.surveyor, first)
    world.campaign(state="accepted", ship=first.ship)
    edit_campaign(world.surveyor, follow_up, {"completed": "2026-12-01"})
    with pytest.raises(WrongState, match="no longer the ship's latest"):
        world.advance(follow_up, "accepted")


def test_what_a_repair_is_taken_back_by_cannot_be_renamed(world):
    first = world.campaign(state="accepted", completed="2024-01-10", repairs=[WIDER])
    ship = first.ship
    second = world.campaign(state="accepted", ship=ship, repairs=[WIDER | {"width_mm": 300}])
    [change] = second.carried["frames"]
    for name in (change["modified"], change["was"], "41"):
        renamed = json.dumps(ship.record().as_json()).replace(f'"{name}"', '"Renamed"')
        with pytest.raises(InvalidInput, match=f"{name}.*could not otherwise be taken back"):
            edit_ship(world.surveyor, ship, json.loads(renamed))
    edit(world, ship, name="RENAMED")
    for campaign in (second, first):
        void(world.surveyor, campaign, "Never fitted")
    assert ship.record().holds == cases.survey("bulk-01").ship.holds
