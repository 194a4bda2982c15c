"""The ship's outcome. The box was delivered on 1 June 2016, and its certificate expires ten years later."""

import json
from datetime import date

import pytest

from rules.engine.hull_girder import assess_hull_girder, evaluation_of, hull_girder_status
from tests.rules.engine.hull_girder import box
from tests.rules.engine.hull_girder.box import assess, renewals, section

FAILING = {"DK": 10}


def codes(result):
    return [gap["code"] for gap in result["missing"]]


@pytest.mark.parametrize(("length", "outcome"), [(129.99, "not_applicable"), (130, "compliant")])
def test_it_applies_from_130_m(length, outcome):
    assert assess(box.ship(load_line_length_m=length))["outcome"] == outcome


@pytest.mark.parametrize(
    ("day", "outcome", "words"),
    [
        (date(2026, 5, 31), "not_yet_applicable", "on 1 Jun 2026"),
        (date(2026, 6, 1), "compliant", "until 1 Jun 2031"),
        (date(2031, 6, 1), "compliant", "until 1 Jun 2031"),
        (date(2031, 6, 2), "incomplete", "expired on 1 Jun 2031"),
    ],
)
def test_a_stored_evaluation_follows_the_calendar(day, outcome, words):
    status = hull_girder_status(json.loads(json.dumps(evaluation_of(assess()))), day)
    assert status.outcome == assess(as_of=day)["outcome"] == outcome
    assert words in status.reasons[0]


def test_a_failure_outlasts_its_expiry_and_is_told_before_the_rule_applies():
    failed = assess(gauged=FAILING)
    assert hull_girder_status(failed, date(2040, 1, 1)).outcome == "not_compliant"
    assert "deck modulus" in hull_girder_status(failed, date(2026, 1, 1)).reasons[1]


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"completed": "2026-05-31"}, "renewal_survey"),
        ({"kind": "intermediate"}, "renewal_survey"),
        ({"kind": "occasional"}, "renewal_survey"),
        ({"fillet_welds_sound": None}, "fillet_welds"),
        ({"fillet_welds_sound": False}, "fillet_welds"),
        ({"readings": []}, "extent"),
    ],
)
def test_what_leaves_the_evaluation_incomplete(given, code):
    result = assess(**given)
    assert (result["outcome"], codes(result)) == ("incomplete", [code])
    assert result["counts"] == (result["valid_until"] is not None) == (code != "renewal_survey")


def test_no_campaign_is_incomplete_with_the_as_built_figures():
    result = assess_hull_girder(box.ship(), None, box.DAY)
    assert (result["outcome"], codes(result)) == ("incomplete", ["campaign"])
    assert result["sections"][0]["as_built"]["inertia_m4"] == pytest.approx(23.333, abs=0.001)


def test_the_day_stands_in_for_a_missing_completion_date():
    assert assess(completed=None) == assess()


@pytest.mark.parametrize(
    ("due", "own", "until"),
    [
        ("2027-09-02", None, "2027-09-02"),  # more than 15 months on
        ("2027-09-01", None, "2031-06-01"),  # an early survey restarts the cycle
        ("2026-09-02", None, "2031-06-01"),
        ("2026-09-01", None, "2031-09-01"),  # 63 months on
        ("2026-06-01", "2030-01-01", "2030-01-01"),
        ("2026-06-01", "2032-01-01", "2031-06-01"),
    ],
)
def test_validity(due, own, until):
    assert assess(box.ship(renewal_survey_due=due), valid_until=own)["valid_until"] == until


@pytest.mark.parametrize(
    ("delivered", "stations", "outcome"),
    [
        ("2011-06-01", [37.5, 112.5], "compliant"),
        ("2011-06-01", [37.4, 112.5], "incomplete"),
        ("2011-06-01", [37.5, 112.6], "incomplete"),
        ("2011-06-01", [70, 70], "incomplete"),
        ("2011-05-31", [60, 70], "incomplete"),
        ("2011-05-31", [60, 70, 80], "compliant"),
    ],
)
def test_extent(delivered, stations, outcome):
    sections = [section(f"S{index}", x_m) for index, x_m in enumerate(stations)]
    assert assess(box.ship(*sections, keel_laid="2010-01-01", delivered=delivered))["outcome"] == outcome


def test_one_bad_section_is_enough_to_be_adverse_and_to_choose_the_table():
    """The deck is renewed at Fr 60, and still wasted at Fr 70."""
    later = assess(gauged=FAILING, kind="intermediate", repairs=renewals("DK", 20))
    assert [each["outcome"] for each in later["sections"]] == ["compliant", "not_compliant"]
    assert later["adverse"]
    assert later["report_table"] == 2


def test_a_diminution_that_the_moduli_clear_is_not_adverse():
    tanker = box.ship(section(required_cm3={"deck": 1e6, "bottom": 1e6}))
    later = assess(tanker, {"DK": 17}, kind="intermediate")
    assert (later["sections"][0]["outcome"], later["sections"][0]["basis"]) == (
        "compliant",
        "section_modulus",
    )
    assert not later["adverse"]
