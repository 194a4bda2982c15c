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
    assert codes(assessed["warnings"]).count("reduced_extent_in_doubt") == warned


def test_holds_numbered_from_aft_are_noticed_without_changing_the_outcome():
    data = ship(holds=[hold(1, 1, 50, "H"), hold(2)])
    assessed = result(data, sample.gauged(data))
    assert "hold_1_not_foremost" in codes(assessed["warnings"])
    assert assessed["solas_xii_14"]["outcome"] == "unrestricted"


@pytest.mark.parametrize(
    ("repair", "expected"),
    [
        (renewal("A", 16, "flange", width_mm=450), []),
        (renewal("A", 16, "flange", width_mm=451), ["thick_repair"]),
        (renewal("A", 16, "flange", grade="AH 36"), []),
        (renewal("A", 16, "flange", grade="yard stock"), ["unknown_grade"]),
        (renewal("A", 18, "shell", grade="yard stock"), []),
    ],
)
def test_warnings_on_a_renewal(repair, expected):
    assert codes(frame(webs() + sample.plating(), [repair])["warnings"]) == expected


@pytest.mark.parametrize(
    ("mean", "panel", "warned"),
    [(11, None, True), (9.75, None, False), (12.1, None, False), (11, 1000, False)],
)
def test_a_bracket_that_fails_only_for_lack_of_a_panel_depth_is_noticed(mean, panel, warned):
    """The bracket's d/t limit is 1044 / 87 = 12, and its next limit is 9.75."""
    built = {"lower_bracket": {"depth_mm": 1044, "panel_depth_mm": panel}}
    assert ("no_panel_depth" in codes(frame(webs(A=mean), built=built)["warnings"])) == warned


@pytest.mark.parametrize(
    ("readings", "holds"),
    [([], []), (webs(), [2]), ([sample.reading("A", 18, "shell")], [2]), (webs() + sample.plating(), [])],
)
def test_a_gauged_hold_should_have_a_flange_gauged(readings, holds):
    warnings = result(ship(), readings)["warnings"]
    assert [each["hold"] for each in warnings if each["code"] == "no_flange_gauged"] == holds
