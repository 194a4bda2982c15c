import pytest

from tests.rules.engine import sample
from tests.rules.engine.sample import codes, frame, hold, renewal, result, ship, webs


@pytest.mark.parametrize(
    ("zone", "points", "expected"),
    [
        ("C", [13], []),
        ("C", [13.01], ["above_as_built"]),
        ("C", [12, 12, 9], []),
        ("C", [12, 12, 8.99], ["thin_point", "stray_point"]),
        ("C", [10, 10, 12.5], []),
        ("C", [10, 10, 12.51], ["stray_point"]),
        ("C", [8.9, 9, 9], []),
        ("C", [12, 12], ["few_points"]),
        ("D", [12] * 4, ["few_points"]),
        ("D", [12] * 5, []),
        ("C", [9.75], []),
        ("C", [9.74], ["substantial_corrosion"]),
    ],
)
def test_warnings_on_a_web(zone, points, expected):
    assert codes(frame(webs(**{zone: {"points_mm": points}}))["warnings"]) == expected


def test_a_renewal_explains_a_thick_reading_but_should_follow_one():
    assert codes(frame(webs(D=14), [renewal("D", 14)])["warnings"]) == []
    assert codes(frame(webs(D=None), [renewal("D", 14)])["warnings"]) == ["renewed_ungauged"]


@pytest.mark.parametrize(("means", "saved"), [({"B": 9.9}, ["B"]), ({"B": 9}, []), ({"B": 9.9, "C": 9}, [])])
def test_tripping_brackets_are_suggested_only_where_they_would_save_the_web(means, saved):
    warnings = frame(webs(**means), built={"frame": {"depth_mm": 650}})["warnings"]
    assert [each["zone"] for each in warnings if each["code"] == "tripping_brackets_would_do"] == saved


@pytest.mark.parametrize(
    ("mean", "coating", "warned"), [(12, "as_new", 0), (11.9, "as_new", 1), (12, "good", 1)]
)
def test_a_reduced_extent_is_for_holds_as_new(mean, coating, warned):
    reduced = {"holds": [2], "reason": "Coating as new."}
    assessed = result(ship(), webs(C={"mean": mean, "coating": coating}), reduced_extent=reduced)
    assert codes(assessed["warnings"]) == ["reduced_extent_in_doubt"] * warned


def test_holds_numbered_from_aft_are_noticed_without_changing_the_outcome():
    data = ship(holds=[hold(1, 1, 50, "H"), hold(2)])
    assessed = result(data, sample.gauged(data))
    assert codes(assessed["warnings"]) == ["hold_1_not_foremost"]
    assert assessed["solas_xii_14"]["outcome"] == "unrestricted"


@pytest.mark.parametrize(
    ("repair", "built", "warned"),
    [
        (renewal("D", 36), {}, False),
        (renewal("D", 115), {}, True),
        (renewal("A", 48.1, "flange"), {}, True),
        (renewal("A", 60, "flange", width_mm=150), sample.NO_FLANGE, False),
        (renewal("A", 60.1, "flange", width_mm=150), sample.NO_FLANGE, True),
        (renewal("A", 16, "flange", width_mm=1000), {}, True),
        (sample.repair("tripping_brackets", thickness_mm=36), {}, False),
        (sample.repair("tripping_brackets", thickness_mm=36.1), {}, True),
    ],
)
@pytest.mark.parametrize("readings", [webs(), []])
def test_a_repair_over_three_times_as_built_is_taken_for_a_slip(readings, repair, built, warned):
    assessed = result(ship(built), readings, [repair])
    assert codes(assessed["warnings"]).count("thick_repair") == warned
