"""The engine reproduces the expected results in tests/cases."""

import json

import pytest

from rules.engine import assess
from tests import cases

IDENTITY = ("hold", "scantling", "check", "frame", "side", "section", "kind", "zone", "part")


def by_identity(entries, like):
    keys = [key for key in IDENTITY if any(key in entry for entry in like)]
    return {tuple(entry.get(key) for key in keys): entry for entry in entries}


def differences(actual, expected, path=""):
    """Where the result departs from the expected keys. Lists may come in any order."""
    if isinstance(expected, dict) and isinstance(actual, dict):
        for key, value in expected.items():
            yield from differences(actual.get(key, "absent"), value, f"{path}/{key}")
    elif isinstance(expected, list) and len(actual) == len(expected):
        yield from differences(by_identity(actual, expected), by_identity(expected, expected), path)
    elif actual != (pytest.approx(expected, abs=1e-6) if isinstance(expected, float) else expected):
        yield f"{path}: {actual} is not {expected}"


@pytest.mark.parametrize(
    "name", [*cases.names("bulk-*"), "sheets", *cases.names("steel-*"), *cases.names("tanker-*")]
)
def test_case(name):
    result = assess(cases.survey(name), cases.AS_OF)
    assert list(differences(result, cases.expected(name))) == []
    assert json.loads(json.dumps(result, allow_nan=False)) == result
