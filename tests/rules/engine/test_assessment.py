"""The parts of a result, joined."""

from datetime import date

import pytest

from rules.engine import assess
from rules.engine.bottom import bottom_inspection
from rules.engine.dates import survey_number
from surveys.records import parse_survey_file, survey_file
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.hull_girder import box
from tests.rules.engine.sample import codes, gauged, ship


@pytest.mark.parametrize(
    ("as_of", "outcome"), [(date(2030, 3, 1), "unrestricted"), (date(2030, 3, 2), "undetermined")]
)
def test_a_sound_survey_clears_the_ship_only_until_the_next_one_is_due(as_of, outcome):
    result = assess(sample.survey(ship(), gauged(ship())), as_of)
    assert (result["side_structure"]["outcome"], result["solas_xii_14"]["outcome"]) == ("compliant", outcome)


@pytest.mark.parametrize(("length", "missing"), [(150, ["flooding_not_recorded"]), (149, [])])
def test_the_flooding_strength_is_asked_for_where_the_regulation_applies(length, missing):
    data = ship(withstands_hold_flooding=None, load_line_length_m=length)
    assert codes(sample.result(data, gauged(data))["missing"]) == missing


def test_a_ship_with_no_single_side_hold_has_nothing_to_pass_and_nothing_to_supply():
    result = sample.result(ship(holds=[sample.hold(1, double_side_width_mm=1000)]))
    assert (result["annex_2"]["outcome"], result["missing"]) == ("incomplete", [])


@pytest.mark.parametrize(
    ("as_of", "outcome", "missing"),
    [(date(2026, 5, 31), "not_yet_applicable", []), (date(2026, 6, 1), "incomplete", ["campaign"])],
)
def test_a_tanker_with_no_sections_lacks_its_evaluation_once_that_is_due(as_of, outcome, missing):
    result = assess(survey_file(box.ship(sections=[])), as_of)
    assert (result["hull_girder"]["outcome"], codes(result["missing"])) == (outcome, missing)


@pytest.mark.parametrize(("case", "part"), [("bulk-11", "solas_xii_14"), ("tanker-07", "hull_girder")])
def test_a_ship_that_is_too_short_by_only_one_of_its_lengths_gets_a_warning(case, part):
    data = cases.raw(case)
    assert "lengths_differ" not in codes(assess(cases.survey(case), cases.AS_OF)["warnings"])
    data["ship"]["load_line_length_m"] = 108
    result = assess(parse_survey_file(data, cases.AS_OF), cases.AS_OF)
    assert result[part]["outcome"] == "not_applicable"
    assert "lengths_differ" in codes(result["warnings"])
    assert part == "hull_girder" or "rule length" in result[part]["reasons"][-1]


def test_a_record_that_lacks_hold_1_is_incomplete():
    data = ship(holds=[sample.hold(2)], hold_count=2)
    result = sample.result(data, gauged(data))
    assert (result["side_structure"]["outcome"], codes(result["missing"])) == (
        "incomplete",
        ["hold_not_recorded"],
    )


@pytest.mark.parametrize(("completed", "number", "dry_dock"), [("2012-01-01", 2, False), (None, 5, True)])
def test_the_ships_age_is_taken_at_completion_or_else_on_the_day(completed, number, dry_dock):
    survey = sample.survey(kind="intermediate", completed=completed)
    assert survey_number(survey.ship, survey.campaign, sample.AS_OF) == number
    assert bottom_inspection(survey.ship, survey.campaign, sample.AS_OF)["dry_dock_required"] == dry_dock


def test_a_ship_that_is_short_by_both_of_its_lengths_is_outside_the_regulation():
    result = sample.result(ship(holds=[sample.hold(1)], load_line_length_m=149, rule_length_m=147))
    assert result["solas_xii_14"]["outcome"] == "not_applicable"
