"""Which surveys need a follow-up once the record or the earlier surveys have changed."""

import pytest

from tests.rules.engine import sample
from tests.rules.engine.sample import reading, renewal, repair, webs
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship

from . import girder
from .frames import BRACKETS, GOOD, INTERMEDIATE, LATER, OPEN, VISIT, begun, sampled, ship, visit
from .life import Life

EARLIER = "earlier_surveys"
#: At 650 mm deep, a web fails on d/t at 10 mm unless its frame has tripping brackets.
DEEP = {"frame": {"depth_mm": 650}, "lower_bracket": {"depth_mm": 980}}


def test_a_copy_that_makes_a_survey_occasional_gives_the_basis_back():
    life = begun(sampled("21"))
    life.follow_up(life.survey("intermediate", INTERMEDIATE, readings=webs()), kind="occasional")
    assert (life.outcome, life.status.basis.id) == (GOOD, 1)


def test_a_change_of_flag_asks_only_the_latest_basis():
    life = begun(sampled("21"), **sample.S31)
    life.survey("intermediate", INTERMEDIATE, readings=sampled("21"), **sample.S31)
    assert life.follow_ups == []
    life.edit(ship(flag="PA"))
    assert life.follow_ups == [(2, "flag")]


@pytest.mark.parametrize(("is_confirmed", "asked"), [(False, [(2, EARLIER)]), (True, [])])
def test_a_void_asks_for_a_follow_up_while_the_query_that_it_brings_is_open(is_confirmed, asked):
    life = begun(webs(), repairs=[renewal("D", 16)])
    visit(life, readings=webs(D=16))
    life.void(1)
    if is_confirmed:
        visit(life, LATER, confirmations=[{"query": life.open[0]["query"]["id"], "reason": "An old insert."}])
    assert life.follow_ups == asked


def test_a_survey_that_loses_its_findings_to_an_earlier_one_needs_a_follow_up():
    life = Life(ship(), "side_structure")
    visit(life, LATER, readings=webs(D=16))
    visit(life, readings=webs(), repairs=[renewal("D", 16)])
    assert (life.open, life.follow_ups) == ([], [(1, EARLIER)])


def test_brackets_that_are_accepted_late_ask_for_a_follow_up_of_the_survey_that_they_would_pass():
    life = Life(ship(DEEP), "side_structure")
    visit(life, LATER, readings=webs(D=9.9))
    visit(life, repairs=[BRACKETS])
    assert life.follow_ups == [(1, EARLIER)]


@pytest.mark.parametrize("gauged", [webs(D=9.9), []])
def test_a_void_asks_nothing_of_a_survey_that_fails_either_way(gauged):
    life = Life(ship(DEEP), "side_structure")
    visit(life, repairs=[BRACKETS])
    life.survey(
        "intermediate",
        INTERMEDIATE,
        readings=[*gauged, *webs("22"), reading("A", defect="crack", frame="23")],
    )
    life.void(1)
    assert life.follow_ups == []


def test_a_void_asks_nothing_of_a_later_visit_elsewhere():
    life = begun(sampled("22"), ship(DEEP))
    fitting = visit(life, repairs=[BRACKETS])
    visit(life, LATER, readings=webs("22"))
    life.void(fitting)
    assert (life.outcome, life.follow_ups) == (GOOD, [])


def needing_brackets(*found):
    """At 800 mm deep, a web fails on d/t even as built, so a frame with no brackets must be gauged."""
    built = {"frame": {"depth_mm": 800}, "lower_bracket": {"depth_mm": 1200, "panel_depth_mm": 700}}
    life = Life(ship(built), "side_structure")
    others = [
        repair("tripping_brackets", frame, side, thickness_mm=12)
        for frame in ("21", "22", "23", "24")
        for side in "PS"
    ]
    life.survey("renewal", "2026-11-30", repairs=others[1:])
    life.survey("intermediate", VISIT)
    visit(life, LATER, repairs=[BRACKETS])
    life.survey("intermediate", INTERMEDIATE, readings=[*sampled("22"), *found])
    return life


@pytest.mark.parametrize("has_later_visit", [False, True])
def test_a_void_asks_for_a_follow_up_of_a_basis_whose_ungauged_frame_needed_the_brackets(has_later_visit):
    life = needing_brackets()
    if has_later_visit:
        visit(life, "2030-02-01")
    assert life.outcome == GOOD
    life.void(3)
    assert (life.outcome, life.follow_ups) == (OPEN, [(4, EARLIER)])


def test_a_void_asks_nothing_of_a_basis_that_has_failed_already():
    life = needing_brackets(reading("B", part="flange", frame="11", defect="crack"))
    life.void(3)
    assert life.follow_ups == []


@pytest.mark.parametrize(
    ("data", "later", "asked"),
    [(ship(), [], [1]), (ship(), [reading("A", 13)], [1, 2]), (annex_1_ship(), [], [])],
)
def test_a_change_of_flag_asks_each_survey_that_annex_2_judged_under_s31(data, later, asked):
    life = begun([], data, **sample.S31)
    visit(life, readings=later, **sample.S31)
    life.edit(data | {"flag": "PA"})
    assert life.follow_ups == [(number, "flag") for number in asked]


def test_a_follow_up_under_s31_is_incomplete_without_the_new_flags_acceptance():
    life = begun(sampled("21"), **sample.S31)
    [stored] = life.accepted
    campaign = stored.campaign.model_copy(update={"rule_set_acceptance": None})
    life.accepted = [stored.model_copy(update={"campaign": campaign})]
    assert life.outcome == OPEN


def test_an_edit_of_a_frames_brackets_asks_the_visit_that_gauged_it():
    life = begun(sampled("22"))
    visit(life, readings=webs())
    life.edit(ship(frame={"tripping_brackets": ["P"]}))
    assert life.follow_ups == [(1, "edit"), (2, "edit")]


def test_a_survey_that_awaits_a_follow_up_says_so_once():
    life = begun(sampled("21"))
    life.edit(ship(draught_m=12.5))
    visit(life)
    assert [each["code"] for each in life.result["missing"]] == ["follow_up_needed"]


def test_an_edit_cannot_put_off_the_evaluation_of_the_hull_girder_before_its_follow_up():
    life = girder.begun(DK=17)
    life.edit(girder.ship(delivered="2020-01-01"))
    assert life.on(LATER).outcome == "not_compliant"


def test_entering_fitted_brackets_in_the_record_asks_nothing_of_an_old_survey_that_had_them():
    life = begun(sampled("21"), ship(DEEP), repairs=[BRACKETS])
    visit(life, readings=webs(D=9.9))
    life.edit(ship(DEEP, frame={"tripping_brackets": ["P"]}))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("21"))
    assert (life.outcome, life.follow_ups) == (GOOD, [])


def test_a_void_asks_a_visit_that_would_fail_beside_an_earlier_surveys_finding():
    life = begun(webs(A=9), ship(DEEP))
    fitting = visit(life, repairs=[BRACKETS])
    gauging = visit(life, LATER, readings=[reading("D", 9.9)])
    life.void(fitting)
    assert life.follow_ups == [(gauging, EARLIER)]


def test_an_edit_that_makes_a_ship_older_brings_it_under_the_regulation_at_once():
    life = begun(sampled("21"))
    life.edit(ship(keel_laid="2015-01-10", delivered="2015-12-01"))
    assert life.on("2026-11-30").outcome == "undetermined"


def test_an_edit_that_gives_a_young_ship_a_single_side_brings_it_under_the_regulation():
    life = begun([], ship(holds=[sample.hold(1, double_side_width_mm=1200)]))
    life.edit(ship(holds=[sample.hold(1)]))
    assert life.on("2026-11-30").outcome == "not_yet_applicable"


def test_a_change_of_flag_asks_nothing_of_the_hull_girder():
    life = girder.begun()
    life.edit(girder.ship(flag="GR"))
    assert (life.outcome, life.follow_ups) == (GOOD, [])
