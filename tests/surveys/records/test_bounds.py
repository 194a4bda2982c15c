"""A flood of faults is refused for little memory, whichever list or object it is in."""

import json
from typing import Annotated

import pytest
from pydantic import Field

from surveys.records import InvalidInput, Record, parse, parse_record
from surveys.records.base import Name, Number
from surveys.records.messages import faults_of
from tests import cases
from tests.support.memory import assess, needs_a_memory_cap, said_under_a_cap

MILLION = 1_000_000


def repeated(item, count):
    return "[" + ",".join([item] * count) + "]"


def keys(count, prefix="k"):
    return "{" + ",".join(f'"{prefix}{number}":0' for number in range(count)) + "}"


def floods():
    """Yield the key to fill, the JSON to put there, and the words that the refusal must contain."""
    yield "readings", repeated("{}", 749_000), "/campaign/readings: At most 100,000"
    yield "readings", repeated("{}", 100_000), "first 1,000 faults"
    yield "repairs", repeated("1.5", MILLION), "/campaign/repairs: At most 100,000"
    yield "readings", f'[{{"points_mm":{repeated("0", MILLION)}}}]', "/points_mm: At most 20"
    yield "readings", repeated(f'{{"points_mm":{repeated("0", 20)}}}', 60_000), "first 1,000 faults"
    yield "readings", repeated(keys(1000), 1000), "first 1,000 faults"
    yield "readings", repeated('{"a":0}', 700_000), "more than 600,000 lists and objects"
    yield "readings", repeated("[[[[[0]]]]]", 240_000), "more than 600,000 lists and objects"
    yield "readings", "[" + ",".join(keys(1000, f"{n}-") for n in range(1000)) + "]", "different keys"
    yield "reduced_extent", keys(MILLION), "more than 50,000 keys"
    yield "reduced_extent", keys(40_000), "first 1,000 faults"
    yield "place", '"' + "x" * 15_000_000 + '"', "longer than 200 characters"


@needs_a_memory_cap
@pytest.mark.slow
def test_no_flood_takes_more_than_twice_the_memory_of_a_sound_capesize(tmp_path):
    expected = {}
    for number, (key, flood, words) in enumerate(floods()):
        survey = cases.raw("bulk-01")
        survey["campaign"][key] = "FLOOD"
        (path := tmp_path / str(number)).write_text(json.dumps(survey).replace('"FLOOD"', flood))
        expected[path] = words
    for words, said in zip(expected.values(), said_under_a_cap(map(assess, expected)), strict=True):
        assert words in said


class Row(Record):
    values: tuple[Number, ...] = Field((), max_length=5)


class Form(Record):
    """A record that the bounds have never heard of, with each kind of collection."""

    rows: tuple[Row, ...] = Field((), max_length=300_000)
    optional: Annotated[list[Row], Field(max_length=300_000)] | None = None
    unlimited: tuple[Name, ...] = ()
    nested: tuple[tuple[Number, ...], ...] = ()
    by_name: dict[Name, Row] = {}
    either: tuple[Row, ...] | tuple[Number, ...] = ()


@pytest.mark.parametrize(
    "data",
    [
        {"rows": [{"values": ["x"]}] * 200_000},
        {"optional": [7] * 200_000},
        {"unlimited": [7] * 200_000},
        {"nested": [["x"] * 500] * 400},
        {"by_name": {str(number): 7 for number in range(200_000)}},
        {str(number): 7 for number in range(200_000)},
    ],
    ids=lambda data: next(iter(data)),
)
def test_a_new_field_is_bounded_by_its_type(data, monkeypatch):
    built = []

    def count_errors(error, model):
        built.append(error.error_count())
        return faults_of(error, model)

    monkeypatch.setattr(parse, "faults_of", count_errors)
    with pytest.raises(InvalidInput, match="first 1,000 faults"):
        parse_record(Form, data)
    [errors] = built
    assert errors <= 2500


def test_no_item_of_a_sound_input_is_skipped():
    """The union's first type fails on every number, which takes the count past the limit."""
    assert len(parse_record(Form, {"either": [1.5] * 3000}).either) == 3000
