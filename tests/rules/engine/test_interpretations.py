"""A result lists the interpretations and the limits of the calculation that concern it."""

import re
from pathlib import Path

import pytest

from rules.engine import INTERPRETATIONS, assess, interpretations_of, outside_the_calculation
from surveys.records import SurveyFile, parse_survey_file
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.hull_girder import box
from tests.support.thickness import form, modern_survey, row

DOCS = Path(__file__).parents[3] / "docs"
SPECIAL_SECTION = box.section(
    deck={"trunk": True, "openings": [{"breadth_m": 0.5, "length_m": 1}]},
    still_water_knm={"hogging": 1, "sagging": 1},
)


def tanker(*sections):
    return SurveyFile(format=1, ship=box.ship(*sections))


def test_a_result_lists_only_the_interpretations_that_it_used():
    plain = ["still_water_pressure", "own_requirement", "zone_d_depth_ratio", "age_from_delivery"]
    assert sample.result()["our_readings"] == plain
    assert assess(tanker(), box.DAY)["our_readings"] == ["girder_age", "section_extent", "flat_strips"]


def test_every_interpretation_is_used_by_some_ship():
    holds = [sample.hold(1, double_side_width_mm=900)]
    late = sample.survey(sample.ship(holds=holds, keel_laid="2006-07-01", delivered="2008-01-01"))
    gauged = modern_survey()
    gauged["campaign"]["forms"] = [form(row(), kind="TM1")]
    surveys = [
        late,
        parse_survey_file(gauged, cases.AS_OF),
        tanker(SPECIAL_SECTION),
        *map(cases.survey, cases.names("bulk-*")),
    ]
    told = {each for survey in surveys for each in interpretations_of(assess(survey, cases.AS_OF))}
    assert told == set(INTERPRETATIONS.values())


def test_the_manual_has_every_interpretation():
    manual = "".join(
        (DOCS / f"{page}.md").read_text() for page in ("side-frames", "hull-girder", "thickness")
    )
    assert sorted(re.findall(r"\*\*Interpretation\*\*\s`(\w+)`", manual)) == sorted(INTERPRETATIONS)


@pytest.mark.parametrize(
    ("survey", "expected"),
    [
        (sample.survey(), {"ice frames"}),
        (sample.survey(**sample.S31), {"ice frames", "UR S12"}),
        (tanker(), {"buckling"}),
        (tanker(SPECIAL_SECTION), {"buckling", "Trunks", "MSC.108(73)"}),
    ],
)
def test_what_is_outside_the_calculation(survey, expected):
    text = " ".join(each.text for each in outside_the_calculation(survey.ship, assess(survey, cases.AS_OF)))
    subjects = ("ice frames", "UR S12", "buckling", "Trunks", "MSC.108(73)")
    assert {subject for subject in subjects if subject in text} == expected
