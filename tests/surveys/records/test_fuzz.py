"""Damaged JSON gives faults or a sound record, and nothing else. HULLBOOK_TEST_FUZZ_RUNS runs more."""

import json
import os
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys import records
from surveys.records import InvalidInput, load_json
from tests import cases

RUNS = int(os.environ.get("HULLBOOK_TEST_FUZZ_RUNS", 300))
PIECES = [
    *(bytes([each]) for each in b'"\\{}[]:,\x00\xff-e.0'),
    *(b"null", b"NaN", b"-Infinity", b"1e999", b"1e-999", b"9" * 5000, b"[" * 40, b"\xef\xbb\xbf", b"true"),
    *(rb"\ud800", rb"\u0000", rb'"\udc00":1,', b'"":{},', b'"section":[],', b'"type":{},', "😀".encode()),
]
LOADING = {"holds": [{"number": 1, "cargo_t": 9000, "density_kg_m3": 3000}], "other_weights_t": 900}

punctuated = st.text('"\\{}[]:,aé', max_size=6)
values = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**15), 10**15) | punctuated,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(punctuated, inner, max_size=3),
    max_leaves=8,
)


def depth_of(value):
    if not isinstance(value, dict | list):
        return 0
    return 1 + max(map(depth_of, value.values() if isinstance(value, dict) else value), default=0)


@settings(max_examples=RUNS // 2)
@given(values, st.sampled_from(["utf-8", "utf-16", "utf-32"]))
def test_punctuation_in_text_does_not_count_as_structure(value, encoding):
    for _ in range(32 - depth_of(value)):
        value = [value]
    assert load_json(json.dumps(value, ensure_ascii=False).encode(encoding)) == value
    with pytest.raises(InvalidInput, match="nested more than 32"):
        load_json(json.dumps([value], ensure_ascii=False).encode(encoding))


def damaged(content, chance):
    """Change the bytes in a few places, most of them at the edge of a value so that it is still JSON."""
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(content))
        at = content.find(chance.choice([b'"', b":", b"{", b"", b"["]), at) + 1
        end = max(at, content.find(b",", at)) if chance.random() < 0.5 else at
        content = content[:at] + chance.choice(PIECES) + content[end:]
    return content


def parsers():
    bulk, tanker = cases.raw("bulk-07"), cases.raw("tanker-01")
    ship = records.parse_ship(bulk["ship"])
    for survey in (bulk, tanker):
        yield survey, lambda data: records.parse_survey_file(data, cases.AS_OF)
    yield bulk["campaign"], lambda data: records.parse_campaign(data, ship, cases.AS_OF)
    yield {"readings": bulk["campaign"]["readings"][:3]}, lambda data: records.parse_readings(data, ship)
    forms = {
        "forms": [form | {"rows": form["rows"][:2]} for form in cases.expected("reports/official")["forms"]]
    }
    yield forms, records.parse_forms
    yield LOADING, lambda data: records.parse_loading(data, ship)


@pytest.mark.parametrize("number", range(6))
def test_damaged_bytes_give_faults_that_can_be_shown(number):
    sound, parse = list(parsers())[number]
    content, chance, refused = json.dumps(sound).encode(), random.Random(number), 0
    for _ in range(RUNS):
        try:
            parse(load_json(damaged(content, chance)))
        except InvalidInput as error:
            refused += 1
            for fault in error.faults:
                assert 0 < len(str(fault).encode()) < 1000
    assert refused > RUNS / 2
