"""How surveys of the hull girder add up."""

from datetime import date

import pytest

from rules.engine import assess
from surveys.records import parse_survey_file
from tests.rules.engine.hull_girder import box

from .girder import (
    BAD,
    FIRST,
    GOOD,
    LATER,
    LIMITS,
    LOW_LIMITS,
    NEXT,
    OPEN,
    STRAP,
    VISIT,
    begun,
    deck,
    gauged,
    next_renewal,
    ship,
    strap,
    visit,
)
from .life import Life


def test_only_an_evaluation_that_counts_is_a_basis():
    life = Life(ship(), "hull_girder")
    assert life.outcome == OPEN
    life.survey("intermediate", FIRST, readings=[*gauged(), *gauged("Fr 70")], fillet_welds_sound=True)
    assert (life.outcome, life.status.basis) == (OPEN, None)


@pytest.mark.parametrize(
    ("data", "found", "outcome"),
    [
        (ship(), {"DK": 17}, BAD),
        (ship(None), {"DK": 17}, OPEN),
        (ship(), {"DK": 17, "SS": None}, OPEN),
        (ship(), {"welds": False}, GOOD),
        (ship(), {"DK": 23}, OPEN),
        (ship(), {"BT": None}, GOOD),
    ],
)
def test_what_a_later_evaluation_of_other_sections_leaves_open(data, found, outcome):
    life = begun(data, **found)
    assert life.outcome != GOOD
    number = next_renewal(life)
    assert (life.outcome, life.status.basis.id, life.valid_until) == (outcome, number, "2036-06-01")


@pytest.mark.parametrize(
    ("found", "work", "outcome"),
    [
        ({"DK": 17}, {"repairs": box.renewals("DK", 20)}, GOOD),
        ({"DK": 17}, {"repairs": box.renewals("DK", 17.5)}, BAD),
        ({"DK": 17}, {"repairs": box.renewals("BT", 20)}, BAD),
        ({"DK": 17}, {"readings": gauged()}, BAD),
        ({"DK": 17}, {"repairs": strap(20)}, GOOD),
        ({"DK": 17}, {"repairs": strap(2)}, BAD),
        ({"DK": 17}, {"repairs": strap(20, "P")}, BAD),
        ({"DK": 17, "SS": None}, {"readings": gauged(DK=None, BT=None)}, BAD),
        ({"BT": None}, {"readings": gauged(DK=None, SS=None)}, GOOD),
        ({"welds": False}, {}, OPEN),
        ({"welds": False}, {"fillet_welds_sound": True}, GOOD),
        ({"welds": None}, {"fillet_welds_sound": True}, GOOD),
        ({}, {}, GOOD),
        ({}, {"readings": deck(19)}, GOOD),
        ({}, {"readings": deck(17)}, BAD),
        ({}, {"fillet_welds_sound": False}, OPEN),
    ],
)
def test_a_visit_changes_the_outcome_but_not_the_date(found, work, outcome):
    life = begun(**found)
    before = life.outcome
    number = visit(life, **work)
    assert (life.outcome, life.valid_until, life.follow_ups) == (outcome, "2031-06-01", [])
    life.void(number)
    assert life.outcome == before


def test_a_strap_is_part_of_the_ship_as_fitted():
    life = begun(DK=17)
    visit(life, repairs=strap(20))
    assert [plate.id for plate in life.history.as_fitted.sections[0].plates if plate.added] == ["ST1"]
    next_renewal(life)
    assert (life.outcome, life.follow_ups) == (GOOD, [])


def test_a_member_that_a_visit_does_not_gauge_takes_its_last_thickness():
    life = begun(BT=18.5, DK=17, repairs=box.renewals("DK", 21))
    number = visit(life, readings=gauged(DK=None, BT=None))
    inherited = {each["member"]: each["points_mm"] for each in life.result["inherited_readings"]}
    assert (life.outcome, inherited) == (GOOD, {"DK": [21], "BT": [18.5]})
    strips = life.result_for_firm(number)["hull_girder"]["sections"][0]["strips"]
    assert {each["member"] for each in strips if each["actual_mm"]} == {"SS"}


def test_an_evaluation_that_counts_takes_no_earlier_thickness():
    life = begun()
    life.survey("renewal", NEXT, readings=[*gauged(BT=None), *gauged("Fr 70")], fillet_welds_sound=True)
    assert life.outcome == OPEN


def test_a_date_on_a_later_survey_brings_the_validity_forward():
    life = begun()
    visit(life, valid_until="2029-01-01")
    assert [life.on(day).outcome for day in ("2026-05-31", "2029-01-01", "2029-01-02")] == [
        *("not_yet_applicable", GOOD, OPEN)
    ]
    assert life.on(VISIT).due == date(2029, 1, 1)


@pytest.mark.parametrize(
    ("found", "work"),
    [
        ({"DK": 17}, {"readings": gauged()}),
        ({"welds": False}, {"fillet_welds_sound": True}),
        ({"repairs": box.renewals("DK", 30, "P")}, None),
    ],
)
def test_what_is_withdrawn_must_be_gauged_or_recorded_again(found, work):
    life = begun(**found)
    life.withdraw(life.open[0])
    assert (life.outcome, life.open) == (OPEN if work else GOOD, [])
    visit(life, **work or {})
    assert life.outcome == GOOD


def test_a_follow_up_corrects_a_section():
    life = begun(DK=17)
    life.follow_up(1, readings=[*gauged(), *gauged("Fr 70")], completed=LATER)
    assert (life.outcome, life.closures, life.valid_until) == (GOOD, ["correction"], "2031-06-01")


@pytest.mark.parametrize(
    ("edited", "asked"),
    [
        (ship(name="RENAMED"), []),
        (ship(breadth_m=21), [1, 2]),
        (ship(first={"deck_at_side_m": 10.1}), [1, 2]),
        (ship(renewal_survey_due="2026-09-01"), [1]),
    ],
)
def test_an_edit_asks_for_a_follow_up_of_each_survey_that_used_the_value(edited, asked):
    life = begun()
    visit(life, readings=deck(19))
    visit(life, LATER)
    life.edit(edited)
    assert life.follow_ups == [(number, "edit") for number in asked]


def test_an_edit_of_a_section_that_was_not_gauged_asks_for_nothing():
    life, data = begun(), ship()
    data["sections"][2]["deck_at_side_m"] = 10.1
    life.edit(data)
    assert life.outcome == GOOD


def test_a_renamed_section_keeps_its_finding():
    life = begun(DK=17)
    life.edit(ship(first={"name": "Frame 60"}))
    assert (life.outcome, [each["place"] for each in life.open]) == (BAD, [{"section": "Frame 60"}])
    assert next(iter(life.history.statuses)).outcomes_by_place(life.status) == {
        "Frame 60": BAD,
        "Fr 70": GOOD,
    }


def test_a_member_that_is_added_to_the_record_alone_is_an_edit():
    life, data = begun(), ship()
    data["sections"][0]["plates"].append({"id": "ST1", "thickness_mm": 20, "added": True} | STRAP)
    life.edit(data)
    assert life.follow_ups == [(1, "edit")]


def test_a_strap_counts_in_a_file_that_has_no_history():
    readings = [*gauged(DK=17), *gauged("Fr 70")]
    campaign = {"kind": "renewal", "completed": FIRST, "fillet_welds_sound": True, "readings": readings}
    data = {"format": 1, "ship": ship(), "campaign": campaign | {"repairs": strap(20)}}
    assert assess(parse_survey_file(data, box.DAY), box.DAY)["hull_girder"]["outcome"] == GOOD


def open_since(life):
    return [each["found"]["campaign"] for each in life.open]


@pytest.mark.parametrize("first", [[], strap(2)])
def test_a_strap_counts_once_and_for_no_more_than_its_area(first):
    """The deck needs 3,600 cm². It has 3,400 cm², and the strap adds 160 cm²."""
    life = begun(DK=17, repairs=first)
    visit(life, repairs=strap(2))
    assert open_since(life) == [1]


def test_a_visits_finding_is_judged_again_on_the_thicknesses_that_it_took():
    life = begun()
    visit(life, readings=deck(17))
    visit(life, LATER, repairs=box.renewals("SS", 20))
    assert open_since(life) == [2]


def test_withdrawing_a_queried_renewal_leaves_the_wasted_deck():
    life = begun(DK=17, repairs=box.renewals("DK", 30))
    for query in life.open:
        life.withdraw(query)
    assert (life.outcome, [each["kind"] for each in life.open]) == (BAD, ["section"])


def test_a_later_section_counts_towards_the_extent_only_once_it_passes():
    life = Life(ship(), "hull_girder")
    life.survey("renewal", FIRST, readings=gauged(), fillet_welds_sound=True)
    visit(life, readings=gauged("Fr 80", BT=None))
    assert life.outcome == OPEN
    visit(life, LATER, readings=gauged("Fr 70"))
    assert life.outcome == GOOD


@pytest.mark.parametrize("found", [{"DK": 23}, {"repairs": box.renewals("DK", 30)}])
def test_a_finding_at_a_strip_names_it_and_leaves_the_record_with_its_member(found):
    life, data = begun(**found), ship()
    assert life.open[0]["where"] == "Section Fr 60, DK port plate"
    data["sections"][0]["plates"][0] |= {"id": "DK2", "from_m": [0.01, 10]}
    life.edit(data)
    assert [each["on_record"] for each in life.open] == [False, False]


@pytest.mark.parametrize(("mean", "outcome"), [(17, OPEN), (16, BAD)])
def test_a_withdrawal_holds_through_a_follow_up_only_for_the_same_readings(mean, outcome):
    life = begun(DK=17)
    life.withdraw(life.open[0])
    life.follow_up(1, readings=[*gauged(DK=mean), *gauged("Fr 70")])
    assert life.outcome == outcome


def test_a_visits_finding_closes_on_the_thicknesses_that_it_took():
    life = begun(ship(LOW_LIMITS))
    visit(life, readings=deck(15))
    assert life.outcome == BAD
    visit(life, LATER, repairs=box.renewals("DK", 17.8))
    assert life.outcome == GOOD


def test_an_evaluation_that_counts_takes_no_earlier_thickness_when_it_is_judged_again():
    life = begun(ship(LOW_LIMITS))
    life.survey(
        "renewal", NEXT, readings=[*gauged(DK=17.8, SS=None), *gauged("Fr 70")], fillet_welds_sound=True
    )
    visit(life, "2031-06-01", repairs=box.renewals("BT", 20))
    assert open_since(life) == [2]


def test_one_later_survey_that_finds_the_welds_sound_is_enough():
    life = begun(welds=False)
    visit(life)
    visit(life, LATER, fillet_welds_sound=True)
    assert life.outcome == GOOD


@pytest.mark.parametrize(("limits", "remedy"), [(LIMITS, "area or the section"), (None, "or show that")])
def test_a_sections_finding_says_which_flange_to_restore(limits, remedy):
    [finding] = begun(ship(limits), DK=17).open
    assert finding["required"].startswith("Renew or reinforce the deck members")
    assert (finding["where"], remedy in finding["required"]) == ("Section Fr 60", True)


def test_the_order_of_members_and_openings_is_no_edit():
    holes = [{"breadth_m": 0.1, "length_m": 0.2}, {"breadth_m": 0.2, "length_m": 0.2}]
    data = ship(first=box.section(deck={"openings": holes}))
    life = begun(data)
    data["sections"][0]["plates"][0]["openings"].reverse()
    data["sections"][0]["plates"].reverse()
    life.edit(data)
    assert life.follow_ups == []


def test_a_member_that_is_not_marked_as_added_is_no_strap():
    life, data = begun(DK=17), ship()
    data["sections"][0]["plates"].append({"id": "ST1", "thickness_mm": 20} | STRAP)
    life.edit(data)
    visit(life, repairs=box.renewals("ST1", 20))
    assert (open_since(life), life.follow_ups) == ([1], [(1, "edit")])


def test_a_visits_result_says_whether_the_ship_has_an_evaluation_that_counts():
    life = Life(ship(), "hull_girder")
    visit(life, FIRST, fillet_welds_sound=False)
    assert not life.result["hull_girder"]["counts"]
    assert "Only a renewal survey" in " ".join(life.on(FIRST).reasons)
    next_renewal(life)
    visit(life, "2031-06-01")
    assert life.result["hull_girder"]["counts"]


def test_one_point_of_over_three_times_as_built_is_queried_beside_thin_points():
    """The mean is 19.8 mm on a deck of 20 mm, but only because of the point of 61 mm."""
    life = begun()
    visit(life, readings=[each | {"points_mm": [*[17.6] * 19, 61]} for each in gauged(BT=None, SS=None)])
    assert (life.outcome, [each["kind"] for each in life.open]) == (OPEN, ["query"] * 2)
