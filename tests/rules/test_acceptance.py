import json
from datetime import timedelta
from hashlib import sha256

import pytest

from rules import engine
from rules.services.acceptance import accept, void
from rules.services.assessments import assessment_of
from rules.services.corrections import open_follow_up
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


def test_fitted_brackets_are_part_of_the_ship_as_fitted_until_the_campaign_is_void(world):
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


def test_a_follow_up_is_a_copy_that_keeps_the_kind(world):
    first = world.campaign(state="accepted")
    follow_up = open_follow_up(world.surveyor, first)
    assert follow_up.record() == first.record()
    with pytest.raises(InvalidInput) as caught:
        edit_campaign(world.surveyor, follow_up, {"kind": "renewal"})
    assert [fault.pointer for fault in caught.value.faults] == ["/kind"]


def test_any_survey_in_force_can_have_one_follow_up(world):
    older = world.campaign(state="accepted", completed="2024-01-10")
    latest = world.campaign(state="accepted", ship=older.ship)
    follow_up = open_follow_up(world.surveyor, older)
    with pytest.raises(WrongState, match="already"):
        open_follow_up(world.surveyor, older)
    with pytest.raises(WrongState, match="has a follow-up"):
        void(world.surveyor, older, "Wrong ship")
    edit_campaign(world.surveyor, follow_up, {"completed": "2026-12-01"})
    world.advance(follow_up, "accepted")
    assert list(older.ship.campaigns.in_force()) == [latest, follow_up]


def test_renaming_what_a_repair_fitted_stores_none_of_it(world):
    first = world.campaign(state="accepted", completed="2024-01-10", repairs=[WIDER])
    ship = first.ship
    second = world.campaign(state="accepted", ship=ship, repairs=[WIDER | {"width_mm": 300}])
    for name in (ship.fitted()[-1].scantling, "41"):
        renamed = json.dumps(ship.record().as_json()).replace(f'"{name}"', '"Renamed"')
        edit_ship(world.surveyor, ship, json.loads(renamed))
    assert [each.frame for each in ship.fitted()] == ["Renamed", "Renamed"]
    assert not ship.repair_queries
    for campaign in (second, first):
        void(world.surveyor, campaign, "Never fitted")
    built = json.dumps(cases.survey("bulk-01").ship.as_json()).replace('"41"', '"Renamed"')
    assert ship.record().as_json() == json.loads(built)
