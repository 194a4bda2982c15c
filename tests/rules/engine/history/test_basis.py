"""The extent of the side frames' basis, as later surveys raise it, complete it or take over from it."""

import pytest

from rules.engine.assessments import SIDE_FRAMES
from tests.rules.engine import sample
from tests.rules.engine.hull_girder import box
from tests.rules.engine.sample import gauged, hold, reading, renewal, repair, webs
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship

from . import girder
from .frames import (
    BAD,
    BRACKETS,
    GOOD,
    INTERMEDIATE,
    LATER,
    NEW_FLANGES,
    OPEN,
    PITTED,
    begun,
    sampled,
    ship,
    visit,
    whole,
)
from .life import Life

RENEWED = {"readings": [reading("D", 9)], "repairs": [renewal("D", 12)]}
REST = "22", "23", "24"


@pytest.mark.parametrize(
    ("between", "readings", "is_basis"),
    [
        ([], sampled("22"), False),
        ([], whole(), True),
        (gauged(ship(), *REST, sides="P"), sampled("22"), False),
        (gauged(ship(), *REST), sampled("22"), True),
    ],
)
def test_a_visit_does_not_take_over_while_wastage_asks_for_the_whole_hold(between, readings, is_basis):
    life = begun(sampled("21"))
    visit(life, **RENEWED)
    visit(life, "2027-07-01", readings=between)
    number = visit(life, LATER, readings=readings)
    assert (life.status.basis.id == number, life.outcome) == (is_basis, GOOD if is_basis else OPEN)


def test_wastage_in_one_hold_does_not_ask_a_visit_for_the_whole_of_another():
    life = begun(sampled())
    visit(life, readings=[reading("D", 9, frame="11")], repairs=[renewal("D", 17, frame="11")])
    number = visit(life, LATER, readings=sampled("22"))
    assert (life.status.basis.id, life.outcome) == (number, GOOD)


def test_a_quarter_of_each_hold_is_the_full_extent_where_it_is_reduced():
    data = ship(holds=[hold(1, 4, 170, "H"), hold(2)])
    life = begun(gauged(data), data)
    reduced = {"holds": [1], "reason": "No diminution, and the coating is as new."}
    number = visit(life, readings=gauged(data, "11", "21"), reduced_extent=reduced)
    assert life.status.basis.id == number


def test_at_survey_3_one_further_hold_in_full_is_enough():
    data = ship(holds=[hold(1, 1, 170, "H"), hold(2, 2), hold(3, 2, 80)])
    life = begun(gauged(data), data)
    number = visit(life, "2032-06-01", readings=gauged(data, "11", "21", "22", "31"))
    assert life.status.basis.id == number


def test_a_visit_elsewhere_does_not_hide_a_frame_that_the_basis_renewed_but_did_not_gauge():
    life = begun(sampled("21", "22", "23"), repairs=[renewal("D", 12, frame="24")])
    visit(life, readings=[reading("A", 13)])
    assert (life.outcome, life.open) == (OPEN, [])


def test_wastage_that_a_visit_only_took_from_an_earlier_survey_raises_no_extent():
    life = begun(whole(D=9))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    visit(life, "2030-02-01", readings=[reading("A", 13)], repairs=[renewal("D", 12)])
    assert life.outcome == GOOD


def test_one_zone_that_needs_coating_raises_the_extent():
    life = begun(sampled("21"))
    coated = [repair("coating", zone=zone) for zone in "CD"]
    visit(life, readings=[reading("D", 9.5)], repairs=[BRACKETS, *coated])
    assert (life.outcome, life.open) == (OPEN, [])


@pytest.mark.parametrize(
    ("built", "flange"),
    [
        ({"lower_bracket": {"depth_mm": 550}}, reading("A", 12.5, "flange")),
        (sample.SHORT | {"frame": {"depth_mm": 400, "flange_width_mm": 100}}, reading("B", 15.5, "flange")),
    ],
)
@pytest.mark.parametrize("others", [[], [reading("D", 12)]])
def test_a_wasted_flange_that_calls_for_reinforcement_raises_the_extent(built, flange, others):
    plating = [each | {"side": side} for each in sample.plating() for side in "PS"]
    life = begun([*sampled("21"), *plating], ship(built))
    assert life.outcome == GOOD
    visit(life, readings=[flange, *others], repairs=NEW_FLANGES)
    assert (life.outcome, life.open) == (OPEN, [])


@pytest.mark.parametrize(
    ("readings", "outcome"),
    [
        (sampled("21"), GOOD),
        (sampled(), OPEN),
        ([*sampled(), *webs()], OPEN),
        (whole(D=None), OPEN),
        (whole(D=PITTED), OPEN),
        (whole(D=9), BAD),
    ],
)
def test_a_visit_shows_each_hold_as_the_ships_history_leaves_it(readings, outcome):
    life = begun(readings)
    visit(life, readings=[reading("A", 17, frame="11")])
    annex_2 = life.result["annex_2"]
    assert [annex_2["outcome"], *(each["outcome"] for each in annex_2["holds"])] == [outcome, GOOD, outcome]
    assert SIDE_FRAMES.outcomes_by_place(life.status) == {"1": GOOD, "2": outcome}


def test_a_visit_is_incomplete_under_annex_2_while_the_record_lacks_a_hold():
    life = begun(sampled("21"), ship(hold_count=3))
    visit(life)
    assert (life.outcome, life.result["annex_2"]["outcome"]) == (OPEN, OPEN)


def test_on_annex_1_a_hold_needs_no_readings():
    life = begun([], annex_1_ship())
    visit(life)
    assert (SIDE_FRAMES.outcomes_by_place(life.status), life.result["missing"]) == ({"1": GOOD}, [])


def test_no_hold_has_an_outcome_before_the_first_survey():
    assert SIDE_FRAMES.outcomes_by_place(Life(ship(), "side_structure").status) == {}


def test_a_survey_of_a_ship_with_no_single_side_hold_is_not_compliant():
    life = begun([], ship(holds=[hold(1, double_side_width_mm=1200)]))
    visit(life)
    assert (life.outcome, life.on(LATER).outcome) == (OPEN, "not_applicable")


def test_a_periodic_survey_is_the_basis_however_little_it_gauges():
    life = begun(sampled("21"))
    number = life.survey("intermediate", INTERMEDIATE, readings=webs())
    assert (life.status.basis.id, life.outcome) == (number, OPEN)


def test_a_periodic_survey_takes_over_from_a_basis_that_awaits_readings():
    life = begun(sampled("21"))
    visit(life, **RENEWED)
    number = life.survey("intermediate", INTERMEDIATE, readings=sampled("22"))
    assert (life.status.basis.id, life.outcome) == (number, GOOD)


def test_a_periodic_survey_may_shorten_the_validity():
    life = Life(ship(), "side_structure")
    life.survey("intermediate", "2029-06-01", readings=sampled("21"))
    life.survey("renewal", "2029-09-01", readings=sampled("21"))
    assert life.valid_until == "2030-03-01"


def test_at_survey_3_a_basis_with_no_second_hold_in_full_stays_incomplete():
    life = Life(ship(), "side_structure")
    life.survey("renewal", "2031-11-30", readings=sampled("21", "22"))
    visit(life, "2032-01-01")
    assert (life.outcome, len(life.result["missing"])) == (OPEN, 1)


def test_a_visit_shows_its_own_frames_and_those_that_the_basis_lacks():
    life = begun([*sampled("22", "23", "24"), *webs(D=None)], ship({"web_mm": {"C": 9.5}}))
    visit(life, readings=webs("11", A=17, B=17, C=17, D=17))
    shown = {(each["frame"], each["side"]): each["status"] for each in life.result["annex_2"]["frames"]}
    assert [shown[at] for at in (("11", "P"), ("21", "P"), ("22", "P"))] == [
        "satisfactory",
        OPEN,
        "not_gauged",
    ]


def test_a_combination_carriers_visit_raises_the_extent_though_it_also_gauges_a_section():
    life = begun(sampled("21"), ship(type="combination_carrier", sections=[box.section(x_m=100)]))
    visit(life, readings=[reading("D", 9), *girder.deck(20)], repairs=[renewal("D", 12)])
    assert life.outcome == OPEN


def test_one_gauged_zone_that_needs_coating_raises_the_extent_beside_one_that_was_not_gauged():
    coated = [repair("coating", zone=zone) for zone in "BCD"]
    life = begun(webs(C=9.5), repairs=[BRACKETS, *coated])
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    visit(life, "2030-02-01", readings=[reading("D", 9.5)], repairs=coated)
    assert (life.outcome, life.open) == (OPEN, [])


def test_a_reinforcement_for_an_earlier_surveys_readings_raises_no_extent():
    life = begun([*webs(), *sample.plating(12.5)], ship({"lower_bracket": {"depth_mm": 550}}))
    plating = [each | {"frame": "24", "side": side} for each in sample.plating() for side in "PS"]
    life.survey("intermediate", INTERMEDIATE, readings=[*sampled("24"), *plating])
    visit(life, "2030-02-01", readings=[reading("C", 12), reading("A", 13, frame="24")], repairs=NEW_FLANGES)
    assert life.outcome == GOOD


def test_a_visit_may_gauge_only_a_pit_on_a_frame_that_the_basis_left_out():
    life = begun(sampled("22"))
    visit(life, readings=[reading("D", pit_mm=11)])
    assert life.outcome == GOOD


def test_a_reading_of_an_ice_frame_is_left_out():
    data = ship()
    data["holds"][1]["frames"].append(
        {"number": "ice", "x_m": 103.5, "scantling": "F", "ice_intermediate": True}
    )
    assert begun([*sampled("21"), reading("D", 16, frame="ice")], data).outcome == GOOD


def test_a_crack_raises_no_extent_though_its_web_is_gauged_too():
    life = begun(sampled("21"))
    visit(life, readings=webs(D={"mean": 12, "defect": "crack"}), repairs=[repair("defect", zone="D")])
    assert life.outcome == GOOD


def test_a_combination_carriers_intermediate_survey_takes_the_earlier_thicknesses_of_its_section():
    data = ship(type="combination_carrier", sections=[box.section(x_m=100)])
    life = begun([*sampled("21"), *girder.gauged(BT=19)], data)
    life.survey("intermediate", INTERMEDIATE, readings=[*sampled("21"), *girder.deck(20)])
    inherited = {each["member"]: each["points_mm"] for each in life.result["inherited_readings"]}
    assert inherited == {"BT": [19], "SS": [20]}
