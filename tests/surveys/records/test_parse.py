import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.records import InvalidInput, parse_readings, parse_ship, parse_survey_file
from tests import cases

ABSENT = object()


def changed(name, changes):
    data = cases.raw(name)
    for pointer, value in changes.items():
        *parents, last = (int(step) if step.isdigit() else step for step in pointer.split("/")[1:])
        target = data
        for step in parents:
            target = target[step]
        if value is ABSENT:
            del target[last]
        else:
            target[last] = value
    return data


def faults(data):
    with pytest.raises(InvalidInput) as caught:
        parse_survey_file(data, cases.AS_OF)
    return {fault.pointer: fault.message for fault in caught.value.faults}


def without_nulls(value):
    if isinstance(value, dict):
        return {key: without_nulls(item) for key, item in value.items() if item is not None}
    return [without_nulls(item) for item in value] if isinstance(value, list) else value


@pytest.mark.parametrize("name", cases.names("*"))
def test_a_case_goes_out_as_it_came_in(name):
    assert without_nulls(cases.survey(name).as_json()) == without_nulls(cases.raw(name))


H1 = "/ship/scantlings/H1"
FRAME = "/ship/holds/0/frames/1"
READING = "/campaign/readings/0"
BULK_FAULTS = [
    ("/format", 2, "reads format 1"),
    ("/format", True, "whole number"),
    ("/ship/imo", "2012072", "check digit"),
    ("/ship/imo", 2012071, "Text in quotes"),
    ("/ship/imo", "IMO 2012071", "seven digits"),
    ("/ship/flag", "XX", "ISO 3166-1"),
    ("/ship/type", "ferry", "ore_carrier, combination_carrier, oil_tanker"),
    ("/ship/name", " ", "blank"),
    ("/ship/name", "A\x00", "U+0000"),
    ("/ship/name", "A\r\nBcc: x", "one line"),
    ("/ship/annex_1_approval", "", "blank"),
    ("/ship/delivered", "21/05/2002", "YYYY-MM-DD"),
    ("/ship/delivered", "2002-02-30", "not a day"),
    ("/ship/delivered", "2001-07-24", "before the keel"),
    ("/ship/rule_length_m", 500.1, "most accepted is 500 m"),
    ("/ship/rule_length_m", 89.9, "least accepted is 90 m"),
    ("/ship/breadth_m", "40.8", "A number is needed"),
    ("/ship/breadth_m", float("nan"), "finite"),
    ("/ship/draught_m", 23, "more than the depth"),
    ("/ship/bilge_keel", ABSENT, "required"),
    ("/ship/bilge_keel", 1, "true or false"),
    ("/ship/bilge_kell", None, "nearest is “bilge_keel”"),
    (f"{H1}/span_m", 8600, "too large"),
    (f"{H1}/web_angle", 80, "nearest is “web_angle_deg”"),
    (f"{H1}/frame/depth_mm", 0.54, "too small"),
    (f"{H1}/frame/net_depth_mm", 651, "more than the web depth"),
    (f"{H1}/material_factor", ABSENT, "Give it for this steel"),
    (f"{H1}/lower_bracket/length_m", 4.25, "half the span"),
    (f"{H1}/lower_bracket/overall_length_m", 0.7, "less than the length"),
    (f"{H1}/lower_bracket/panel_depth_mm", 1041, "more than the bracket's depth"),
    ("/ship/holds/1/number", 1, "Hold 1 is listed twice"),
    ("/ship/holds/1/number", 3, "only 2 holds"),
    ("/ship/holds/0/frame_count", 1, "lists 2 frames"),
    (f"{FRAME}/scantling", "H11", "nearest is “H1”"),
    (f"{FRAME}/x_m", 140.415, "Frame 43 already stands"),
    (f"{FRAME}/x_m", 256, "beyond the rule length"),
    (f"{FRAME}/tripping_brackets", ["P", "P"], "twice"),
    ("/campaign/completed", "2026-12-21", "after 2026-12-20"),
    ("/campaign/completed", "2002-05-20", "before the ship's delivery"),
    ("/campaign/completed", ABSENT, "required"),
    ("/campaign/started", "2026-12-01", "after the survey's completion"),
    (f"{READING}/frame", "999", "no frame “999”"),
    (f"{READING}/side", "port", '"P" or "S"'),
    (f"{READING}/points", [9], "nearest is “points_mm”"),
    (f"{READING}/points_mm", [], "At least 1"),
    (f"{READING}/points_mm", [9] * 21, "At most 20"),
    (f"{READING}/points_mm", [23.1], "twice the as-built 11.5 mm"),
    (f"{READING}/points_mm/0", 0, "above 0 mm"),
    (f"{READING}/points_mm/0", 150.1, "150 mm"),
    (f"{READING}/pit_mm", 85, "twice the as-built"),
    (f"{READING}/part", "flange", "no flange"),
    (f"{READING}/part", "tank", "tank_plating_mm"),
    ("/campaign/readings/1", {"frame": "43", "side": "P", "zone": "A", "part": "web"}, "already an entry"),
]
PLATE = "/ship/sections/0/plates"
TANKER_FAULTS = [
    ("/ship/holds", [], "unknown"),
    (f"{PLATE}/0/openings", [{"breadth_m": 12, "length_m": 1}], "leave nothing"),
    (f"{PLATE}/1/to_m", [11.938, 25.5], "ends where it starts"),
    (f"{READING}/section", "Fr 61", "nearest is"),
    (f"{READING}/member", "XX", "no member"),
    (f"{READING}/membr", "DK1", "nearest is “member”"),
    (f"{READING}/side", "C", "P and S only"),
    (f"{READING}/part", "flange", "has only: plate"),
    (f"{READING}/points_mm", [70], "twice the as-built"),
]


@pytest.mark.parametrize(
    ("name", "pointer", "value", "words"),
    [("bulk-01", *row) for row in BULK_FAULTS] + [("tanker-03", *row) for row in TANKER_FAULTS],
)
def test_a_fault_is_named_once_by_place_and_cause(name, pointer, value, words):
    found = faults(changed(name, {pointer: value}))
    assert list(found) == [pointer]
    assert words in found[pointer]


def test_faults_of_values_and_between_values_come_together():
    changes = {
        "/ship/imo": "1",
        f"{H1}/span_m": 8600,
        f"{FRAME}/scantling": "none",
        "/campaign/kind": "annual",
        "/campaign/completed": "2030-01-01",
        f"{READING}/coating": "rusty",
        f"{READING}/points_mm": [115],
        "/campaign/readings/2/frame": "999",
    }
    assert faults(changed("bulk-01", changes)).keys() == changes.keys()


def test_a_faulty_frame_number_does_not_make_its_readings_unknown():
    assert list(faults(changed("bulk-01", {f"{FRAME}/number": 44}))) == [f"{FRAME}/number"]


def test_s31_needs_the_flags_acceptance():
    assert list(faults(changed("bulk-01", {"/campaign/rule_set": "s31"}))) == [
        "/campaign/rule_set_acceptance"
    ]


@pytest.mark.parametrize(
    ("repair", "key"),
    [
        ({"kind": "renewal", "zone": "B"}, "thickness_mm"),
        ({"kind": "renewal", "zone": "B", "thickness_mm": 14, "width_mm": 200}, "width_mm"),
        ({"kind": "coating"}, "zone"),
        ({"kind": "coating", "zone": "B", "thickness_mm": 14}, "thickness_mm"),
        ({"kind": "tripping_brackets", "zone": "B", "thickness_mm": 14}, "zone"),
    ],
)
def test_a_repair_takes_the_keys_of_its_kind(repair, key):
    data = changed("bulk-01", {"/campaign/repairs": [{"frame": "43", "side": "P", **repair}]})
    assert list(faults(data)) == [f"/campaign/repairs/0/{key}"]


def test_exactly_twice_as_built_is_accepted():
    data = changed("bulk-01", {f"{READING}/points_mm": [22.9, 23.1]})
    assert parse_survey_file(data, cases.AS_OF).campaign.readings[0].mean_mm == 23


def test_null_stands_for_the_default():
    ship = parse_ship(changed("bulk-01", {f"{H1}/web_angle_deg": None})["ship"])
    assert ship.scantlings["H1"].web_angle_deg == 90


def test_only_a_preliminary_file_may_be_undated():
    data = changed("bulk-01", {"/campaign/completed": None})
    assert parse_survey_file(data, cases.AS_OF, preliminary=True).campaign.completed is None


def test_a_flood_of_faults_is_cut_short_and_says_so():
    with pytest.raises(InvalidInput) as caught:
        parse_readings({"readings": [{}] * 2000}, cases.survey("bulk-01").ship)
    assert len(caught.value.faults) == 1001
    assert "first 1,000" in caught.value.faults[-1].message


def slots(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


JUNK = [None, True, 0, -1, 1e308, 2.5, "", "P", "\ud800", [], [[]], [{}], {}, {"a": 1}, "2020-01-01", 10**30]


@settings(max_examples=300)
@given(st.sampled_from(["bulk-01", "bulk-07", "tanker-01"]), st.randoms(use_true_random=True))
def test_any_damage_gives_faults_or_a_file_that_reads_back(name, random):
    data = cases.raw(name)
    for parent, key in random.sample(list(slots(data)), random.randint(1, 6)):
        parent[key] = copy.deepcopy(random.choice(JUNK))
    try:
        survey, found = parse_survey_file(data, cases.AS_OF), []
    except InvalidInput as error:
        survey, found = None, error.faults
    assert all(str(fault).encode() for fault in found)
    assert found or parse_survey_file(survey.as_json(), cases.AS_OF) == survey


@pytest.mark.parametrize(
    "text", ["none", "N/A", "n.a.", "-", "?", "No", "pending", "T.B.D.", "0", "xxx", "Not yet approved"]
)
def test_a_placeholder_is_no_reference(text):
    pointers = ("/ship/annex_1_approval", "/campaign/rule_set_acceptance")
    found = faults(changed("bulk-01", dict.fromkeys(pointers, text)))
    assert all("names no document" in found[pointer] for pointer in pointers)


@pytest.mark.parametrize("text", ["No. 7", "Approved midship section", "CSR notation", "批准函"])
def test_a_reference_needs_no_digit(text):
    assert parse_ship(cases.raw("bulk-01")["ship"] | {"annex_1_approval": text}).annex_1_approval == text


def test_a_whole_number_may_be_written_with_a_point():
    data = cases.raw("bulk-11")
    data["ship"]["holds"][1]["frame_count"] = 2.0
    assert repr(parse_survey_file(data, cases.AS_OF).ship.holds[1].frame_count) == "2"
    data["ship"]["holds"][1]["frame_count"] = 2.5
    with pytest.raises(InvalidInput, match="whole number"):
        parse_survey_file(data, cases.AS_OF)
