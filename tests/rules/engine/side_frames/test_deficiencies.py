"""A ship built to annex 1 is not compliant while it is damaged or wasted.

Its zone C has a web of 15 mm, a flange of 20 mm and a shell of 18 mm.
"""

from functools import partial

import pytest

from rules.engine import assess
from rules.engine.side_frames import assess_side_frames
from tests.rules.engine import sample
from tests.rules.engine.side_frames.annex1.test_checks import ship

reading = partial(sample.reading, frame="11")
renewal = partial(sample.renewal, frame="11")
ALLOWANCE = {"web": 20, "flange": 30, "shell": 10}
NO_WEB = {"flange": 30, "shell": 10}
CRACK = reading("C", 15, defect="crack")
BAD, OPEN, GOOD = "not_compliant", "incomplete", "compliant"


@pytest.mark.parametrize(
    ("allowance", "readings", "repairs", "codes", "outcome"),
    [
        (None, [CRACK], [], ["open_defect"], BAD),
        (None, [CRACK], [sample.repair("defect", "11", zone="C")], [], GOOD),
        (None, [CRACK], [renewal("C", 15)], [], GOOD),
        (None, [], [renewal("C", 14.9)], ["thin_renewal"], BAD),
        (None, [], [renewal("A", 19.9, "tank")], ["thin_renewal"], BAD),
        (ALLOWANCE, [reading("C", 12)], [], [], GOOD),
        (ALLOWANCE, [reading("C", 11.99)], [], ["past_allowance"], BAD),
        (ALLOWANCE, [reading("C", 5)], [renewal("C", 15)], [], GOOD),
        (ALLOWANCE, [reading("C", 14, "flange")], [], [], GOOD),
        (ALLOWANCE, [reading("C", 13.9, "flange")], [], ["past_allowance"], BAD),
        (ALLOWANCE, [reading("C", 16.1, "shell")], [], ["past_allowance"], BAD),
        ({"flange": 0, "shell": 0}, [reading("C", 17.9, "shell")], [], ["past_allowance"], BAD),
        (NO_WEB, [reading("C", 11.25)], [], [], GOOD),
        (NO_WEB, [reading("C", 11.24)], [], ["no_allowance"], OPEN),
        (None, [reading("C", 13.4, "shell")], [], ["no_allowance"], OPEN),
        (None, [reading("A", 10, "tank")], [], [], GOOD),
        (None, [reading("C", 15, pit_mm=11.25)], [], [], GOOD),
        (None, [reading("C", 15, pit_mm=11.24)], [], ["deep_pit"], OPEN),
        (None, [reading("A", None, "tank", pit_mm=13.9)], [], ["deep_pit"], OPEN),
        (None, [reading("C", 15, pit_mm=5)], [renewal("C", 15)], [], GOOD),
        (None, [reading("C", 15, pitting_percent=50)], [], [], GOOD),
        (None, [reading("B", 5), CRACK], [], ["no_allowance", "open_defect"], BAD),
    ],
)
def test_the_side_structure_on_annex_1(allowance, readings, repairs, codes, outcome):
    survey = sample.survey(ship(class_allowance_percent=allowance), readings, repairs)
    result = assess(survey, sample.AS_OF)
    side = result["side_structure"]
    assert assess_side_frames(survey.ship, survey.campaign, sample.AS_OF).side_structure == side
    assert (side["outcome"], side["basis"], side["valid_until"]) == (outcome, "annex_1", None)
    assert sample.codes(result["annex_1"]["deficiencies"]) == codes
    assert sample.codes(result["missing"]) == [each for each in codes if each in ("no_allowance", "deep_pit")]


@pytest.mark.parametrize(
    ("part", "grade", "outcome"),
    [("web", "A", BAD), ("flange", "A", BAD), ("web", "AH32", GOOD), ("shell", "A", GOOD)],
)
def test_a_renewal_in_weaker_steel(part, grade, outcome):
    result = sample.result(ship({"yield_mpa": 315}), [], [renewal("C", 20, part, grade=grade)])
    assert (result["side_structure"]["basis"], result["side_structure"]["outcome"]) == ("annex_1", outcome)


def test_a_deficiency_has_its_place_and_the_thickness_to_fit():
    result = sample.result(ship(), [reading("D", 10, "flange", side="S")])
    [found] = result["annex_1"]["deficiencies"]
    place = {"hold": 1, "frame": "11", "side": "S", "zone": "D", "part": "flange", "min_thickness_mm": 20}
    assert found.items() >= place.items()


def test_a_ship_on_annex_2_has_no_deficiencies():
    assert sample.result(sample.ship(), sample.webs(C=5))["annex_1"]["deficiencies"] == []


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (reading("C", 10), {"cause": "wastage", "min_thickness_mm": 15, "min_yield_mpa": 235}),
        (
            reading("C", None, "flange", pit_mm=5),
            {"cause": "pitting", "min_thickness_mm": 20, "min_yield_mpa": 235, "min_width_mm": 150},
        ),
        (reading("C", 10, "shell"), {"cause": "wastage", "min_thickness_mm": 18}),
    ],
)
def test_the_action_of_a_deficiency_renews_the_part_as_built(found, expected):
    [deficiency] = sample.result(ship(), [found])["annex_1"]["deficiencies"]
    assert (
        deficiency["action"]
        == {"kind": "renewal", "zone": "C", "part": found["part"], "done": False} | expected
    )
