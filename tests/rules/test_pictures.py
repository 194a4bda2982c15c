import pytest

from rules import engine, pictures
from tests import cases


@pytest.mark.parametrize("name", cases.names("bulk-*"))
def test_a_frame_looks_clear_only_if_the_case_leaves_no_action_open(name):
    expected = {(f["frame"], f["side"]): f for f in cases.expected(name)["annex_2"]["frames"]}
    for frame in engine.assess(cases.survey(name), cases.AS_OF)["annex_2"]["frames"]:
        states, case = pictures.zone_states(frame), expected[frame["frame"], frame["side"]]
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
    assert set(pictures.hold_states(result).values()) == {"compliant"}
