"""Ways through the workflow by which a ship might look better than its surveys show."""

from datetime import date

import pytest

from reports.fleet.periods import status_on
from reports.issuing.validity import report_validity
from rules.services.acceptance import void
from rules.services.corrections import open_follow_up
from surveys import clock
from surveys.services.campaigns import discard_campaign, edit_campaign
from surveys.services.entries import save_repairs
from surveys.services.repairs import add_strap
from surveys.services.ships import edit_ship
from tests import cases
from tests.support.api import Caller, ok
from tests.support.reports import issued_report

WIDER = {"frame": "41", "side": "S", "kind": "renewal", "part": "flange", "thickness_mm": 30, "width_mm": 400}
IN_A, IN_B = WIDER | {"zone": "A"}, WIDER | {"zone": "B"}


@pytest.fixture(autouse=True)
def _on_the_cases_day():
    with clock.pretend(cases.AS_OF):
        yield


def edit(world, ship, **changes):
    edit_ship(world.surveyor, ship, ship.record().as_json() | changes)


def scantling_of_41(ship):
    frame = next(frame for _, frame in ship.frames() if frame.number == "41")
    return ship.scantlings[frame.scantling_on("S")]


BUILT = scantling_of_41(cases.survey("bulk-01").ship)


def edit_fitted_scantling(world, campaign, change):
    scantlings = campaign.ship.record().as_json()["scantlings"]
    change(scantlings[campaign.ship.fitted()[0].scantling])
    edit(world, campaign.ship, scantlings=scantlings)


@pytest.mark.parametrize(
    "change", [lambda it: it.update(shell_mm=25), lambda it: it["lower_bracket"].update(flange_mm=29)]
)
def test_a_void_takes_back_a_flange_whose_scantling_was_edited(world, change):
    campaign = world.campaign(state="accepted", repairs=[IN_A])
    edit_fitted_scantling(world, campaign, change)
    void(world.surveyor, campaign, "Never fitted")
    assert scantling_of_41(campaign.ship.record()) == BUILT


def test_a_void_takes_its_flange_out_from_under_a_later_repair(world):
    first = world.campaign(state="accepted", completed="2024-01-10", repairs=[IN_A])
    second = world.campaign(state="accepted", ship=first.ship, repairs=[IN_B])
    void(world.surveyor, first, "Never fitted")
    left = scantling_of_41(first.ship.record())
    assert (left.lower_bracket, left.frame.flange_width_mm) == (BUILT.lower_bracket, 400)
    void(world.surveyor, second, "Never fitted")
    assert first.ship.record().as_json() == cases.survey("bulk-01").ship.as_json()


def test_a_void_follow_up_leaves_a_later_flange_on_top(world):
    first = world.campaign(state="accepted", completed="2026-11-01", repairs=[IN_A])
    follow_up = open_follow_up(world.surveyor, first)
    save_repairs(world.surveyor, follow_up, {"repairs": []}, replace=True)
    world.advance(follow_up, "accepted")
    later = world.campaign(state="accepted", ship=first.ship, repairs=[IN_A | {"width_mm": 300}])
    void(world.surveyor, follow_up, "The flange was fitted after all")
    assert scantling_of_41(first.ship.record()).lower_bracket.flange_width_mm == 300
    for campaign in (later, first):
        void(world.surveyor, campaign, "Never fitted")
    assert scantling_of_41(first.ship.record()) == BUILT


def test_a_correction_of_a_scantling_reaches_the_frames_that_were_repaired(world):
    ship = world.campaign(state="accepted", repairs=[IN_A]).ship
    scantlings = ship.record().as_json()["scantlings"]
    own = next(frame.scantling for _, frame in ship.record().frames() if frame.number == "41")
    scantlings[own]["spacing_m"] += 0.1
    edit(world, ship, scantlings=scantlings)
    repaired = scantling_of_41(ship.record())
    assert (repaired.spacing_m, repaired.lower_bracket.flange_width_mm) == (BUILT.spacing_m + 0.1, 400)


def test_a_follow_up_cannot_date_old_readings_past_the_tenth_anniversary(world):
    """tanker-07 turned ten on 7 September 2024."""
    first = world.campaign("tanker-07", state="accepted", completed="2020-01-10")
    follow_up = open_follow_up(world.surveyor, first)
    edit_campaign(world.surveyor, follow_up, {"completed": "2026-12-01"})
    world.advance(follow_up, "accepted")
    assert status_on(first.ship).outcome == "incomplete"


def test_a_follow_up_cannot_make_old_readings_fresh_for_a_ship_that_leaves_annex_1(world):
    first = world.campaign("bulk-04", state="accepted", completed="2019-01-10")
    second = open_follow_up(world.surveyor, first)
    edit_campaign(world.surveyor, second, {"completed": "2026-12-01"})
    world.advance(second, "accepted")
    edit(world, first.ship, annex_1_approval=None, attestations={})
    third = world.advance(open_follow_up(world.surveyor, second), "accepted")
    assert third.snapshot.result["side_structure"]["valid_until"] < "2023"


def test_a_follow_up_may_be_completed_later_within_its_validity(world):
    follow_up = open_follow_up(world.surveyor, world.campaign("tanker-07", state="accepted"))
    edit_campaign(world.surveyor, follow_up, {"completed": "2026-12-01"})
    status = status_on(world.advance(follow_up, "accepted").ship)
    assert (status.outcome, status.assessment_due) == ("compliant", date(2029, 9, 7))


def test_a_follow_ups_date_does_not_close_welds_found_unsound_since_its_survey(world):
    first = world.campaign("tanker-07", state="accepted", completed="2026-11-01")
    unsound = {"kind": "occasional", "completed": "2026-12-09", "fillet_welds_sound": False}
    world.campaign("tanker-07", ship=first.ship, state="accepted", **unsound)
    follow_up = open_follow_up(world.surveyor, first)
    edit_campaign(world.surveyor, follow_up, {"completed": "2026-12-10"})
    assert status_on(world.advance(follow_up, "accepted").ship).outcome == "incomplete"


def test_of_two_surveys_of_one_day_the_one_accepted_last_stands(world):
    empty = world.campaign("bulk-11", kind="intermediate", readings=[], repairs=[])
    report = issued_report(world, world.campaign("bulk-11", ship=empty.ship, state="accepted"))
    world.advance(empty, "accepted")
    assert (status_on(empty.ship).outcome, report_validity(report).status) == ("undetermined", "superseded")


def test_a_partly_gauged_deck_that_has_lost_too_much_takes_the_status_away(world):
    renewal = world.campaign("tanker-07", state="accepted")
    section = cases.raw("tanker-07")["ship"]["sections"][0]
    worn = [
        {"section": section["name"], "member": plate["id"], "side": side, "part": "plate"}
        | {"points_mm": [plate["thickness_mm"] / 2]}
        for plate in section["plates"]
        if plate["group"] == "deck" and not plate.get("centreline")
        for side in "PS"
    ]
    later = {"kind": "intermediate", "completed": "2026-12-15", "readings": worn, "repairs": []}
    world.campaign("tanker-07", ship=renewal.ship, state="accepted", **later)
    assert status_on(renewal.ship).outcome == "not_compliant"


def test_a_strap_left_by_a_discarded_campaign_adds_no_steel(world):
    draft = world.campaign("tanker-07")
    ship, name = draft.ship, draft.ship.record().sections[0].name
    strap = {"id": "ST9", "group": "deck", "from_m": [1, 10], "to_m": [2, 10], "thickness_mm": 20}
    add_strap(world.surveyor, draft, name, strap)
    discard_campaign(world.surveyor, draft)
    assert ship.record() == cases.survey("tanker-07").ship


@pytest.mark.parametrize(("rule_set", "outcome"), [("msc168", "unrestricted"), ("s31", "undetermined")])
def test_one_flags_acceptance_of_s31_does_not_pass_to_the_next(world, rule_set, outcome):
    ship = world.campaign("bulk-11", state="accepted", rule_set=rule_set, rule_set_acceptance="Letter 7").ship
    assert status_on(ship).outcome == "unrestricted"
    edit(world, ship, flag="TV")
    assert status_on(ship).outcome == outcome


def test_the_api_says_when_an_accepted_result_no_longer_holds(world):
    campaign, owner = world.campaign("bulk-11", state="accepted"), Caller(world.owner)
    address = f"campaigns/{campaign.pk}/assessment/"
    first = owner.get(address)
    assert ok(first)["caveats"] == []
    with clock.pretend(date(2028, 6, 21)):
        assert "valid until" in ok(Caller(world.owner).get(address))["caveats"][0]
    void(world.surveyor, campaign, "Wrong ship")
    assert "void" in ok(owner.get(address, if_none_match=first["ETag"]))["caveats"][0]
