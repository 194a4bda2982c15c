import pytest

from rules import engine
from rules.display.hull_girder import gauged_section
from rules.display.side_frames import hold_states, zone_states
from tests import cases


@pytest.mark.parametrize("name", cases.names("bulk-*"))
def test_a_frame_looks_clear_only_if_the_case_leaves_no_action_open(name):
    expected = {(f["frame"], f["side"]): f for f in cases.expected(name)["annex_2"]["frames"]}
    for frame in engine.assess(cases.survey(name), cases.AS_OF)["annex_2"]["frames"]:
        states, case = zone_states(frame), expected[frame["frame"], frame["side"]]
        assert bool({"renew", "coat", "open"} & set(states.values())) == (case["status"] == "open")
        to_renew = {
            action["zone"]
            for action in case["actions"]
            if (action["kind"], action.get("part"), action["done"]) == ("renewal", "web", False)
        }
        assert {zone for zone, state in states.items() if state == "renew"} == to_renew


def test_advice_does_not_fail_the_holds_of_a_ship_built_to_annex_1():
    result = engine.assess(cases.survey("bulk-13"), cases.AS_OF)
    assert result["annex_2"]["outcome"] == "not_compliant"
    assert set(hold_states(result).values()) == {"compliant"}


def test_a_section_shows_its_as_built_axis_until_every_member_is_gauged():
    survey = cases.survey("tanker-03")
    results = engine.assess(survey, cases.AS_OF)["hull_girder"]["sections"]
    gauged, _, ungauged = map(gauged_section, survey.ship.sections, results)
    # The case's expected axes are 12.318051 m as gauged, and 12.621709 m as built.
    assert "Neutral axis, 12.32 m" in gauged
    assert "Neutral axis as built, 12.62 m" in ungauged
