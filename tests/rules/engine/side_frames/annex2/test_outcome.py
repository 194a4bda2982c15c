"""The extent of gauging, and the outcomes of holds and of annex 2."""

import pytest

from rules.engine import assess
from surveys.records import survey_file
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.sample import codes, gauged, hold, result, ship, webs

REDUCED = {"reduced_extent": {"holds": [1, 2], "reason": "Coating as new."}}


def delivered(day, **changes):
    return ship(keel_laid="2001-01-10", delivered=day, **changes)


def outcomes(assessed):
    return [each["outcome"] for each in assessed["annex_2"]["holds"]], assessed["annex_2"]["outcome"]


@pytest.mark.parametrize(
    ("kind", "day", "number", "percent"),
    [
        ("renewal", "2019-06-01", 1, 25),
        ("renewal", "2019-05-30", 2, 25),
        ("renewal", "2014-06-01", 2, 25),
        ("renewal", "2014-05-30", 3, 50),
        ("renewal", "2009-06-01", 3, 50),
        ("renewal", "2009-05-30", 4, 100),
        ("intermediate", "2021-12-01", 0, 25),
        ("intermediate", "2011-12-01", 2, 25),
        ("intermediate", "2011-11-30", 3, 50),
        ("occasional", "2006-12-01", 3, 50),
        ("occasional", "2006-11-30", 4, 100),
    ],
)
def test_the_extent_follows_the_ships_age_on_30_november_2026(kind, day, number, percent):
    annex_2 = result(delivered(day), kind=kind)["annex_2"]
    assert annex_2["survey_number"] == number
    assert [each["extent"]["required_percent"] for each in annex_2["holds"]] == [100, percent]


@pytest.mark.parametrize(("deadweight", "percent"), [(99_999, 25), (100_000, 50)])
def test_a_large_ship_is_gauged_to_half(deadweight, percent):
    holds = result(delivered("2016-12-01", deadweight_t=deadweight))["annex_2"]["holds"]
    assert holds[1]["extent"]["required_percent"] == percent


def test_with_no_campaign_everything_is_to_be_gauged():
    assessed = assess(survey_file(sample.ship_record(delivered="2020-01-01")), sample.AS_OF)
    assert assessed["annex_2"]["survey_number"] == 4
    assert assessed["annex_2"]["holds"][1]["extent"]["required_frames"] == 4
    assert assessed["side_structure"]["valid_until"] is assessed["bottom_inspection"] is None


@pytest.mark.parametrize(("count", "outcome"), [(4, "compliant"), (5, "incomplete")])
def test_a_quarter_of_the_frames_is_rounded_up(count, outcome):
    data = ship(holds=[hold(1, 1, 170, "H"), hold(2, count)])
    assert outcomes(result(data, gauged(data, "11", "21"), **REDUCED)) == (["compliant", outcome], outcome)


def test_each_side_must_reach_the_extent():
    assessed = result(ship(), gauged(ship(), "11") + gauged(ship(), "21", "22", sides="P"), **REDUCED)
    assert outcomes(assessed) == (["compliant", "incomplete"], "incomplete")
    assert assessed["annex_2"]["holds"][1]["gauged"] == {"P": 2, "S": 0}
    assert [(gap["code"], gap["hold"], gap["side"]) for gap in assessed["missing"]] == [
        ("extent_not_reached", 2, "S")
    ]


def test_any_action_even_if_done_calls_for_every_frame():
    assessed = result(ship(), gauged(ship(), "11", "21"), [sample.renewal("D", 12)], **REDUCED)
    assert assessed["annex_2"]["holds"][1]["extent"]["required_percent"] == 100
    assert outcomes(assessed)[1] == "incomplete"


def test_an_open_frame_outweighs_missing_data():
    assessed = result(ship(), webs(C=8))
    assert outcomes(assessed) == (["incomplete", "not_compliant"], "not_compliant")
    assert [each["open_actions"] for each in assessed["annex_2"]["holds"]] == [0, 2]


@pytest.mark.parametrize(
    ("more", "reduced", "outcome"),
    [
        ((), [], "incomplete"),
        (("23", "24"), [], "compliant"),
        ((), [2], "compliant"),
        ((), [1], "incomplete"),
    ],
)
def test_renewal_survey_3_gauges_a_second_hold_in_full(more, reduced, outcome):
    data = delivered("2011-12-01")
    assessed = result(
        data, gauged(data, "11", "21", "22", *more), reduced_extent={"holds": reduced, "reason": "New."}
    )
    assert outcomes(assessed) == (["compliant", "compliant"], outcome)
    assert codes(assessed["missing"]) == ["no_second_full_hold"] * (outcome == "incomplete")


@pytest.mark.parametrize(
    ("day", "sides", "outcome"),
    [("2011-12-01", "PS", "compliant"), ("2011-12-01", "P", "incomplete"), ("2016-12-01", "", "compliant")],
)
def test_the_second_full_hold_is_any_one_on_both_sides_and_only_at_survey_3(day, sides, outcome):
    data = delivered(day, holds=[hold(1, 1, 170, "H"), hold(2), hold(3, x_m=80)])
    readings = gauged(data, "11", "21", "22", "31", "32") + gauged(data, "33", "34", sides=sides)
    assert outcomes(result(data, readings)) == (["compliant"] * 3, outcome)


def test_half_of_a_long_hold_is_rounded_up():
    data = delivered("2011-12-01", holds=[hold(1, 1, 170, "H"), hold(2, 105, x_m=50)])
    assert result(data)["annex_2"]["holds"][1]["extent"]["required_frames"] == 53


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"hold_count": 3}, "hold_not_recorded"),
        ({"holds": [hold(2)], "hold_count": 2}, "hold_not_recorded"),
        ({"holds": [hold(1, 1, 170, "H"), hold(2, frame_count=5)]}, "frames_not_recorded"),
        ({"holds": [hold(1, 1, 170, "H"), hold(2, 0)]}, "frames_not_recorded"),
    ],
)
def test_a_record_that_is_not_whole_never_passes(changes, code):
    data = ship(**changes)
    assessed = result(data, gauged(data), **REDUCED)
    assert assessed["annex_2"]["outcome"] == "incomplete"
    assert code in codes(assessed["missing"])


def test_ice_frames_and_double_sides_are_left_out_but_their_readings_are_noticed():
    data = ship(holds=[hold(1, 1, 170, "H"), hold(2, double_side_width_mm=1200)])
    data["holds"][0]["frames"].append(
        {"number": "ice", "x_m": 171, "scantling": "F", "ice_intermediate": True}
    )
    assessed = result(data, gauged(data, "11") + webs(C=5) + webs("ice", C=5))
    assert outcomes(assessed) == (["compliant"], "compliant")
    assert {each["frame"] for each in assessed["annex_2"]["frames"]} == {"11"}
    assert codes(assessed["warnings"]) == ["no_flange_gauged", "entries_left_out", "entries_left_out"]


def test_an_ungauged_capesize_lacks_one_thing_a_hold():
    assessed = assess(survey_file(cases.survey("capesize").ship), cases.AS_OF)
    assert [gap["hold"] for gap in assessed["missing"] if gap["code"] == "extent_not_reached"] == [
        *range(1, 10)
    ]
    assert len(assessed["missing"]) <= 18


def test_a_gap_that_frames_share_is_said_once():
    assessed = result(ship(), [each for each in gauged(ship()) if each["zone"] != "A"])
    assert [gap["message"] for gap in assessed["missing"]] == [
        "Hold 1, frame 11 on both sides: the zone A web is not gauged.",
        "Hold 2, frames 21 to 24 on both sides: the zone A web is not gauged.",
    ]
