"""Later repairs of the side frames: what they close, and when they make a frame count as visited."""

import pytest

from tests.rules.engine.sample import reading, renewal, repair, webs

from .frames import (
    BAD,
    BRACKETS,
    GOOD,
    LATER,
    NEW_FLANGES,
    OPEN,
    begun,
    kinds,
    sampled,
    ship,
    visit,
    weak_life,
    whole,
)


@pytest.mark.parametrize(
    ("found", "work", "is_visited"),
    [
        (weak_life, NEW_FLANGES, False),
        (weak_life, [renewal("C", 12)], True),
        (lambda: begun(webs(D=9.5)), [renewal("D", 12)], False),
        (lambda: begun(webs(D=9.5)), [renewal("D", 18, "shell")], True),
    ],
)
def test_only_a_renewal_that_answers_no_finding_visits_its_frame(found, work, is_visited):
    life = found()
    visit(life, repairs=work)
    assert bool(life.result["inherited_readings"]) == is_visited


def test_a_later_reading_of_a_pit_does_not_replace_a_deeper_one():
    life = begun(whole(D={"mean": 12, "pit_mm": 5}))
    visit(life, readings=[reading("D", pit_mm=11)], repairs=[repair("coating", zone="A")])
    assert (life.outcome, kinds(life)) == (BAD, ["renewal"])


@pytest.mark.parametrize(("width_mm", "left"), [(None, 1), (100, 2)])
def test_a_flange_that_is_renewed_again_keeps_its_width_unless_it_is_given_another(width_mm, left):
    life = weak_life(repairs=NEW_FLANGES[:1])
    visit(life, repairs=[renewal("A", 30, "flange", width_mm=width_mm), NEW_FLANGES[1]])
    assert kinds(life).count("reinforcement") == left


def test_a_visit_takes_the_latest_state_of_a_coating():
    life = begun(webs(D={"mean": 12, "coating": "as_new"}))
    visit(life, readings=[reading("D", coating="poor")])
    visit(life, LATER, readings=[reading("A", 13)])
    assert [each.get("coating") for each in life.result["inherited_readings"]] == [None, None, "poor"]


def test_a_thick_renewal_is_queried_though_the_visit_did_not_gauge_that_part():
    life = begun(sampled("21"))
    visit(life, repairs=[renewal("D", 120)])
    assert (life.outcome, kinds(life)) == (OPEN, ["query"])


def test_a_follow_up_may_add_a_defect_that_nobody_has_repaired():
    life = begun(sampled("21"))
    assert life.outcome == GOOD
    life.follow_up(1, readings=whole(D={"mean": 12, "defect": "crack"}))
    assert (life.outcome, kinds(life)) == (BAD, ["defect"])


@pytest.mark.parametrize("found", [{"D": 9}, {"D": 9.5}])
def test_a_thicker_reading_closes_nothing_though_the_frame_is_repaired_elsewhere(found):
    life = begun(whole(**found))
    before = kinds(life)
    visit(life, readings=webs(), repairs=[repair("coating", zone="A")])
    assert (life.outcome, kinds(life)) == (BAD, before)


def test_a_coating_is_no_longer_as_new_once_a_later_reading_does_not_say_so():
    life = begun(webs(D={"mean": 12, "coating": "as_new"}))
    visit(life, readings=webs())
    visit(life, LATER, readings=[reading("A", 13)])
    assert [each.get("coating") for each in life.result["inherited_readings"]] == [None] * 3


def test_a_renewal_that_answers_two_findings_is_measured_against_the_greater():
    """Zone A needs 13.5 mm, and the crack only the 13 mm as built. Twice 13.5 mm raises no query."""
    life = begun(whole(A={"mean": 9, "defect": "crack"}), ship({"integral_brackets": False}))
    visit(life, repairs=[renewal("A", 27)])
    assert life.outcome == GOOD


def test_a_visit_that_gauges_the_worn_web_again_has_its_own_findings():
    life = begun(webs(D=9.5))
    visit(life, readings=[reading("D", 9.4)])
    own = [each["kind"] for each in life.open if each["found"]["campaign"] == 2]
    assert sorted(own) == ["coating", "coating", "tripping_brackets"]  # Zones C and D need coating.


def test_a_later_grade_of_the_coating_alone_does_not_close_an_action():
    life = begun(webs(C=None, D=9.5), repairs=[BRACKETS, repair("coating", zone="D")])
    visit(life, readings=[reading("C", coating="as_new")], repairs=[repair("coating", zone="A")])
    assert [(each["place"]["zone"], each["found"]["campaign"]) for each in life.open] == [("C", 1)]
