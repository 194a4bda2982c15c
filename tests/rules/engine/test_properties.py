"""What holds for any readings."""

import json
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from rules.engine import assess, structural_inputs
from surveys.records import parse_survey_file
from tests import cases
from tests.rules.engine import sample

RANK = {"not_compliant": 0, "open": 0, "incomplete": 1, "not_gauged": 1, "compliant": 2, "satisfactory": 2}
BUILDS = st.sampled_from([{}, sample.SHORT, sample.WEAK, {"spacing_m": 1.5}, {"integral_brackets": False}])
RULE_SETS = st.sampled_from([{}, sample.S31])
REPAIRS = [
    *(sample.renewal(zone, 14) for zone in "ABCD"),
    *(sample.renewal(zone, 30, "flange", width_mm=250) for zone in "AB"),
    *(sample.repair("coating", zone=zone) for zone in "ABCD"),
    sample.repair("tripping_brackets", thickness_mm=12),
]
SHARES = st.lists(st.integers(68, 100).map(lambda percent: percent / 100), min_size=8, max_size=8)


def with_frame_21(data, shares):
    """Every frame as built but 21 port, whose webs and plating keep these shares."""
    others = [each for each in sample.gauged(data) if (each["frame"], each["side"]) != ("21", "P")]
    own = zip(sample.webs() + sample.plating(), shares, strict=True)
    return others + [{**each, "points_mm": [each["points_mm"][0] * share]} for each, share in own]


@given(BUILDS, RULE_SETS, SHARES, SHARES, st.lists(st.sampled_from(REPAIRS), unique_by=str))
def test_thinner_steel_never_improves_an_outcome(built, rule_set, shares, losses, repairs):
    data = sample.ship(built)
    thinner = [min(pair) for pair in zip(shares, losses, strict=True)]
    before, after = (
        sample.result(data, with_frame_21(data, s), repairs, **rule_set) for s in (shares, thinner)
    )
    assert RANK[sample.frame_in(after)["status"]] <= RANK[sample.frame_in(before)["status"]]
    assert RANK[after["side_structure"]["outcome"]] <= RANK[before["side_structure"]["outcome"]]


def shuffled(value, random):
    if isinstance(value, dict):
        items = random.sample(list(value.items()), len(value))
        return {
            key: inner if key in ("from_m", "to_m", "at_m") else shuffled(inner, random)
            for key, inner in items
        }
    if isinstance(value, list):
        return [shuffled(inner, random) for inner in random.sample(value, len(value))]
    return value


@given(st.sampled_from(cases.names("bulk-*")), st.integers(0, 1000))
def test_the_order_of_the_input_changes_nothing(name, seed):
    survey, mixed = (
        cases.survey(name),
        parse_survey_file(shuffled(cases.raw(name), Random(seed)), cases.AS_OF),
    )
    assert json.dumps(assess(mixed, cases.AS_OF)) == json.dumps(assess(survey, cases.AS_OF))
    assert structural_inputs(mixed.ship) == structural_inputs(survey.ship)


@given(st.sampled_from([{}, sample.SHORT]), RULE_SETS, st.data())
def test_removing_a_needed_reading_never_passes(built, rule_set, draw):
    """At this ship's age every web is needed, and with a short bracket the lower plating too."""
    data = sample.ship(built)
    readings = sample.gauged(data)
    if built:
        places = [{"frame": f"2{n}", "side": side} for n in "1234" for side in "PS"]
        readings += [each | place for each in sample.plating() for place in places]
    assert sample.result(data, readings, **rule_set)["solas_xii_14"]["outcome"] == "unrestricted"

    gone = draw.draw(st.sets(st.sampled_from(range(len(readings))), min_size=1))
    result = sample.result(data, [each for i, each in enumerate(readings) if i not in gone], **rule_set)
    assert result["solas_xii_14"]["outcome"] == "undetermined"
    assert result["missing"]
