"""The model-calculated cases, which between them reach every branch."""

import json

import pytest

from rules.engine.hull_girder import assess_hull_girder
from tests import cases

NAMES = [*cases.names("tanker-*"), "bulk-12"]


def assert_holds(found, expected):
    for key, value in expected.items():
        if isinstance(value, dict):
            assert_holds(found[key], value)
        elif value is None or isinstance(value, str):
            assert found[key] == value, key
        else:
            assert found[key] == pytest.approx(value, rel=1e-9, abs=1e-6), key


@pytest.mark.parametrize("name", NAMES)
def test_case(name):
    survey, expected = cases.survey(name), cases.expected(name)["hull_girder"]
    result = assess_hull_girder(survey.ship, survey.campaign, cases.AS_OF)

    sections = {section["section"]: section for section in expected.pop("sections")}
    assert_holds(result, expected)
    assert len(result["sections"]) == len(sections)
    assert_holds({section["section"]: section for section in result["sections"]}, sections)
    assert result["reasons"]
    assert json.loads(json.dumps(result, allow_nan=False)) == result
