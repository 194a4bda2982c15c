import json
import re
from copy import deepcopy

import pytest
import yaml
from jsonschema import Draft202012Validator
from pydantic_core import to_json

from rules import engine
from surveys.api.schema.views import openapi
from tests import cases
from tests.support.live import ROOT


def test_the_committed_schema_is_the_served_one(client):
    served = client.get("/api/v1/schema/").json()
    assert yaml.load((ROOT / "docs/openapi.yaml").read_text(), yaml.CSafeLoader) == served, "Run: make schema"
    assert client.get("/api/v1/schema/?format=yaml").content.startswith(b"openapi: 3.1")


def test_the_manual_lists_every_route():
    listed = re.findall(r"`([A-Z, ]+) ([a-z{}/-]+/)`", (ROOT / "docs/api.md").read_text())
    assert {
        (method.lower(), f"/api/v1/{path}") for methods, path in listed for method in methods.split(", ")
    } == {(method, path) for path, methods in openapi()["paths"].items() for method in methods}


def faults(value, component):
    """Against a copy of the schema in which a key that it does not describe is a fault."""
    components = deepcopy(openapi()["components"])
    for schema in components["schemas"].values():
        schema.setdefault("additionalProperties", False)
    validator = Draft202012Validator({"$ref": f"#/components/schemas/{component}", "components": components})
    return [f"{error.json_path}: {error.message[:200]}" for error in validator.iter_errors(value)]


@pytest.mark.parametrize("case", ["bulk-02", "bulk-09", "tanker-03"])
def test_the_schema_describes_every_key_of_a_survey_file_and_its_result(case):
    assert faults(cases.raw(case), "SurveyFile") == []
    assert faults(json.loads(to_json(engine.assess(cases.survey(case), cases.AS_OF))), "Result") == []


def test_null_is_allowed_only_where_a_key_may_be_absent():
    reading = {"frame": "72", "side": "P", "zone": "A"}
    assert faults(reading | {"part": None}, "FrameReading") == []
    assert faults(reading | {"zone": None}, "FrameReading")
