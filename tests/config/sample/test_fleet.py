"""The sample fleet shows what it is there to show, on any day."""

from collections import Counter, defaultdict
from datetime import date, timedelta
from functools import cache
from statistics import mean

import pytest

from config.sample.fleet import sample_fleet
from rules.engine import assess
from surveys.records import campaign_faults, parse_ship, survey_file

TODAY = date(2026, 12, 20)
#: The last two put a delivery on 29 February, and deliveries at the ends of shorter months.
DAYS = [TODAY, date(2028, 2, 29), date(2030, 1, 9), date(2031, 8, 31)]

fleet_on = cache(sample_fleet)


def named(name, today=TODAY):
    return next(sample for sample in fleet_on(today) if sample.ship.name == name)


def result_of(sample, index, day):
    """With the draft's readings uploaded, and the tripping brackets of earlier campaigns in place."""
    entry = sample.campaigns[index]
    earlier = [repair for each in sample.campaigns[:index] for repair in each.campaign.repairs]
    brackets = tuple(repair for repair in earlier if repair.kind == "tripping_brackets")
    whole = {
        "readings": entry.campaign.readings or entry.ready_readings,
        "repairs": entry.campaign.repairs + brackets,
    }
    return assess(survey_file(sample.ship, entry.campaign.model_copy(update=whole)), day)


def status(sample, today):
    accepted = sum(each.state == "accepted" for each in sample.campaigns)
    return result_of(sample, accepted - 1, today) if accepted else assess(survey_file(sample.ship), today)


def open_actions(result):
    return [
        action for frame in result["annex_2"]["frames"] for action in frame["actions"] if not action["done"]
    ]


@pytest.mark.parametrize("today", DAYS, ids=str)
def test_outcomes_and_due_dates(today):
    results = {sample.ship.name: status(sample, today) for sample in fleet_on(today)}

    def days_to(name, part="side_structure", key="valid_until"):
        return (date.fromisoformat(results[name][part][key]) - today).days

    assert {name: (r.get("hull_girder") or r["solas_xii_14"])["outcome"] for name, r in results.items()} == {
        "PAPER PETREL": "unrestricted",
        "ΧΑΡΤΙΝΟΣ ΓΛΑΡΟΣ": "unrestricted",
        "PAPER CORMORANT": "restricted",
        "PAPER CRANE 纸鹤": "unrestricted",
        "PAPER TERN": "not_yet_applicable",
        "PAPER SKUA": "undetermined",
        "PAPER ALBATROSS": "unrestricted",
        "PAPER PLOVER": "not_applicable",
        "PAPER PUFFIN": "restricted",
        "PAPER PELICAN": "compliant",
        "PAPER FRIGATEBIRD": "compliant",
        "PAPER FULMAR": "unrestricted",
        "TIN MARLIN": "unrestricted",
        "TIN SAILFISH": "not_yet_applicable",
    }
    assert days_to("PAPER SKUA") < 0 < days_to("PAPER PETREL") <= 30
    assert 30 < days_to("ΧΑΡΤΙΝΟΣ ΓΛΑΡΟΣ") <= 90 < days_to("PAPER CRANE 纸鹤") <= 180
    assert 0 < days_to("PAPER TERN", "solas_xii_14", "applies_from") <= 90
    assert 4 * 365 < days_to("PAPER PELICAN", "hull_girder") < 5 * 365
    for sample in fleet_on(today):
        if side := results[sample.ship.name].get("side_structure"):
            is_old = sample.ship.delivered < date(1999, 7, 1)
            assert side["basis"] == ("annex_2" if is_old else "annex_1"), sample.ship.name
            assert is_old or sample.ship.withstands_hold_flooding
    assert results["PAPER PELICAN"]["hull_girder"]["report_table"] == 1
    assert results["PAPER FRIGATEBIRD"]["hull_girder"]["report_table"] == 2


@pytest.mark.parametrize("today", DAYS[:2], ids=str)
def test_every_record_is_valid_input(today):
    for sample in fleet_on(today):
        assert parse_ship(sample.ship.as_json()) == sample.ship
        for each in sample.campaigns:
            uploaded = each.campaign.model_copy(
                update={"readings": each.campaign.readings + each.ready_readings}
            )
            assert list(campaign_faults(uploaded, sample.ship, today)) == []


def test_parties_states_and_size():
    fleet = fleet_on(TODAY)
    campaigns = [each for sample in fleet for each in sample.campaigns]
    states = Counter(each.state for each in campaigns)
    assert Counter(sample.party for sample in fleet) == {"main": 12, "other": 2}
    assert len({sample.ship.imo for sample in fleet}) == len(fleet)
    assert (states["draft"], states["submitted"]) == (1, 1)
    assert sum(len(each.campaign.readings) for each in campaigns) < 20_000
    assert min(len(section.members) for sample in fleet for section in sample.ship.sections) >= 150


def test_the_readings_are_the_same_on_any_day():
    for first, second in zip(fleet_on(DAYS[0]), fleet_on(DAYS[1]), strict=True):
        for one, other in zip(first.campaigns, second.campaigns, strict=True):
            assert one.campaign.readings == other.campaign.readings
            assert [each.place for each in one.campaign.repairs] == [
                each.place for each in other.campaign.repairs
            ]


def test_all_but_two_campaigns_passed_on_their_day():
    failed = []
    for sample in fleet_on(TODAY):
        for index, each in enumerate(sample.campaigns):
            result = result_of(sample, index, each.campaign.completed)
            assert result["bottom_inspection"]["result"] == "pass"
            if (result.get("hull_girder") or result["side_structure"])["outcome"] != "compliant":
                failed.append((sample.ship.name, index))
    assert failed == [("PAPER PETREL", 1), ("PAPER CORMORANT", 0)]


def test_whole_thickness_reports_have_suspect_areas_and_no_query():
    results = {
        sample.ship.name: result_of(sample, index, each.campaign.completed)
        for sample in fleet_on(TODAY)
        for index, each in enumerate(sample.campaigns)
        if each.campaign.forms
    }
    assert {name: result["thickness"]["outcome"] for name, result in results.items()} == {
        "PAPER TERN": "not_compliant",
        "PAPER ALBATROSS": "compliant",
        "PAPER FULMAR": "not_compliant",
        "PAPER PELICAN": "compliant",
    }
    assert all(result["thickness"]["suspect_areas"] and not result["queries"] for result in results.values())


def test_the_restricted_ship_has_every_kind_of_action_and_a_renewal_to_save():
    result = status(named("PAPER CORMORANT"), TODAY)
    kinds = {action["kind"] for action in open_actions(result)}
    assert kinds == {"renewal", "coating", "tripping_brackets", "defect", "reinforcement"}
    assert "tripping_brackets_would_do" in {warning["code"] for warning in result["warnings"]}


def test_the_draft_is_empty_and_its_readings_give_a_handful_of_actions():
    sample = named("PAPER PETREL")
    draft = sample.campaigns[-1]
    assert (draft.state, draft.campaign.readings) == ("draft", ())
    assert draft.campaign.completed == TODAY - timedelta(days=1)
    actions = open_actions(result_of(sample, 1, TODAY))
    assert 4 <= len(actions) <= 8
    assert {"renewal", "coating"} <= {action["kind"] for action in actions}


def test_wastage_grows_and_is_worst_in_hold_1_and_low_on_the_frame():
    sample = named("PAPER CRANE 纸鹤")
    frames = {frame.number: (hold.number, frame.scantling) for hold, frame in sample.ship.frames()}
    losses = defaultdict(list)
    for index, each in enumerate(sample.campaigns):
        for reading in (reading for reading in each.campaign.readings if reading.part == "web"):
            hold, scantling = frames[reading.frame]
            as_built = sample.ship.scantlings[scantling].web_mm[reading.zone]
            losses[index, hold, reading.zone].append(as_built - reading.mean_mm)
    loss = {key: mean(values) for key, values in losses.items()}

    assert 0 < loss[0, 1, "A"] < loss[1, 1, "A"] < loss[2, 1, "A"]
    assert loss[2, 1, "A"] > loss[2, 1, "B"] > loss[2, 1, "C"] > loss[2, 1, "D"]
    assert loss[2, 1, "A"] > max(loss[2, hold, "A"] for hold in range(2, 6))
    assert any(repair.kind == "renewal" for each in sample.campaigns for repair in each.campaign.repairs)
