"""An unlikely figure holds its outcome at incomplete until it is corrected or confirmed."""

import pytest

from rules.engine import assess, reading_queries
from rules.engine.hull_girder import assess_hull_girder
from rules.engine.queries import query_id
from rules.engine.side_frames import assess_side_frames, unused_scantling_queries
from rules.engine.side_frames.annex2.entries import OtherSurveys
from surveys.records import InvalidInput, parse_repairs, parse_survey_file
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.hull_girder import box
from tests.rules.engine.sample import reading, renewal, repair, result, ship, webs
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship

CASES = {
    "bracket-length": "long_bracket",
    "frame-above-deck": "frame_above_deck",
    "half-spacing": "short_spacing",
    "thick-brackets": "thick_repair",
    "thick-deck-reading": "thick_reading",
    "thick-deck-renewal": "thick_repair",
    "thick-reading": "thick_reading",
    "thick-renewal": "thick_repair",
}


def kinds(assessed):
    return [query["kind"] for query in assessed["queries"]]


def confirming(queries):
    return [{"query": query["id"], "reason": "Checked on board."} for query in queries]


@pytest.mark.parametrize(("name", "kind"), CASES.items())
def test_each_case_is_incomplete_until_all_its_queries_are_confirmed(name, kind):
    data = cases.raw(f"queries/{name}")

    def assessed(confirmed):
        data["campaign"]["confirmations"] = confirming(confirmed)
        return assess(parse_survey_file(data, cases.AS_OF), cases.AS_OF)

    queries = assessed([])["queries"]
    part = "hull_girder" if "deck-re" in name else "side_structure"
    assert {(each["kind"], each["part"], each["confirmed"]) for each in queries} == {(kind, part, False)}
    held, cleared = assessed(queries[1:]), assessed(queries)
    assert (held[part]["outcome"], sample.codes(held["missing"])) == ("incomplete", ["open_queries"])
    assert (cleared[part]["outcome"], cleared["missing"]) == ("compliant", [])
    assert {(each["confirmed"], each["reason"]) for each in cleared["queries"]} == {
        (True, "Checked on board.")
    }


@pytest.mark.parametrize("name", [name for name in cases.names("*") if name != "ship"])
def test_a_clean_file_raises_no_query(name):
    assert assess(cases.survey(name), cases.AS_OF)["queries"] == []


@pytest.mark.parametrize(
    ("readings", "repairs", "queried"),
    [
        ([reading("C", 14)], [], False),
        ([reading("C", 14.01)], [], True),
        ([reading("C", 22.01, "flange")], [], True),
        ([reading("C", 18)], [renewal("C", 16)], False),
        ([reading("C", 18.01)], [renewal("C", 16)], True),
        ([reading("C", 14)], [renewal("C", 11)], False),
        ([reading("C", 18)], [renewal("B", 18)], True),
        ([reading("C", 18)], [renewal("C", 18, side="S")], True),
        ([reading("C", points_mm=[8] * 19 + [36])], [], False),
        ([reading("C", points_mm=[8] * 19 + [36.1])], [], True),
    ],
)
def test_a_thick_reading(readings, repairs, queried):
    survey = sample.survey(ship(), readings, repairs)
    assessed = assess(survey, sample.AS_OF)
    assert kinds(assessed) == ["thick_reading"] * queried
    assert (
        reading_queries(survey.ship, survey.campaign.readings, survey.campaign.repairs) == assessed["queries"]
    )


def test_the_renewal_of_an_earlier_survey_explains_a_thick_reading():
    survey = sample.survey(ship(), [reading("C", 16)])
    earlier = parse_repairs({"repairs": [renewal("C", 16)]}, survey.ship)
    frames = assess_side_frames(survey.ship, survey.campaign, sample.AS_OF, OtherSurveys(repairs=earlier))
    assert (frames.queries, sample.codes(frames.warnings)) == ([], ["no_flange_gauged"])

    tanker = box.ship(box.section())
    earlier = parse_repairs({"repairs": box.renewals("DK", 25)}, tanker)
    girder = assess_hull_girder(tanker, box.campaign(tanker, {"DK": 25}), box.DAY, earlier)
    assert (girder["queries"], girder["warnings"]) == ([], [])


@pytest.mark.parametrize(
    ("fitted", "built", "queried"),
    [
        (renewal("A", 27), {}, False),  # The action asks for 13.5 mm.
        (renewal("A", 27.1), {}, True),
        (renewal("A", 40, "flange"), {}, False),
        (renewal("A", 40.1, "flange"), {}, True),
        (renewal("A", 50, "shell"), {"shell_mm": 25}, False),
        (renewal("A", 50.1, "shell"), {"shell_mm": 25}, True),
        (renewal("A", 40, "flange", width_mm=150), sample.NO_FLANGE, False),
        (renewal("A", 40.1, "flange", width_mm=150), sample.NO_FLANGE, True),
        (repair("tripping_brackets", thickness_mm=26), {"web_mm": {"C": 13}}, False),
        (repair("tripping_brackets", thickness_mm=26.1), {"web_mm": {"C": 13}}, True),
    ],
)
def test_a_thick_repair(fitted, built, queried):
    assert kinds(result(ship(built), [], [fitted])) == ["thick_repair"] * queried


@pytest.mark.parametrize(
    ("built", "expected"),
    [
        ({"lower_end_z_m": 10}, []),
        ({"lower_end_z_m": 10.01}, ["frame_above_deck"]),
        ({"spacing_m": 0.6}, []),
        ({"spacing_m": 0.59}, ["short_spacing"]),
        ({"lower_bracket": {"length_m": 0.7, "overall_length_m": 1.1}}, []),
        ({"lower_bracket": {"length_m": 0.7, "overall_length_m": 1.101}}, ["long_bracket"]),
        ({"lower_bracket": {"length_m": 1, "overall_length_m": 3}}, []),
        ({"lower_bracket": {"length_m": 0.5, "overall_length_m": 0.99}}, []),
        ({"lower_bracket": {"length_m": 0.7, "overall_length_m": 3, "depth_mm": 700}}, []),
    ],
)
def test_an_unlikely_scantling(built, expected):
    queries = result(ship(built))["queries"]
    assert [(each["kind"], each["place"]) for each in queries] == [
        (kind, {"hold": 2, "scantling": "F"}) for kind in expected
    ]


@pytest.mark.parametrize(("distance", "queried"), [(1.19, True), (1.2, False)])
@pytest.mark.parametrize("index", [0, 1])
def test_a_spacing_is_compared_only_with_a_neighbouring_main_frame(distance, queried, index):
    hold = sample.hold(1, 2, name="H")
    hold["frames"][1]["x_m"] = 100 + distance
    hold["frames"][index]["modified"] = {"S": "F"}
    hold["frames"].append({"number": "ice", "x_m": 100.4, "scantling": "F", "ice_intermediate": True})
    assert kinds(result(ship({"spacing_m": 0.4}, holds=[hold]))) == ["short_spacing"] * queried


def test_on_annex_1_a_reading_is_queried_but_a_scantling_is_not():
    data = annex_1_ship({"lower_end_z_m": 11})
    assert result(data)["side_structure"]["outcome"] == "compliant"
    assessed = result(data, [reading("C", 18, frame="11")])
    assert (kinds(assessed), assessed["side_structure"]["outcome"]) == (["thick_reading"], "incomplete")


def test_a_query_does_not_lift_a_failure():
    assert result(ship(), webs(B=15, D=5))["side_structure"]["outcome"] == "not_compliant"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"readings": [reading("C", 15)]}, {"readings": [reading("C", 15.1)]}),
        ({"readings": [reading("C", 15)]}, {"readings": [reading("C", 15, side="S")]}),
        ({"readings": [reading("C", 15)]}, {"readings": [reading("B", 15)]}),
        ({"repairs": [renewal("C", 115)]}, {"repairs": [renewal("C", 116)]}),
        ({"data": ship({"span_m": 13})}, {"data": ship({"span_m": 14})}),
        ({"data": ship({"spacing_m": 0.4})}, {"data": ship({"spacing_m": 0.3})}),
    ],
)
def test_a_confirmation_lapses_when_its_figure_changes(before, after):
    confirmations = confirming(result(**before)["queries"])
    assert [each["confirmed"] for each in result(**before, confirmations=confirmations)["queries"]] == [True]
    assert [each["confirmed"] for each in result(**after, confirmations=confirmations)["queries"]] == [False]


def test_a_copy_of_a_scantling_raises_no_second_query():
    data = ship({"span_m": 13}, {"modified": {"P": "G"}}, scantlings={"G": sample.scantling(span_m=13)})
    assert [each["id"] for each in result(data)["queries"]] == [
        result(ship({"span_m": 13}))["queries"][0]["id"]
    ]


@pytest.mark.parametrize(
    ("gauged", "repairs", "expected"),
    [
        ({"DK": 22}, [], []),
        ({"DK": 22.01}, [], ["thick_reading"] * 2),
        ({}, box.renewals("DK", 22), []),
        ({}, box.renewals("DK", 22.01, "P"), ["thick_repair"]),
        ({"DK": 23}, box.renewals("DK", 22, "P"), ["thick_reading"]),
    ],
)
def test_the_queries_of_a_section(gauged, repairs, expected):
    assert kinds(box.assess(box.ship(box.section()), gauged, repairs=repairs)) == expected


@pytest.mark.parametrize(
    "confirmations", [[{"query": "a", "reason": " "}], [{"query": "a"}], [{"query": "a", "reason": "b"}] * 2]
)
def test_a_confirmation_needs_a_reason_and_is_given_once(confirmations):
    with pytest.raises(InvalidInput):
        sample.survey(confirmations=confirmations)


@pytest.mark.parametrize(
    ("positions", "queried"),
    [((100, 100.5, 101.5), True), ((100, 101, 101.5), True), ((100, 100.5, 101), False)],
)
def test_a_spacing_is_compared_with_the_widest_frame_space(positions, queried):
    hold = sample.hold(1, 3)
    for frame, x_m in zip(hold["frames"], positions, strict=True):
        frame["x_m"] = x_m
    assert kinds(result(ship({"spacing_m": 0.5}, holds=[hold]))) == ["short_spacing"] * queried


@pytest.mark.parametrize("index", [0, 2])
def test_a_frame_type_is_not_queried_for_the_frame_space_of_another(index):
    hold = sample.hold(1, 3, name="H")
    for frame, x_m in zip(
        hold["frames"], (100, 100.5, 101.5) if index == 0 else (100, 101, 101.5), strict=True
    ):
        frame["x_m"] = x_m
    hold["frames"][index]["scantling"] = "F"
    assert kinds(result(ship({"spacing_m": 0.5}, holds=[hold]))) == []


def test_a_frame_type_that_no_hold_uses_is_checked_against_the_depth():
    scantling = sample.ship_record().scantlings["F"]
    assert [each["kind"] for each in unused_scantling_queries(scantling, 13.9)] == ["frame_above_deck"]


def test_a_querys_id_does_not_depend_on_the_order_of_its_place():
    place = {"frame": "21", "side": "P"}
    assert query_id("thick_repair", place, [30]) == query_id(
        "thick_repair", dict(reversed(place.items())), [30]
    )
